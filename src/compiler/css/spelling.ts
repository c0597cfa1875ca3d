// One spelling for CSS text that browsers read alike: spacing, and how a number or an sRGB colour is written.
import colorNames from 'color-name';

type Rgba = [red: number, green: number, blue: number, alpha: number];

const NAMED = new Map<string, Rgba>([
  ...Object.entries(colorNames).map(([name, rgb]): [string, Rgba] => [name, [...rgb, 1]]),
  ['transparent', [0, 0, 0, 0]],
]);

const PART = new RegExp(
  [
    /(?<verbatim>"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|url\([^)"']*\)|\\[^])/,
    /(?<model>rgb|hsl)a?\((?<channels>(?:[\d\s.,/%+-]|deg|e[+-]?\d)+)\)/,
    /#(?<hex>[\da-f]{8}|[\da-f]{6}|[\da-f]{3,4})(?![\w-])/,
    /(?<word>#[\w-]+|-*[a-z_][\w-]*\(?)/,
    /(?<decimal>-?\d*\.\d+)/,
    /\s*(?<separator>[,/])\s*/,
    /\s+/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** Sass computes in doubles, so two routes to one value can differ in the last digits. The bias keeps ties out of it. */
function withoutNoise(value: number, digits: number): number {
  const scale = 10 ** digits;
  return Math.floor(value * scale + 0.5 + Math.PI / 100) / scale;
}

const clamp = (value: number, max: number): number => Math.min(Math.max(value, 0), max);

function spellColor([red, green, blue, alpha]: Rgba): string {
  const channels = [red, green, blue].map((channel) => withoutNoise(clamp(channel, 255), 4));
  return `rgb(${channels.join(' ')}/${withoutNoise(clamp(alpha, 1), 6)})`;
}

function fromHex(hex: string): Rgba {
  const width = hex.length > 4 ? 2 : 1;
  const byte = (index: number): number => parseInt(hex.slice(index * width, (index + 1) * width).repeat(2 / width), 16);
  return [byte(0), byte(1), byte(2), hex.length === 4 * width ? byte(3) / 255 : 1];
}

/** The conversion of CSS Color 4, with saturation and lightness from 0 to 1. */
function fromHsl(hue: number, saturation: number, lightness: number, alpha: number): Rgba {
  const chroma = (1 - Math.abs(2 * lightness - 1)) * Math.max(saturation, 0);
  const channel = (peak: number): number => {
    const distance = Math.abs(((((hue - peak) % 360) + 540) % 360) - 180);
    return 255 * (lightness + chroma * (clamp(2 - distance / 60, 1) - 0.5));
  };
  return [channel(0), channel(120), channel(240), alpha];
}

function fromFunction(model: string, channels: string): Rgba | undefined {
  const parts = channels.trim().split(/[\s,/]+/);
  if (parts.length < 3 || parts.length > 4) return undefined;
  const read = (index: number, whole: number): number =>
    parseFloat(parts[index]!) * (parts[index]!.endsWith('%') ? whole / 100 : 1);
  const alpha = parts.length === 4 ? read(3, 1) : 1;
  const color: Rgba =
    model === 'rgb'
      ? [read(0, 255), read(1, 255), read(2, 255), alpha]
      : fromHsl(read(0, NaN), read(1, 100) / 100, read(2, 100) / 100, alpha);
  return color.some(Number.isNaN) ? undefined : color;
}

export const collapseSpace = (text: string): string => text.trim().replace(/\s+/g, ' ');

/** These take names that authors choose, and `red` is as good a name as any. */
const TAKES_NAMES =
  /^[*_]?(?:-[a-z]+-)?(?:anchor|animation|composes|container|content|counter|flow|font|grid|list-style|page|position|scroll-timeline|src|string-set|timeline|transition|view|will-change|color-scheme)(?:-|$)/i;
/** Internet Explorer has its own syntax for these. */
const IE_VALUE = /\bprogid:|\b(?:alpha|chroma|dropshadow|glow|mask|shadow)\(\s*\w+\s*=|\bexpression\(/i;

export function respellValue(property: string, value: string): string {
  return IE_VALUE.test(value) ? collapseSpace(value) : respell(value, !TAKES_NAMES.test(property));
}

export function respell(text: string, namesAreColors = true): string {
  return text.trim().replace(PART, (part: string, ...rest: unknown[]) => {
    const { verbatim, model, channels, hex, word, decimal, separator } = rest.at(-1) as Record<string, string>;
    if (verbatim) return part;
    if (decimal) return String(withoutNoise(parseFloat(decimal), 7));
    if (!model && !hex && !word) return separator ?? ' ';
    const color = model
      ? fromFunction(model.toLowerCase(), channels!)
      : hex
        ? fromHex(hex)
        : namesAreColors && NAMED.get(word!.toLowerCase());
    return color ? spellColor(color) : part;
  });
}
