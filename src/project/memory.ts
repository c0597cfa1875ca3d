import path from 'node:path';
import { MemoryTree } from '../disk/file-tree.js';
import { entryAt, loadGraph } from './load-graph.js';
import { Originals } from './originals.js';
import { Scope } from './resolve/scope.js';
import { Snapshot } from './snapshot.js';
import type { Project } from './types.js';

/** A project that is nowhere on disk. Relative names are taken from its root, `/project`. */
export function projectOf(files: Record<string, string>, entries: string[]): Project {
  const root = path.resolve('/project');
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.resolve(root, name), text]));
  const scope = new Scope(root);
  const project = Snapshot.of(
    { root, originals: new Originals(new MemoryTree(texts), () => true), scopeOf: () => scope, settingsOf: () => ({}) },
    entries.map((name) => entryAt(path.resolve(root, name))),
  );
  // Following the loads is what shows `urlFor` how the project spells them.
  loadGraph(project);
  return project;
}
