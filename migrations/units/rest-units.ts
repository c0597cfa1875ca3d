// A wrong unit inside a rest argument has no place in the text where it could be converted, so a helper does that.
import type { Observer } from '../../src/compiler/observe.js';
import { argumentsOf, between, hasRest } from '../../src/plan/rules/expressions.js';
import type { Helper } from '../../src/plan/rules/helpers.js';
import type { CallVisitor } from '../../src/plan/rules/rule.js';

interface Parameter {
  name: string;
  /** Counted from 1; without one, it is keyword-only. */
  position?: number;
  unit: '%' | '';
}

const unitless = (value: string): string => `math.div(${value}, ${value} * 0 + 1)`;
const percent = (value: string): string => `${unitless(value)} * 1%`;

function given(name: string, position?: number): string {
  const byName = `map.get(meta.keywords($arguments), "${name}")`;
  if (!position) return byName;
  return `if(sass(list.length($arguments) >= ${position}): list.nth($arguments, ${position}); else: ${byName})`;
}

function hasWrongUnit({ name, position, unit }: Parameter): string {
  const value = given(name, position);
  return `meta.type-of(${value}) == number and math.unit(${value}) != "${unit}"`;
}

/** In other colour spaces, the functions were strict from the start, and want other units. */
const IS_LENIENT = `not ${given('space')} and not (meta.type-of(${given('color', 1)}) == color
  and not color.is-legacy(${given('color', 1)}))`;

function visitorFor(
  id: string,
  checked: Parameter[],
  code: Pick<Helper, 'parameters' | 'modules' | 'body'>,
): CallVisitor {
  const name = id.split('.').at(-1)!;
  const helper = { ...code, name: `${name}-any-unit`, purpose: `The ${id}() of Sass 1, which ignores units.` };
  const observer: Observer = {
    parameters: '$arguments...',
    fact: `${IS_LENIENT} and (${checked.map(hasWrongUnit).join(' or ')})`,
    result: `${id}($arguments...)`,
  };
  return (call, context) => {
    if (!hasRest(call) || context.options.from === 2) return;
    const answer = context.ask(call, observer, [argumentsOf(call)]);
    context.report(call, () => {
      if (!answer.facts.includes('true')) return undefined;
      return {
        effect: 'error',
        message: 'Sass 1 ignores the unit of one of these arguments; Sass 2 does not.',
        fix: 'Correct the unit where the list of arguments is made.',
        forms: [(writer) => writer.replace(call, writer.helper(helper), between(call.arguments.start, call.end))],
      };
    });
  };
}

const visitHsl = visitorFor(
  'hsl',
  [
    { name: 'saturation', position: 2, unit: '%' },
    { name: 'lightness', position: 3, unit: '%' },
  ],
  {
    parameters: '$hue, $saturation, $lightness, $alpha: 1',
    modules: ['math'],
    body: [
      `$saturation: ${percent('$saturation')}`,
      `$lightness: ${percent('$lightness')}`,
      '@return hsl($hue, $saturation, $lightness, $alpha)',
    ],
  },
);

/** By the id of the built-in function. */
export const REST_VISITORS: Record<string, CallVisitor> = {
  hsl: visitHsl,
  hsla: visitHsl,
  'color.mix': visitorFor('color.mix', [{ name: 'weight', position: 3, unit: '%' }], {
    parameters: '$color1, $color2, $weight: 50%',
    modules: ['color', 'math'],
    body: [`@return color.mix($color1, $color2, ${percent('$weight')})`],
  }),
  'list.nth': visitorFor('list.nth', [{ name: 'n', position: 2, unit: '' }], {
    parameters: '$list, $n',
    modules: ['list', 'math'],
    body: [`@return list.nth($list, ${unitless('$n')})`],
  }),
  'color.adjust': visitorFor(
    'color.adjust',
    [
      { name: 'saturation', unit: '%' },
      { name: 'lightness', unit: '%' },
      { name: 'alpha', unit: '' },
    ],
    {
      parameters: '$color, $arguments...',
      modules: ['color', 'map', 'math', 'meta'],
      body: [
        '$channels: meta.keywords($arguments)',
        [
          '@each $name, $unit in (saturation: 1%, lightness: 1%, alpha: 1)',
          '$value: map.get($channels, $name)',
          ['@if $value', `$channels: map.set($channels, $name, ${unitless('$value')} * $unit)`],
        ],
        '@return color.adjust($color, $channels...)',
      ],
    },
  ),
};
