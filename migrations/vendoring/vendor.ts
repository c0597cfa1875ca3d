// Copies a dependency's Sass into the project, where it can be migrated like the project's own.
import path from 'node:path';
import { shownFrom } from '../../src/builds/files.js';
import type { Build } from '../../src/builds/types.js';
import { groupBy, reach } from '../../src/collections.js';
import type { FileChange } from '../../src/disk/file-change.js';
import { InputError } from '../../src/errors.js';
import { applyEdits, type Edit, replace } from '../../src/print/edits.js';
import { loadGraph, targetsOf } from '../../src/project/load-graph.js';
import { isPartial } from '../../src/project/names.js';
import type { Changes, Notice, Package, Project, Source, StructuralChange } from '../../src/project/types.js';
import type { Copy } from '../../src/results.js';
import { papersOf, titleOf } from './papers.js';
import { foldersFor } from './place.js';
import type { Request } from './request.js';

export interface PreparedVendor {
  copies: Copy[];
  changes: Changes;
  structural: StructuralChange[];
  notices: Notice[];
  otherFiles: FileChange[];
}

export function prepareVendor(project: Project, request: Request, builds: readonly Build[]): PreparedVendor {
  if (request.isEmpty) {
    const changes = { edits: new Map(), created: new Map() };
    return { copies: [], changes, structural: [], notices: [], otherFiles: [] };
  }
  const graph = loadGraph(project);
  const wantedBy = ({ id }: Source): Source[] =>
    graph
      .entriesOf(id)
      .flatMap((entry) => targetsOf(graph.loadsOf(id, entry)))
      .map((target) => project.source(target))
      .filter((source) => request.dependencyOf(source));
  const users = graph.sources.filter((source) => source.editable && wantedBy(source).length > 0);
  const originals = [...reach(users.flatMap(wantedBy), wantedBy)];
  const template = originals.find(({ templated }) => templated);
  if (template) {
    const { name } = request.dependencyOf(template)!;
    throw new InputError(
      `Cannot copy ${name}: ${shownFrom(project.root, template.path)} is a template, not plain Sass.`,
    );
  }

  const byRoot = groupBy(originals, (source) => request.dependencyOf(source)!.root);
  const dependencies: Package[] = [...byRoot.values()].map(([source]) => request.dependencyOf(source!)!);
  const copies = foldersFor(dependencies, { project, users, builds, request });
  const places = new Map(
    copies.flatMap(({ root, folder }) =>
      byRoot
        .get(root)!
        .map(({ id, path: file }) => [id, asPartial(path.join(folder, path.relative(root, file)))] as const),
    ),
  );
  const changes = repoint(project, [...users, ...originals], places);
  return {
    copies,
    changes,
    structural: copies.map((copy) => ({
      kind: 'vendored',
      file: copy.folder,
      reason: `The Sass that the project loads from ${titleOf(copy)} is copied here, so that it can be migrated too.`,
    })),
    notices: [...stillLoaded(project.with(changes), request), ...request.idle(builds)],
    otherFiles: copies.flatMap(papersOf),
  };
}

/** A build that compiles a whole folder would make CSS of any other file. URLs find it all the same. */
const asPartial = (file: string): string =>
  isPartial(file) ? file : path.join(path.dirname(file), `_${path.basename(file)}`);

/** Makes the copies, and rewrites each URL that would not reach the right file from where it now stands. */
function repoint(project: Project, sources: readonly Source[], places: ReadonlyMap<string, string>): Changes {
  const graph = loadGraph(project);
  const created = new Map([...places].map(([id, place]) => [place, project.source(id).text]));
  const withCopies = project.with({ edits: new Map(), created: new Map(created) });
  const edits = new Map<string, Edit[]>();
  for (const { id, text } of sources) {
    const from = places.get(id) ?? id;
    const entry = graph.entriesOf(id)[0]!;
    const own = graph.loadsOf(id).flatMap(({ url, urlSpan, kind, target }) => {
      const wanted = target && (places.get(target) ?? target);
      if (wanted === undefined || withCopies.resolve(url, from, kind, entry) === wanted) return [];
      const quote = /["']/.exec(text[urlSpan.start]!)?.[0] ?? '';
      return [replace(urlSpan, quote + withCopies.urlFor(wanted, from, entry).replace(/\.import$/, '') + quote)];
    });
    if (places.has(id)) created.set(from, applyEdits(text, own));
    else edits.set(id, own);
  }
  return { edits, created };
}

function stillLoaded(after: Project, request: Request): Notice[] {
  const dependencies = loadGraph(after).sources.flatMap((source) => request.dependencyOf(source) ?? []);
  return [...new Map(dependencies.map((one) => [one.root, one])).values()].map(({ name, root }) => ({
    message:
      `${name} is still loaded from ${shownFrom(after.root, root)} by a script, the build config or a stylesheet ` +
      'that is not edited. Point that at the copy, or add its package to `--vendor`.',
    blocking: false,
  }));
}
