import type { Bindings } from '../src/analysis/bindings.js';
import { words } from '../src/analysis/builtins.js';
import { endsLine, nextLineStart, startsLine, withOwnLines } from '../src/print/lines.js';
import { loadGraph } from '../src/project/load-graph.js';
import type { ComplexSelector, Node, Span, Statement, StyleRule } from '../src/syntax/nodes.js';
import type { Context } from '../src/plan/rules/context.js';
import { between } from '../src/plan/rules/expressions.js';
import { type Form, forCalls, type Outcome, type Rule } from '../src/plan/rules/rule.js';
import { nestedSelectors, SELECTOR_FUNCTIONS, selectorIn } from '../src/plan/rules/selectors.js';
import { hasParentSelector, isAtRoot } from './old-code/nesting.js';

const leads = ({ components }: ComplexSelector): boolean => components[0]?.type === 'combinator';
const trails = ({ components }: ComplexSelector): boolean => components.at(-1)?.type === 'combinator';

/** No nesting can make it valid, so Sass 1 drops it with all that is nested in it. */
function isUseless(complex: ComplexSelector): boolean {
  const { components } = complex;
  if (components.some(({ type }, index) => type === 'combinator' && components[index + 1]?.type === type)) return true;
  return nestedSelectors(complex).some(({ pseudo, list }) =>
    list.some((inner) => isUseless(inner) || trails(inner) || (leads(inner) && pseudo !== ':has')),
  );
}

const isRule = (node: Node): node is StyleRule => node.kind === 'StyleRule';
const isInert = ({ kind }: Statement): boolean => kind === 'Comment' || kind === 'VariableDeclaration';

/** Whether it gives declarations to the rule that it stands in, and does nothing else. */
function isStyle(node: Statement, bindings: Bindings, within: readonly Node[] = []): boolean {
  if (node.kind === 'Declaration' || node.kind === 'ExtendRule') return true;
  if (node.kind !== 'IncludeRule' || within.includes(node)) return false;
  const bodies = bindings.mixins.get(node.name.key)?.map(({ block }) => block.children.filter((one) => !isInert(one)));
  return bodies?.every((body) => body[0] && body.every((one) => isStyle(one, bindings, [...within, node]))) ?? false;
}

function hasStyles(statements: readonly Statement[], bindings: Bindings): boolean {
  return statements.some(
    (node) => isStyle(node, bindings) || (node.kind === 'AtRule' && hasStyles(node.block?.children ?? [], bindings)),
  );
}

/** With the blank line that follows, unless that is needed to set the next statement apart from the one above. */
function withGapBelow(text: string, node: Node): Span {
  const { start, end } = withOwnLines(text, node);
  if (!startsLine(text, start) || !startsLine(text, end) || !endsLine(text, end)) return { start, end };
  const above = text.slice(0, start).trimEnd();
  const hasGapAbove = above === '' || above.endsWith('{') || nextLineStart(text, above.length) < start;
  return { start, end: hasGapAbove ? nextLineStart(text, end) : end };
}

function announced(form: Form, selector: string): Form {
  const advice = selector.includes('>>>') ? "use Vue's `:deep()`" : 'correct the selector';
  const reason = `The styles of \`${selector}\` are gone, because Sass left them out of the CSS. If they were meant to apply, ${advice}.`;
  return (writer) => {
    form(writer);
    writer.announce('removed', reason);
  };
}

const dropped = (selector: string, forms: Form[]): Outcome => ({
  message: 'This selector is not valid CSS. Sass 1 leaves it out, and Sass 2 rejects it.',
  fix: 'Remove it, or correct it if its styles were meant to apply.',
  forms: forms.map((form) => announced(form, selector)),
  refusal: forms[0]
    ? undefined
    : 'The selector is invalid for the declarations of this rule, but needed for its nested rules.',
});

const kept: Outcome = {
  message: 'This selector is not valid CSS. Sass 2 rejects it.',
  fix: 'Put a selector on each side of the combinator.',
  forms: [],
  refusal: 'Sass 1 passes the invalid selector on, and Sass 2 cannot produce it. Any correction changes the CSS.',
};

