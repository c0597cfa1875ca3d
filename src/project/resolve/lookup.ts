// Which file a path without underscore or extension means, by Dart Sass's rules or by Vite's.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FileTree } from '../../disk/file-tree.js';
import { shown } from '../../disk/paths.js';
import { InputError } from '../../errors.js';
import { hasExtension } from '../names.js';
import type { LoadKind } from '../types.js';

/** Whose rules count. Those of `import` are those of `use`, with `name.import.scss` first. */
export type Rules = LoadKind | 'vite';

/** The first tier with a hit wins. */
export function lookUp(files: FileTree, place: string, rules: Rules): string | undefined {
  if (rules === 'vite') return lookUpAsVite(files, place);
  const importOnly = rules === 'import';
  if (place.endsWith(path.sep)) return firstHit(files, place, tiersOf('index', importOnly));
  const folder = path.dirname(place);
  const name = path.basename(place);
  if (hasExtension(name)) {
    const forImport = name.replace(/\.\w+$/, '.import$&');
    return firstHit(files, folder, importOnly ? [[forImport], [name]] : [[name]]);
  }
  const file = firstHit(files, folder, tiersOf(name, importOnly));
  return file ?? (files.kindOf(place) === 'folder' ? firstHit(files, place, tiersOf('index', importOnly)) : undefined);
}

/** Any extension without the underscore comes before any with it, and nothing is ambiguous. */
function lookUpAsVite(files: FileTree, place: string): string | undefined {
  const stems = place.endsWith(path.sep) ? [] : [place];
  return [...stems, path.join(place, 'index')]
    .flatMap((stem) => [stem, path.join(path.dirname(stem), `_${path.basename(stem)}`)])
    .flatMap((stem) => ['', '.scss', '.sass', '.css'].map((extension) => stem + extension))
    .find((file) => hasExtension(file) && files.kindOf(file) === 'file');
}

function tiersOf(name: string, importOnly: boolean): string[][] {
  const stems = importOnly ? [`${name}.import`, name] : [name];
  return stems.flatMap((stem) => [[`${stem}.sass`, `${stem}.scss`], [`${stem}.css`]]);
}

function firstHit(files: FileTree, folder: string, tiers: string[][]): string | undefined {
  const start = path.join(folder, path.sep);
  for (const names of tiers) {
    const candidates = names.flatMap((name) => [`${start}_${name}`, start + name]);
    const hit = onlyOne(candidates.filter((file) => files.kindOf(file) === 'file'));
    if (hit !== undefined) return hit;
  }
  return undefined;
}

export function onlyOne(hits: readonly string[]): string | undefined {
  if (hits.length <= 1) return hits[0];
  throw new InputError(`It's not clear which file to import. Found: ${hits.map(shown).join(', ')}.`);
}

/** The path that a URL stands for. Sass reads a backslash as a slash on every system. */
export function pathOfUrl(url: string): string {
  const withoutSuffix = url.replace(/[?#].*/s, '').replaceAll('\\', '/');
  try {
    return decodeURIComponent(withoutSuffix);
  } catch {
    return withoutSuffix;
  }
}

/** The path of a `file:` URL. Undefined for any other, and for one that this system cannot open. */
export function pathOfFileUrl(url: string | URL): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** Escapes only what would be misread, since people write spaces and accents as they are. */
export function urlOfPath(posixPath: string): string {
  return posixPath.replace(/[%#?"'\\]|(?<=^[^/]*):/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}
