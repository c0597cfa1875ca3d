import { words } from '../src/analysis/builtins.js';
import { isIdentifier } from '../src/syntax/namespace.js';
import type { Call, Expression } from '../src/syntax/nodes.js';
import { type Form, forCalls, type Outcome, type Rule } from '../src/plan/rules/rule.js';

const TAKE_NAMES = words(`variable-exists global-variable-exists function-exists mixin-exists get-function get-mixin
  module-variables module-functions module-mixins`);

/** Whether Sass reads the text, written without quotes, as that same text: only its punctuation is escaped. */
const standsUnquoted = (text: string): boolean => isIdentifier(text.replace(/\\[!-,./:-@[-^`{-~]/g, 'x'));

function outcomeOf(call: Call, value: Expression, name: string): Outcome {
  const message = 'A later Sass will read the special characters in this quoted name differently.';
  if (name.includes('\\')) {
    const form: Form = (writer) =>
      writer.replace(value, ...(standsUnquoted(name) ? [name] : [writer.member('string.unquote'), '(', value, ')']));
    return { message, fix: 'Pass the name as an unquoted string.', forms: [form] };
  }
  const fix = 'Nothing can have this name, so correct it or write the result: false.';
  if (call.name.key.endsWith('-exists')) return { message, fix, forms: [(writer) => writer.replace(call, 'false')] };
  return { message, fix, forms: [], refusal: 'Nothing can have this name, so the call fails whenever it runs.' };
}

export const metaEscape: Rule = {
  id: 'meta-escape',
  summary: 'A quoted name with special characters, passed to `sass:meta`',
  explanation: `Today \`meta.variable-exists()\` and its kin compare a quoted name letter for letter with the name as it is written, escapes included. A later Sass will read the string as the name without its escapes. An unquoted string means the same in both. A test for a name that nothing can have, such as \`"$gap"\`, becomes \`false\`.`,
  examples: [
    {
      before: '@use "sass:meta";\n\n$w\\.5: 50%;\n$known: meta.variable-exists("w\\\\.5");\n',
      after: '@use "sass:meta";\n\n$w\\.5: 50%;\n$known: meta.variable-exists(w\\.5);\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '1.109.0',
  needs: '1.23.0',
  calls: forCalls(
    TAKE_NAMES.map((name) => `meta.${name}`),
    (call, context) => {
      for (const { value } of call.arguments.items) {
        const name = value.kind === 'String' && value.quote ? value.value : undefined;
        if (name !== undefined && !isIdentifier(name)) context.report(call, outcomeOf(call, value, name));
      }
    },
  ),
};
