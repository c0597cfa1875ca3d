import type { Context } from '../../src/plan/rules/context.js';
import { between } from '../../src/plan/rules/expressions.js';
import type { Form } from '../../src/plan/rules/rule.js';
import type { Source } from '../../src/project/types.js';
import type { Span, StyleRule } from '../../src/syntax/nodes.js';
import { type OldCodeRule, REJECTED } from './rule.js';

/** What Angular, Vue before 2.7 and Vue since then take. */
export type DeepForm = '::ng-deep' | '::v-deep' | ':deep()';

export interface DeepSettings {
  formFor: (source: Source) => DeepForm | undefined;
  /** Whether today's compiler prints `>>>`. Later ones drop its rule, which is then for `bogus-combinators`. */
  printsArrows: boolean;
}

/** Strings and comments are matched only to be passed over. */
const DEEP = /"[^"]*"|'[^']*'|\/\*[^]*?\*\/|(\/deep\/|>>>)/g;

/** The rest of the complex selector, if `:deep()` can hold it. An empty `:deep()` works as a combinator. */
function argumentAfter(combinator: Span, { selector, block }: StyleRule, context: Context): Span | undefined {
  const [, gap, rest] = /^(\s*)((?:[^,()]|\([^()]*\))*)/.exec(context.textOf(between(combinator.end, selector.end)))!;
  const start = combinator.end + gap!.length;
  const hasSuffix = /&[\w#-]/.test(context.textOf(block));
  return !rest || hasSuffix || /\/deep\/|>>>|\/[/*]/.test(rest)
    ? undefined
    : between(start, start + rest.trimEnd().length);
}

function rewrite(combinator: Span, rule: StyleRule, form: DeepForm, context: Context): Form {
  const { text } = context.source;
  const argument = form === ':deep()' ? argumentAfter(combinator, rule, context) : undefined;
  const before = combinator.start > rule.selector.start && /\S/.test(text[combinator.start - 1]!) ? ' ' : '';
  const after = /[\s,{]/.test(text[combinator.end] ?? ' ') ? '' : ' ';
  return (writer) => {
    if (argument) writer.replace(between(combinator.start, argument.end), `${before}:deep(`, argument, ')');
    else writer.replace(combinator, before + form + after);
    const old = context.textOf(combinator);
    if (!writer.isFirst(`${old} ${form}`)) return;
    const framework = form === '::ng-deep' ? 'Angular' : 'Vue';
    writer.announce(
      'renamed',
      `The CSS changes on purpose: \`${old}\` is now \`${form}\`, which ${framework} reads alike.`,
    );
  };
}

export function deepCombinatorsWith({ formFor, printsArrows }: DeepSettings): OldCodeRule {
  return {
    id: 'deep-combinators',
    summary: '`/deep/` and `>>>`',
    explanation: `Vue and Angular once took these to reach into child components. Dart Sass rejects \`/deep/\`, and since 1.54 drops a rule with \`>>>\`. They become what the framework in \`package.json\` takes: \`::ng-deep\` for Angular, \`::v-deep\` for Vue before 2.7, and \`:deep()\` for later ones. That changes what Sass prints, on purpose, and the summary says so.`,
    examples: [
      {
        before: '.picker /deep/ .menu {\n  top: 0;\n}\n',
        after: '.picker :deep(.menu) {\n  top: 0;\n}\n',
        files: { 'package.json': { before: '{ "dependencies": { "vue": "^3.4.0" } }\n' } },
      },
    ],
    ...REJECTED,
    nodes: {
      StyleRule(rule, context) {
        const text = context.textOf(rule.selector);
        if (!text.includes('/deep/') && !(printsArrows && text.includes('>>>'))) return;
        const form = formFor(context.source);
        for (const { index, 1: found } of text.matchAll(DEEP)) {
          if (!found || (found === '>>>' && !(printsArrows && form))) continue;
          const combinator = between(rule.selector.start + index, rule.selector.start + index + found.length);
          context.report(combinator, {
            message: `Only old compilers pass ${found} on.`,
            fix: form ? `Write ${form}.` : 'Write :deep() in Vue, or ::ng-deep in Angular.',
            forms: form ? [rewrite(combinator, rule, form, context)] : [],
            refusal: 'No build with Vue or Angular is known to load it, and browsers ignore the rule.',
          });
        }
      },
    },
  };
}

/** It only finds the sites: their rewrite depends on the project's packages. */
export const deepCombinators = deepCombinatorsWith({ formFor: () => undefined, printsArrows: false });
