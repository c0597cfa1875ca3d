// Which slashes end up where it matters that Sass 2 makes a list of them, and Sass 1 a string or one number. Values are
// followed back from such places through variables, parameters and results, but not through maps.
import type { ArgumentList, Block, Call, Expression, Node, Span, Stylesheet } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import type { Bindings, Origin, Scope } from './bindings.js';
import { words } from './builtins.js';
import { builtInNamedBy } from './function-scope.js';
import { valuesReaching } from './value-flow.js';

/**
 * `text`: it becomes part of a string, a URL or a name, where every space counts. `items`: it is taken apart. `grid`: it
 * is printed as the lines of a grid.
 */
type Use = 'text' | 'items' | 'grid';

const TAKE_ITEMS = new Set(words('length nth set-nth join append zip index separator').map((name) => `list.${name}`));

function idOf(node: Node | undefined, tree: Stylesheet): string | undefined {
  return node?.kind === 'Call' ? (builtInNamedBy(node, tree)?.id ?? node.name.text.toLowerCase()) : undefined;
}

function useAt(node: Node, ancestors: readonly Node[], tree: Stylesheet): Use | undefined {
  const parent = ancestors.at(-1);
  switch (parent?.kind) {
    case 'Declaration': {
      const isGrid = /^grid-(area|row|column)$/.test(tree.text.slice(parent.name.start, parent.name.end));
      return isGrid && (node.kind === 'Variable' || node.kind === 'Call') ? 'grid' : undefined;
    }
    case 'EachRule':
      return node === parent.list ? 'items' : undefined;
    case 'Binary':
      return parent.operator === '+' && parent.left.kind === 'String' && parent.left.quote ? 'text' : undefined;
    case 'Argument': {
      const id = idOf(ancestors.at(-3), tree) ?? '';
      const takesTwo = id === 'list.join' || id === 'list.zip';
      const isFirst = (ancestors.at(-2) as ArgumentList).items[0] === parent;
      if (parent.rest || (TAKE_ITEMS.has(id) && (takesTwo || isFirst))) return 'items';
      return id === 'url' || (id.startsWith('string.') && !isUnquoted(node, id)) ? 'text' : undefined;
    }
    case 'Interpolant': {
      const outer = ancestors.at(-2)!;
      if (outer.kind !== 'String') return outer.kind === 'Selector' ? 'text' : undefined;
      if (outer.quote) return isUnquoted(outer, idOf(ancestors.at(-5), tree)) ? undefined : 'text';
      return tree.text.slice(outer.start, outer.start + 4).toLowerCase() === 'url(' ? 'text' : undefined;
    }
    default:
      return undefined;
  }
}

/** `unquote("…")` makes a value, which may well be only printed. */
const isUnquoted = (node: Node, callee: string | undefined): boolean =>
  callee === 'string.unquote' && node.kind === 'String';

class Tracer {
  readonly slashes = new Set<Node>();
  readonly #seen = new Set<readonly Origin[]>();
  readonly #pending: (readonly Origin[])[] = [];

  constructor(
    private readonly bindings: Bindings,
    private readonly use: Use,
  ) {}

