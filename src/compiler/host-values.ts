// Between the protocol's values and those of Sass's JavaScript API. Loaded only when a real host function is called.
import {
  ArgumentListValue,
  ColorValue,
  ListValue,
  MapValue,
  NumberValue,
  SEPARATORS,
  Singleton,
  StringValue,
  Value,
} from './protocol.js';
import { OrderedMap, sass } from './sass-values.js';
import { Double, type Fields, type Message } from './wire.js';

const CHANNELS: Record<string, string[]> = {
  hsl: ['hue', 'saturation', 'lightness'],
  hwb: ['hue', 'whiteness', 'blackness'],
  lab: ['lightness', 'a', 'b'],
  lch: ['lightness', 'chroma', 'hue'],
  xyz: ['x', 'y', 'z'],
};

function channelNames(space: string): string[] {
  const family = space.replace(/^ok|-d\d+$/, '');
  return [...(CHANNELS[family] ?? ['red', 'green', 'blue']), 'alpha'];
}

function colorFromWire(color: Message): sass.SassColor {
  const space = color.string(ColorValue.space);
  const channels = ColorValue.channels.map((field) => (color.has(field) ? color.number(field) : null));
  const named = Object.fromEntries(channelNames(space).map((name, i) => [name, channels[i]]));
  return new sass.SassColor({ ...named, space } as never);
}

const entriesFromWire = <Key>(entries: Message[], keyOf: (entry: Message) => Key): OrderedMap<Key, sass.Value> =>
  OrderedMap(entries.map((entry) => [keyOf(entry), fromWire(entry.message(MapValue.value))] as [Key, sass.Value]));

export function fromWire(value: Message): sass.Value {
  if (value.has(Value.singleton)) return [sass.sassTrue, sass.sassFalse, sass.sassNull][value.number(Value.singleton)]!;
  if (value.has(Value.color)) return colorFromWire(value.message(Value.color));
  if (value.has(Value.string)) {
    const string = value.message(Value.string);
    return new sass.SassString(string.string(StringValue.text), { quotes: string.number(StringValue.quoted) === 1 });
  }
  if (value.has(Value.number)) {
    const number = value.message(Value.number);
    return new sass.SassNumber(number.number(NumberValue.value), {
      numeratorUnits: number.strings(NumberValue.numerators),
      denominatorUnits: number.strings(NumberValue.denominators),
    });
  }
  if (value.has(Value.list)) {
    const list = value.message(Value.list);
    return new sass.SassList(list.messages(ListValue.contents).map(fromWire), {
      separator: SEPARATORS[list.number(ListValue.separator)],
      brackets: list.number(ListValue.brackets) === 1,
    });
  }
  if (value.has(Value.argumentList)) {
    const list = value.message(Value.argumentList);
    return new sass.SassArgumentList(
      list.messages(ArgumentListValue.contents).map(fromWire),
      entriesFromWire(list.messages(ArgumentListValue.keywords), (entry) => entry.string(MapValue.key)),
      SEPARATORS[list.number(ArgumentListValue.separator)],
    );
  }
  if (value.has(Value.map)) {
    const entries = value.message(Value.map).messages(MapValue.entries);
    return new sass.SassMap(entriesFromWire(entries, (entry) => fromWire(entry.message(MapValue.key))));
  }
  throw new Error('sasslift cannot pass a calculation, a function, a mixin or a module to a host function.');
}

function colorToWire(color: sass.SassColor): Fields {
  const fields: Fields = { [ColorValue.space]: color.space };
  [...color.channelsOrNull, color.alpha].forEach((channel, i) => {
    if (channel !== null) fields[ColorValue.channels[i]!] = new Double(channel);
  });
  return fields;
}

/** A function builds its result with the user's own copy of Sass, so values are told apart by shape and not by class. */
export function toWire(result: unknown): Fields {
  if (typeof result !== 'object' || !result || !('asList' in result)) {
    throw new Error("A host function must return a value of Sass's JavaScript API.");
  }
  const value = result as sass.Value;
  if (!value.realNull) return { [Value.singleton]: Singleton.null };
  if ('channelsOrNull' in value) return { [Value.color]: colorToWire(value.assertColor()) };
  if ('hasQuotes' in value) {
    const { text, hasQuotes } = value.assertString();
    return { [Value.string]: { [StringValue.text]: text, [StringValue.quoted]: hasQuotes } };
  }
  if ('numeratorUnits' in value) {
    const number = value.assertNumber();
    return {
      [Value.number]: {
        [NumberValue.value]: new Double(number.value),
        [NumberValue.numerators]: [...number.numeratorUnits],
        [NumberValue.denominators]: [...number.denominatorUnits],
      },
    };
  }
  if ('value' in value) return { [Value.singleton]: value.isTruthy ? Singleton.true : Singleton.false };

  const items = [...value.asList];
  if (items[0] === value) throw new Error('sasslift cannot take a calculation or a function from a host function.');
  const map = items.length > 0 && value.tryMap();
  if (map) {
    const entries = [...map.contents].map(([key, item]) => ({
      [MapValue.key]: toWire(key),
      [MapValue.value]: toWire(item),
    }));
    return { [Value.map]: { [MapValue.entries]: entries } };
  }
  return {
    [Value.list]: {
      [ListValue.separator]: SEPARATORS.indexOf(value.separator),
      [ListValue.brackets]: value.hasBrackets,
      [ListValue.contents]: items.map(toWire),
    },
  };
}