function visitRule(rule: StyleRule, context: Context): void {
  const { list = [] } = rule.selector;
  if (!list.some((complex) => leads(complex) || trails(complex) || isUseless(complex))) return;
  const { ancestors, source } = context;
  const { bindings } = context.analysis;
  const { children } = rule.block;
  const parents = ancestors.findLast(isRule)?.selector.list;
  const followsCombinator = parents?.every(trails) ?? false;
  const isDead = (complex: ComplexSelector): boolean =>
    isUseless(complex) || (followsCombinator && leads(complex) && !hasParentSelector(complex));
  const onlyStyles = children.every((node) => isStyle(node, bindings) || isInert(node));
  const isInvalid = (complex: ComplexSelector): boolean =>
    isDead(complex) || (trails(complex) && hasStyles(children, bindings));
  const isGone = (complex: ComplexSelector): boolean => isDead(complex) || (isInvalid(complex) && onlyStyles);
  const remove =
    (nodes: Node[]): Form =>
    (writer) =>
      nodes.forEach((node) => writer.replaceOnce('remove', withGapBelow(source.text, node)));

  const staying = list.filter((complex) => !isGone(complex));
  const pruned: Form = (writer) => {
    const pieces = staying.flatMap((one, at) =>
      at > 0 ? [between(list[list.indexOf(one) - 1]!.end, one.start), one] : [one],
    );
    writer.replaceOnce('prune', between(list[0]!.start, list.at(-1)!.end), ...pieces);
  };
  const isTopLevel =
    ancestors.every((node) => ['Stylesheet', 'Block', 'AtRule'].includes(node.kind)) &&
    !context.analysis.isNested(source);
  // A selector that holds `&`, or stands in `@at-root`, gets no parent in front of it.
  const isFirst = (complex: ComplexSelector): boolean =>
    isTopLevel || hasParentSelector(complex) || isAtRoot(ancestors);
  for (const complex of list) {
    const selector = words(context.textOf(complex)).join(' ');
    if (isGone(complex)) context.report(complex, dropped(selector, [staying[0] ? pruned : remove([rule])]));
    else if (isInvalid(complex))
      context.report(
        complex,
        dropped(
          selector,
          staying.every(trails) ? [remove(children.filter((node) => hasStyles([node], bindings)))] : [],
        ),
      );
    else if (
      leads(complex) &&
      isFirst(complex) &&
      children[0] &&
      loadGraph(context.analysis.project).entriesOf(source.id)[0]
    )
      context.report(complex, kept);
  }
}

export const bogusCombinators: Rule = {
  id: 'bogus-combinators',
  summary: 'Selectors with a doubled, leading or trailing combinator',
  explanation: `Sass 1 leaves a rule such as \`a > + b\`, or the declarations of \`a ~\`, out of the CSS. Sass 2 rejects them, so they are removed from the source too, and the summary lists them. If their styles were meant to apply, correct the selector instead. A combinator that nesting completes is fine.

A leading combinator at the top level, as in \`> a\` or a nested \`> a &\`, does reach the CSS. Sass 2 cannot produce it, so it is reported and left alone.`,
  examples: [
    {
      before: '.tree > + .twig,\n.tree > .bud {\n  color: brown;\n}\n\n.tree > {\n  .leaf { color: green; }\n}\n',
      after: '.tree > .bud {\n  color: brown;\n}\n\n.tree > {\n  .leaf { color: green; }\n}\n',
    },
  ],
  effect: 'error',
  deprecatedIn: '1.54.0',
  needs: '1.54.0',
  nodes: { StyleRule: visitRule },
  calls: forCalls(
    SELECTOR_FUNCTIONS.filter((id) => !['selector.parse', 'selector.nest', 'selector.append'].includes(id)),
    (call, context) => {
      const lists = call.arguments.items.flatMap(({ value }) => selectorIn(value, context)?.list ?? []);
      if (lists.some((complex) => leads(complex) || trails(complex) || isUseless(complex))) context.report(call, kept);
    },
  ),
};
