import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { causeOf } from '../disk/failure.js';
import { DiskTree } from '../disk/file-tree.js';
import { relativePosix, shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import type { Options, Settings } from '../options.js';
import { detectBuild } from '../builds/index.js';
import type { Build, Builds } from '../builds/types.js';
import { findRoot } from '../disk/root.js';
import { buildFolderOf } from '../workspace/packages.js';
import type { Notice } from '../project/types.js';
import { resolveOptions } from '../config/index.js';
import { FORMAT_VERSION } from '../config/schema.js';

export interface InitResult {
  /** Absolute. */
  file: string;
  text: string;
  detected: string[];
  notices: Notice[];
}

/** Writes what the build tools of the nearest package say to a data config there. It replaces no config. */
export async function writeInitialConfig(given: Options): Promise<InitResult> {
  const options = await resolveOptions(given);
  const folder = buildFolderOf(new DiskTree(), options.cwd, findRoot(options.cwd)) ?? options.cwd;
  const file = path.join(folder, 'sasslift.config.json');
  const { configFile } = options;
  if (configFile !== undefined && path.dirname(configFile).length >= folder.length) {
    throw new InputError(
      `${shown(configFile)} already configures this package. Edit it, or remove it and run init again.`,
    );
  }

  // This config will hide any above it, so it takes over what that one says about finding files.
  const build = await detectBuild(folder, options);
  const notices = [...build.notices, ...unwritten(build)];
  const text = `${JSON.stringify({ version: FORMAT_VERSION, ...settingsOf(sharedBy(build), options) }, undefined, 2)}\n`;
  try {
    if (!options.dryRun) fs.writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    throw new InputError(`Cannot write ${shown(file)}: ${causeOf(error)}.`);
  }
  return { file, text, detected: build.detected, notices };
}

/** A config's settings go ahead of every build's own, so it must have none that a build lacks. */
function sharedBy(all: Builds): Build {
  const inEach = <Item>(listOf: (build: Build) => Item[]): Item[] =>
    listOf(all).filter((item) => all.each.every((build) => listOf(build).some((own) => isDeepStrictEqual(own, item))));
  return {
    ...all,
    loadPaths: inEach(({ loadPaths }) => loadPaths),
    aliases: inEach(({ aliases }) => aliases),
    injections: inEach(({ injections }) => injections).filter(({ permanent }) => !permanent),
  };
}

function settingsOf(build: Build, options: Options): Settings {
  const relative = (file: string): string => relativePosix(build.root, file) || '.';
  const target = (to: string): string => (path.isAbsolute(to) ? relative(to).replace(/^(?!\.\.?(?:\/|$))/, './') : to);
  const detected = build.aliases.flatMap(({ find, exact, targets: [first] }): [string, string][] =>
    typeof find === 'string' && first !== undefined ? [[exact ? `${find}$` : find, first]] : [],
  );
  const aliases = [...Object.entries(options.aliases ?? {}), ...detected]
    .filter(([name], index, all) => all.findIndex(([other]) => other === name) === index)
    .map(([name, to]): [string, string] => [name, target(to)]);
  const loadPaths = [...new Set([...(options.loadPaths ?? []), ...build.loadPaths].map(relative))];
  return {
    loadPaths: loadPaths.length > 0 ? loadPaths : undefined,
    aliases: aliases.length > 0 ? Object.fromEntries(aliases) : undefined,
    inject: injectionOf(build),
  };
}

function injectionOf({ root, injections }: Build): Settings['inject'] {
  const [scss, sass] = (['scss', 'indented'] as const).map((syntax) => {
    const example = path.join(root, 'src', syntax === 'scss' ? 'main.scss' : 'main.sass');
    const texts = injections.map(({ text = '', ...injection }) => (injection.appliesTo(example, syntax) ? text : ''));
    return texts.join('') || undefined;
  });
  return scss === sass ? scss : { scss, sass };
}

function unwritten({ aliases }: Build): Notice[] {
  return aliases
    .filter(({ find }) => typeof find !== 'string')
    .map(({ find }) => ({
      message: `The alias ${String(find)} is a pattern, which JSON cannot hold. It is still read from the build's config.`,
      blocking: false,
    }));
}
