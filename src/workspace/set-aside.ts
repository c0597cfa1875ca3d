// One bad file does not stop the rest: what does not compile is held back with all that it loads.
import { shown } from '../disk/paths.js';
import type { Entry, Hold } from '../project/types.js';
import { isNamedByUser } from './candidates.js';
import { type Diagnosis, diagnose, type Failure, isKnownToBeBuilt } from './diagnosis.js';
import { isWhole } from './entries.js';
import { holdBack, withoutEntries } from './holds.js';
import type { Survey, Workspace } from './types.js';

const NAMES_SHOWN = 3;

/** What becomes of an entry point that does not compile. One that is dropped was a part, or is not this run's concern. */
export function fateOf(
  { id, optional }: Pick<Entry, 'id' | 'optional'>,
  { candidates, links, templates }: Survey,
): 'fatal' | 'set aside' | 'dropped' {
  const candidate = candidates.get(id);
  if (!candidate) return 'set aside';
  if (templates.renderings.get(id)?.isSpare) return 'dropped';
  if (isNamedByUser(candidate)) return optional ? 'dropped' : 'fatal';
  return !optional || (candidate.selected && isWhole(candidate, links)) ? 'set aside' : 'dropped';
}

/** The result has `errors` where the user named one of them, or where no entry point is left to migrate. */
export function setAside(workspace: Workspace, failures: readonly Failure[]): Workspace {
  if (failures.length === 0) return workspace;
  const diagnoses = diagnose(failures, workspace);
  const holds = diagnoses.map((diagnosis) => holdFor(diagnosis, workspace));
  const rest = withoutEntries(holdBack(workspace, holds), new Set(failures.map(({ id }) => id)));

  const faults = new Set(failures.filter(({ problem }) => problem.kind !== 'liquid').map(({ id }) => id));
  const isFatal = (id: string): boolean => faults.has(id) && fateOf({ id }, workspace.survey) === 'fatal';
  const fatal = diagnoses.filter(({ ids }) => ids.some(isFatal));
  const hasWork = rest.project.entries.some(({ id }) => rest.project.source(id).editable);
  if (fatal.length === 0 && (hasWork || faults.size === 0)) return rest;
  return { ...workspace, errors: [...new Set([...fatal, ...diagnoses])].map(({ error }) => error) };
}

function holdFor({ ids, suspects, error, isOwnFault }: Diagnosis, { survey }: Workspace): Hold {
  const files = [...new Set(ids.map((id) => survey.candidates.get(id)?.file ?? id))];
  const names = files.slice(0, NAMES_SHOWN).map(shown);
  const more = files.length > NAMES_SHOWN ? ` and ${files.length - NAMES_SHOWN} more` : '';
  const [is, it, loads] = files.length > 1 ? ['are', 'them', 'they load'] : ['is', 'it', 'it loads'];
  const reason = `${names.join(', ')}${more} ${is} set aside, with all that ${loads}: ${error.message}`;
  const hold = { sources: [...ids, ...suspects], reason, location: error.location, rerun: error.rerun, blocking: true };

  const mayBeUsed = (id: string): boolean =>
    !survey.candidates.has(id) || isKnownToBeBuilt(id, survey) || survey.links.isLoaded(id);
  if (!isOwnFault || ids.some(mayBeUsed)) return hold;
  return {
    ...hold,
    reason: `${reason}\nNothing shows that a build uses ${it}. If one does, mend ${it}; if none does, leave ${it} out.`,
    rerun: files.map(survey.flagToIgnore),
  };
}
