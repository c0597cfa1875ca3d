import type * as js from '@babel/types';
import { isFromOutside } from './environment.js';
import { evaluate, keyOf } from './expressions.js';
import type { Run } from './run.js';
import { nameOf } from './tree.js';
import {
  ArrayValue,
  copyProperties,
  either,
  isPrimitive,
  memberOf,
  ObjectValue,
  Opaque,
  optionsOf,
  UNKNOWN,
  type Scope,
  type Value,
} from './values.js';

/** One run of a function or a module. */
export interface Frame {
  run: Run;
  /** Every value that it may return. */
  returned: Value[];
  exports?: ObjectValue;
}

/** Runs both sides of a condition that is not settled. The result is whether every way through has returned. */
export function execute(statements: readonly js.Statement[], scope: Scope, frame: Frame): boolean {
  for (const statement of statements) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration' && node.id) scope.declare(node.id.name, evaluate(node, scope, frame.run));
  }
  return statements.some((statement) => executeOne(statement, scope, frame));
}

function executeOne(node: js.Statement, scope: Scope, frame: Frame): boolean {
  const { run } = frame;
  const valueOf = (child: js.Node | null | undefined): Value => (child ? evaluate(child, scope, run) : undefined);
  const branch = (child: js.Statement | null | undefined): boolean => !!child && executeOne(child, scope, frame);
  switch (node.type) {
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) bind(id, valueOf(init), scope, run);
      return false;
    case 'ExpressionStatement':
      valueOf(node.expression);
      return false;
    case 'ReturnStatement':
      frame.returned.push(valueOf(node.argument));
      return true;
    case 'ThrowStatement':
      return true;
    case 'BlockStatement':
      return execute(node.body, scope.child(), frame);
    case 'TryStatement':
      return branch(node.block);
    case 'IfStatement': {
      const truth = run.environment.truthOf(valueOf(node.test));
      if (truth !== undefined) return branch(truth ? node.consequent : node.alternate);
      return run.perhaps(() => [node.consequent, node.alternate].map(branch).every(Boolean));
    }
    case 'SwitchStatement':
      return executeSwitch(node, scope, frame);
    case 'ForInStatement':
    case 'ForOfStatement': {
      const right = valueOf(node.right);
      const list = node.type === 'ForInStatement' ? run.call(new Opaque('Object.keys'), [right]) : right;
      for (const { value } of list instanceof ArrayValue ? [...list.slots] : [{ value: UNKNOWN }]) {
        const inner = scope.child();
        if (node.left.type === 'VariableDeclaration') bind(node.left.declarations[0]!.id, value, inner, run);
        executeOne(node.body, inner, frame);
      }
      return false;
    }
    default:
      link(node, scope, frame);
      return false;
  }
}

function executeSwitch({ discriminant, cases }: js.SwitchStatement, scope: Scope, frame: Frame): boolean {
  const { run } = frame;
  const subject = evaluate(discriminant, scope, run);
  if (!isPrimitive(subject) && !isFromOutside(subject)) {
    for (const { consequent } of cases) run.perhaps(() => execute(consequent, scope.child(), frame));
    return false;
  }
  const matches = (value: Value): boolean => value === subject || run.environment.equals(subject, value) === true;
  const taken =
    cases.find(({ test }) => test && matches(evaluate(test, scope, run))) ?? cases.find(({ test }) => !test);
  const statements = (taken ? cases.slice(cases.indexOf(taken)) : [])
    .flatMap(({ consequent }) => consequent)
    .flatMap((statement) => (statement.type === 'BlockStatement' ? statement.body : statement));
  const end = statements.findIndex(({ type }) => type === 'BreakStatement');
  return execute(end < 0 ? statements : statements.slice(0, end), scope.child(), frame);
}

/** Imports and exports. */
function link(node: js.Statement, scope: Scope, frame: Frame): void {
  const { run, exports = new ObjectValue() } = frame;
  const load = (source: js.StringLiteral): Value => run.require(source.value, scope.file.path);
  const publish = (name: string, value: Value): void => void exports.slots.set(name, { value });
  switch (node.type) {
    case 'ImportDeclaration': {
      const module = node.importKind === 'type' ? UNKNOWN : load(node.source);
      for (const specifier of node.specifiers) {
        let value = module;
        if (specifier.type === 'ImportDefaultSpecifier') value = defaultOf(module);
        if (specifier.type === 'ImportSpecifier') value = memberOf(module, nameOf(specifier.imported));
        scope.declare(specifier.local.name, value);
      }
      return;
    }
    case 'ExportDefaultDeclaration':
      return publish('default', evaluate(node.declaration, scope, run));
    case 'TSExportAssignment':
      return publish('default', evaluate(node.expression, scope, run));
    case 'ExportAllDeclaration':
      return copyProperties(load(node.source), exports);
    case 'ExportNamedDeclaration': {
      const { declaration, source } = node;
      if (declaration) executeOne(declaration, scope, frame);
      const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      for (const one of declared) {
        if (one && 'id' in one && one.id?.type === 'Identifier') publish(one.id.name, scope.get(one.id.name));
      }
      for (const specifier of node.specifiers) {
        if (specifier.type !== 'ExportSpecifier') continue;
        const { name } = specifier.local;
        publish(nameOf(specifier.exported)!, source ? memberOf(load(source), name) : scope.get(name));
      }
    }
  }
}

/** A module's default export, which for CommonJS is all that it exports. */
export function defaultOf(module: Value): Value {
  return module instanceof ObjectValue && module.slots.has('default') ? memberOf(module, 'default') : module;
}

/** Declares the names in a variable's or parameter's pattern. */
export function bind(pattern: js.Node, value: Value, scope: Scope, run: Run): void {
  switch (pattern.type) {
    case 'Identifier':
      return scope.declare(pattern.name, value);
    case 'AssignmentPattern': {
      const options = optionsOf(value).map((one) => (one === undefined ? evaluate(pattern.right, scope, run) : one));
      return bind(pattern.left, either(options), scope, run);
    }
    case 'RestElement':
      return bind(pattern.argument, value, scope, run);
    case 'ArrayPattern':
      return pattern.elements.forEach((element, index) => {
        if (!element) return;
        const rest = value instanceof ArrayValue ? new ArrayValue(value.slots.slice(index)) : UNKNOWN;
        bind(element, element.type === 'RestElement' ? rest : memberOf(value, String(index)), scope, run);
      });
    case 'ObjectPattern':
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') bind(property, value, scope, run);
        else bind(property.value, memberOf(value, keyOf(property.key, property.computed, scope, run)), scope, run);
      }
  }
}
