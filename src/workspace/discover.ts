// From the candidates to a snapshot with entry points, and what is wrong with them.
import { reach } from '../collections.js';
import { shown } from '../disk/paths.js';
import { loadGraph, targetsOf } from '../project/load-graph.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Notice } from '../project/types.js';
import { EntryChooser, type Mode } from './entries.js';
import { findProblems, type Problem } from './problems.js';
import type { Failure } from './diagnosis.js';
import { fateOf } from './set-aside.js';
import type { Survey } from './types.js';
import { withChosen } from './with-chosen.js';

export interface Discovery {
  project: Snapshot;
  named: string[];
  failures: Failure[];
  notices: Notice[];
}

export function discover(empty: Snapshot, survey: Survey, mode: Mode): Discovery {
  const { candidates, links, members } = survey;
  const chooser = new EntryChooser(members, candidates, links, mode);
  const named = [...candidates.values()].filter(({ selected }) => selected).map(({ id }) => id);
  const rejected = new Map<string, Notice>();

  for (;;) {
    const project = withChosen(empty, chooser.choose(new Set(rejected.keys())), survey);
    const all = findProblems(project, named);
    // `check` says nothing of files that it was not asked about.
    const problems = mode === 'check' ? all.filter(concerns(project, named)) : all;
    const isRemark = ({ kind }: Problem): boolean => kind === 'remark' || (kind === 'liquid' && mode === 'check');
    const failures = problems
      .filter((problem) => !isRemark(problem))
      .flatMap((problem) => failuresBy(problem, project));

    const dropped = mode === 'migrate' ? toDrop(failures, project, survey) : [];
    for (const { id, problem } of dropped.toReversed()) {
      const message = `${shown(project.source(id).path)} is not taken as an entry point, so nothing is proven for it: ${problem.error.message}`;
      rejected.set(id, { message, location: problem.error.location, blocking: false });
    }
    if (dropped.length > 0) continue;

    const remarks = problems
      .filter(isRemark)
      .map(({ error: { message, location } }) => ({ message, location, blocking: false }));
    return { project, named, failures, notices: [...rejected.values(), ...remarks] };
  }
}

function failuresBy(problem: Problem, project: Snapshot): Failure[] {
  const ids = loadGraph(project)
    .entriesOf(problem.source)
    .map(({ id }) => id);
  return (ids.length > 0 ? ids : [problem.source]).map((id) => ({ id, problem }));
}

/** The failures that only show a file to be no entry point, unless none would be left. */
function toDrop(failures: readonly Failure[], { entries }: Snapshot, survey: Survey): Failure[] {
  const droppable = new Set(entries.filter((entry) => fateOf(entry, survey) === 'dropped').map(({ id }) => id));
  const dropped = failures.filter(({ id, problem }) => droppable.has(id) && problem.kind !== 'liquid');
  const ids = new Set(dropped.map(({ id }) => id));
  return entries.every(({ id }) => ids.has(id)) ? [] : dropped;
}

/** Whether a problem lies in a named source or in what one loads. */
function concerns(project: Snapshot, named: readonly string[]): (problem: Problem) => boolean {
  let covered: Set<string> | undefined;
  const graph = loadGraph(project);
  return ({ source }) => (covered ??= reach(named, (id) => targetsOf(graph.loadsOf(id)))).has(source);
}
