// Copies a package's Sass into the project, where it can be migrated like the project's own.
import fs from 'node:fs';
import path from 'node:path';
import { DiskTree } from '../../src/disk/file-tree.js';
import { InputError } from '../../src/errors.js';
import { applyEdits, replace, type Edit } from '../../src/print/edits.js';
import { folderOfAll, findInNodeModules, isFile, namesIn, shownFrom, slashed } from '../../src/builds/files.js';
import type { Builds } from '../../src/builds/types.js';
import { GitIgnore } from '../../src/disk/git-ignore.js';
import { loadGraph, targetsOf } from '../../src/project/load-graph.js';
import { hasRelativeUrl } from '../urls/relative-url.js';
import type { FileChange } from '../../src/disk/file-change.js';
import type { Changes, Notice, Package, Project, Source, StructuralChange } from '../../src/project/types.js';

export interface PreparedVendor {
  changes: Changes;
  structural: StructuralChange[];
  notices: Notice[];
  otherFiles: FileChange[];
}

/** The second is for projects whose git ignores the first, as those with Composer or Bundler do. */
const FOLDERS = ['vendor', 'third-party'];
const NOTE = 'VENDORED.md';

export function prepareVendor(
  project: Project,
  names: readonly string[] = [],
  builds: readonly Builds[] = [],
): PreparedVendor {
  const prepared: PreparedVendor = {
    changes: { edits: new Map(), created: new Map() },
    structural: [],
    notices: [],
    otherFiles: [],
  };
  if (names.length === 0) return prepared;
  const graph = loadGraph(project);
  const tell = (message: string): void => void prepared.notices.push({ message, blocking: false });
  const isNamed = ({ dependency }: Source): boolean => dependency !== undefined && names.includes(dependency.name);
  const loadedBy = ({ id }: Source): Source[] => targetsOf(graph.loadsOf(id)).map((target) => project.source(target));

  const users = graph.sources.filter((source) => source.editable && loadedBy(source).some(isNamed));
  const originals = new Set(users.flatMap(loadedBy).filter(isNamed));
  for (const source of originals) for (const target of loadedBy(source).filter(isNamed)) originals.add(target);

  const packages = new Map([...originals].map(({ dependency }) => [dependency!.root, dependency!]));
  const copies = new Map<string, string>();
  for (const one of packages.values()) {
    const isTwice = [...packages.values()].some(({ name, root }) => name === one.name && root !== one.root);
    const folder = path.join(homeOf(project, users), isTwice ? `${one.name}-${one.version}` : one.name);
    if (fs.existsSync(folder)) {
      throw new InputError(
        `Cannot copy ${one.name}: ${shownFrom(project.root, folder)} exists. Point your loads there, or remove it.`,
      );
    }
    const files = [...originals].filter(({ dependency }) => dependency!.root === one.root);
    for (const { id, path: file } of files) copies.set(id, path.join(folder, path.relative(one.root, file)));
    prepared.otherFiles.push(...papersOf(one, folder));
    const reason = `The Sass that the project loads from ${titleOf(one)} is copied here, so that it can be migrated too.`;
    prepared.structural.push({ kind: 'vendored', file: folder, reason });
    if (
      builds.some(({ detected }) => detected.length > 0) &&
      files.some(({ text, tree }) => hasRelativeUrl(text, tree))
    ) {
      tell(
        `${one.name} names fonts, images or plain CSS by a relative URL. If your build resolves those, copy them to the same places in ${shownFrom(project.root, folder)}.`,
      );
    }
  }
  prepared.changes = repoint(project, [...users, ...originals], copies);

  const after = loadGraph(project.with(prepared.changes)).sources;
  for (const name of names) {
    const isCopy = ({ path: file }: Source): boolean =>
      FOLDERS.some((one) => slashed(file).includes(`/${one}/${name}`));
    if (after.some(({ dependency }) => dependency?.name === name)) {
      tell(
        `${name} is still loaded from node_modules by a script, the build config or another package. Point that at the copy, or add that package to \`--vendor\`.`,
      );
    } else if (!after.some(isCopy)) {
      const isInstalled = [project.root, ...builds.map(({ root }) => root)].some((root) =>
        findInNodeModules(root, name),
      );
      if (!isInstalled) throw new InputError(`Cannot copy ${name}: no such package is installed.`);
      tell(`No stylesheet loads ${name}, so nothing of it was copied.`);
    }
  }
  return prepared;
}

/** The folder for copies, beside the stylesheets that load them. */
function homeOf(project: Project, users: readonly Source[]): string {
  const git = new GitIgnore(new DiskTree(), project.root);
  const folders = FOLDERS.map((name) => path.join(folderOfAll(users.map((user) => user.path)), name));
  return folders.find((folder) => !git.ignores(folder, 'folder')) ?? folders[0]!;
}

/** Makes the copies, and rewrites each URL that would not reach the right file from where it now stands. */
function repoint(project: Project, sources: readonly Source[], copies: ReadonlyMap<string, string>): Changes {
  const graph = loadGraph(project);
  const created = new Map([...copies].map(([id, copy]) => [copy, project.source(id).text]));
  const withCopies = project.with({ edits: new Map(), created: new Map(created) });
  const edits = new Map<string, Edit[]>();
  for (const { id, text } of sources) {
    const from = copies.get(id) ?? id;
    const entry = graph.entriesOf(id)[0]!;
    const own = graph.loadsOf(id).flatMap(({ url, urlSpan, kind, target }) => {
      const wanted = target && (copies.get(target) ?? target);
      if (wanted === undefined || withCopies.resolve(url, from, kind, entry) === wanted) return [];
      const quote = /["']/.exec(text[urlSpan.start]!)?.[0] ?? '';
      return [replace(urlSpan, quote + withCopies.urlFor(wanted, from, entry).replace(/\.import$/, '') + quote)];
    });
    if (copies.has(id)) created.set(from, applyEdits(text, own));
    else edits.set(id, own);
  }
  return { edits, created };
}

const titleOf = ({ name, version }: Package): string => (version ? `${name} ${version}` : name);

/** The package's licence files, and a note of where the copy came from. */
function papersOf(one: Package, folder: string): FileChange[] {
  const newFile = (name: string, after: Buffer): FileChange => ({
    path: path.join(folder, name),
    before: undefined,
    after,
    beforeText: '',
    afterText: after.toString(),
  });
  const licences = namesIn(one.root).filter(
    (name) => /^(?:licen[cs]e|copying|notice)/i.test(name) && isFile(path.join(one.root, name)),
  );
  const terms =
    licences.length > 0 ? `Its terms are in ${licences.join(' and ')}.` : 'The package came with no licence file.';
  const note =
    `# ${titleOf(one)}\n\nThe Sass files that this project loads from the npm package \`${one.name}\`, copied and then ` +
    `migrated by sasslift.\nUpgrading the package does not change them. ${terms}\n`;
  return [
    ...licences.map((name) => newFile(name, fs.readFileSync(path.join(one.root, name)))),
    newFile(NOTE, Buffer.from(note)),
  ];
}
