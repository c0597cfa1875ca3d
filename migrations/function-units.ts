import { canBe, NUMBER, PERCENT, type Type } from '../src/analysis/type-sets.js';
import type { Observer } from '../src/compiler/observe.js';
import type { Expression } from '../src/syntax/nodes.js';
import type { Context } from '../src/plan/rules/context.js';
import { argumentFor, isCheap, isSlash, literalText } from '../src/plan/rules/expressions.js';
import { visitRandom } from './units/random.js';
import { REST_VISITORS } from './units/rest-units.js';
import { type CallVisitor, forCalls, type Form, type Rule } from '../src/plan/rules/rule.js';
import { WANTS, withAnyUnit } from './units/converters.js';
import { askUnits, withUnit } from './units/units.js';

/** `color` is the one that a lightness is for, where its space decides whether the unit is ignored. */
function check(context: Context, name: string, value: Expression | undefined, wanted: Type, color?: Expression): void {
  if (!value || context.options.from === 2) return;
  const answer = askUnits(context, value, wanted, true);
  const isLegacy = color ? askIsLegacy(context, color, value) : () => true;
  const colorToTest = color && isCheap(color) && !isLegacyLiteral(color) ? color : undefined;
  context.report(context.node, () => {
    const { all, certain, open } = answer();
    if (all.length === 0 || !((open && colorToTest) || isLegacy())) return undefined;
    const known: Form = (writer) => writer.replace(value, ...withUnit(writer, value, all, wanted));
    const any: Form = (writer) => writer.replace(value, ...withAnyUnit(writer, value, wanted, colorToTest));
    return {
      effect: name === 'alpha' && (open || all.includes('%')) ? 'wrong-css' : 'error',
      possible: !certain,
      message: `Sass 1 ignores the unit of $${name}; Sass 2 does not.`,
      fix: wanted === WANTS.percent ? 'Give it the unit %.' : 'Drop the unit.',
      forms: open ? [any] : value.kind === 'Number' ? [known] : [known, any],
    };
  });
}

const checkArgument =
  (name: string, position: number, wanted: Type): CallVisitor =>
  (call, context) => {
    // With a colour space, the functions were strict from the start.
    if (!argumentFor(call, 'space') && !argumentFor(call, 'method')) {
      check(context, name, argumentFor(call, name, position)?.value, wanted);
    }
  };

const visitConstructor: CallVisitor = (call, context, { id }) => {
  const list = argumentFor(call, 'channels', 0)?.value;
  const spaced =
    list?.kind === 'List' && list.separator === 'space' && list.items.length === 3 ? list.items : undefined;
  const names = id.includes('hsl') ? ['hue', 'saturation', 'lightness'] : ['hue'];
  if (!spaced && call.arguments.items.length < 3) return;
  const channels = names.map((name, position) =>
    spaced ? spaced[position] : argumentFor(call, name, position)?.value,
  );
  // With `var()` among its arguments, the call is plain CSS.
  const given = spaced ?? call.arguments.items.map(({ value }) => value);
  if (given.some((value) => value.kind === 'Call' && value.name.key === 'var')) return;
  for (const [position, value] of channels.entries()) {
    const channel = spaced && isSlash(value) ? value.left : value;
    check(context, names[position]!, channel, position === 0 ? WANTS.angle : WANTS.percent);
  }
};

const IS_LEGACY: Observer = { parameters: '$color', fact: 'color.is-legacy($color)', result: '$color' };

const isLegacyLiteral = ({ kind }: Expression): boolean => kind === 'Literal' || kind === 'String';

/** In `lab()`, `oklch()` and their kin, a lightness without a unit is fine, and is no percentage. */
function askIsLegacy(context: Context, color: Expression, lightness: Expression): () => boolean {
  if (isLegacyLiteral(color) || !canBe(context.typeOf(lightness), NUMBER & ~PERCENT)) return () => true;
  const answer = context.ask(color, IS_LEGACY);
  const isFraction = lightness.kind === 'Number' && Math.abs(lightness.value) < 1 && lightness.value !== 0;
  const looksModern =
    isFraction || (color.kind === 'Call' && ['lab', 'lch', 'oklab', 'oklch'].includes(color.name.key));
  return () => (answer.facts[0] ? answer.facts.includes('true') : !looksModern);
}

const visitAdjustment: CallVisitor = (call, context, { id }) => {
  const space = argumentFor(call, 'space')?.value;
  const isHsl = space ? literalText(space) === 'hsl' : !['a', 'b', 'chroma'].some((name) => argumentFor(call, name));
  const wants = {
    // color.change() has always read a percentage as one.
    alpha: id === 'color.change' ? WANTS.alpha : WANTS.none,
    ...(isHsl && { hue: WANTS.angle, saturation: WANTS.percent }),
  };
  for (const [name, wanted] of Object.entries(wants)) check(context, name, argumentFor(call, name)?.value, wanted);
  if (!isHsl) return;
  const color = space ? undefined : argumentFor(call, 'color', 0)?.value;
  check(context, 'lightness', argumentFor(call, 'lightness')?.value, WANTS.percent, color);
};

const VISITORS: Record<string, CallVisitor> = {
  ...forCalls(['hsl', 'hsla', 'hwb', 'color.hwb'], visitConstructor),
  ...forCalls(['color.adjust', 'color.change'], visitAdjustment),
  ...forCalls(['list.nth', 'list.set-nth'], checkArgument('n', 1, WANTS.none)),
  'color.mix': checkArgument('weight', 2, WANTS.percent),
  'color.invert': checkArgument('weight', 1, WANTS.percent),
  'math.random': visitRandom,
};

export const functionUnits: Rule = {
  id: 'function-units',
  summary: 'Arguments whose unit Sass 1 ignored',
  explanation: `Sass 1 ignores the unit of a weight, a saturation, a lightness, an alpha adjustment, a list index and the limit of \`random()\`, and any unit of a hue that is no angle. Sass 2 rejects the wrong unit or gives it a meaning. A literal gets the right unit. Any other value is converted by arithmetic that suits the units which reach it. With \`--exact\`, a value that comes from a parameter or a \`!default\` variable goes through a function of \`_compat.scss\` that takes any unit.

The result of \`random()\` stays unitless. With \`--random-units adopt\` it gets the unit of its limit, as in Sass 2, and the CSS changes.`,
  examples: [
    {
      before:
        '@use "sass:color";\n\n@function tint($color, $weight) {\n  @return color.mix(white, $color, $weight);\n}\n\n.tag {\n  color: hsl(210, 50, 40);\n  background: tint(navy, 80);\n}\n',
      after:
        '@use "sass:color";\n\n@function tint($color, $weight) {\n  @return color.mix(white, $color, $weight * 1%);\n}\n\n.tag {\n  color: hsl(210, 50%, 40%);\n  background: tint(navy, 80);\n}\n',
    },
    {
      caption: 'The limit of `random()`',
      before: '@use "sass:math";\n\n$spread: 1px;\n\n.spark {\n  order: math.random($spread);\n}\n',
      after: '@use "sass:math";\n\n$spread: 1px;\n\n.spark {\n  order: math.random(math.div($spread, 1px));\n}\n',
    },
  ],
  effect: 'wrong-css',
  deprecatedIn: '1.56.0',
  needs: '1.33.0',
  calls: forCalls(Object.keys(VISITORS), (call, context, builtIn) => {
    REST_VISITORS[builtIn.id]?.(call, context, builtIn);
    VISITORS[builtIn.id]!(call, context, builtIn);
  }),
};
