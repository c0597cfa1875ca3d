// Tells from the text alone that an entry point cannot compile.
import type { Entry, Project } from '../../project/types.js';
import { Refusal } from './findings.js';
import { analyzeScope } from './index.js';
import { kindOf, nameOf } from './model.js';

/** Why each of them fails, for those that surely use a variable or mixin that they lack. */
export function entriesThatFail(project: Project, entries: readonly Entry[]): Map<Entry, string> {
  try {
    const { traces } = analyzeScope(project, entries, {
      isReadOnly: ({ editable }) => !editable,
      staysImported: () => false,
      assumptions: { repeatsSettle: true, overridesHold: true, namesFromLiterals: true },
      library: false,
    });
    return new Map(
      traces.flatMap(({ entry, lacks }) =>
        lacks ? [[entry, `The ${kindOf(lacks.key)} ${nameOf(lacks.key)} is not declared.`] as const] : [],
      ),
    );
  } catch (error) {
    if (error instanceof Refusal) return new Map();
    throw error;
  }
}