  traceFrom(node: Expression, scope: Scope): void {
    this.#expression(node, scope);
    for (let slot; (slot = this.#pending.pop());) for (const origin of slot) this.#origin(origin);
  }

  #slot(slot: readonly Origin[] | undefined): void {
    if (slot && this.#seen.size < this.#seen.add(slot).size) this.#pending.push(slot);
  }

  #origin(origin: Origin): void {
    if (origin.kind === 'value' || (origin.kind === 'item' && this.use === 'text')) {
      this.#expression(origin.value, origin.scope);
    } else if (origin.kind === 'parameter') {
      for (const { value, scope } of this.bindings.argumentsFor(origin)) this.#expression(value, scope);
    }
  }

  #expression(node: Expression, scope: Scope): void {
    if (node.kind === 'Variable') this.bindings.lookUp(node, scope).forEach((slot) => this.#slot(slot));
    if (node.kind === 'Call') this.#slot(this.bindings.results.get(node.name.key));
    // A slash binds more loosely than a space in Sass 2, so it regroups the list that it is written in.
    const written = node.kind === 'List' && node.separator === 'space' ? node.items : [node];
    for (const one of written) if (one.kind === 'Binary' && one.operator === '/') this.slashes.add(one);
    for (const part of this.#partsOf(node, scope)) this.#expression(part, scope);
  }

  /** The expressions whose value is put to the same use. */
  #partsOf(node: Expression, scope: Scope): Expression[] {
    const valuesOf = ({ arguments: list }: Call): Expression[] => list.items.map(({ value }) => value);
    if (node.kind === 'Parenthesized') return [node.value];
    if (node.kind === 'CssIf') return node.branches.map(({ value }) => value);
    if (node.kind === 'Call' && node.name.key === 'if') return valuesOf(node).slice(1);
    if (this.use !== 'text') return [];
    if (node.kind === 'List') return node.items;
    if (node.kind === 'String') return node.parts.map(({ value }) => value);
    if (node.kind === 'Binary') return node.operator === '/' || node.operator === '+' ? [node.left, node.right] : [];
    return node.kind === 'Call' && idOf(node, scope.tree) === 'string.unquote' ? valuesOf(node) : [];
  }
}

export interface SlashUses {
  /** Their value is made part of a string, or is exported to a script. */
  inText: Set<Node>;
  /** Those, and the ones whose value is taken apart as a list. */
  inspected: Set<Node>;
  /** They are stored or passed on, and end up as the lines of a grid. */
  inGrid: Set<Node>;
  /** For an item of a list that is taken apart, the expressions that give the list to what does so. */
  takersOf(item: Expression): { source: string; span: Span }[];
}

/** What CSS Modules hand to a script as strings: the values in an `:export` block and in the mixins that it includes. */
function traceExports(outer: Node[], block: Block, bindings: Bindings, tracer: Tracer, seen = new Set<Block>()): void {
  if (seen.has(block)) return;
  seen.add(block);
  walk(block, (node, ancestors) => {
    if (node.kind === 'Declaration' && node.value && node.value.kind !== 'Interpolation') {
      tracer.traceFrom(node.value, bindings.scopeAt([...outer, ...ancestors]));
    }
    if (node.kind !== 'IncludeRule') return;
    for (const mixin of bindings.mixins.get(node.name.key) ?? []) traceExports([], mixin.block, bindings, tracer, seen);
  });
}

export function slashUsesIn(bindings: Bindings): SlashUses {
  const [text, items, grid] = [
    new Tracer(bindings, 'text'),
    new Tracer(bindings, 'items'),
    new Tracer(bindings, 'grid'),
  ];
  const tracers = { text, items, grid };
  const lists: { source: string; span: Expression; scope: Scope }[] = [];
  for (const { id, tree } of bindings.sources) {
    walk(tree, (node, ancestors) => {
      // A message is not part of the CSS.
      if (node.kind === 'ValueRule' && node.name !== 'return') return false;
      if (node.kind === 'StyleRule' && tree.text.slice(node.selector.start, node.selector.end) === ':export') {
        traceExports([...ancestors, node], node.block, bindings, text);
      }
      const use = useAt(node, ancestors, tree);
      if (!use) return;
      const scope = bindings.scopeAt(ancestors);
      tracers[use].traceFrom(node as Expression, scope);
      if (use === 'items') lists.push({ source: id, span: node as Expression, scope });
    });
  }
  let itemsOfLists: Map<Expression, Scope>[] | undefined;
  return {
    inText: text.slashes,
    inspected: new Set([...text.slashes, ...items.slashes]),
    inGrid: grid.slashes,
    takersOf(item) {
      itemsOfLists ??= lists.map(({ span, scope }) => valuesReaching(bindings, span, scope, 1));
      return lists.filter((_, index) => itemsOfLists![index]!.has(item));
    },
  };
}
