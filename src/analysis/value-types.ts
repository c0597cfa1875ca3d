// What an expression can be, from the text alone. The answer errs towards more types, never fewer.
import colorNames from 'color-name';
import { getOrAdd } from '../collections.js';
import { STAND_IN, UNKNOWN_SETTING } from '../project/unknown-values.js';
import type { Binary, Call, Expression, Node } from '../syntax/nodes.js';
import { argumentFor, type Bindings, type Callable, type Origin, type Scope, type Slot } from './bindings.js';
import { COMPUTED_RESULTS, FIXED_RESULTS } from './builtin-types.js';
import { readsAsCalculation } from './calculations.js';
import { builtInNamedBy } from './function-scope.js';
import * as T from './type-sets.js';

const LITERALS = { true: T.BOOLEAN, false: T.BOOLEAN, null: T.NULL, color: T.COLOR, parent: T.ANY };
/** Chains of variables longer than this are not followed, which keeps the stack small. */
const MAX_DEPTH = 200;

/** Whether the real build has another value here. One that may be a list is stood in for by a list. */
function standsIn(node: Expression, { source }: Scope): boolean {
  const first = node.kind === 'List' && node.separator === 'comma' ? node.items[0] : node;
  const text = first?.kind === 'String' && !first.quote ? first.value : undefined;
  return text !== undefined && (text.startsWith(STAND_IN) || (!source && text.startsWith(UNKNOWN_SETTING)));
}

/** Operators join anything but numbers into a string. */
const textIfNotNumber = (type: T.Type): T.Type => (T.isOnly(type, T.NUMBER) ? 0 : T.STRING);

/** The same as the function of Sass 1 that read this channel. */
function typeOfChannel(name: Expression | undefined): T.Type {
  const channel = name?.kind === 'String' ? name.value : undefined;
  return channel === 'alpha' ? T.UNITLESS : (FIXED_RESULTS.get(`color.${channel}`) ?? T.NUMBER);
}

const ANY_NAME = '*';

function namesLookedUp({ calls }: Bindings, kind: Callable['kind']): Set<string> {
  const [all, ...single] =
    kind === 'FunctionRule' ? ['module-functions', 'get-function', 'call'] : ['module-mixins', 'get-mixin'];
  if (calls.has(all)) return new Set([ANY_NAME]);
  const values = single.flatMap((lookUp) => calls.get(lookUp) ?? []).map(({ node }) => node.arguments.items[0]?.value);
  const names = values.flatMap((value) => {
    if (value?.kind === 'Call' && value.name.key === 'get-function') return [];
    return (value?.kind === 'String' ? value.value?.replaceAll('_', '-') : undefined) ?? ANY_NAME;
  });
  return new Set(names);
}

export class ValueTypes {
  readonly #settled = new Map<Slot, T.Type>();
  /** The estimates of the current query. They only grow, until a round changes none. */
  readonly #estimates = new Map<Slot, T.Type>();
  readonly #visited = new Set<Slot>();
  readonly #reflected = new Map<Callable['kind'], Set<string>>();
  #changed = false;
  #depth = 0;

  /**
   * `outside`: what code outside the project may pass to its mixins and functions, and give its `!default` variables.
   * `unknown`: what a value counts as when the text does not show where it comes from.
   */
  constructor(
    private readonly bindings: Bindings,
    private readonly outside: T.Type,
    private readonly hostFunctions: ReadonlySet<string>,
    private readonly unknown: T.Type,
  ) {}

