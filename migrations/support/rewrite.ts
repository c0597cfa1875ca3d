// Turns the chosen forms into edits, with the `@use` lines and the helper functions that they need.
import type { Rewrite } from '../../src/pipeline/plan.js';
import type { Edit } from '../../src/print/edits.js';
import { styleOf } from '../../src/print/style.js';
import { entryAt, loadGraph } from '../../src/project/load-graph.js';
import type { Project, StructuralChange } from '../../src/project/types.js';
import { helperPath, helperText } from './helpers.js';
import type { Form } from './rule.js';
import { Draft, Writer } from './writer.js';

/** A form, and the place of its site. */
export interface Step {
  source: string;
  offset: number;
  form: Form;
}

/** Up to this many long forms are written out; more become calls of a helper. */
const MOST_LONG_FORMS = 2;

function draftOf(project: Project, steps: readonly Step[], sharesLongForms: boolean): Draft {
  const draft = new Draft(project, sharesLongForms);
  for (const { source, offset, form } of steps) form(new Writer(draft, source, offset));
  return draft;
}

export function rewriteWith(project: Project, steps: readonly Step[]): Rewrite {
  let draft = draftOf(project, steps, false);
  if (draft.longForms > (draft.needsHelpers ? 0 : MOST_LONG_FORMS)) draft = draftOf(project, steps, true);
  const bodies = new Map([...draft.files.values()].map((file) => [file, file.bodyEdits()]));

  const users = [...bodies.keys()].filter(({ helpers }) => helpers.size > 0);
  const created = new Map<string, string>();
  const structural: StructuralChange[] = [];
  const file = users[0]
    ? helperPath(
        project,
        users.map(({ source }) => source),
      )
    : '';
  if (users[0]) {
    const helpers = [...new Set(users.flatMap((user) => [...user.helpers]))];
    const style = { ...styleOf(users[0].source.tree), semicolon: file.endsWith('.sass') ? '' : ';' };
    created.set(file, helperText(helpers, style));
    const names = helpers.map(({ name }) => `${name}()`).sort();
    const reason = `Holds ${names.join(', ')} for the places where no built-in function of Sass 2 is known to give the same value.`;
    structural.push({ kind: 'new-file', file, reason });
  }

  const withHelpers = created.size > 0 ? project.with({ edits: new Map(), created }) : project;
  const urlFrom = (id: string): string =>
    withHelpers.urlFor(file, id, loadGraph(project).entriesOf(id)[0] ?? entryAt(id));
  const edits = new Map<string, Edit[]>();
  for (const [draftFile, body] of bodies) {
    const { id } = draftFile.source;
    edits.set(id, [...draftFile.useEdits(() => urlFrom(id)), ...body]);
  }
  return { edits, created, structural };
}

/** The edits of one form, or none if it needs a change to another file. */
export function suggestionOf(project: Project, step: Step): Edit[] {
  const draft = draftOf(project, [step], false);
  if (draft.needsHelpers || draft.files.size > 1) return [];
  const file = draft.file(step.source);
  const body = file.bodyEdits();
  return [...file.useEdits(() => ''), ...body];
}
