import path from 'node:path';
import { groupBy, minBy } from '../collections.js';
import { commonFolder } from '../disk/paths.js';
import type { Project } from './types.js';

/** The nearest folder above the files that are to load a new one. If some are published, it is published too. */
export function sharedFolder(project: Project, users: readonly string[]): string | undefined {
  const byTopFolder = groupBy(users, (file) => project.publishedFolderOf(file));
  byTopFolder.delete(undefined);
  const deciding = minBy(byTopFolder.values(), ({ length }) => -length) ?? users;
  return commonFolder(deciding.map((file) => path.dirname(file)));
}
