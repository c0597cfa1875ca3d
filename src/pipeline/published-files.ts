// A published stylesheet must not load a new file that its package leaves out.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy, reach } from '../collections.js';
import { configChange } from '../disk/config-change.js';
import type { FileChange } from '../disk/file-change.js';
import { relativePosix } from '../disk/paths.js';
import { loadGraph, targetsOf } from '../project/load-graph.js';
import { isImportOnly } from '../project/names.js';
import type { Project } from '../project/types.js';
import type { Publications } from '../workspace/publications.js';

/** Up to the end of the last item. */
const NPM_LIST = /"files"\s*:\s*\[(\s*)(?:"(?:[^"\\]|\\.)*"\s*,\s*)*"(?:[^"\\]|\\.)*"/;
/** A stylesheet in an array of strings, or in one of words. */
const GEM_ITEM = /(\s*)(["']?)(?<![\w*/.-])[\w-]+\/[\w./-]+\.s[ac]ss\2(?:\.freeze)?/;

/** Where a manifest lists stylesheets one by one, no folder is published, so the new ones join the list. */
export function withNewFilesListed(files: FileChange[], result: Project, publications: Publications): FileChange[] {
  const created = files.filter(({ before }) => !before).map((file) => file.path);
  if (created.length === 0) return files;
  const graph = loadGraph(result);
  const own = graph.sources.filter(({ editable }) => editable).map(({ id }) => id);
  const changes = new Map(files.map((file) => [file.path, file]));
  for (const [publication, offered] of groupBy(own, (id) => publications.of(id))) {
    if (!publication) continue;
    const { manifest } = publication;
    const isGem = manifest.endsWith('.gemspec');
    const needed = reach(offered, (id) => targetsOf(graph.loadsOf(id)));
    const names = created
      .filter((file) => needed.has(isImportOnly(file) ? file.replace('.import.', '.') : file))
      .filter((file) => isGem || !publication.includes(file))
      .map((file) => relativePosix(path.dirname(manifest), file))
      .filter((name) => !name.startsWith('../'));
    const earlier = changes.get(manifest);
    const text = earlier?.afterText ?? fs.readFileSync(manifest, 'utf8');
    const afterText = (isGem ? listedInGem : listedOnNpm)(text, names);
    if (afterText !== text) changes.set(manifest, configChange(manifest, earlier?.beforeText ?? text, afterText));
  }
  return [...changes.values()];
}

function listedOnNpm(text: string, names: readonly string[]): string {
  const itemOf = (name: string, gap: string): string => `,${gap || ' '}${JSON.stringify(name)}`;
  return text.replace(NPM_LIST, (items, gap: string) => items + names.map((name) => itemOf(name, gap)).join(''));
}

/** Most gemspecs have a glob or ask git, and are left as they are. */
function listedInGem(text: string, names: readonly string[]): string {
  const itemOf = (name: string, gap: string, quote: string): string =>
    `${quote && ','}${gap || ' '}${quote}${name}${quote}`;
  return text.replace(
    GEM_ITEM,
    (item, gap: string, quote: string) => item + names.map((name) => itemOf(name, gap, quote)).join(''),
  );
}
