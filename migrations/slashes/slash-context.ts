// What the place of a slash says about its meaning in Sass 1.
import { words } from '../../src/analysis/builtins.js';
import { directCaller, isPureCalculation } from '../../src/analysis/calculations.js';
import type { Binary, Expression, List, Node } from '../../src/syntax/nodes.js';
import type { Context } from '../../src/plan/rules/context.js';
import { interpolatedIn, isSlash, withoutVendor } from '../../src/plan/rules/expressions.js';

/** Where a number after a slash is common, as in `grid-row: $start / 3`. */
const SEPARATE_NUMBERS = new Set(words('font grid grid-area grid-row grid-column grid-template aspect-ratio'));
const SEPARATE_OTHERS = new Set(
  words('background border-radius border-image mask mask-border mask-box-image offset container content'),
);

const isSpaceList = (node: Node): boolean => node.kind === 'List' && node.separator === 'space';
const isStatement = (node: Node): boolean => node.kind === 'Block' || node.kind === 'Stylesheet';

/** Such as `16/9`. Sass 1 prints it as written, but takes the quotient as soon as it uses it as a value. */
export function isLiteralSlash(node: Expression): boolean {
  const isOperand = (side: Expression): boolean =>
    side.kind === 'Number' || (side.kind === 'Call' && isPureCalculation(side)) || isLiteralSlash(side);
  return isSlash(node) && isOperand(node.left) && isOperand(node.right);
}

/** Such as the last slash of `f()/2/3`. Sass 1 divides at the first, and then goes on as between literals. */
export function followsQuotient(node: Binary): boolean {
  const isChain = (part: Expression): boolean =>
    part.kind === 'Number' || part.kind === 'Call' || (isSlash(part) && isChain(part.left) && isChain(part.right));
  return isSlash(node.left) && isChain(node.left) && node.right.kind === 'Number' && !isLiteralSlash(node);
}

const PASS_VALUES_ON = new Set<Node['kind']>(['List', 'Parenthesized', 'CssIf', 'CssIfBranch']);

/** Counted from the end: what takes the value, or the list that it is in. */
const holderIndex = (ancestors: readonly Node[]): number =>
  ancestors.findLastIndex(({ kind }) => !PASS_VALUES_ON.has(kind)) - ancestors.length;

/** The call or include that has the node at `index` as an argument. */
function callerAt(ancestors: readonly Node[], index: number): Node | undefined {
  return ancestors.at(index)?.kind === 'Argument' ? ancestors.at(index - 2) : undefined;
}

function isPlainCss(caller: Node | undefined, context: Context): boolean {
  if (caller?.kind !== 'Call') return caller?.kind === 'InterpolatedCall';
  return !caller.namespace && !context.builtInOf(caller) && !context.analysis.bindings.results.has(caller.name.key);
}

/** `escapes`: it is an item of a list that is stored or passed on, so it divides if it is ever taken out. */
export function useOfLiteral(ancestors: readonly Node[], context: Context): 'divides' | 'separates' | 'escapes' {
  const parent = ancestors.at(-1)!;
  const grouping = ancestors.findLast(
    (node) => node.kind === 'Parenthesized' || node.kind === 'Map' || isSpaceList(node) || isStatement(node),
  )!;
  if (grouping.kind === 'Parenthesized' || grouping.kind === 'Map' || parent.kind === 'Binary') return 'divides';

  const index = holderIndex(ancestors);
  const holder = ancestors.at(index)!;
  const isItem = ancestors.findLastIndex(({ kind }) => kind === 'List') > ancestors.length + index;
  switch (holder.kind) {
    case 'EachRule': {
      // The loop takes the outer list apart, and with several variables each of its items too.
      const depth = ancestors.slice(index).filter(({ kind }) => kind === 'List').length;
      return depth > Math.min(holder.variables.length, 2) ? 'escapes' : 'divides';
    }
    case 'ForRule':
      return 'divides';
    case 'Argument':
      if (isPlainCss(callerAt(ancestors, index), context)) return 'separates';
      return !isItem || holder.rest ? 'divides' : 'escapes';
    case 'ValueRule':
      if (holder.name !== 'return') return 'separates';
      return isItem ? 'escapes' : 'divides';
    case 'VariableDeclaration':
    case 'ConfiguredVariable':
    case 'Parameter':
    case 'MapEntry':
      return isItem ? 'escapes' : 'divides';
    default:
      return 'separates';
  }
}

