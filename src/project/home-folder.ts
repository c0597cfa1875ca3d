import { distinctBy } from '../collections.js';
import type { Snapshot } from './snapshot.js';
import type { Project } from './types.js';

/** Where a new partial goes that would go to `folder`, if no tool had a place for it. */
export function homeFolder(project: Project, folder: string): string {
  const entries = distinctBy(project.entries, ({ scope, builds }) => `${scope} ${builds?.[0]}`);
  const finders = entries.map((entry) => (project as Snapshot).resolverFor(entry).scope.search.finder);
  return finders.map((finder) => finder?.homeFor?.(folder)).find(Boolean) ?? folder;
}
