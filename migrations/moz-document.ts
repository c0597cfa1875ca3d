import type { Rule } from '../src/plan/rules/rule.js';

/** The one use that Firefox still supports, as a way to tell it from other browsers. */
const EMPTY_PREFIXES = new Set(['url-prefix()', 'url-prefix("")', "url-prefix('')"]);

export const mozDocument: Rule = {
  id: 'moz-document',
  summary: '`@-moz-document` with anything but an empty `url-prefix()`',
  explanation: `Firefox reads \`@-moz-document\` only in user stylesheets, and Sass 1 warns of it. Sass 2 passes it on like any unknown at-rule, and so does Sass 1 when the name is interpolated. The CSS is the same. If the stylesheet is for a web page, the rule has no effect and can be deleted.`,
  examples: [
    {
      before: '@-moz-document domain(example.com) {\n  a { color: red; }\n}\n',
      after: '@#{"-moz-document"} domain(example.com) {\n  a { color: red; }\n}\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '1.7.2',
  needs: '1.15.0',
  nodes: {
    AtRule(node, context) {
      const { plainName, name, prelude } = node;
      if (plainName !== '-moz-document' || !prelude || context.options.from === 2) return;
      const tests = context.textOf(prelude).split(',');
      if (tests.every((test) => EMPTY_PREFIXES.has(test.trim().replaceAll(' ', '')))) return;
      context.report(node, {
        message: 'Sass 1 warns of @-moz-document, which only user stylesheets can still use.',
        fix: 'Delete the rule, or interpolate its name to keep it without a warning.',
        forms: [(writer) => writer.replace(name, `#{${writer.quoted(plainName)}}`)],
      });
    },
  },
};
