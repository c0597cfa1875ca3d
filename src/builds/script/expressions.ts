import type * as js from '@babel/types';
import { isFromOutside } from './environment.js';
import { callArrayMethod, callStringMethod } from './library.js';
import type { Run } from './run.js';
import { nameOf } from './tree.js';
import {
  ArrayValue,
  Closure,
  concatenate,
  copyProperties,
  either,
  isPrimitive,
  isString,
  memberOf,
  ObjectValue,
  objectsIn,
  Opaque,
  optionsOf,
  Template,
  truthOf,
  UNKNOWN,
  type Scope,
  type Slot,
  type Value,
} from './values.js';

type Member = js.MemberExpression | js.OptionalMemberExpression;
type Call = js.CallExpression | js.OptionalCallExpression | js.NewExpression;

const isMember = (node: js.Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

export function evaluate(node: js.Node, scope: Scope, run: Run): Value {
  if (!run.step()) return UNKNOWN;
  const valueOf = (child: js.Node): Value => evaluate(child, scope, run);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'RegExpLiteral':
      return run.call(new Opaque('RegExp'), [node.pattern, node.flags]);
    case 'TemplateLiteral':
      return concatenate(
        node.quasis.flatMap(({ value }, index) => [
          value.cooked,
          node.expressions[index] ? valueOf(node.expressions[index]) : '',
        ]),
      );
    case 'Identifier':
      return scope.get(node.name);
    case 'ThisExpression':
      return scope.get('this');
    case 'MetaProperty':
      return scope.get('import.meta');
    case 'ArrayExpression':
      return new ArrayValue(evaluateList(node.elements, scope, run));
    case 'ObjectExpression':
      return evaluateObject(node, scope, run);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
    case 'ObjectMethod':
      return new Closure(node, scope);
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return memberOf(valueOf(node.object), keyOf(node.property, node.computed, scope, run));
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return evaluateCall(node, scope, run);
    case 'BinaryExpression':
      return combine(node.operator, valueOf(node.left), valueOf(node.right), run);
    case 'LogicalExpression':
      return choose(node.operator, valueOf(node.left), () => valueOf(node.right), run);
    case 'ConditionalExpression': {
      const truth = run.environment.truthOf(valueOf(node.test));
      if (truth !== undefined) return valueOf(truth ? node.consequent : node.alternate);
      return run.perhaps(() => either([valueOf(node.consequent), valueOf(node.alternate)]));
    }
    case 'UnaryExpression': {
      const truth = node.operator === '!' ? run.environment.truthOf(valueOf(node.argument)) : undefined;
      return truth === undefined ? UNKNOWN : !truth;
    }
    case 'AssignmentExpression':
      return evaluateAssignment(node, scope, run);
    case 'AwaitExpression':
      return valueOf(node.argument);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return valueOf(node.expression);
    default:
      return UNKNOWN;
  }
}

export function keyOf(key: js.Node, computed: boolean, scope: Scope, run: Run): string | undefined {
  if (!computed) return nameOf(key);
  const value = evaluate(key, scope, run);
  return isPrimitive(value) ? String(value) : undefined;
}

function evaluateList(nodes: readonly (js.Node | null)[], scope: Scope, run: Run): Slot[] {
  return nodes.flatMap((node): Slot[] => {
    if (!node) return [];
    const origin = { file: scope.file, node };
    if (node.type !== 'SpreadElement') return [{ value: evaluate(node, scope, run), origin }];
    return optionsOf(evaluate(node.argument, scope, run)).flatMap((list) =>
      list instanceof ArrayValue ? list.slots : [{ value: UNKNOWN, origin }],
    );
  });
}

function evaluateObject(node: js.ObjectExpression, scope: Scope, run: Run): ObjectValue {
  const object = new ObjectValue(new Map(), { file: scope.file, node });
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      copyProperties(evaluate(property.argument, scope, run), object);
      continue;
    }
    const key = keyOf(property.key, property.computed, scope, run);
    const value = evaluate(property.type === 'ObjectMethod' ? property : property.value, scope, run);
    if (key !== undefined) object.slots.set(key, { value, origin: { file: scope.file, node: property } });
  }
  return object;
}

