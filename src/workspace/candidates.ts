// Every source in the project, with what its place and its package say about it.
import path from 'node:path';
import { shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { findComponentStyles, isComponent } from '../project/hosts/components.js';
import { entryAt } from '../project/load-graph.js';
import { isSassFile } from '../project/names.js';
import type { Originals } from '../project/originals.js';
import type { Packages, PackageSetup } from './packages.js';
import type { Project } from '../project/types.js';
import { type Selection, select } from './selection.js';
import type { Territory } from '../project/territory.js';
import type { Dependencies } from '../project/dependencies.js';
import { bodyStartOf } from '../project/templates/page.js';
import { addTemplates } from './templates.js';

export interface Candidate {
  id: string;
  file: string;
  setup: PackageSetup;
  /** Whether the given paths cover it. */
  selected: boolean;
  /** Whether its file was named by itself. */
  explicit: boolean;
  /** Whether it is an entry point by its nature, or because a build or a config says so. */
  declared: boolean;
  /** Whether the user's own settings list it as one. */
  listed?: boolean;
}

export interface Found {
  candidates: Map<string, Candidate>;
  /** The selected files that could not be read. */
  errors: Map<string, InputError>;
  /** For files outside the selection whose package's settings could not be read. */
  unreadable: Set<InputError>;
}

interface Tools {
  territory: Territory;
  dependencies: Dependencies;
  packages: Packages;
  originals: Originals;
  project: Project;
}

/** Whether the user said that it is an entry point, so that it must compile. */
export const isNamedByUser = ({ explicit, listed = false }: Candidate): boolean => explicit || listed;

export async function findCandidates(selection: Selection, tools: Tools): Promise<Found> {
  const { territory, packages } = tools;
  const result: Found = { candidates: new Map(), errors: new Map(), unreadable: new Set() };
  const setups = new Map<string, PackageSetup>();
  for (const file of new Set([...selection.files, ...territory.filesIn(territory.root)])) {
    try {
      setups.set(file, await packages.around(path.dirname(file)));
    } catch (error) {
      if (!(error instanceof InputError) || selection.files.has(file)) throw error;
      result.unreadable.add(error);
    }
  }
  // Whether a source may be edited is settled as it is read, so all the rules must be known first.
  for (const { options, build, scope } of packages.all) {
    territory.exclude(options.ignoreRules);
    const installed = [build, ...build.each].flatMap(({ dependencies = [] }) => dependencies);
    tools.originals.templates.sites.push(...(build.sites ?? []));
    tools.dependencies.learn(installed, scope.search.loadPaths ?? []);
  }

  const { declared, listed } = await declaredFiles(tools);
  for (const [file, setup] of setups) {
    if (!territory.owns(file)) continue;
    const selected = selection.files.has(file);
    const place = { file, setup, selected, explicit: selection.explicit.has(file) };
    try {
      const { blocks, links } = isSassFile(file) ? { blocks: [], links: [] } : await readHost(file, setup, tools);
      for (const id of blocks) result.candidates.set(id, { ...place, id, declared: true });
      for (const link of links) declared.set(link, setup);
      if (isSassFile(file)) result.candidates.set(file, { ...place, id: file, declared: hasFrontMatter(file, tools) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (selected) result.errors.set(file, error);
    }
  }
  for (const [file, setup] of declared) {
    const candidate = result.candidates.get(file);
    if (candidate) Object.assign(candidate, { declared: true, listed: listed.has(file), setup });
  }
  addTemplates(result.candidates, packages.all, tools.originals, territory);
  return result;
}

/** The entry points that builds and configs name, each with the package that builds it. */
async function declaredFiles({
  territory,
  packages,
}: Tools): Promise<{ declared: Map<string, PackageSetup>; listed: Set<string> }> {
  const listed = new Set<string>();
  const declared = new Map<string, PackageSetup>();
  for (const setup of packages.all) {
    const { entries = [], cwd } = setup.options;
    const configured = await select(territory, entries, cwd).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const config = setup.options.configFile;
      throw new InputError(`${error.message} It is listed in "entries"${config ? ` in ${shown(config)}` : ''}.`);
    });
    for (const file of configured.explicit) listed.add(file);
    // A glob is meant for whole stylesheets; a partial counts only by its own name.
    for (const file of configured.files) {
      const counts = configured.explicit.has(file) || !path.basename(file).startsWith('_');
      if (counts) declared.set(file, await packages.around(path.dirname(file)));
    }
    for (const file of setup.build.entries.map((one) => territory.files.realPath(one))) {
      if (!declared.has(file) || file.startsWith(setup.folder + path.sep)) declared.set(file, setup);
    }
  }
  return { declared, listed };
}

function hasFrontMatter(file: string, { originals }: Tools): boolean {
  return bodyStartOf(originals.get(file).file.text) > 0;
}

/** The ids of the Sass blocks in a component or script, and the files that its `src` attributes name. */
async function readHost(
  file: string,
  setup: PackageSetup,
  tools: Tools,
): Promise<{ blocks: string[]; links: string[] }> {
  const { originals, project } = tools;
  if (isComponent(file)) {
    let urls: string[] = [];
    const blocks = originals.readHost(file, (text) => {
      const styles = findComponentStyles(file, text);
      urls = styles.links;
      return styles.blocks;
    });
    const entry = { ...entryAt(file), scope: setup.folder };
    return { blocks, links: urls.flatMap((url) => project.resolve(url, file, 'use', entry) ?? []) };
  }

  const syntax = setup.build.inlineStyles;
  const script = syntax && Buffer.from(originals.files.read(file));
  if (!script?.includes('Component') || !script.includes('styles')) return { blocks: [], links: [] };
  const { findInlineStyles } = await import('../project/hosts/angular.js');
  return { blocks: originals.readHost(file, (text) => findInlineStyles(file, text, syntax!)), links: [] };
}
