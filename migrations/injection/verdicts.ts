// The verdicts on all injections, taken together.
import { distinctBy, reach } from '../../src/collections.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Notice, Project, Source } from '../../src/project/types.js';
import type { Workspace } from '../../src/workspace/types.js';
import { type Verdict, verdictOn } from './injection-verdict.js';
import { type Reach, reachesIn } from './reach.js';

interface Verdicts {
  /** Those that leave the build. */
  moving: Reach[];
  notices: Notice[];
  blocked: boolean;
}

export function verdictsOn({ project, packages, survey }: Workspace, forModules: boolean): Verdicts {
  const reaches = reachesIn(project, (entry) => packages.buildsOf(entry));
  const unloaded =
    reaches.length > 0 ? [...survey.candidates.keys()].filter((id) => !loadGraph(project).firstEntryOf(id)) : [];
  const verdicts = reaches.map((reach) => ({ reach, ...verdictOn(project, reach, { forModules, unloaded }) }));
  const reachesThat = (wanted: Verdict['outcome']): Reach[] =>
    verdicts.flatMap(({ reach, outcome }) => (outcome === wanted ? reach : []));
  const blocked = reachesThat('blocks').length > 0;
  const staying = withThoseSharingFiles(project, reachesThat('pins'), reaches);

  // There is one `--inject` for all, so only the first is offered.
  const offered = verdicts.find(({ notice }) => notice?.rerun)?.reach;
  const notices = verdicts.flatMap(({ reach, outcome, notice }) => {
    const isAnswered = notice?.rerun && offered?.rivals.has(reach.injection) && reach.injection.resources.length > 0;
    if (!notice || isAnswered || (staying.has(reach) && outcome === undefined)) return [];
    return reach === offered ? notice : { ...notice, rerun: undefined };
  });
  return {
    moving: blocked ? [] : reachesThat('moves').filter((reach) => !staying.has(reach)),
    notices: distinctBy(notices, ({ message }) => message),
    blocked,
  };
}

/** Imports that share files stay together, so moving an injection in front of any of them would be in vain. */
function withThoseSharingFiles(project: Project, staying: readonly Reach[], all: readonly Reach[]): Set<Reach> {
  const graph = loadGraph(project);
  const filesOf = ({ entries }: Reach): Source[] =>
    entries.flatMap((entry) => graph.closureOf(entry)).filter(({ editable }) => editable);
  return reach(staying, (one) => {
    const files = new Set(filesOf(one));
    return all.filter((other) => filesOf(other).some((file) => files.has(file)));
  });
}
