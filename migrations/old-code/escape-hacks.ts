import type { Context } from '../../src/plan/rules/context.js';
import { between } from '../../src/plan/rules/expressions.js';
import type { NumberLiteral, StringLiteral } from '../../src/syntax/nodes.js';
import { type OldCodeRule, REJECTED } from './rule.js';

const LAST_ESCAPE = /\\[\da-f]{1,6}$/i;
/** After a blank line, or a carriage return, there is still a line end for Dart Sass to find. */
const NEXT_LINE = /\n[ \t]*\S/y;

function visitLineEnd(node: NumberLiteral | StringLiteral, context: Context): void {
  const { syntax, text } = context.source;
  if (syntax !== 'indented') return;
  const escape = LAST_ESCAPE.exec(context.textOf(node))?.[0];
  NEXT_LINE.lastIndex = node.end;
  if (!escape || !NEXT_LINE.test(text)) return;
  const isInterpolated = node.kind === 'String' && node.parts.length > 0;
  const span = isInterpolated ? between(node.end - escape.length, node.end) : node;
  context.report(span, {
    message: `In Dart Sass, ${escape} swallows the end of this line. Only LibSass and Ruby Sass accept it.`,
    fix: `Write #{${context.textOf(span)}}.`,
    forms: [(writer) => writer.replace(span, '#{', span, '}')],
  });
}

function visitImportant(node: StringLiteral, context: Context): void {
  if (node.value !== '!important' || context.source.text[node.end] !== '\\') return;
  context.report(node, {
    message: 'Only LibSass accepts an escape directly after !important.',
    fix: 'Add the space that LibSass printed there.',
    forms: [(writer) => writer.replace(node, node, ' ')],
  });
}

export const escapeHacks: OldCodeRule = {
  id: 'escape-hacks',
  summary: 'The hack `\\9` at the end of an indented line, or after `!important`',
  explanation: `An escape takes the whitespace after it along. In Dart Sass that may be the end of an indented line, so the value runs into the next one. Interpolation ends the escape. In \`!important\\9\`, Dart Sass reads the escape as part of the word, so it gets the space that LibSass printed.`,
  examples: [
    {
      before: '@import "focus";\n\nbody {\n  margin: 0;\n}\n',
      after: '@use "focus";\n\nbody {\n  margin: 0;\n}\n',
      files: {
        '_focus.sass': {
          before: 'a\n  outline: thin dotted \\9\n  color: red\n',
          after: 'a\n  outline: thin dotted #{\\9}\n  color: red\n',
        },
      },
    },
  ],
  ...REJECTED,
  nodes: {
    Number: visitLineEnd,
    String(node, context) {
      visitImportant(node, context);
      visitLineEnd(node, context);
    },
  },
};
