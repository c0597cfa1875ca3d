// Turns the chosen forms into edits, with the `@use` lines and the helper functions that they need.
import { groupBy } from '../../collections.js';
import type { Rewrite } from '../plan.js';
import type { Edit } from '../../print/edits.js';
import { entryAt, loadGraph } from '../../project/load-graph.js';
import type { Project, StructuralChange } from '../../project/types.js';
import { helperEdits, helperFileFor, helperFilesIn, helperPath, helperText, packageOf } from './helpers.js';
import type { Form } from './rule.js';
import { Draft, type FileDraft, Writer } from './writer.js';

/** A form, and the place of its site. */
export interface Step {
  source: string;
  offset: number;
  form: Form;
}

interface Writable {
  edits: Map<string, Edit[]>;
  created: Map<string, string>;
  structural: StructuralChange[];
}

/** Up to this many long forms are written out; more become calls of a helper. */
const MOST_LONG_FORMS = 2;

function draftOf(project: Project, steps: readonly Step[], sharesLongForms: boolean): Draft {
  const draft = new Draft(project, sharesLongForms);
  for (const { source, offset, form } of steps) form(new Writer(draft, source, offset));
  return draft;
}

/** Puts the helpers that `users` call into their package's partial for them, and tells which file that is. */
function provideHelpers(project: Project, users: FileDraft[], { edits, created, structural }: Writable): string {
  const helpers = [...new Set(users.flatMap((user) => [...user.helpers]))];
  const existing = helperFileFor(project, users[0]!.source);
  if (existing) {
    edits.set(existing.id, helperEdits(helpers, existing));
    return existing.path;
  }
  const sources = users.map(({ source }) => source);
  const file = helperPath(project, sources);
  created.set(file, helperText(helpers, { ...users[0]!.style, semicolon: file.endsWith('.sass') ? '' : ';' }));
  const names = helpers.map(({ name }) => `${name}()`).sort();
  const reason = `Holds ${names.join(', ')} for the places where no built-in function of Sass 2 is known to give the same value.`;
  structural.push({ kind: 'new-file', file, reason });
  return file;
}

export function rewriteWith(project: Project, steps: readonly Step[]): Rewrite {
  let draft = draftOf(project, steps, false);
  const hasHelpers = draft.needsHelpers || helperFilesIn(project).length > 0;
  if (draft.longForms > (hasHelpers ? 0 : MOST_LONG_FORMS)) draft = draftOf(project, steps, true);
  const bodies = new Map([...draft.files.values()].map((file) => [file, file.bodyEdits()]));

  const rewrite: Writable = { edits: new Map(), created: new Map(), structural: draft.structural };
  const { edits, created } = rewrite;
  const users = [...bodies.keys()].filter(({ helpers }) => helpers.size > 0);
  const helperFiles = new Map<string, string>();
  for (const group of groupBy(users, ({ source }) => packageOf(project, source)).values()) {
    const file = provideHelpers(project, group, rewrite);
    for (const { source } of group) helperFiles.set(source.id, file);
  }
  const withHelpers = created.size > 0 ? project.with({ edits: new Map(), created }) : project;
  const urlFrom = (id: string): string =>
    withHelpers.urlFor(helperFiles.get(id)!, id, loadGraph(project).entriesOf(id)[0] ?? entryAt(id));
  for (const [draftFile, body] of bodies) {
    const { id } = draftFile.source;
    edits.set(id, [...draftFile.useEdits(() => urlFrom(id)), ...body, ...(edits.get(id) ?? [])]);
  }
  return rewrite;
}

/** The edits of one form, or none if it needs a change to another file. */
export function suggestionOf(project: Project, step: Step): Edit[] {
  const draft = draftOf(project, [step], false);
  if (draft.needsHelpers || draft.files.size > 1) return [];
  const file = draft.file(step.source);
  const body = file.bodyEdits();
  return [...file.useEdits(() => ''), ...body];
}
