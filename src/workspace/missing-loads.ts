// Loads that find nothing: one error for all of them, with the likely cause of each.
import path from 'node:path';
import { distinctBy, groupBy } from '../collections.js';
import { ancestorsOf, isInside, shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { stemOf } from '../project/names.js';
import { AskedPackages } from './asked-packages.js';
import type { Problem } from './problems.js';
import type { Survey } from './types.js';

/** A folder from which a URL leads to a file: as a load path, or as what the URL's first step stands for. */
export interface Place {
  folder: string;
  alias?: string;
}

const ALIAS = /^(?:[@~]|[@~$#][\w-]+)(?=\/)/;
const INSTALLERS = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };
const UNKNOWN = 'If the build finds it, install the dependencies, or give --load-path or "aliases" in a config.';

export function missingLoadsError(loads: readonly Problem[], survey: Survey): InputError {
  const { message, location } = loads[0]!.error;
  const causeOf = ([load]: Problem[]): string => likelyCause(load!.url!, load!.error.location!.file, survey);
  if (loads.length === 1) return new InputError(`${message} ${causeOf([...loads])}`, location);

  const lineOf = ([load, ...others]: Problem[]): string => {
    const { file, line } = load!.error.location!;
    return `"${load!.url}" (${shown(file)}:${line}${others.length > 0 ? ` and ${others.length} more` : ''})`;
  };
  const byCause = groupBy(groupBy(loads, ({ url }) => url).values(), causeOf);
  const lines = [...byCause].flatMap(([cause, urls]) => [...urls.map(lineOf), `  ${cause}`]);
  return new InputError([`Can't find stylesheet to import, in ${loads.length} places:`, ...lines].join('\n'), location);
}

function likelyCause(url: string, from: string, survey: Survey): string {
  const absence = causeOfAbsence(url, from, survey);
  if (absence) return absence;
  const flags = placesOf(url, from, survey).map(({ folder, alias }) =>
    alias ? `--alias ${alias}=${shown(folder)}` : `-I ${shown(folder)}`,
  );
  return flags.length > 0
    ? `Several folders have it. Say which one the build searches: ${flags.join(', or ')}.`
    : UNKNOWN;
}

/** Why the file is not on the disk, and what to do, as far as the project shows. */
export function causeOfAbsence(url: string, from: string, { territory }: Survey): string | undefined {
  const folder = path.dirname(from);
  const has = (file: string): boolean =>
    ancestorsOf(folder).some((one) => territory.files.kindOf(path.join(one, file)));
  const name = /^(?:.*node_modules\/|~|pkg:)?((?:@[^/]+\/)?[^/]+)/.exec(url)?.[1] ?? '';
  if (new AskedPackages(territory, folder).lacks(name)) {
    if (has('.pnp.cjs') || has('.pnp.js')) {
      return `Yarn Plug'n'Play keeps ${name} in an archive, which sasslift does not read. Run \`YARN_NODE_LINKER=node-modules yarn install\` first, and \`yarn install\` afterwards.`;
    }
    const [, installer = 'npm'] = Object.entries(INSTALLERS).find(([lockfile]) => has(lockfile)) ?? [];
    return `The package ${name} is not installed. Run \`${installer} install\` first.`;
  }

  const place = path.resolve(folder, path.dirname(url));
  const isIgnored = (start: string): boolean =>
    territory.isForeign(path.join(place, `${start}${stemOf(url)}.scss`), 'file');
  if (!territory.owns(from) || !isInside(territory.root, place) || !['', '_'].some(isIgnored)) return undefined;
  return ancestorsOf(place).some((one) => territory.isSubmodule(one))
    ? 'It would lie in a submodule. Run `git submodule update --init` first.'
    : 'It would lie where git ignores it, so it is generated or fetched. Run that step of the build first.';
}

/** In the project, or else in the packages that it asks for. */
export function placesOf(url: string, from: string, { names, territory }: Survey): Place[] {
  if (/^(?:\.\.\/|\w+:)/.test(url)) return [];
  const alias = ALIAS.exec(url)?.[0];
  const rest = url.slice(alias?.length);
  const own = names.matches(rest).filter(({ file }) => file !== from);
  const matches = own.length > 0 || alias ? own : new AskedPackages(territory, path.dirname(from)).matches(url);
  return distinctBy(matches, ({ folder }) => folder).map(({ folder }) => ({ folder, alias }));
}
