// What the result means for the users that are in no build.
import type { FileChange } from '../disk/file-change.js';
import { shown } from '../disk/paths.js';
import type { Notice, Project } from '../project/types.js';
import type { Leftover } from '../results.js';
import { holdNotices } from './held.js';
import { hookNotices } from './hook-files.js';
import { withNewFilesListed } from './published-files.js';
import type { Run } from './run.js';
import { strayImportNotices } from './strays.js';
import { isPartial } from '../project/names.js';
import type { Workspace } from '../workspace/types.js';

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
    notices: [
      ...notices,
      ...keptApiNotices(run),
      ...partNotices(workspace, result),
      ...hookNotices(workspace.project, result),
    ],
  };
}

/** Says why the diff is a library's, where nobody asked for that. */
function keptApiNotices({ workspace: { api, packages, survey } }: Run): Notice[] {
  const unasked = api.filter((id) => {
    const { library, forward } = packages.holding(id).options;
    return library === undefined && !forward;
  });
  const causes = unasked.flatMap((id) => {
    const manifest = survey.publications.of(id)?.manifest;
    if (manifest) return `${shown(manifest)} publishes the Sass`;
    const place = survey.users.get(id)?.location;
    return place ? `${shown(place.file)}:${place.line} may load ${shown(id)}` : [];
  });
  const [first, ...others] = new Set(causes);
  if (first === undefined) return [];
  const cause = others.length > 0 ? `${first} (and ${others.length} more)` : first;
  return [{ message: `${cause}, so its API is kept as with --library. --no-library turns that off.`, blocking: false }];
}

/** No entry point stands for the users of a published stylesheet that needs others imported first. */
function partNotices({ project, named, survey, isLibrary }: Workspace, result: Project): Notice[] {
  if (!isLibrary) return [];
  const entries = new Set(project.entries.map(({ id }) => id));
  const hasImports = (snapshot: Project, id: string): boolean => snapshot.source(id).text.includes('@import');
  const [first, ...others] = named
    .filter((id) => !entries.has(id) && !isPartial(id) && survey.publications.of(id))
    .filter((id) => hasImports(project, id) && !hasImports(result, id));
  if (first === undefined) return [];
  const which = others.length > 0 ? `${shown(first)} and ${others.length} more do` : `${shown(first)} does`;
  const message = `${which} not compile alone, and will now load the modules that are needed. Users who set variables before an @import of such a file must configure those modules with \`@use … with\` first.`;
  return [{ message, blocking: false }];
}
