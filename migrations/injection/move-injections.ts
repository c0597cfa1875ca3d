// Moves what a build injects into the stylesheets, since Sass allows no `@use` behind an injected `@import` or rule.
import { distinctBy, reachable } from '../../src/collections.js';
import type { Edit } from '../../src/print/edits.js';
import type { FileChange } from '../../src/disk/file-change.js';
import type { Prepared } from '../../src/plan/prepared.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Snapshot } from '../../src/project/snapshot.js';
import type { Entry, Source, StructuralChange } from '../../src/project/types.js';
import type { Workspace } from '../../src/workspace/types.js';
import { declareBuiltIns } from './built-in-modules.js';
import { splitPastedEntries } from './pasted-entries.js';
import { keyOf } from '../../src/project/entry-key.js';
import { ExplicitLoads } from './explicit-loads.js';
import { injectionsFor, textOf } from '../../src/builds/injected-text.js';
import { type Verdict, verdictOn } from './injection-verdict.js';
import { type Reach, reachesIn } from './reach.js';
import type { Build, Injection, Removal } from '../../src/builds/types.js';

export interface MovedInjections extends Prepared {
  project: Snapshot;
}

/** With `forModules` false, `@import`s are to stay. Then only an injection whose text is unknown stands in the way. */
export function moveInjections(
  { project: original, packages, named }: Workspace,
  forModules: boolean,
): MovedInjections {
  const buildsOf = (entry: Entry): Build[] => packages.buildsOf(entry);
  const unloaded = named.filter((id) => !loadGraph(original).firstEntryOf(id));
  const verdicts = reachesIn(original, buildsOf).map((reach) => ({
    reach,
    ...verdictOn(original, reach, { forModules, unloaded }),
  }));
  const blocked = verdicts.some(({ outcome }) => outcome === 'blocks');
  const reachesWith = (wanted: Verdict['outcome']): Reach[] =>
    verdicts.flatMap(({ reach, outcome }) => (outcome === wanted ? reach : []));
  const pinned = withThoseSharingFiles(
    original,
    reachesWith('pins'),
    verdicts.map(({ reach }) => reach),
  );
  const moving = blocked ? [] : reachesWith('moves').filter((reach) => !pinned.has(reach));
  // There is one `--inject` for all, so only the first is offered.
  const offered = verdicts.find(({ notice }) => notice?.rerun)?.reach;
  const told = verdicts.flatMap(({ reach, outcome, notice }) => {
    const isAnswered = notice?.rerun && offered?.rivals.has(reach.injection) && reach.injection.resources.length > 0;
    if (!notice || isAnswered || (pinned.has(reach) && outcome === undefined)) return [];
    return reach === offered ? notice : { ...notice, rerun: undefined };
  });
  const notices = distinctBy(told, ({ message }) => message);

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
    const all = injectionsFor(buildsOf(entry)[0]!, file, syntax);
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

/** Imports that share files stay together, so moving an injection in front of any of them would be in vain. */
function withThoseSharingFiles(project: Snapshot, pinned: readonly Reach[], all: readonly Reach[]): Set<Reach> {
  const graph = loadGraph(project);
  const filesOf = ({ entries }: Reach): Source[] =>
    entries.flatMap((entry) => graph.closureOf(entry)).filter(({ editable }) => editable);
  return reachable(pinned, (reach) => {
    const files = new Set(filesOf(reach));
    return all.filter((other) => filesOf(other).some((file) => files.has(file)));
  });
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
    const afterText = file.without([...cuts.values()]);
    return {
      path: file.path,
      before: Buffer.from(file.text),
      after: Buffer.from(afterText),
      beforeText: file.text,
      afterText,
    };
  });
}
