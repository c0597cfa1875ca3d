import type { Context } from '../../src/plan/rules/context.js';
import { between } from '../../src/plan/rules/expressions.js';
import type { Form, Outcome } from '../../src/plan/rules/rule.js';
import type { Writer } from '../../src/plan/rules/writer.js';
import { loadGraph } from '../../src/project/load-graph.js';
import { countLineBreaks, indentationAt, lineStart } from '../../src/print/lines.js';
import type { CompoundSelector } from '../../src/syntax/nodes.js';
import { hasParentSelector, isAtRoot, type NestedRule, resolve, type Resolved, styleRulesOf } from './nesting.js';
import { type OldCodeRule, REJECTED } from './rule.js';

const INTERPOLATION = /#\{[^}]*\}/g;

/** Interpolation may stand for any start of a name, as in `.#{$prefix}-check`. */
function spells(written: string, wanted: string): boolean {
  const end = /^[.#]?#\{[^}]*\}([\w-]+)$/.exec(written)?.[1];
  return written === wanted || (end !== undefined && wanted.endsWith(end));
}

/** The selector with the placeholder in place of the target, if it holds all of the target in one compound. */
function standingIn(selector: Resolved, target: string[], placeholder: string): string | undefined {
  const holds = (compound: string[]): boolean => target.every((one) => compound.some((own) => spells(own, one)));
  if (!selector.some(holds)) return undefined;
  const replaced = (compound: string[]): string[] => {
    const rest = compound.filter((own) => !target.some((one) => spells(own, one)));
    const pseudo = rest.findIndex((own) => own.startsWith(':'));
    return rest.toSpliced(pseudo < 0 ? rest.length : pseudo, 0, placeholder);
  };
  return selector.map((compound) => (holds(compound) ? replaced(compound) : compound).join('')).join(' ');
}

interface Addition {
  rule: NestedRule;
  selectors: string[];
  /** The target reaches into the parent's selector, so these have to be written from the root. */
  isRooted: boolean;
}

/** What each rule needs in its selector list. A nested rule inherits what the one around it gets. */
function additions(target: string[], placeholder: string, context: Context): Addition[] {
  const graph = loadGraph(context.analysis.project);
  const together = new Set(graph.entriesOf(context.source.id).flatMap((entry) => graph.closureOf(entry)));
  const standIns = (selectors: Resolved[] = []): string[] => [
    ...new Set(selectors.flatMap((selector) => standingIn(selector, target, placeholder) ?? [])),
  ];
  return styleRulesOf(context.analysis.bindings).flatMap((rule) => {
    if (together.size > 0 && !together.has(rule.source)) return [];
    const resolved = standIns(rule.selectors);
    if (resolved.length === 0 || standIns(rule.parent?.selectors).length > 0) return [];
    const own = standIns(rule.rule.selector.list!.map((complex) => resolve(complex)));
    return { rule, selectors: own[0] ? own : resolved, isRooted: !own[0] };
  });
}

function addSelectors(writer: Writer, { rule: nested, selectors, isRooted }: Addition): void {
  const { rule, source, ancestors } = nested;
  const { selector } = rule;
  const list = selector.list!;
  if (isRooted && !isAtRoot(ancestors) && writer.isFirst(`at-root ${rule.start}`)) {
    writer.replace(between(rule.start, rule.start), '@at-root ');
    for (const { start } of list.filter((one) => !hasParentSelector(one))) writer.replace(between(start, start), '& ');
  }
  const { text, syntax } = source;
  const isOneALine = list.length === 1 || countLineBreaks(text, selector) > 0;
  const hasOwnLines = countLineBreaks(text, between(lineStart(text, rule.start), rule.end)) > 0;
  const breaks = isOneALine && hasOwnLines && !(isRooted && syntax === 'indented');
  const gap = breaks ? writer.style.newline + indentationAt(text, rule.start) : ' ';
  const { end } = list.at(-1)!;
  for (const added of selectors) writer.replaceOnce(added, between(end, end), `,${gap}${added}`);
}

function placeholderFor(target: string[], { analysis }: Context): string {
  const words =
    target
      .join(' ')
      .replace(INTERPOLATION, ' ')
      .match(/[a-z\d][\w-]*/gi) ?? [];
  let name = `%${words.join('-')}`;
  while (analysis.bindings.sources.some(({ text }) => text.includes(name))) name = `%extended-${name.slice(1)}`;
  return name;
}

function visitTarget(compound: CompoundSelector, context: Context): void {
  const target = compound.simples.map(({ text }) => text);
  const placeholder = placeholderFor(target, context);
  const added = additions(target, placeholder, context);
  const isFixed = added.some(({ rule }) => !rule.source.editable);
  const form: Form = (writer) => {
    writer.replace(compound, placeholder);
    for (const addition of added) addSelectors(writer.in(addition.rule.source.id), addition);
  };
  context.report(compound, {
    message: 'Only LibSass and Ruby Sass extend a compound selector.',
    fix: `Add ${placeholder} to the rules for ${context.textOf(compound)}, and extend that.`,
    forms: added.length === 0 || isFixed ? [] : [form],
    refusal: isFixed
      ? 'A rule for this selector is in a file that is not yours to edit. Copy its styles here.'
      : 'The text shows no rule for this selector. A mixin or a loop may write it.',
  });
}

const COMPLEX: Outcome = {
  message: 'A selector of several elements cannot be extended.',
  fix: 'Add a placeholder to its rule, and extend that.',
  forms: [],
  refusal: 'No compiler of today accepts it, so there is no CSS to keep.',
};

export const extendCompound: OldCodeRule = {
  id: 'extend-compound',
  summary: '`@extend` of a compound selector',
  explanation: `Dart Sass extends simple selectors only. Each rule for the compound selector gets a placeholder, which is extended in its place. Sass's own advice, \`@extend .a, :hover\`, would reach every rule for \`.a\` and every rule with \`:hover\`.`,
  examples: [
    {
      before: '.button:hover {\n  color: red;\n}\n\n.current {\n  @extend .button:hover;\n}\n',
      after: '.button:hover,\n%button-hover {\n  color: red;\n}\n\n.current {\n  @extend %button-hover;\n}\n',
    },
  ],
  ...REJECTED,
  nodes: {
    ExtendRule({ selector }, context) {
      for (const complex of selector.list ?? []) {
        const [compound, ...more] = complex.components.filter((one) => one.type === 'compound');
        if (more.length > 0 && selector.parts.length === 0) context.report(complex, COMPLEX);
        if (!compound || more.length > 0) continue;
        // An interpolation after a name may go on with that name, or be empty.
        const certain = compound.simples.filter(({ type }, index) => type !== 'interpolation' || index === 0);
        if (certain.length > 1) visitTarget(compound, context);
      }
    },
  },
};
