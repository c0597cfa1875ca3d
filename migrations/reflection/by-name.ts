// Built-in functions that are reached by a name in a string.
import { globalBuiltIn } from '../../src/analysis/function-scope.js';
import { TEXT } from '../../src/compiler/observe.js';
import type { Piece } from '../../src/print/patches.js';
import type { Call, Expression } from '../../src/syntax/nodes.js';
import type { Context } from '../../src/plan/rules/context.js';
import { argumentFor, asArgument, literalText } from '../../src/plan/rules/expressions.js';
import { LEGACY_FUNCTIONS } from '../../src/plan/rules/legacy-functions.js';
import type { Rule } from '../../src/plan/rules/rule.js';
import type { Writer } from '../../src/plan/rules/writer.js';

/** Whether the name means a global built-in that has moved to a module or is gone. */
export function namesDeprecated(name: string, context: Context): boolean {
  const key = name.replaceAll('_', '-');
  const builtIn = globalBuiltIn(key);
  if (!builtIn || !(builtIn.id.includes('.') || LEGACY_FUNCTIONS.has(key))) return false;
  return (
    context.analysis.functions.shadowing(key, context.source, context.node.start, context.ancestors).shadowed === false
  );
}

/** The deprecated built-ins that an expression names. */
export function askDeprecatedNames(name: Expression, context: Context): () => string[] {
  const literal = literalText(name);
  const answer = literal === undefined ? context.ask(name, TEXT) : { facts: [literal] };
  return () => answer.facts.filter((fact) => namesDeprecated(fact, context));
}

function successorOf(writer: Writer, name: string): Piece[] {
  const key = name.replaceAll('_', '-');
  const legacy = LEGACY_FUNCTIONS.get(key);
  const [module, member] = globalBuiltIn(key)!.id.split('.');
  const namespace = legacy ? writer.helperNamespace(legacy) : writer.namespace(module!);
  const lookUp = writer.quoted(legacy ? key : member!);
  return [writer.member('meta.get-function'), `(${lookUp}, $module: `, () => writer.quoted(namespace()), ')'];
}

type Branch = [condition: Piece[], value: Piece[]];

/** An `if()`, in the old syntax where `--target` does not allow the new. */
export function conditional(context: Context, branches: Branch[], otherwise: Piece[]): Piece[] {
  if (!context.targetHas(95)) {
    return branches.reduceRight(
      (rest, [test, value]) => ['if(', ...test, ', ', ...value, ', ', ...rest, ')'],
      otherwise,
    );
  }
  return [
    'if(',
    ...branches.flatMap(([test, value]) => ['sass(', ...test, '): ', ...value, '; ']),
    'else: ',
    ...otherwise,
    ')',
  ];
}

/** A reference to the function that `name` names: the successor for each of `deprecated`, and `otherwise` for the rest. */
export function referenceTo(
  writer: Writer,
  context: Context,
  name: Expression,
  deprecated: string[],
  otherwise: Piece[],
): Piece[] {
  if (deprecated.length === 0) return otherwise;
  if (literalText(name) !== undefined) return successorOf(writer, deprecated[0]!);
  const operand = asArgument(name).kind === 'Binary' ? ['(', name, ')'] : [name];
  const branches = deprecated.map((one): Branch => [
    [...operand, ` == ${writer.quoted(one)}`],
    successorOf(writer, one),
  ]);
  return conditional(context, branches, otherwise);
}

/** The `$name` of a call of `function-exists()` or `get-function()` that looks in the global scope. */
export function globalNameIn(call: Call): Expression | undefined {
  return call.arguments.items.length === 1 ? argumentFor(call, 'name', 0)?.value : undefined;
}

/** Visits `function-exists()`, which turns false for the functions that Sass 2 drops. */
export function existenceOfDropped(isDropped: (name: string) => boolean): NonNullable<Rule['calls']> {
  return {
    'meta.function-exists'(call, context) {
      const name = literalText(globalNameIn(call))?.replaceAll('_', '-');
      if (name === undefined || !isDropped(name) || !namesDeprecated(name, context)) return;
      context.report(call, {
        effect: 'wrong-css',
        message: `Sass 2 has no ${name}(), so this test turns false.`,
        fix: 'Write true: the calls that it guards are migrated.',
        forms: [(writer) => writer.replace(call, 'true')],
      });
    },
  };
}
