// Other values for the `!default` settings that decide whether an edit runs.
import { type Bindings, boundSlot, hasFlag, type Scope } from '../../analysis/bindings.js';
import { isCallable } from '../../analysis/function-scope.js';
import { valuesReaching } from '../../analysis/value-flow.js';
import { type Edit, replace } from '../../print/edits.js';
import type { Expression, Node, Statement } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import { literalsOf } from './literals.js';
import type { Target } from './targets.js';

/** The text of a value, by the name of a setting. */
export type Switches = ReadonlyMap<string, string>;

export const showSwitches = (switches: Switches): string =>
  [...switches]
    .map(([name, value]) => `$${name}: ${value}`)
    .sort()
    .join(', ');

/** A condition on the way to an edit, and how it has to come out. */
type Condition = [node: Expression, scope: Scope, holds: boolean];

function conditionsOf({ path }: Target, bindings: Bindings): Condition[] {
  return path.flatMap((node, index): Condition[] => {
    const [next, afterNext] = path.slice(index + 1);
    const scope = bindings.scopeAt(path.slice(0, index + 1));
    if (node.kind === 'IfRule' && next?.kind === 'IfClause') {
      const tested = node.clauses.slice(0, node.clauses.indexOf(next) + Number(afterNext === next.block));
      return tested.flatMap((one): Condition[] => (one.condition ? [[one.condition, scope, one === next]] : []));
    }
    if (node.kind === 'Binary' && next === node.right && (node.operator === 'and' || node.operator === 'or')) {
      return [[node.left, scope, node.operator === 'and']];
    }
    const [test, yes] = node.kind === 'Call' && node.name.key === 'if' ? node.arguments.items : [];
    return test && afterNext && afterNext !== test ? [[test.value, scope, afterNext === yes]] : [];
  });
}

const MAX_DEPTH = 3;
const MAX_CHOICES = 6;

/** The ways to have `first` and then `second`, which does not undo it. */
const both = (first: Switches[], second: Switches[]): Switches[] =>
  first.flatMap((one) => second.map((other) => new Map([...other, ...one]))).slice(0, MAX_CHOICES);

const AS_IT_IS: Switches[] = [new Map()];

/** Ways to make a condition come out so, as far as it reads settings. */
function waysTo(bindings: Bindings, [node, scope, holds]: Condition, depth = 0): Switches[] {
  const inner = (one: Expression, wanted = holds): Switches[] => waysTo(bindings, [one, scope, wanted], depth);
  const originsOf = (one: Expression) =>
    one.kind === 'Variable' && !boundSlot(one.name.key, scope) ? bindings.lookUp(one, scope).flat() : [];
  const set = (one: Expression, values: string[]): Switches[] =>
    one.kind === 'Variable' && originsOf(one).some(({ kind }) => kind === 'default')
      ? values.map((value) => new Map([[one.name.key, value]]))
      : [];

  let ways: Switches[] = [];
  if (node.kind === 'Parenthesized') return inner(node.value);
  if (node.kind === 'Unary' && node.operator === 'not') return inner(node.operand, !holds);
  if (node.kind === 'Binary' && (node.operator === 'and' || node.operator === 'or')) {
    const [left, right] = [inner(node.left), inner(node.right)];
    return (node.operator === 'and') === holds ? both(left, right) : [...left, ...right];
  }
  if (node.kind === 'Binary' && (node.operator === '==' || node.operator === '!=')) {
    const [setting, other] = node.left.kind === 'Variable' ? [node.left, node.right] : [node.right, node.left];
    const values = literalsOf(bindings, other, scope, 2);
    const opposites = values.flatMap((value) =>
      value === 'true' ? 'false' : /^(false|null)$/.test(value) ? 'true' : [],
    );
    const isEqual = (node.operator === '==') === holds;
    ways = set(setting, isEqual ? values : opposites);
    const [measured] = [...valuesReaching(bindings, setting, scope).keys()].flatMap((one) =>
      one.kind === 'Call' && one.name.key === 'unit' ? one.arguments.items : [],
    );
    const withUnits = values.map((unit) => `2${unit.replace(/[^a-z%]/g, '')}`);
    if (measured && isEqual) ways.push(...set(measured.value, withUnits));
  } else if (node.kind === 'Variable') {
    ways = set(node, [String(holds)]);
    const derived = ways.length > 0 || depth >= MAX_DEPTH ? [] : originsOf(node);
    for (const origin of derived) {
      if (origin.kind === 'value') ways.push(...waysTo(bindings, [origin.value, origin.scope, holds], depth + 1));
    }
  }
  return ways.length > 0 ? ways : AS_IT_IS;
}

/** The settings under which the edit may run, the likeliest first. */
export function switchesFor(target: Target, bindings: Bindings): Switches[] {
  const ways = conditionsOf(target, bindings).map((condition) => waysTo(bindings, condition));
  return ways.reduceRight(both, AS_IT_IS).filter(({ size }) => size > 0);
}

/** Gives the settings their values wherever they are set outside a callable, so no override or `with` undoes that. */
export function switchEdits(statement: Statement, switches: Switches): Edit[] {
  const edits: Edit[] = [];
  if (switches.size === 0) return edits;
  const isSetting = (node: Node, ancestors: readonly Node[]): boolean =>
    node.kind === 'ConfiguredVariable' ||
    (node.kind === 'VariableDeclaration' &&
      (ancestors.length === 0 || (hasFlag(node, 'default') && !ancestors.some(isCallable))));
  walk(statement, (node, ancestors) => {
    if (node.kind !== 'VariableDeclaration' && node.kind !== 'ConfiguredVariable') return;
    const value = switches.get(node.name.key);
    if (value !== undefined && isSetting(node, ancestors)) edits.push(replace(node.value, value));
    return false;
  });
  return edits;
}
