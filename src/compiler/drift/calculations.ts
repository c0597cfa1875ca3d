// One spelling for each `calc()`. Old compilers print it as written, and new ones work out what they can.

/** The factor of each term. A term is a unit, or the text of something that cannot be worked out. */
type Sum = Map<string, number>;

const CALCULATION = /(?<![\w-])(?:calc|min|max|clamp)\(/gi;
const TOKEN =
  /\s*(?:(?<number>[+-]?[\d.]+(?:e[+-]?\d+)?)(?<unit>[a-z%]*)|(?<name>-*[a-z_][\w-]*)?(?<open>\()|(?<word>-*[a-z_][\w-]*))/iy;
const OPERATOR = /\s+([+-])\s+|\s*([*/),])/y;
const UNITS: Record<string, [unit: string, factor: number]> = {
  in: ['px', 96],
  cm: ['px', 96 / 2.54],
  mm: ['px', 96 / 25.4],
  pt: ['px', 4 / 3],
  pc: ['px', 16],
  s: ['ms', 1000],
  turn: ['deg', 360],
};

const scaled = (sum: Sum, by: number): Sum => new Map([...sum].map(([term, factor]) => [term, factor * by]));
const opaque = (text: string): Sum => new Map([[`*${text}`, 1]]);
const plainNumber = (sum: Sum): number | undefined => (sum.size === 1 ? sum.get('') : undefined);

function spelled(sum: Sum): string {
  const terms = [...sum].sort(([a], [b]) => (a < b ? -1 : 1));
  const texts = terms.map(([term, factor]) =>
    factor === 1 && term[0] === '*' ? term.slice(1) : +factor.toFixed(10) + term,
  );
  return texts.length === 1 ? texts[0]! : `calc(${texts.join(' + ')})`;
}

function product(left: Sum, operator: string, right: Sum): Sum {
  const [first, second] = [plainNumber(left), plainNumber(right)];
  if (second !== undefined) return scaled(left, operator === '*' ? second : 1 / second);
  if (first !== undefined && operator === '*') return scaled(right, first);
  if (left.size > 1 || right.size > 1) return opaque(spelled(left) + operator + spelled(right));
  const [[one, a], [other, b]] = [...left, ...right] as [[string, number], [string, number]];
  if (operator === '*') return new Map([[[one, other].sort().join('*'), a * b]]);
  return new Map([[one === other ? '' : `${one}/${other}`, a / b]]);
}

/** Of `min()`, `max()` or `clamp()`. */
function chosen(name: string, sums: Sum[]): Sum {
  const [term, ...others] = new Set(sums.flatMap((sum) => [...sum.keys()]));
  if (others.length > 0 || term!.includes('*')) return opaque(`${name}(${sums.map(spelled).join(',')})`);
  const [first, second = first!, ...rest] = sums.map((sum) => sum.get(term!)!);
  if (name === 'clamp') return new Map([[term!, Math.max(first!, Math.min(second, ...rest))]]);
  return new Map([[term!, (name === 'min' ? Math.min : Math.max)(first!, second, ...rest)]]);
}

/** Each method gives undefined for text that is no calculation. */
class Reader {
  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  operand(): Sum | undefined {
    const start = this.at;
    const { number, unit = '', name = '', open, word } = this.#match(TOKEN)?.groups ?? {};
    if (number) {
      const [base, factor] = Object.hasOwn(UNITS, unit) ? UNITS[unit]! : [unit, 1];
      return new Map([[base, Number(number) * factor]]);
    }
    if (!open) return word === undefined ? undefined : opaque(word);
    if (/^(?:calc|min|max|clamp|)$/i.test(name)) return this.#arguments(name.toLowerCase());
    for (let depth = 1; depth > 0 && this.at < this.text.length; this.at++) {
      depth += this.text[this.at] === '(' ? 1 : this.text[this.at] === ')' ? -1 : 0;
    }
    return opaque(this.text.slice(start, this.at).trim());
  }

  #arguments(name: string): Sum | undefined {
    const sums: Sum[] = [];
    do {
      const sum = this.#sum();
      if (!sum) return undefined;
      sums.push(sum);
    } while (this.#operator(','));
    if (!this.#operator(')')) return undefined;
    return name === 'calc' || name === '' ? sums[0] : chosen(name, sums);
  }

  #sum(): Sum | undefined {
    const sum: Sum = new Map();
    for (let sign: string | undefined = '+'; sign; sign = this.#operator('+-')) {
      const terms = this.#product();
      if (!terms) return undefined;
      for (const [term, factor] of terms) sum.set(term, (sum.get(term) ?? 0) + (sign === '+' ? factor : -factor));
    }
    return sum;
  }

  #product(): Sum | undefined {
    let left = this.operand();
    for (let operator; left && (operator = this.#operator('*/'));) {
      const right = this.operand();
      left = right && product(left, operator, right);
    }
    return left;
  }

  #operator(wanted: string): string | undefined {
    const start = this.at;
    const operator = this.#match(OPERATOR)?.[0].trim();
    if (operator && wanted.includes(operator)) return operator;
    this.at = start;
    return undefined;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}

export function withCalculationsDone(value: string): string {
  let result = '';
  let copied = 0;
  for (const { index } of value.matchAll(CALCULATION)) {
    const reader = new Reader(value, index);
    const sum = index < copied ? undefined : reader.operand();
    if (!sum) continue;
    result += value.slice(copied, index) + spelled(sum);
    copied = reader.at;
  }
  return result + value.slice(copied);
}
