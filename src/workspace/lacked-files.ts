// The files that declare what some entry points lack, and the `--inject` that would put them in front.
import { reach } from '../collections.js';
import { InputError, orError } from '../errors.js';
import { entryAt } from '../project/load-graph.js';
import { isSassFile } from '../project/names.js';
import type { Entry, Project } from '../project/types.js';
import type { Rerun } from '../rerun.js';
import type { Survey } from './types.js';

export interface LackedFiles {
  /** One of the members that are lacking, as a person names it. */
  member: string;
  declaredIn: string;
  /** In the order in which they can be imported. */
  files: string[];
  rerun: Rerun;
}

export function findLackedFiles(ids: readonly string[], project: Project, survey: Survey): LackedFiles | undefined {
  const { candidates, links, members } = survey;
  const closureOf = (id: string): Set<string> => reach([id], links.targetsOf);
  const own = new Set(ids.flatMap((id) => [...closureOf(id)]));
  const others = [...candidates.keys()].filter((id) => isSassFile(id) && !ids.includes(id));
  const elsewhere = members.globalsIn(others);
  const lackedBy = (id: string): string[] => members.lackedBy(closureOf(id), elsewhere);
  const [member] = ids.flatMap(lackedBy);
  if (member === undefined) return undefined;

  const files: string[] = [];
  const seen = new Set<string>();
  const provide = (lacking: string[]): void => {
    for (const one of lacking) {
      if (members.globalsIn(files.flatMap((file) => [...closureOf(file)])).has(one)) continue;
      const declaring = others.filter((id) => !seen.has(id) && members.globalsIn([id]).has(one));
      // A file that the entry points load themselves comes too late to be the one.
      const file = declaring.find((id) => !own.has(id)) ?? declaring[0];
      if (file === undefined) continue;
      seen.add(file);
      provide(lackedBy(file));
      files.push(file);
    }
  };
  provide(ids.flatMap(lackedBy));
  const like = project.entries.find(({ id }) => id === ids[0]) ?? entryAt(ids[0]!);
  const text = files.map((file) => `@import "${urlFromAll(file, project, like)}";`).join(' ');
  return {
    member: member.replace('+', 'The mixin '),
    declaredIn: files.find((file) => members.globalsIn([file]).has(member)) ?? files[0]!,
    files,
    rerun: [['--inject', text]],
  };
}

/** The project's own spelling where it works in every entry point, or else the absolute path. */
function urlFromAll(file: string, project: Project, like: Entry): string {
  const url = project.urlFor(file, like.id, like);
  const works = (entry: Entry): boolean => {
    const target = orError(() => project.resolve(url, entry.id, 'import', entry));
    return !(target instanceof InputError) && target === file;
  };
  return [like, ...project.entries].every(works) ? url : file.replaceAll('\\', '/');
}
