// What the result means for the users that are in no build.
import type { FileChange } from '../disk/file-change.js';
import { relativePosix } from '../disk/paths.js';
import type { Notice, Project } from '../project/types.js';
import type { Leftover } from '../results.js';
import { holdNotices } from './held.js';
import { hookNotices } from './hook-files.js';
import { withNewFilesListed } from './published-files.js';
import type { Run } from './run.js';
import { strayImportNotices } from './strays.js';

export function forUnseenUsers(
  run: Run,
  result: Project,
  files: FileChange[],
  leftovers: readonly Leftover[],
): { files: FileChange[]; notices: Notice[] } {
  const { workspace } = run;
  const notices = [...holdNotices(workspace, leftovers), ...strayImportNotices(workspace, leftovers)];
  if (files.length === 0) return { files, notices };
  return {
    files: withNewFilesListed(files, result, workspace.survey.publications),
    notices: [...notices, ...keptApiNotices(run), ...hookNotices(workspace.project, result)],
  };
}

/** Says why the diff is a library's, where nobody asked for that. */
function keptApiNotices({ workspace: { api, project, packages, survey } }: Run): Notice[] {
  const unasked = api.filter((id) => {
    const { library, forward } = packages.holding(id).options;
    return library === undefined && !forward;
  });
  const causes = unasked.flatMap((id) => {
    const manifest = survey.publications.of(id)?.manifest;
    if (manifest) return `${relativePosix(project.root, manifest)} publishes the Sass`;
    const place = survey.users.get(id)?.location;
    return place
      ? `${relativePosix(project.root, place.file)}:${place.line} may load ${relativePosix(project.root, id)}`
      : [];
  });
  const [first, ...others] = new Set(causes);
  if (first === undefined) return [];
  const cause = others.length > 0 ? `${first} (and ${others.length} more)` : first;
  return [{ message: `${cause}, so its API is kept as with --library. --no-library turns that off.`, blocking: false }];
}