function evaluateCall(node: Call, scope: Scope, run: Run): Value {
  const { callee } = node;
  const origin = { file: scope.file, node };
  const argumentsOf = (): Value[] => evaluateList(node.arguments, scope, run).map((slot) => slot.value);
  if (!isMember(callee)) {
    const target = callee.type === 'Import' ? new Opaque('require') : evaluate(callee, scope, run);
    if (node.type !== 'NewExpression' || !(target instanceof Closure)) return run.call(target, argumentsOf(), origin);
    const instance = new ObjectValue();
    copyProperties(memberOf(target, 'prototype'), instance);
    return run.call(target, argumentsOf(), origin, instance) ?? instance;
  }
  const receivers = optionsOf(evaluate(callee.object, scope, run));
  const name = keyOf(callee.property, callee.computed, scope, run);
  const args = argumentsOf();
  return either(
    receivers.map((receiver) => {
      if (receiver instanceof ArrayValue) return callArrayMethod(receiver, name ?? '', args, run);
      if (isString(receiver) || receiver instanceof Template) return callStringMethod(receiver, name ?? '', args);
      return run.call(memberOf(receiver, name), args, origin, receiver);
    }),
  );
}

function combine(operator: string, left: Value, right: Value, run: Run): Value {
  if (operator === '+') {
    return typeof left === 'number' && typeof right === 'number' ? left + right : concatenate([left, right]);
  }
  if (!/^[=!]==?$/.test(operator)) return UNKNOWN;
  const isKnown = isPrimitive(left) && isPrimitive(right);
  const areEqual = !isKnown
    ? run.environment.equals(left, right)
    : operator.length > 2
      ? left === right
      : left == right;
  return typeof areEqual === 'boolean' ? areEqual === operator.startsWith('=') : UNKNOWN;
}

function choose(operator: string, left: Value, right: () => Value, run: Run): Value {
  if (isFromOutside(left)) {
    if (run.environment.truthOf(left)) return operator === '&&' ? right() : left;
    return operator === '&&' ? undefined : right();
  }
  const needsRight = (value: Value): boolean | undefined => {
    if (operator === '??') return value instanceof Opaque ? undefined : value === null || value === undefined;
    const truth = truthOf(value);
    return truth === undefined ? undefined : truth === (operator === '&&');
  };
  const options = optionsOf(left);
  const kept = options.filter((option) => needsRight(option) !== true);
  if (options.every((option) => needsRight(option) === false)) return left;
  if (kept.length === 0) return right();
  return either([run.perhaps(right), ...(operator === '&&' ? [false] : kept)]);
}

function evaluateAssignment(node: js.AssignmentExpression, scope: Scope, run: Run): Value {
  const { left, operator } = node;
  const right = (): Value => evaluate(node.right, scope, run);
  const base = operator.slice(0, -1);
  let value: Value;
  if (operator === '=') value = right();
  else if (['||', '&&', '??'].includes(base)) value = choose(base, evaluate(left, scope, run), right, run);
  else value = combine(base, evaluate(left, scope, run), right(), run);

  const settle = (old: Value): Value => (run.isCertain ? value : either([value, old]));
  if (left.type === 'Identifier') {
    const slot = scope.binding(left.name);
    if (slot) slot.value = settle(slot.value);
  } else if (isMember(left)) {
    const key = keyOf(left.property, left.computed, scope, run);
    const holder = evaluate(left.object, scope, run);
    for (const { slots } of key === undefined
      ? []
      : objectsIn(holder instanceof Closure ? holder.properties : holder)) {
      slots.set(key!, { value: settle(slots.get(key!)?.value), origin: { file: scope.file, node } });
    }
  }
  return value;
}
