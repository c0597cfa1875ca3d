// From the paths that a person gives to files.
import path from 'node:path';
import { installedPackageOf, shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import type { Notice } from '../project/types.js';
import { mayHoldSass, type Territory } from '../project/territory.js';

export interface Selection {
  /** Real paths, each once. */
  files: Set<string>;
  /** Those that were named one by one, not by a folder or a glob. */
  explicit: Set<string>;
  /** For each path that was passed over, why. */
  skipped: Notice[];
}

export async function select(territory: Territory, paths: readonly string[], cwd: string): Promise<Selection> {
  const { files } = territory;
  const selection: Selection = { files: new Set(), explicit: new Set(), skipped: [] };
  for (const given of paths) {
    const file = files.realPath(path.resolve(cwd, given));
    const kind = files.kindOf(file);
    if (kind) territory.insistOn(file, kind);

    const refusal = kind && whyNot(territory, file, kind === 'file');
    if (refusal) {
      selection.skipped.push({ message: `${given} ${refusal}`, blocking: false });
    } else if (kind === 'file') {
      selection.files.add(file);
      selection.explicit.add(file);
    } else {
      const found = kind ? territory.filesIn(file) : await matchesOf(territory, given, cwd);
      for (const one of found) selection.files.add(one);
    }
  }
  return selection;
}

function whyNot(territory: Territory, file: string, isFile: boolean): string | undefined {
  const installed = installedPackageOf(file);
  if (installed) {
    return `is in node_modules, which is never edited. To migrate a copy, use --vendor ${installed.name || '<package>'}.`;
  }
  if (isFile && !mayHoldSass(file)) return 'is not a Sass file or a component.';
  if (territory.owns(file, isFile ? 'file' : 'folder')) return undefined;
  return `is ignored by the settings, or lies outside the project at ${shown(territory.root)}.`;
}

async function matchesOf(territory: Territory, given: string, cwd: string): Promise<string[]> {
  const { default: fastGlob } = await import('fast-glob');
  const pattern = given.replaceAll(path.sep, '/');
  if (!fastGlob.isDynamicPattern(pattern)) throw new InputError(`${given} does not exist.`);

  const { files } = territory;
  // Following links would not end on a loop; a link that matches is followed below.
  const options = { cwd, absolute: true, onlyFiles: false, followSymbolicLinks: false, suppressErrors: true };
  const matches = (await fastGlob(pattern, { ...options, ignore: ['**/node_modules/**'] })).sort().flatMap((match) => {
    const file = files.realPath(path.resolve(match));
    const kind = files.kindOf(file);
    if (!kind || !territory.owns(file, kind)) return [];
    return kind === 'folder' ? territory.filesIn(file) : mayHoldSass(file) ? [file] : [];
  });
  if (matches.length === 0) throw new InputError(`No Sass file matches ${given}.`);
  return matches;
}
