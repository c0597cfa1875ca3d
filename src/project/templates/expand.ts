// Runs a template once, for one set of values.
import path from 'node:path';
import type { Syntax } from '../../syntax/nodes.js';
import { Evaluator, type Output, type Overrides, textOf, UNKNOWN, type Value } from './evaluate.js';
import type { TemplateFiles } from './files.js';
import { valuesThatMatch } from './matches.js';
import type { Condition, Expression, Include, Loop, Piece, TemplateNode, TemplateSite } from './nodes.js';
import { SLOTS } from './nodes.js';

export interface Page {
  path: string;
  nodes: TemplateNode[];
  site: TemplateSite;
  frontMatter: unknown;
  /** Undefined for a page that is no stylesheet, and hands some of its text to Sass. */
  syntax: Syntax | undefined;
}

const COMPILERS: Record<string, Syntax> = { scssify: 'scss', sassify: 'indented' };
const DEEPEST_INCLUDE = 30;

/** The filters in an expression that compile Sass, each with what it is given. */
export function compilesIn(expression: Expression): { syntax: Syntax; input: Expression }[] {
  if (expression.kind !== 'call' || !expression.args[0]) return [];
  const { name, args } = expression;
  return Object.hasOwn(COMPILERS, name) ? [{ syntax: COMPILERS[name]!, input: args[0]! }] : args.flatMap(compilesIn);
}

export class Expansion {
  readonly evaluator: Evaluator;
  /** All that reaches Sass. */
  readonly stylesheets: (Output & { syntax: Syntax })[] = [];
  #output: Output = { turns: [], gaps: [] };
  #choices = 0;
  #depth = 0;

  /** With `takesAll`, every branch of a condition is put out, one after the other. */
  constructor(
    private readonly page: Page,
    private readonly files: TemplateFiles,
    overrides: Overrides,
    private readonly takesAll = false,
  ) {
    this.evaluator = new Evaluator(overrides);
    const site = { data: page.site.values, setting: 'site' };
    const context = page.site.contextOf?.(page.path);
    const dot = typeof context === 'object' ? { data: context, setting: '' } : site;
    const given = { site, '.': dot, $: dot, page: { data: page.frontMatter, setting: 'page' } };
    this.evaluator.with(given, () => this.#run(page.nodes));
    if (page.syntax) this.stylesheets.push({ ...this.#output, syntax: page.syntax });
  }

  #run(nodes: readonly TemplateNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'piece') this.#put(node);
      else if (node.kind === 'condition') this.#choose(node);
      else if (node.kind === 'loop') this.#repeat(node);
      else if (node.kind === 'include') this.#include(node);
      else
        this.evaluator.names.set(
          node.name,
          node.kind === 'capture' ? this.#capture(node.body) : this.#value(node.value),
        );
    }
  }

  #value(expression: Expression): Value {
    for (const { syntax, input } of compilesIn(expression)) {
      const { output } = this.evaluator.value(input);
      if (output) this.stylesheets.push({ ...output, syntax });
    }
    return this.evaluator.value(expression);
  }

  #put(piece: Piece): void {
    const values = piece.holes.map(({ expression }) => this.#value(expression));
    this.#output.turns.push({ piece, values, isChosen: this.#choices > 0 });
  }

  #capture(body: TemplateNode[]): Value {
    const [outer, choices] = [this.#output, this.#choices];
    const output: Output = (this.#output = { turns: [], gaps: [] });
    this.#choices = 0;
    this.#run(body);
    [this.#output, this.#choices] = [outer, choices];

    const texts = output.turns.map(({ piece, values }) => {
      const textAt = (index: number): string =>
        piece.holes[index]!.prefix + textOf(values[index]!.data) + piece.holes[index]!.suffix;
      return piece.text.replace(SLOTS, (_, index) => textAt(Number(index)));
    });
    const isKnown = !output.gaps[0] && output.turns.every(({ values }) => values.every(({ data }) => textOf(data)));
    return { data: isKnown ? texts.join('') : UNKNOWN, isOpaque: !isKnown, output };
  }

  #choose({ branches }: Condition): void {
    for (const { test, binds, body } of branches) {
      if (test && !this.evaluator.holds(test) && !this.takesAll) continue;
      this.evaluator.with(binds && test ? { [binds]: this.evaluator.value(test) } : {}, () => this.#runChosen(body));
      if (!this.takesAll) return;
    }
  }

  #repeat({ over, key: keyName, values, body, otherwise }: Loop): void {
    const { evaluator } = this;
    const list = evaluator.value(over);
    const keys = list.data === UNKNOWN ? [UNKNOWN] : typeof list.data === 'object' ? Object.keys(list.data ?? {}) : [];
    if (list.setting !== undefined) {
      evaluator.alternatives.push({ test: over, setting: list.setting, data: keys.length > 0 ? false : UNKNOWN });
    }
    // One value for every item would only repeat the turn.
    for (const key of evaluator.overrides.has(`${list.setting}.*`) ? keys.slice(0, 1) : keys) {
      const item = evaluator.member(list, key, '*');
      const isPair = keyName === undefined && key !== UNKNOWN && !Array.isArray(list.data);
      const value = isPair ? { data: UNKNOWN, members: pairOf({ data: key }, item) } : item;
      const given = Object.fromEntries(values.map((name) => [name, value]));
      this.evaluator.with({ ...given, ...(keyName && { [keyName]: { data: key } }) }, () => this.#runChosen(body));
    }
    if (keys.length === 0) this.#runChosen(otherwise);
  }

  #include(node: Include): void {
    const { page, evaluator, files } = this;
    const folders = { includes: page.site.includeFolders, page: [path.dirname(page.path)], root: [page.site.root] };
    const parts = node.name.map((part) => evaluator.value(part));
    const texts = parts.map(({ data }) => textOf(data) ?? '');
    const alternatives = parts.flatMap(({ setting }, at) => {
      if (setting === undefined) return [];
      const [before, after] = [texts.slice(0, at).join(''), texts.slice(at + 1).join('')];
      const values = valuesThatMatch(files.tree, folders[node.from], before, after, 'file');
      return values.map((data) => ({ test: node.name[at]!, setting, data }));
    });
    evaluator.alternatives.push(...alternatives);

    const included =
      this.#depth < DEEPEST_INCLUDE && files.included(texts.join(''), folders[node.from], page.site, node.from);
    if (!included) {
      const isNamed = parts.every(({ data }) => textOf(data) !== undefined);
      const cause = isNamed
        ? `"${texts.join('')}" is not among the files that can be included.`
        : 'Only the real build knows which file this includes. Write its name out.';
      return void this.#output.gaps.push({ ...node, cause, alternatives });
    }
    const given = Object.entries(node.given).map(([name, value]) => [name, evaluator.value(value)] as const);
    this.#depth++;
    this.evaluator.with(Object.fromEntries(given), () => this.#run(included));
    this.#depth--;
  }

  #runChosen(body: TemplateNode[]): void {
    this.#choices++;
    this.#run(body);
    this.#choices--;
  }
}

function pairOf(key: Value, value: Value): Map<string, Value> {
  return new Map(Object.entries({ 0: key, first: key, 1: value, last: value }));
}
