import type { Stylesheet } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import { indentationAt, startsLine } from './lines.js';

/** How a file is written, so that new text looks like its own. */
export interface Style {
  quote: '"' | "'";
  indent: string;
  newline: string;
  /** What ends a statement: `;`, or nothing in the indented syntax. */
  semicolon: string;
  /** Whether it writes `=` and `+` for `@mixin` and `@include`. */
  shortMixins?: boolean;
}

const DEFAULTS = { quote: '"', indent: '  ', newline: '\n' } as const;
const shown = new WeakMap<Stylesheet, Partial<Style>>();

/** The file's own habits. Where it shows none, those of `fallback` count, such as the file that loads it. */
export function styleOf(tree: Stylesheet, fallback?: Stylesheet): Style {
  const semicolon = tree.syntax === 'indented' ? '' : ';';
  const style = { ...DEFAULTS, ...(fallback && habitsOf(fallback)), ...habitsOf(tree), semicolon };
  return { ...style, shortMixins: style.shortMixins && !semicolon };
}

function habitsOf(tree: Stylesheet): Partial<Style> {
  let habits = shown.get(tree);
  if (!habits) shown.set(tree, (habits = findHabits(tree)));
  return habits;
}

function findHabits(tree: Stylesheet): Partial<Style> {
  const habits: Partial<Style> = {};
  const newline = /\r\n|\n|\r/.exec(tree.text)?.[0];
  if (newline) habits.newline = newline;

  let loadQuote: Style['quote'] | '' = '';
  let doubleLead = 0;
  walk(tree, (node, ancestors) => {
    if (node.kind === 'SassImport' || node.kind === 'UseRule' || node.kind === 'ForwardRule') {
      loadQuote ||= node.url.quote;
    } else if (node.kind === 'MixinRule' || node.kind === 'IncludeRule') {
      habits.shortMixins ??= tree.text[node.start] !== '@';
    } else if (node.kind === 'String' && node.quote) {
      doubleLead += node.quote === '"' ? 1 : -1;
    } else if (habits.indent === undefined && node.kind === 'Block' && node.children[0]) {
      const { start } = node.children[0];
      if (!startsLine(tree.text, start)) return;
      const inner = indentationAt(tree.text, start);
      const outer = indentationAt(tree.text, ancestors.at(-1)!.start);
      if (inner.length > outer.length) habits.indent = inner.slice(outer.length);
    }
  });
  if (loadQuote) habits.quote = loadQuote;
  else if (doubleLead !== 0) habits.quote = doubleLead > 0 ? '"' : "'";
  return habits;
}