const COLOR_FUNCTIONS = new Set(words('rgb rgba hsl hsla hwb lab lch oklab oklch color color.hwb'));

/** The list of channels that the slash ends, as in `rgb(0 0 0 / $alpha)`. */
export function channelsEndingIn(node: Binary, context: Context): List | undefined {
  const [call, , , list] = context.ancestors.slice(-4);
  if (call?.kind !== 'Call' || list?.kind !== 'List' || list.separator !== 'space') return undefined;
  return list.items.at(-1) === node && COLOR_FUNCTIONS.has(context.builtInOf(call)?.id ?? '') ? list : undefined;
}

/** Such as `calc(#{$gap / 2} + 1px)`, where the browser divides what Sass does not. */
function isTextOfCalculation({ ancestors }: Context): boolean {
  const [string, interpolant] = ancestors.slice(-2);
  const caller = directCaller(ancestors.slice(0, -2));
  const isAlone = string?.kind === 'String' && interpolatedIn(string) && interpolant?.kind === 'Interpolant';
  return Boolean(isAlone && caller && isPureCalculation(caller));
}

/**
 * For a slash whose operands may or may not be numbers. `only`: a separator would make no sense here. `likely`: it
 * would, but people rarely write one so.
 */
export function signOfDivision(node: Binary, context: Context, hasNumber: boolean): 'only' | 'likely' | 'none' {
  const { ancestors } = context;
  const index = ancestors.findLastIndex((one) => one.kind !== 'Parenthesized' && !isSlash(one)) - ancestors.length;
  const holder = ancestors.at(index)!;
  const caller = callerAt(ancestors, index);
  if (holder.kind === 'Binary' && ['*', '%', '<', '<=', '>', '>='].includes(holder.operator)) return 'only';
  if (caller?.kind === 'Call' && context.builtInOf(caller)?.id.startsWith('math.')) return 'only';
  if (holder.kind === 'ForRule' || holder.kind === 'Unary') return 'only';

  const place = ancestors.findLast(({ kind }) => kind !== 'List' && kind !== 'Parenthesized' && kind !== 'Binary');
  const isComputed = holder.kind === 'Binary' || context.parent.kind === 'Parenthesized';
  if (channelsEndingIn(node, context) || (!hasNumber && !isComputed && needsText(context))) return 'none';
  if (context.exact && (isTextOfCalculation(context) || context.analysis.slashes.inGrid.has(node))) return 'none';
  if (place?.kind !== 'Declaration') return hasNumber || isComputed || !context.exact ? 'likely' : 'none';

  const property = withoutVendor(context.textOf(place.name).toLowerCase());
  const isKnown = !place.name.parts[0] && !ancestors.some((one) => one !== place && one.kind === 'Declaration');
  if (isKnown && !needsText(context) && !SEPARATE_NUMBERS.has(property) && !SEPARATE_OTHERS.has(property))
    return 'only';
  const byPlainNumber = node.right.kind === 'Number' && node.right.unit === '';
  const hasProduct = node.left.kind === 'Binary' && node.left.operator === '*';
  return isComputed || ((byPlainNumber || hasProduct) && !SEPARATE_NUMBERS.has(property)) ? 'likely' : 'none';
}

/** Whether the value is stored or passed on, and not just printed where it stands. */
export function isPassedOn(context: Context): boolean {
  const { ancestors } = context;
  const index = holderIndex(ancestors);
  const { kind } = ancestors.at(index)!;
  return kind === 'Argument' ? !isPlainCss(callerAt(ancestors, index), context) : kind !== 'Declaration';
}

/** Sass 1 makes a separator part of a string; Sass 2 makes a list, which prints with spaces and binds more loosely. */
export function needsText(context: Context): boolean {
  const { ancestors, node, analysis } = context;
  const holder = ancestors.at(holderIndex(ancestors))!;
  if (holder.kind === 'Binary' && (holder.operator === '+' || holder.operator === '-')) return true;
  return (holder.kind === 'Declaration' ? analysis.slashes.inText : analysis.slashes.inspected).has(node);
}
