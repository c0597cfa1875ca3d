// Moves what a build injects into the stylesheets, since Sass allows no `@use` behind an injected `@import` or rule.
import path from 'node:path';
import { distinctBy } from '../../src/collections.js';
import type { Edit } from '../../src/print/edits.js';
import type { FileChange } from '../../src/disk/file-change.js';
import type { Changes, Entry, Notice, Project, StructuralChange } from '../../src/project/types.js';
import { keyOf } from '../../src/project/entry-key.js';
import { ExplicitLoads } from './explicit-loads.js';
import { injectionsFor, rivalsFor, textOf } from '../../src/builds/injected-text.js';
import { verdictOn, type Reach } from './injection-verdict.js';
import type { Build, Injection, Removal } from '../../src/builds/types.js';

export interface PreparedInjection {
  changes: Changes;
  /** What these entry points get from now on, by key. */
  entries: Map<string, Pick<Entry, 'injected' | 'borrowedImports'>>;
  structural: StructuralChange[];
  notices: Notice[];
  otherFiles: FileChange[];
  /** The user must change the build first. Until then nothing may be written. */
  blocked: boolean;
}

interface Settings {
  /** False when `@import`s are to stay. Then only an injection whose text is unknown stands in the way. */
  forModules: boolean;
  buildOf: (entry: Entry) => Build;
}

export function prepareInjection(project: Project, { forModules, buildOf }: Settings): PreparedInjection {
  const reaches = new Map<Injection, Reach>();
  for (const entry of project.entries) {
    const build = buildOf(entry);
    if (build.injections.length === 0) continue;
    const { path: file, syntax } = project.source(entry.id);
    const rivals = rivalsFor(build, file, syntax);
    for (const injection of new Set([...injectionsFor(build, file, syntax), ...rivals])) {
      const reach = reaches.get(injection) ?? { injection, build, entries: [], rivals: new Set<Injection>() };
      reaches.set(injection, reach);
      reach.entries.push(entry);
      for (const rival of rivals.includes(injection) ? rivals : []) if (rival !== injection) reach.rivals.add(rival);
    }
  }

  const verdicts = [...reaches.values()].map((reach) => ({ reach, ...verdictOn(project, reach, forModules) }));
  const notices = verdicts.flatMap(({ notice }) => notice ?? []);
  const blocked = notices.some(({ blocking }) => blocking);
  const moving = blocked ? [] : verdicts.filter(({ moves }) => moves).map(({ reach }) => reach);

  const loads = new ExplicitLoads(project, moving);
  const edits = new Map<string, Edit[]>();
  const entries: PreparedInjection['entries'] = new Map();
  const moves = (injection: Injection): boolean => moving.some((reach) => reach.injection === injection);
  for (const entry of new Set(moving.flatMap((reach) => reach.entries))) {
    const { path: file, syntax, editable } = project.source(entry.id);
    const all = injectionsFor(buildOf(entry), file, syntax);
    const { edit, borrowedImports = [] } = editable ? loads.for(entry, all.filter(moves)) : {};
    if (edit) edits.set(entry.id, [edit]);
    const staying = all.filter((injection) => !moves(injection));
    entries.set(keyOf(entry), { injected: textOf(staying, file, (id) => project.source(id)), borrowedImports });
  }

  const removed = distinctBy(moving.flatMap(describe), ({ file, reason }) => `${file} ${reason}`);
  const structural = [...removed, ...loads.structural];
  const otherFiles = withoutSettings(moving.flatMap(({ injection }) => injection.removals ?? []));
  return { changes: { edits, created: loads.created }, entries, structural, notices, otherFiles, blocked };
}

function describe({ injection }: Reach): StructuralChange[] {
  const files = new Set(injection.removals?.map(({ file }) => file.path));
  return [...files].map((file) => {
    const isSasslift = /sasslift|^package\.json$/.test(path.basename(file));
    const setting = isSasslift ? 'inject' : injection.setting;
    return {
      kind: 'build',
      file,
      reason: `\`${setting}\` is gone, because modules cannot see injected Sass: each file now loads what it uses.`,
    };
  });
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
