// Which of the project's stylesheets a mention may mean.
import path from 'node:path';
import { type Manifest, manifestIn, textField } from '../../disk/manifest.js';
import { isInside, relativePosix } from '../../disk/paths.js';
import { InputError, orError } from '../../errors.js';
import { entryAt } from '../../project/load-graph.js';
import { isSassFile } from '../../project/names.js';
import { buildFolderOf } from '../packages.js';
import type { Workspace } from '../types.js';
import type { Mention } from './mentions.js';
import type { SearchedFile } from './searched-files.js';

/** An alias, or a folder that the program fills in. */
const UNKNOWN_START = /^(?:(?:[@~]|[@$#][\w-]+|\*+)\/|~)+/;
/** Whether it stands for many files. */
export const isPattern = ({ name }: Mention): boolean =>
  name.includes('**') || name.replace(UNKNOWN_START, '').includes('*');

export function targetsOfMention(mention: Mention, searched: SearchedFile, workspace: Workspace): string[] {
  const { project, packages, survey } = workspace;
  const { name, kind } = mention;
  const { file } = searched;
  const { folder } = packages.holding(file);
  const isOwn = (id: string): boolean => isSassFile(id) && survey.candidates.has(id);
  if (!name.includes('*')) {
    const resolver = project.resolverFor({ ...entryAt(file), scope: folder });
    const found = orError(() => resolver.resolve(name, file, 'use'));
    if (found && !(found instanceof InputError)) return [found.id].filter(isOwn);
  }

  const self = textField(readableManifestIn(folder, workspace), 'name');
  const bare = name.replace(/^~/, '');
  const rest = self && bare.startsWith(`${self}/`) ? bare.slice(self.length) : name.replace(UNKNOWN_START, '');
  const matches = survey.names.matches(rest);
  // A path most likely starts from the file's own folder, or from one above it.
  const near = matches.filter((match) => isInside(match.folder, path.dirname(file)));
  const mayStartAnywhere = isPattern(mention) ? kind !== 'name' : near.length === 0 || name.includes('*');
  const files = (mayStartAnywhere ? matches : near).map((match) => match.file);
  return name.startsWith('**') ? files : files.filter((target) => mayReach(searched, target, workspace));
}

/** A common name such as `variables` does not lead, by itself, into another package that has a build of its own. */
function mayReach({ file, text }: SearchedFile, target: string, workspace: Workspace): boolean {
  const { folder, build } = workspace.packages.holding(target);
  if (isInside(folder, file) || build.detected.length === 0) return true;
  const { files, root } = workspace.survey.territory;
  const own = readableManifestIn(buildFolderOf(files, path.dirname(file), root) ?? root, workspace);
  const packageName = textField(readableManifestIn(folder, workspace), 'name') ?? '';
  const way = [...relativePosix(path.dirname(file), folder).split('/'), path.posix.basename(packageName)];
  return way.some((step) => !/^\.*$/.test(step) && [text, JSON.stringify(own ?? {})].some((one) => hasStep(one, step)));
}

/** Whether `step` stands in quotes, or next to a slash. */
function hasStep(text: string, step: string): boolean {
  const word = step.replace(/\W/g, '\\$&');
  return new RegExp(`["'\`~/\\\\]${word}(?![\\w-])|(?<![\\w-])${word}[/\\\\]`).test(text);
}

function readableManifestIn(folder: string, { survey }: Workspace): Manifest | undefined {
  const manifest = orError(() => manifestIn(survey.territory.files, folder));
  return manifest instanceof InputError ? undefined : manifest;
}

/** Whether the program fills in all of it. */
export const isAnyFile = ({ name }: Mention): boolean => /^[*/.]+(?:s[ac]ss)?$/.test(name);
