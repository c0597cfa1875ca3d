// Built-in functions that are reached by a name in a string.
import { globalBuiltIn } from '../../src/analysis/function-scope.js';
import { STRING } from '../../src/analysis/type-sets.js';
import { valuesReaching } from '../../src/analysis/value-flow.js';
import type { Piece } from '../../src/print/patches.js';
import type { Call, Expression, Node } from '../../src/syntax/nodes.js';
import type { Context } from '../../src/plan/rules/context.js';
import { argumentFor, asArgument, literalText } from '../../src/plan/rules/expressions.js';
import { LEGACY_FUNCTIONS, SHIFTS } from '../../src/plan/rules/legacy-functions.js';
import type { Rule } from '../../src/plan/rules/rule.js';
import type { Writer } from '../../src/plan/rules/writer.js';

/** Whether the name means a global built-in that has moved to a module or is gone. */
function namesDeprecated(name: string, context: Context): boolean {
  const key = name.replaceAll('_', '-');
  const builtIn = globalBuiltIn(key);
  if (!builtIn || !(builtIn.id.includes('.') || LEGACY_FUNCTIONS.has(key))) return false;
  return (
    context.analysis.functions.shadowing(key, context.source, context.node.start, context.ancestors).shadowed === false
  );
}

/** Whether the look-up is what remains of one that an earlier run sent to the successors first. */
const isLastResort = (context: Context): boolean =>
  context.ancestors.some((node) => isConditional(node) && context.textOf(node).includes('$module:'));

export const isConditional = (node: Node): boolean =>
  node.kind === 'CssIf' || (node.kind === 'Call' && node.name.key === 'if');

/** The deprecated built-ins that `name` names: among those that were `seen` and, where that is not all, in the text. */
export function deprecatedNames(name: Expression, seen: readonly string[], context: Context): string[] {
  const literal = literalText(name);
  const { bindings } = context.analysis;
  const names = new Set(literal === undefined ? seen : [literal]);
  if (literal === undefined && (seen.length === 0 || context.exact) && !isLastResort(context)) {
    for (const [value] of valuesReaching(bindings, name, bindings.scopeAt(context.ancestors))) {
      names.add(literalText(value) ?? '');
    }
    // Users who are offered darken() will pass lighten() too.
    const takesShifts = [...names].some((one) => SHIFTS.has(one)) && context.isOpenTo(name, STRING);
    if (takesShifts) for (const shift of SHIFTS.keys()) names.add(shift);
  }
  return [...names].filter((one) => namesDeprecated(one, context));
}

/** No form can serve every name, since a helper cannot look into the scope of its caller. */
export function remarkOnOpenName(name: Expression, context: Context): void {
  if (!context.isOpenTo(name, STRING) || isLastResort(context)) return;
  context.remark(
    name,
    'Users can pass any name here. On Sass 2, that of a function which it drops, such as "red", is not found.',
  );
}

function successorOf(writer: Writer, name: string): Piece[] {
  const key = name.replaceAll('_', '-');
  const legacy = LEGACY_FUNCTIONS.get(key);
  const [module, member] = globalBuiltIn(key)!.id.split('.');
  const namespace = legacy ? writer.helperNamespace(legacy) : writer.namespace(module!);
  const lookUp = writer.quoted(legacy ? key : member!);
  return [writer.member('meta.get-function'), `(${lookUp}, $module: `, () => writer.quoted(namespace()), ')'];
}

/** More helpers than this share one branch. */
const MOST_BRANCHES = 2;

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
  const helpers = deprecated.flatMap((one) => LEGACY_FUNCTIONS.get(one) ?? []);
  const shared = helpers.length > MOST_BRANCHES ? helpers : [];
  const branches = deprecated
    .filter((one) => !shared.some((helper) => helper.name === one))
    .map((one): Branch => [[...operand, ` == ${writer.quoted(one)}`], successorOf(writer, one)]);
  if (shared.length > 0) {
    const names = shared.map((helper) => writer.quoted(helper.name)).join(' ');
    const namespaces = shared.map((helper) => writer.helperNamespace(helper));
    const module = (): string => writer.quoted(namespaces.map((namespace) => namespace())[0]!);
    branches.push([
      [writer.member('list.index'), `(${names}, `, name, ')'],
      [writer.member('meta.get-function'), '(', name, ', $module: ', module, ')'],
    ]);
  }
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
