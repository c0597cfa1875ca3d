// The load paths and aliases that a build must have, although its config does not show them.
import { distinctBy, groupBy } from '../collections.js';
import { relativePosix } from '../disk/paths.js';
import type { Alias } from '../project/resolve/scope.js';
import type { Notice } from '../project/types.js';
import { quoted } from '../rerun.js';
import type { Failure } from './diagnosis.js';
import { causeOfAbsence, type Place, placesOf } from './missing-loads.js';
import type { Survey } from './types.js';

export interface SearchGuess extends Place {
  /** The folder of the package whose build has it. */
  scope: string;
  /** One of the URLs that it serves. */
  url: string;
}

const keyOf = ({ folder, alias }: Place): string => `${alias} ${folder}`;

/** The places that are the only one for some missing load, or the only one that serves all the others. */
export function guessSearches(failures: readonly Failure[], survey: Survey): SearchGuess[] {
  const missing = failures.filter(({ problem }) => problem.kind === 'missing');
  return [...groupBy(missing, ({ id }) => survey.candidates.get(id)?.setup.folder)].flatMap(([scope, own]) => {
    if (scope === undefined) return [];
    const choices = distinctBy(own, ({ problem }) => problem.url!)
      .map(({ problem: { url, error } }) => ({ url: url!, from: error.location!.file }))
      .filter(({ url, from }) => causeOfAbsence(url, from, survey) === undefined)
      .map(({ url, from }) => placesOf(url, from, survey).map((place) => ({ ...place, scope, url })))
      .filter((places) => places.length > 0);
    const certain = choices.filter((places) => places.length === 1).flat();
    const serves = (place: Place, places: Place[]): boolean => places.some((other) => keyOf(other) === keyOf(place));
    const open = choices.filter((places) => !certain.some((place) => serves(place, places)));
    const common = open[0]?.filter((place) => open.every((places) => serves(place, places))) ?? [];
    return distinctBy([...certain, ...(common.length === 1 ? common : [])], keyOf);
  });
}

export function searchesOf(guesses: readonly SearchGuess[], scope: string): { loadPaths: string[]; aliases: Alias[] } {
  const own = guesses.filter((guess) => guess.scope === scope);
  return {
    loadPaths: own.flatMap(({ folder, alias }) => (alias === undefined ? folder : [])),
    aliases: own.flatMap(({ folder, alias }) => (alias === undefined ? [] : { find: alias, targets: [folder] })),
  };
}

export function noticeOfGuess({ folder, alias, url }: SearchGuess, cwd: string): Notice {
  const name = relativePosix(cwd, folder) || '.';
  const [role, flag] =
    alias === undefined
      ? ['a load path', `-I ${quoted(name)}`]
      : [`the folder of ${alias}`, `--alias ${quoted(`${alias}=${name}`)}`];
  return { message: `Only ${name} has "${url}", so it is taken as ${role}, as with ${flag}.`, blocking: false };
}

export const isSameGuess = (a: SearchGuess, b: SearchGuess): boolean => a.scope === b.scope && keyOf(a) === keyOf(b);
