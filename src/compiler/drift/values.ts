// Values as far as two generations of compilers can be expected to agree on them.
import { unescape } from '../../syntax/parser/identifiers.js';
import { respell } from '../css/spelling.js';
import { withCalculationsDone } from './calculations.js';

const TEXT =
  /url\(\s*(?<url>(?:[^)"'\\]|\\[^])*)\)|(?:url\()?(?<quote>["'])(?<string>(?:(?!\k<quote>)[^\\]|\\[^])*)\k<quote>/gi;
/** Channels also stand alone, as in `--brand-rgb: 1,2,3`, or with an alpha that only the browser knows. */
const NUMBERS =
  /rgb\((?<color>[\d.e/ -]+)\)|(?<=^|rgba?\()(?<channels>[\d.]+,[\d.]+,[\d.]+)(?=$|,var\()|(?<![\w.#])-?\d*\.?\d+(?:e[+-]?\d+)?/gi;

/** Old compilers round each channel after every step, so a few steps may end this far apart. */
const CHANNEL_SLACK = 3;
const ALPHA_SLACK = 0.005;
/** node-sass prints five digits, and goes on from those where a number is interpolated. */
const NUMBER_SLACK = 0.0001;

/** Colours in an inline SVG are spelled by the compiler, too. */
function openedText(whole: string, ...rest: unknown[]): string {
  const { url, string } = rest.at(-1) as Record<string, string | undefined>;
  const text = unescape(url?.trim() ?? string!).replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return `${/^url/i.test(whole) ? 'link(' : ''}« ${text.replace(/["'\\]/g, '’')} »${url === undefined ? '' : ')'}`;
}

/** Without what compilers spell differently, except for the last digits. */
function loosely(value: string): string {
  const opened = value.replace(TEXT, openedText).replace(/\/\*[^]*?\*\//g, ' ');
  const unescaped = opened
    .replace(/\s*(\\[09](?![\da-f])|\uFFFD)/gi, ' $1 ')
    .replace(/\\(?:[\da-f]{1,6} ?|.)/gi, unescape);
  return respell(withCalculationsDone(unescaped).replace(/\s*([(:=])\s*|\s+(?=\))/g, '$1'));
}

/** For text that has to be looked up, such as a media query. */
export const roughly = (text: string): string =>
  loosely(text).replace(/\d+\.\d+/g, (number) => String(Math.floor(Number(number) * 1000 + 0.5314) / 1000));

interface Measured {
  number: number;
  slack: number;
}

function numbersIn(value: string): Measured[] {
  return [...value.matchAll(NUMBERS)].flatMap(({ 0: text, groups }) => {
    const channels = (groups!.color ?? groups!.channels)?.split(/[ /,]/).map(Number);
    if (channels) return channels.map((number, index) => ({ number, slack: index < 3 ? CHANNEL_SLACK : ALPHA_SLACK }));
    return { number: Number(text), slack: NUMBER_SLACK };
  });
}

/** A value as `loosely` gives it. It is taken apart only once, since it may be held against thousands of others. */
export class LooseValue {
  readonly text: string;
  #shape: string | undefined;
  #numbers: Measured[] | undefined;

  constructor(value: string) {
    this.text = loosely(value);
  }

  isLike(other: LooseValue): boolean {
    if (this.text === other.text) return true;
    if (this.shape !== other.shape) return false;
    return this.numbers.every(
      ({ number, slack }, at) => Math.abs(number - (other.numbers[at]?.number ?? NaN)) <= slack,
    );
  }

  /** The text around the numbers. */
  private get shape(): string {
    return (this.#shape ??= this.text.replace(NUMBERS, '#'));
  }

  private get numbers(): Measured[] {
    return (this.#numbers ??= numbersIn(this.text));
  }
}
