import { between } from '../../src/plan/rules/expressions.js';
import { contains } from '../../src/print/edits.js';
import type { Span } from '../../src/syntax/nodes.js';
import { type OldCodeRule, REJECTED } from './rule.js';

/** Escapes are matched only to be passed over. */
const LINE_BREAK = /\\(?:\r\n|[^])|([\r\n]\s*)/g;

export const brokenStrings: OldCodeRule = {
  id: 'broken-strings',
  summary: 'A quoted string that goes on in the next line',
  explanation: `LibSass let a string span lines, and printed a space for the line break. Dart Sass rejects it, as CSS does, so the lines are joined.`,
  examples: [
    {
      before: '.new::after {\n  content: "just\n    arrived";\n}\n',
      after: '.new::after {\n  content: "just arrived";\n}\n',
    },
  ],
  ...REJECTED,
  nodes: {
    String(node, context) {
      const text = node.quote ? context.textOf(node) : '';
      if (!text.includes('\n')) return;
      const breaks = [...text.matchAll(LINE_BREAK)]
        .flatMap(({ index, 1: gap }): Span[] =>
          gap ? [between(node.start + index, node.start + index + gap.length)] : [],
        )
        .filter((gap) => !node.parts.some((part) => contains(part, gap)));
      if (breaks.length === 0) return;
      context.report(node, {
        message: 'This string is not closed on its line, which only LibSass accepts.',
        fix: 'Join the lines, or add the quote that is missing.',
        forms: [(writer) => breaks.forEach((gap) => writer.replace(gap, ' '))],
      });
    },
  },
};