  of(node: Expression, ancestors: readonly Node[]): T.Type {
    const scope = this.bindings.scopeAt(ancestors);
    let type: T.Type;
    do {
      this.#changed = false;
      this.#visited.clear();
      type = this.#expression(node, scope);
    } while (this.#changed);
    for (const [slot, estimate] of this.#estimates) this.#settled.set(slot, estimate);
    this.#estimates.clear();
    return type || this.unknown;
  }

  #slot(slot: Slot): T.Type {
    const settled = this.#settled.get(slot);
    if (settled !== undefined) return settled;
    const before = this.#estimates.get(slot) ?? 0;
    if (this.#visited.has(slot)) return before;
    if (this.#depth > MAX_DEPTH) return this.unknown;
    this.#visited.add(slot);
    let type = before;
    this.#depth++;
    for (const origin of slot) if (type !== T.ANY) type |= this.#origin(origin);
    this.#depth--;
    this.#changed ||= type !== before;
    this.#estimates.set(slot, type);
    return type;
  }

  #origin(origin: Origin): T.Type {
    switch (origin.kind) {
      case 'value':
        return this.#expression(origin.value, origin.scope);
      case 'item':
        return T.itemOf(this.#expression(origin.value, origin.scope));
      case 'part': {
        const element = T.elementOf(this.#expression(origin.value, origin.scope));
        return element | T.itemOf(element) | T.NULL;
      }
      case 'parameter':
        return this.#parameter(origin.callable, origin.position);
      case 'default':
        return this.outside | (this.bindings.hasPrefixes || this.#configuresByMap() ? this.unknown : 0);
      case 'unknown':
        return this.unknown;
    }
  }

  #configuresByMap(): boolean {
    return this.bindings.includes.get('load-css')?.some(({ node }) => node.arguments?.items[1]) ?? false;
  }

  #parameter(callable: Callable, position: number): T.Type {
    const { name, rest } = callable.parameters!.items[position]!;
    const invocations = this.bindings.invocationsOf(callable);
    if (rest) return this.outside | this.unknown;
    const hasOtherCallers = this.bindings.hasPrefixes || !invocations[0] || this.#isReflected(callable);
    let type = this.outside | (hasOtherCallers ? this.unknown : 0);
    for (const { node, scope } of invocations) {
      if (node.arguments?.items.some((item) => item.rest)) type |= this.unknown;
      if (type === T.ANY) break;
      const given = argumentFor(node, name.key, position);
      if (given) type |= this.#expression(given.value, scope);
    }
    return type;
  }

  /** Whether it may be called through a reference that is looked up by name. */
  #isReflected({ kind, name }: Callable): boolean {
    const names = getOrAdd(this.#reflected, kind, () => namesLookedUp(this.bindings, kind));
    return names.has(ANY_NAME) || names.has(name.key);
  }

  #expression(node: Expression, scope: Scope): T.Type {
    const union = (nodes: Expression[]): T.Type => nodes.reduce((all, one) => all | this.#expression(one, scope), 0);
    if (standsIn(node, scope)) return this.unknown;
    switch (node.kind) {
      case 'Number':
        return T.numberWith(node.unit);
      case 'String': {
        const name = node.quote ? '' : (node.value?.toLowerCase() ?? '');
        return name === 'transparent' || Object.hasOwn(colorNames, name) ? T.COLOR : T.STRING;
      }
      case 'Literal':
        return LITERALS[node.type];
      case 'Variable': {
        const slots = this.bindings.lookUp(node, scope);
        return slots.length > 0 ? slots.reduce((all, slot) => all | this.#slot(slot), 0) : this.unknown;
      }
      case 'Parenthesized':
        return this.#expression(node.value, scope);
      case 'List':
        return T.collectionOf(union(node.items));
      case 'Map':
        return T.collectionOf(union(node.entries.flatMap(({ key, value }) => [key, value])), T.MAP);
      case 'Unary': {
        if (node.operator === 'not') return T.BOOLEAN;
        const operand = this.#expression(node.operand, scope);
        return node.operator === '/' ? T.STRING : (operand & T.NUMBER) | textIfNotNumber(operand);
      }
      case 'Binary':
        return this.#binary(node, scope);
      case 'Call':
        return this.#call(node, scope);
      case 'InterpolatedCall':
        return T.STRING;
      case 'CssIf':
        return union(node.branches.map(({ value }) => value)) | (node.branches.at(-1)?.condition ? T.NULL : 0);
    }
  }

  #binary(node: Binary, scope: Scope): T.Type {
    const { operator } = node;
    if (operator === '=') return T.STRING;
    if (['==', '!=', '<', '<=', '>', '>='].includes(operator)) return T.BOOLEAN;
    const left = this.#expression(node.left, scope);
    const right = this.#expression(node.right, scope);
    if (operator === 'and') return (left & (T.NULL | T.BOOLEAN)) | right;
    if (operator === 'or') return (left & ~T.NULL) | right;
    if (operator === '*') return T.productOf(left, right);
    if (operator === '%') return T.sumOf(left, right);
    return (operator === '/' ? T.quotientOf : T.sumOf)(left, right) | textIfNotNumber(left | right);
  }

  #call(node: Call, scope: Scope): T.Type {
    const builtIn = builtInNamedBy(node, scope.tree);
    const own = builtIn?.global === false ? undefined : this.bindings.results.get(node.name.key);
    const ownType = own ? this.#slot(own) : 0;
    const { items } = node.arguments;
    const argumentTypes = (): T.Type[] => items.map(({ value }) => this.#expression(value, scope));

    if (!builtIn && own) return ownType;
    if (builtIn?.global !== false && readsAsCalculation(node)) {
      if (!builtIn) return T.NUMBER | T.CALCULATION;
      const given = argumentTypes().reduce((all, type) => all | type, 0);
      const staysOpen = T.canBe(given, T.STRING | T.CALCULATION) || (items.length > 1 && T.canBe(given, T.WITH_UNIT));
      return ownType | (given & T.NUMBER) | (staysOpen ? T.CALCULATION : 0);
    }
    if (!builtIn) {
      return node.namespace || this.hostFunctions.has(node.name.key) || this.bindings.hasPrefixes
        ? this.unknown
        : T.STRING;
    }
    if (builtIn.id === 'color.channel') return typeOfChannel(argumentFor(node, 'channel', 1)?.value);
    const isFilter = builtIn.id === 'saturate' && items.length === 1;
    const fixed = isFilter ? T.STRING : FIXED_RESULTS.get(builtIn.id);
    if (fixed !== undefined) return ownType | fixed;
    const signature = items.some(({ name, rest }) => name ?? rest) ? undefined : COMPUTED_RESULTS.get(builtIn.id);
    return ownType | (signature?.(argumentTypes()) ?? this.unknown);
  }
}
