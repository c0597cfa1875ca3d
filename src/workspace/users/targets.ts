// Which of the project's stylesheets a mention may mean.
import path from 'node:path';
import { manifestIn, textField } from '../../disk/manifest.js';
import { isInside } from '../../disk/paths.js';
import { InputError, orError } from '../../errors.js';
import { entryAt } from '../../project/load-graph.js';
import { isSassFile } from '../../project/names.js';
import type { Workspace } from '../types.js';
import type { Mention } from './mentions.js';

/** An alias, or a folder that the program fills in. */
const UNKNOWN_START = /^(?:(?:[@~]|[@$#][\w-]+|\*+)\/|~)+/;

/** Whether it stands for many files. */
export const isPattern = ({ name }: Mention): boolean =>
  name.includes('**') || name.replace(UNKNOWN_START, '').includes('*');

export function targetsOfMention(mention: Mention, file: string, { project, packages, survey }: Workspace): string[] {
  const { name, kind } = mention;
  const { folder } = packages.holding(file);
  const isOwn = (id: string): boolean => isSassFile(id) && survey.candidates.has(id);
  if (!name.includes('*')) {
    const resolver = project.resolverFor({ ...entryAt(file), scope: folder });
    const found = orError(() => resolver.resolve(name, file, 'use'));
    if (found && !(found instanceof InputError)) return [found.id].filter(isOwn);
  }

  const manifest = orError(() => manifestIn(survey.territory.files, folder));
  const self = manifest instanceof InputError ? undefined : textField(manifest, 'name');
  const bare = name.replace(/^~/, '');
  const rest = self && bare.startsWith(`${self}/`) ? bare.slice(self.length) : name.replace(UNKNOWN_START, '');
  const matches = survey.names.matches(rest);
  // A path most likely starts from the file's own folder, or from one above it.
  const near = matches.filter((match) => isInside(match.folder, path.dirname(file)));
  const mayStartAnywhere = isPattern(mention) ? kind !== 'name' : near.length === 0 || name.includes('*');
  return (mayStartAnywhere ? matches : near).map((match) => match.file);
}

/** Whether the program fills in all of it. */
export const isAnyFile = ({ name }: Mention): boolean => /^[*/.]+(?:s[ac]ss)?$/.test(name);
