// Moves what a build injects into the stylesheets, since Sass allows no `@use` behind an injected `@import` or rule.
import { injectionsFor, textOf } from '../../src/builds/injected-text.js';
import type { Injection, Removal } from '../../src/builds/types.js';
import { distinctBy } from '../../src/collections.js';
import { configChange } from '../../src/disk/config-change.js';
import type { FileChange } from '../../src/disk/file-change.js';
import type { Prepared } from '../../src/plan/prepared.js';
import type { Edit } from '../../src/print/edits.js';
import { keyOf } from '../../src/project/entry-key.js';
import type { Snapshot } from '../../src/project/snapshot.js';
import type { Entry, StructuralChange } from '../../src/project/types.js';
import type { Workspace } from '../../src/workspace/types.js';
import { declareBuiltIns } from './built-in-modules.js';
import { ExplicitLoads } from './explicit-loads.js';
import { splitPastedEntries } from './pasted-entries.js';
import type { Reach } from './reach.js';
import { verdictsOn } from './verdicts.js';

interface MovedInjections extends Prepared {
  project: Snapshot;
}

/** With `forModules` false, `@import`s are to stay. Then only an injection whose text is unknown stands in the way. */
export function moveInjections(workspace: Workspace, forModules: boolean): MovedInjections {
  const { project: original, packages } = workspace;
  const { moving, notices, blocked } = verdictsOn(workspace, forModules);
  const declared = original.with(declareBuiltIns(original, moving));
  const split = splitPastedEntries(declared, moving);
  const project = declared.with(split.changes);
  const loads = new ExplicitLoads(project, moving, split.moved);
  const edits = new Map<string, Edit[]>();
  const entries = new Map<string, Pick<Entry, 'injected' | 'borrowedImports'>>();
  const moves = (injection: Injection): boolean => moving.some((reach) => reach.injection === injection);
  // Builds that inject different Sass can share a stylesheet that reads none of it.
  const isIndifferent = (entry: Entry): boolean =>
    entry.variant !== undefined &&
    original.entries.some(({ id, injected }) => id === entry.id && injected !== entry.injected) &&
    !moving.some((reach) => reach.entries.some(({ id }) => id === entry.id) && reach.effect.mattersTo(entry.id));
  for (const entry of new Set(moving.flatMap((reach) => reach.entries))) {
    const { path: file, syntax, editable } = project.source(entry.id);
    const all = injectionsFor(packages.buildsOf(entry)[0]!, file, syntax);
    const { edit, borrowedImports = [] } = editable && !isIndifferent(entry) ? loads.for(entry, all.filter(moves)) : {};
    if (edit) edits.set(entry.id, [edit]);
    const staying = all.filter((injection) => !moves(injection));
    entries.set(keyOf(entry), { injected: textOf(staying, file, (id) => project.source(id)), borrowedImports });
  }

  const removed = distinctBy(moving.flatMap(describe), ({ file, reason }) => `${file} ${reason}`);
  const structural = [...removed, ...split.structural, ...loads.structural];
  const otherFiles = withoutSettings(moving.flatMap(({ injection }) => injection.removals ?? []));
  const result = project.with({ edits, created: loads.created }).withInjections(entries);
  return { project: result, structural, notices, otherFiles, blocked };
}

function describe({ injection }: Reach): StructuralChange[] {
  return (injection.removals ?? []).map(({ file, setting }) => ({
    kind: 'build',
    file: file.path,
    reason: `\`${setting}\` is gone, because modules cannot see injected Sass: each file now loads what it uses.`,
  }));
}

function withoutSettings(removals: readonly Removal[]): FileChange[] {
  const files = new Map(removals.map(({ file }) => [file.path, file]));
  return [...files.values()].map((file) => {
    const cuts = new Map(removals.filter((one) => one.file.path === file.path).map(({ cut }) => [cut.start, cut]));
    return configChange(file.path, file.text, file.without([...cuts.values()]));
  });
}
