// Made-up values of each type, and the type that a use of a value calls for.
import { SHIFTS, CHANNEL_SPACES } from '../../plan/rules/legacy-functions.js';

/** By the name that `type-of()` gives. The first of each is the least likely to be rejected. */
export const SAMPLES: ReadonlyMap<string, readonly string[]> = new Map([
  ['number', ['2', '24px', '30%', '1.5rem', '24', '-3', '0.5', '0']],
  ['color', ['#336699', '#fdfcf9', 'rgba(20, 10, 10, 0.6)']],
  ['string', ['sample', '"sample text"']],
  ['bool', ['true', 'false']],
  ['null', ['null']],
  ['list', ['(1px 2px)', '(3 1 2)', '(4px 3px 2px 1px)', '(a, b)', '()']],
  [
    'map',
    ['(a: 1px, b: 2px)', '(a: #336699)', '(a: (#336699, #fff), b: (#111, #fff, #eee), c: (red, tan, #eee, #111))'],
  ],
]);

const TYPES_BY_WORD: [RegExp, string][] = [
  [/colou?r|^(bg|background)$/, 'color'],
  [/^(number|length|size|width|height|percent(age)?|amount|weight|integer)$/, 'number'],
  [/^(string|keyword|name|url|path|file)$/, 'string'],
  [/^bool(ean)?$/, 'bool'],
  [/^(arg)?list$|^array$/, 'list'],
  [/^map$/, 'map'],
  [/^null$/, 'null'],
];

/** For the name of a type in a doc comment or a test, or the name of a parameter. */
export const typesNamedBy = (text: string): string[] =>
  text
    .toLowerCase()
    .split(/[^a-z]+/)
    .flatMap((word) => TYPES_BY_WORD.find(([pattern]) => pattern.test(word))?.[1] ?? []);

/** What a built-in function takes at a position, by its id. */
export function typeTakenBy(id: string, position: number): string | undefined {
  const [module, name = ''] = id.split('.');
  if (module === 'math' || /^(hsla?|hwb)$/.test(id)) return 'number';
  if (module === 'color' || SHIFTS.has(id) || CHANNEL_SPACES.has(name) || id === 'rgba') {
    return position < (name === 'mix' ? 2 : 1) ? 'color' : 'number';
  }
  if (position > 0) return name === 'nth' ? 'number' : name === 'merge' ? 'map' : undefined;
  return SAMPLES.has(module!) ? module : undefined;
}
