// Provides for the users that are in no build: those of a published package, and those that other text shows.
import { reach } from '../collections.js';
import type { Settings } from '../options.js';
import { isImportOnly, isPartial, isSassFile } from '../project/names.js';
import type { Candidate } from './candidates.js';
import { holdBack } from './holds.js';
import { standingAlone } from './stand-alone.js';
import type { Workspace } from './types.js';
import { findOutsideUsers } from './users/outside-users.js';
import { withEntriesAt } from './with-chosen.js';

export function withAudience(workspace: Workspace, options: Settings): Workspace {
  const standsAlone = standingAlone(workspace.survey);
  const published = publicEntryPoints(workspace, standsAlone);
  const { holds, compiled, loaded } = findOutsideUsers(workspace, new Set(published));
  const wanted = [...compiled].flatMap(([id, hold]) => (hold ? { id, hold } : []));
  const kept = wanted.filter(({ id }) => standsAlone(id)).map(({ id }) => id);

  const used = [...published, ...kept.filter((id) => loaded.has(id) && options.library !== false)];
  const isAskedFor = options.library === true || Boolean(options.forward?.length);
  const known = {
    ...workspace,
    survey: { ...workspace.survey, users: compiled },
    api: isAskedFor ? [...workspace.named, ...used] : used,
    isLibrary: !isAskedFor && used.length > 0,
  };
  const unknowable = wanted.filter(({ id }) => !kept.includes(id)).map(({ hold }) => hold);
  return holdBack(withEntriesAt(known, inRun([...published, ...kept], workspace)), [...holds, ...unknowable]);
}

/** Those that load something which this run may change. */
function inRun(ids: readonly string[], { project, named, survey: { links } }: Workspace): string[] {
  if (ids.length === 0) return [];
  const changing = reach([...named, ...project.entries.map(({ id }) => id)], links.targetsOf);
  const loaders = reach(
    [...changing].filter((id) => project.exists(id) && project.source(id).editable),
    links.loadersOf,
  );
  return ids.filter((id) => loaders.has(id));
}

/** The stylesheets that the users of the project's packages load. */
function publicEntryPoints({ project, survey }: Workspace, standsAlone: (id: string) => boolean): string[] {
  const { candidates, links, publications } = survey;
  const mayBeLoaded = ({ id, setup: { options } }: Candidate): boolean =>
    options.library !== false &&
    !options.forward?.length &&
    isSassFile(id) &&
    !isImportOnly(id) &&
    project.source(id).file.blocks.get(id)!.start === 0 &&
    !project.source(id).templated;
  const offered = new Set(
    [...candidates.values()].filter((one) => publications.of(one.id) && mayBeLoaded(one)).map(({ id }) => id),
  );
  const entries = new Set(project.entries.map(({ id }) => id));
  return [...offered].filter((id) => {
    if (entries.has(id) || publications.of(id)!.names(id)) return true;
    const isPart = isPartial(id) && links.loadersOf(id).some((loader) => offered.has(loader));
    return !isPart && links.targetsOf(id).length > 0 && standsAlone(id);
  });
}
