// The functions that Sass 2 drops or limits, written in Sass that both versions run.
import type { Code, Helper } from './helpers.js';

export interface Shift {
  channel: 'lightness' | 'saturation' | 'hue' | 'alpha';
  sign: '+' | '-';
}

export const SHIFTS: ReadonlyMap<string, Shift> = new Map([
  ['lighten', { channel: 'lightness', sign: '+' }],
  ['darken', { channel: 'lightness', sign: '-' }],
  ['saturate', { channel: 'saturation', sign: '+' }],
  ['desaturate', { channel: 'saturation', sign: '-' }],
  ['adjust-hue', { channel: 'hue', sign: '+' }],
  ['opacify', { channel: 'alpha', sign: '+' }],
  ['fade-in', { channel: 'alpha', sign: '+' }],
  ['transparentize', { channel: 'alpha', sign: '-' }],
  ['fade-out', { channel: 'alpha', sign: '-' }],
]);

/** The colour space of each function that reads the channel of its name. */
export const CHANNEL_SPACES: ReadonlyMap<string, string> = new Map(
  Object.entries({ rgb: 'red green blue', hsl: 'hue saturation lightness', hwb: 'whiteness blackness' }).flatMap(
    ([space, channels]) => channels.split(' ').map((channel): [string, string] => [channel, space]),
  ),
);

export const FEATURES = [
  'global-variable-shadowing',
  'extend-selector-pseudoclass',
  'units-level-3',
  'at-error',
  'custom-property',
];

export const amountName = ({ channel }: Shift): string => (channel === 'hue' ? 'degrees' : 'amount');
export const clamps = ({ channel }: Shift): boolean => channel === 'lightness' || channel === 'saturation';

function shiftHelper([name, shift]: [string, Shift]): Helper {
  const { channel, sign } = shift;
  const amount = `$${amountName(shift)}`;
  const parameters = `$color, ${amount}`;
  if (!clamps(shift)) {
    const isOdd = channel === 'hue' ? `not math.compatible(${amount}, 1deg)` : `not math.is-unitless(${amount})`;
    const body: Code[] = [
      [`@if ${isOdd}`, `${amount}: math.div(${amount}, ${amount} * 0 + 1)`],
      `@return color.adjust($color, $${channel}: ${sign === '-' ? sign : ''}${amount})`,
    ];
    return { name, purpose: `The ${name}() of Sass 1.`, parameters, modules: ['color', 'math'], body };
  }
  return {
    name,
    purpose: `The ${name}() of Sass 1. Unlike color.adjust(), it keeps the ${channel} between 0% and 100%.`,
    parameters,
    modules: ['color', 'math'],
    body: [
      `$${channel}: color.channel($color, "${channel}", $space: hsl) ${sign} $amount`,
      `@return color.change($color, $${channel}: math.clamp(0%, $${channel}, 100%))`,
    ],
  };
}

function channelHelper([name, space]: [string, string]): Helper {
  const read = `color.channel($color, "${name}", $space: ${space})`;
  const rounds = space === 'rgb';
  return {
    name,
    purpose: `The ${name}() of Sass 1${rounds ? ', which rounds' : ''}.`,
    parameters: '$color',
    modules: rounds ? ['color', 'math'] : ['color'],
    body: [`@return ${rounds ? `math.round(${read})` : read}`],
  };
}

/** `ofColor` is the call for a colour. Interpolating the name makes the other call plain CSS. */
function filterHelper(name: string, ofColor: string): Helper {
  return {
    name,
    purpose: `The ${name}() of Sass 1: a Sass function for a colour, and a CSS filter for anything else.`,
    parameters: '$color',
    modules: ['color', 'meta'],
    body: [['@if meta.type-of($color) == color', `@return ${ofColor}`], `@return #{"${name}"}($color)`],
  };
}

export const FILTERS: ReadonlyMap<string, Helper> = new Map([
  ['grayscale', filterHelper('grayscale', 'color.grayscale($color)')],
  ['invert', filterHelper('invert', 'color.invert($color)')],
  ['alpha', filterHelper('alpha', 'color.channel($color, "alpha")')],
  ['opacity', filterHelper('opacity', 'color.channel($color, "alpha")')],
]);

/** By name: the functions that no module of Sass 2 has without a warning. */
export const LEGACY_FUNCTIONS: ReadonlyMap<string, Helper> = new Map(
  [
    ...[...SHIFTS].map(shiftHelper),
    ...[...CHANNEL_SPACES].map(channelHelper),
    FILTERS.get('alpha')!,
    FILTERS.get('opacity')!,
    {
      name: 'feature-exists',
      purpose: 'The feature-exists() of Sass 1.',
      parameters: '$feature',
      modules: ['list'],
      body: [`$features: ${FEATURES.join(', ')}`, '@return list.index($features, $feature) != null'],
    },
  ].map((helper) => [helper.name, helper]),
);
