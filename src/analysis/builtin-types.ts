// The types that built-in functions return, by the ids of function-scope.ts.
import { COLOR_SHIFTS, words } from './builtins.js';
import * as T from './type-sets.js';

/** Takes the types of the arguments, which are all positional. */
type Signature = (types: T.Type[]) => T.Type;

const union: Signature = (types) => types.reduce((all, type) => all | type, 0);
const listOf: Signature = (types) => T.collectionOf(union(types.map((type) => type | T.itemOf(type))));
const mapOf: Signature = (types) => T.collectionOf(union(types.map((type) => type | T.elementOf(type))), T.MAP);
/** Given `var()`, a colour function prints itself as CSS. */
const colorOrText: Signature = (types) => T.COLOR | (union(types.map(T.elementOf)) & T.STRING);
const colorOrFilter: Signature = ([value = T.ANY]) => (value & T.COLOR) | (T.isOnly(value, T.COLOR) ? 0 : T.STRING);

const FIXED: [T.Type, string][] = [
  [T.UNITLESS, 'list.length string.length math.random color.red color.green color.blue'],
  [T.UNITLESS, 'math.sqrt math.pow math.log math.sin math.cos math.tan'],
  [T.UNITLESS | T.NULL, 'list.index string.index'],
  [T.PERCENT, 'math.percentage color.saturation color.lightness color.whiteness color.blackness'],
  [T.ANGLE, 'color.hue math.asin math.acos math.atan math.atan2'],
  [T.NUMBER, 'math.hypot'],
  [T.COLOR, `color.mix color.adjust color.scale color.change color.complement ${[...COLOR_SHIFTS].join(' ')}`],
  [T.STRING, 'string.quote string.unquote string.to-upper-case string.to-lower-case string.unique-id string.insert'],
  [T.STRING, 'string.slice math.unit meta.inspect meta.type-of list.separator ie-hex-str'],
  [T.BOOLEAN, 'map.has-key math.is-unitless math.compatible list.is-bracketed meta.feature-exists meta.content-exists'],
  [T.BOOLEAN, 'meta.variable-exists meta.global-variable-exists meta.function-exists meta.mixin-exists'],
  [T.FUNCTION, 'meta.get-function'],
];

const COMPUTED: [Signature, string][] = [
  [(types) => union(types) & T.NUMBER, 'math.abs math.ceil math.floor math.round math.min math.max'],
  [([minimum = T.ANY]) => minimum & T.NUMBER, 'math.clamp'],
  [([left = T.ANY, right = T.ANY]) => T.quotientOf(left, right), 'math.div'],
  [([, yes = T.ANY, no = T.ANY]) => yes | no, 'if'],
  [([list = T.ANY]) => T.itemOf(list), 'list.nth'],
  [([map = T.ANY]) => T.elementOf(map) | T.NULL, 'map.get'],
  [listOf, 'list.append list.join list.set-nth list.zip list.slash map.keys map.values'],
  [mapOf, 'map.merge map.deep-merge map.set map.remove'],
  [colorOrText, 'rgb rgba hsl hsla hwb color.hwb'],
  [colorOrFilter, 'color.grayscale color.invert'],
  [([value = T.ANY]) => T.UNITLESS | (T.isOnly(value, T.COLOR) ? 0 : T.STRING), 'color.alpha color.opacity'],
];

const byId = <Value>(table: [Value, string][]): Map<string, Value> =>
  new Map(table.flatMap(([value, ids]) => words(ids).map((id) => [id, value])));

export const FIXED_RESULTS: ReadonlyMap<string, T.Type> = byId(FIXED);
export const COMPUTED_RESULTS: ReadonlyMap<string, Signature> = byId(COMPUTED);
