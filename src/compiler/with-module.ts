// Adds a module of our own to a snapshot, for code that is put into its sources in memory.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Edit, insert } from '../print/edits.js';
import { entryOf, keyOf } from '../project/entry-key.js';
import type { Entry, Project } from '../project/types.js';

export interface WithModule {
  project: Project;
  modulePath: string;
  /** How to compile an entry point of the snapshot now. */
  entryFor: (entry: Entry) => Entry;
}

/** The sources with the ids in `users` get the module under the namespace `name`, and all get their `edits`. */
export function withModule(
  original: Project,
  name: string,
  text: string,
  edits: ReadonlyMap<string, readonly Edit[]>,
  users: readonly string[],
): WithModule {
  const modulePath = path.join(original.root, `${name}.scss`);
  const loadIn = (id: string): string =>
    `@use ${JSON.stringify(pathToFileURL(modulePath).href)}${original.source(id).syntax === 'indented' ? '' : ';'}\n`;
  const injectedInto = new Set(original.entries.filter(({ injected }) => injected).map(({ id }) => id));
  const all = new Map(edits);
  for (const id of users) if (!injectedInto.has(id)) all.set(id, [insert(0, loadIn(id)), ...(edits.get(id) ?? [])]);
  const project = original.with({ edits: all, created: new Map([[modulePath, text]]) });

  const entryFor = (given: Entry): Entry => {
    const entry = entryOf(project, keyOf(given)) ?? given;
    // A `@use` must come before injected text, which may itself be pasted from files that were edited.
    const line = loadIn(entry.id);
    return injectedInto.has(entry.id) ? { ...entry, injected: line + entry.injected.replaceAll(line, '') } : entry;
  };
  return { project, modulePath, entryFor };
}
