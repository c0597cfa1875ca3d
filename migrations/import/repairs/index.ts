// Looks for faults, one kind at a time, since each kind can cause those after it.
import type { Obstacle } from '../obstacles.js';
import type { Programs } from '../program/programs.js';
import type { Strategy } from '../strategy.js';
import { Rehearsal } from '../rehearsal.js';
import { repairExtends } from './extends.js';
import { repairLoops } from './loops.js';
import { repairOrder } from './order.js';
import type { Repair } from './repair.js';
import { repairConfiguration, repairValues } from './values.js';

/** The repairs of the first kind of fault that there is, and the rehearsals that showed it. */
export function findRepairs(
  programs: Programs,
  { cautious }: Strategy,
): { repairs: Repair[]; rehearsals: Rehearsal[] } {
  const { layout } = programs;
  const giveUp = ({ obstacle }: { obstacle?: Obstacle }): Repair[] => (obstacle ? [() => layout.giveUp(obstacle)] : []);

  const unwritable = layout.modules.flatMap((module) => giveUp(programs.of(module)));
  const untried = unwritable.length > 0 ? unwritable : repairLoops(programs);
  if (untried.length > 0) return { repairs: untried, rehearsals: [] };

  const rehearsals = layout.facts.analysis.traces.map((trace) => new Rehearsal(programs, trace));
  const checks: ((rehearsal: Rehearsal) => Repair[])[] = [
    giveUp,
    repairConfiguration,
    repairOrder,
    repairValues,
    (rehearsal) => repairExtends(rehearsal, cautious),
  ];
  for (const check of checks) {
    const repairs = rehearsals.flatMap(check);
    if (repairs.length > 0) return { repairs, rehearsals };
  }
  return { repairs: [], rehearsals };
}
