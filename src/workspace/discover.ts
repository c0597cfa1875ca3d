// From the candidates to a snapshot whose entry points can all be followed.
import { shown } from '../disk/paths.js';
import type { InputError } from '../errors.js';
import { loadGraph, targetsOf } from '../project/load-graph.js';
import type { Packages } from './packages.js';
import { findProblems, type Problem } from './problems.js';
import { reach } from '../collections.js';
import type { Paste, Snapshot } from '../project/snapshot.js';
import type { Notice } from '../project/types.js';
import { keyOf } from '../project/entry-key.js';
import type { Candidate } from './candidates.js';
import { type Chosen, EntryChooser, type Mode } from './entries.js';
import { Links } from './links.js';
import { pasteFor, variantsOf } from './variants.js';

export interface Discovery {
  project: Snapshot;
  named: string[];
  templated: Set<string>;
  errors: InputError[];
  notices: Notice[];
}

export async function discover(
  empty: Snapshot,
  candidates: ReadonlyMap<string, Candidate>,
  packages: Packages,
  mode: Mode,
): Promise<Discovery> {
  const links = await Links.of(empty, [...candidates.values()], packages);
  const chooser = new EntryChooser(empty, candidates, links, mode);
  const named = [...candidates.values()].filter(({ selected }) => selected).map(({ id }) => id);
  const rejected = new Map<string, Notice>();

  for (;;) {
    const project = withChosen(empty, chooser.choose(new Set(rejected.keys())));
    const problems = findProblems(project, named);
    const unusable = mode === 'migrate' ? unusableEntries(project, problems) : new Map<string, Notice>();
    for (const [id, notice] of unusable) rejected.set(id, notice);
    if (unusable.size > 0) continue;

    // `check` still has findings to give where a load leads nowhere, and says nothing of files it was not asked about.
    const relevant = mode === 'check' ? problems.filter(concerns(project, named)) : problems;
    const isError = ({ kind }: Problem): boolean => kind === 'broken' || (kind === 'missing' && mode === 'migrate');
    const remarks = relevant
      .filter((problem) => !isError(problem))
      .map(({ error }) => noticeOf(error, error.message, false));
    const waiting = [...rejected].flatMap(([id, { blocking }]) => (blocking ? id : []));
    return {
      project,
      named,
      templated: reach(waiting, links.targetsOf),
      errors: relevant.filter(isError).map(({ error }) => error),
      notices: [...rejected.values(), ...remarks],
    };
  }
}

function withChosen(empty: Snapshot, chosen: Chosen): Snapshot {
  const pastes = new Map<string, Paste>();
  const entries = [...chosen].flatMap(([candidate, { optional }]) =>
    variantsOf(candidate, empty).map((entry) => {
      const paste = pasteFor(candidate, entry);
      if (paste) pastes.set(keyOf(entry), paste);
      return { ...entry, ...(optional && { optional }) };
    }),
  );
  return empty.withEntries(entries, pastes);
}

/** Guessed entry points that cannot be followed, unless none would be left; and those whose loads depend on Liquid. */
function unusableEntries(project: Snapshot, problems: readonly Problem[]): Map<string, Notice> {
  const guessed = new Map<string, Notice>();
  const templated = new Map<string, Notice>();
  for (const { source, error, kind } of problems.filter((problem) => problem.kind !== 'remark')) {
    for (const { id, optional } of loadGraph(project).entriesOf(source)) {
      const name = shown(project.source(id).path);
      if (kind === 'liquid') {
        const message = `Liquid chooses what ${name} loads, so the imports in all that it loads are left as they are. Write the URL out to migrate them.`;
        templated.set(id, noticeOf(error, message, true));
      } else if (optional && !guessed.has(id)) {
        const message = `${name} is not taken as an entry point, so nothing is proven for it: ${error.message}`;
        guessed.set(id, noticeOf(error, message, false));
      }
    }
  }
  // Such an entry point still needs its files as they are, so the others that load them wait too.
  const graph = loadGraph(project);
  const waiting = project.entries.filter(({ id }) => templated.has(id));
  for (const entry of waiting) {
    for (const { id, editable } of graph.closureOf(entry)) {
      const others = editable ? graph.entriesOf(id).filter((other) => !waiting.includes(other)) : [];
      for (const other of others) {
        templated.set(other.id, templated.get(entry.id)!);
        waiting.push(other);
      }
    }
  }
  return guessed.size === project.entries.length ? templated : new Map([...guessed, ...templated]);
}

/** Whether a problem lies in a named source or in what one loads. */
function concerns(project: Snapshot, named: readonly string[]): (problem: Problem) => boolean {
  let covered: Set<string> | undefined;
  const graph = loadGraph(project);
  return ({ source }) => (covered ??= reach(named, (id) => targetsOf(graph.loadsOf(id)))).has(source);
}

function noticeOf({ location }: InputError, message: string, blocking: boolean): Notice {
  return { message, blocking, ...(location && { location }) };
}
