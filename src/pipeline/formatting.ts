// The last stages, which change only how the new text is laid out.
import { planConventions } from '../../migrations/formatting/conventions.js';
import type { Stage } from '../plan/plan.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Project } from '../project/types.js';
import type { Run } from './run.js';

/** `start` is what the first stage gets. */
export function formattingStages({ workspace, formatter }: Run, start: Project): Stage[] {
  const title = 'Formatting';
  return [
    { title, plan: (project) => Promise.resolve(planConventions(workspace.project, start, project as Snapshot)) },
    { title, plan: (project) => formatter.plan(project as Snapshot) },
  ];
}
