// What to pass for each parameter of a mixin or function, the most plausible values first.
import { argumentFor, type Bindings, type Callable, type Scope } from '../../analysis/bindings.js';
import { builtInNamedBy } from '../../analysis/function-scope.js';
import { getOrAdd } from '../../collections.js';
import type { Expression, Node } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import { commentAbove, describedIn, examplesIn } from './doc-comments.js';
import { literalsOf } from './literals.js';
import { SAMPLES, typesNamedBy, typeTakenBy } from './samples.js';
import type { Callee } from './targets.js';

export interface Value {
  /** Undefined leaves the parameter to its default. */
  text: string | undefined;
  /** The project passes it, tests for it, or uses the parameter as a value of its type. */
  plausible: boolean;
}

/** What a body shows of a value. */
interface Hints {
  values: string[];
  types: string[];
}

const FEW = 4;
const ARITHMETIC = new Set(['*', '/', '%', '-', '+', '<', '<=', '>', '>=']);

function hintsAt(bindings: Bindings, node: Node, ancestors: readonly Node[], scope: Scope): Partial<Hints> {
  const literals = (one: Expression, itemDepth = 0): string[] => literalsOf(bindings, one, scope, 2 * FEW, itemDepth);
  /** What the node, or with `up` an ancestor, is tested against. */
  const comparedWith = (up: number): string[] => {
    const [test, side] = [ancestors.at(-1 - up), up ? ancestors.at(-up) : node];
    if (test?.kind !== 'Binary' || !['==', '!='].includes(test.operator)) return [];
    return literals(test.left === side ? test.right : test.left);
  };
  const parent = ancestors.at(-1)!;
  if (parent.kind === 'Interpolant' && ancestors.at(-2)!.kind !== 'String') return { types: ['string'] };
  if (parent.kind === 'EachRule') return { types: [parent.variables[1] ? 'map' : 'list'] };
  if (parent.kind === 'ForRule' || (parent.kind === 'Binary' && ARITHMETIC.has(parent.operator)))
    return { types: ['number'] };
  if (parent.kind === 'Unary') return { types: [parent.operator === 'not' ? 'bool' : 'number'] };
  if (parent.kind === 'IfClause' || (parent.kind === 'Binary' && /and|or/.test(parent.operator)))
    return { types: ['bool'] };

  const call = parent.kind === 'Argument' ? ancestors.at(-3) : undefined;
  if (call?.kind !== 'Call') return { values: comparedWith(0) };
  const id = builtInNamedBy(call, scope.tree)?.id ?? '';
  const [first, second] = call.arguments.items.map(({ value }) => value);
  const types = [typeTakenBy(id, call.arguments.items.indexOf(parent as never)) ?? []].flat();
  if (id === 'if') return { types: node === first ? ['bool'] : [] };
  if (id === 'meta.type-of') return { types: comparedWith(3).flatMap(typesNamedBy) };
  if (id === 'math.unit') return { types, values: comparedWith(3).map((unit) => `24${unit.replace(/[^a-z%]/g, '')}`) };
  if (!['list.index', 'map.get', 'map.has-key'].includes(id) || !second) return { types };
  if (node !== first) return { values: literals(first!, 1) };
  return { types, values: literals(second).map((key) => (id === 'list.index' ? key : `(${key}: 24px)`)) };
}

/** By the name of the variable. Those of a parameter include what the callables that it is passed to show. */
function hintsIn(bindings: Bindings, callable: Callable, depth = 2): Map<string, Hints> {
  const hints = new Map<string, Hints>();
  const copies: [from: Hints, name: string][] = [];
  walk(callable.block, (node, ancestors) => {
    if (node.kind !== 'Variable') return;
    const own = hints.get(node.name.key) ?? { values: [], types: [] };
    hints.set(node.name.key, own);
    const found = [hintsAt(bindings, node, ancestors, bindings.scopeAt(ancestors))];
    const [call, parent] = [ancestors.at(-3), ancestors.at(-1)];
    if (parent?.kind === 'VariableDeclaration' && parent.name.key !== node.name.key)
      copies.push([own, parent.name.key]);
    if (depth > 0 && (call?.kind === 'Call' || call?.kind === 'IncludeRule')) {
      const other = (call.kind === 'Call' ? bindings.functions : bindings.mixins).get(call.name.key)?.[0];
      const taker = other?.parameters?.items.find(({ name }, at) => argumentFor(call, name.key, at) === parent);
      if (taker) found.push(cachedHints(bindings, other!, depth - 1).get(taker.name.key) ?? {});
    }
    for (const { values = [], types = [] } of found) {
      own.values.push(...values);
      own.types.push(...types);
    }
  });
  for (const [own, name] of copies) own.types.push(...(hints.get(name)?.types ?? []));
  return hints;
}

const knownHints = new WeakMap<Bindings, Map<Callable, Map<string, Hints>>[]>();

function cachedHints(bindings: Bindings, callable: Callable, depth: number): Map<string, Hints> {
  const byDepth = getOrAdd(knownHints, bindings, () => []);
  return getOrAdd((byDepth[depth] ??= new Map()), callable, () => hintsIn(bindings, callable, depth));
}

/** The first of each list, then the second of each, and so on. */
export function interleaved<T>(lists: readonly (readonly T[])[]): T[] {
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  return Array.from({ length: longest }, (_, index) => lists.flatMap((list) => list.slice(index, index + 1))).flat();
}

const samplesOf = (types: Iterable<string>): string[] =>
  interleaved([...new Set(types)].map((type) => SAMPLES.get(type)!));

/** For each parameter. */
export function valuesFor(bindings: Bindings, callee: Callee): Value[][] {
  const { node } = callee;
  const scope = bindings.scopeAt([node.block]);
  const comment = commentAbove(callee);
  const examples = examplesIn(comment, node.name.text);
  const hints = hintsIn(bindings, node);
  // A parameter is often taken apart or copied before it is tested.
  const tested = [...hints.values()].flatMap(({ values }) => values);

  return (node.parameters?.items ?? []).map(({ name: { key }, defaultValue }, position) => {
    const passed = [
      ...examples.flatMap(({ call, tree }) => {
        const value = argumentFor(call, key, position)?.value;
        return value ? [{ value, scope: { ...scope, tree } }] : [];
      }),
      ...bindings.argumentsFor({ callable: node, position }).slice(0, 2 * FEW),
    ].flatMap((given) => literalsOf(bindings, given.value, given.scope, 2));
    const described = describedIn(comment, key);
    const { values = [], types = [] } = hints.get(key) ?? {};
    const samples = samplesOf(
      [[...typesNamedBy(described.type), ...types], typesNamedBy(key)].find((some) => some[0]) ?? [],
    );
    const plausible = new Set([
      ...(defaultValue ? [undefined] : []),
      ...interleaved([[...new Set(passed)].slice(0, FEW), [...new Set(values)], samples, described.values]),
    ]);
    const others = interleaved([samplesOf(SAMPLES.keys()), [...new Set(tested)]]);
    // Where nothing shows what it is for, as when it is only printed, one value is as good as another.
    if (plausible.size === 0) plausible.add(others[0]);
    return [...new Set([...plausible, ...others])].map((text) => ({ text, plausible: plausible.has(text) }));
  });
}
