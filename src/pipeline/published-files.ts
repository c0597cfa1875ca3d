// A published stylesheet must not load a new file that its package leaves out.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy, reach } from '../collections.js';
import type { FileChange } from '../disk/file-change.js';
import { relativePosix } from '../disk/paths.js';
import { loadGraph, targetsOf } from '../project/load-graph.js';
import { isImportOnly } from '../project/names.js';
import type { Project } from '../project/types.js';
import type { Publications } from '../workspace/publications.js';

/** Up to the end of the last item. */
const FILES_FIELD = /"files"\s*:\s*\[(\s*)(?:"(?:[^"\\]|\\.)*"\s*,\s*)*"(?:[^"\\]|\\.)*"/;

/** Where `files` in a package.json lists stylesheets one by one, no folder is published, so the new ones join the list. */
export function withNewFilesListed(files: FileChange[], result: Project, publications: Publications): FileChange[] {
  const created = files.filter(({ before }) => !before).map((file) => file.path);
  if (created.length === 0) return files;
  const graph = loadGraph(result);
  const offered = groupBy(
    graph.sources.filter(({ editable }) => editable),
    (source) => publications.of(source.path),
  );
  const changes = new Map(files.map((file) => [file.path, file]));
  for (const [publication, sources] of offered) {
    if (!publication || path.basename(publication.manifest) !== 'package.json') continue;
    const needed = reach(
      sources.map(({ id }) => id),
      (id) => targetsOf(graph.loadsOf(id)),
    );
    const isNeeded = (file: string): boolean => needed.has(isImportOnly(file) ? file.replace('.import.', '.') : file);
    const { manifest } = publication;
    const names = created
      .filter((file) => isNeeded(file) && !publication.includes(file))
      .map((file) => relativePosix(path.dirname(manifest), file))
      .filter((name) => !name.startsWith('../'));
    if (names.length > 0) changes.set(manifest, listing(changes.get(manifest) ?? unchanged(manifest), names));
  }
  return [...changes.values()];
}

function unchanged(file: string): FileChange {
  const bytes = fs.readFileSync(file);
  return { path: file, before: bytes, after: bytes, beforeText: bytes.toString(), afterText: bytes.toString() };
}

function listing(manifest: FileChange, names: readonly string[]): FileChange {
  const afterText = manifest.afterText.replace(
    FILES_FIELD,
    (items, gap: string) => items + names.map((name) => `,${gap || ' '}${JSON.stringify(name)}`).join(''),
  );
  return { ...manifest, afterText, after: Buffer.from(afterText) };
}
