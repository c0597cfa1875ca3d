// Liquid, with Jekyll's tags.
import { call, type Code, type Expression, type Language, literal, member, named, type Tag } from '../nodes.js';
import { literalOf, Words } from './words.js';

const whole = (name: string): string => String.raw`\{%-?\s*${name}\s*-?%\}`;
const CODE = new RegExp(
  [
    `(?<comment>${whole('comment')}[^]*?${whole('endcomment')})`,
    `(?<raw>${whole('raw')})[^]*?(?<endRaw>${whole('endraw')})`,
    String.raw`\{%-?(?<tag>[^]*?)-?%\}`,
    // In `#{{{ a }}}`, the first brace is Sass's.
    String.raw`\{\{(?!\{)-?(?<output>[^]*?)-?\}\}`,
  ].join('|'),
  'g',
);

export const liquid: Language = (text) => {
  const subjects: Expression[] = [];
  return [...text.matchAll(CODE)].flatMap(({ 0: code, index: start, groups }): Tag | Tag[] => {
    const { raw, endRaw = '', tag, output } = groups!;
    const end = start + code.length;
    const place = { start, end, trimsBefore: code[2] === '-', trimsAfter: code.at(-3) === '-' };
    if (output !== undefined) return { ...place, kind: 'output', expression: filtered(new Words(output)) };
    if (raw === undefined) return { ...place, ...(tag === undefined ? { kind: 'silent' } : codeOf(tag, subjects)) };
    return [
      { kind: 'silent', start, end: start + raw.length },
      { kind: 'silent', start: end - endRaw.length, end },
    ];
  });
};

/** `subjects` are those of the `case` tags that are open. */
function codeOf(tag: string, subjects: Expression[]): Code {
  const [, name = '', rest = ''] = /^\s*(#|\w*)([^]*)/.exec(tag)!;
  const words = new Words(rest);
  switch (name) {
    case 'if':
      return { kind: 'if', test: test(words) };
    case 'unless':
      return { kind: 'if', test: call('not', [test(words)]) };
    case 'elsif':
      return { kind: 'else', test: test(words) };
    case 'else':
      return { kind: 'else', test: undefined };
    case 'case':
      subjects.push(operand(words));
      return { kind: 'if', test: literal(false) };
    case 'when': {
      const tests: Expression[] = [];
      do tests.push(call('eq', [subjects.at(-1) ?? literal(undefined), operand(words)], tag.trim()));
      while (words.take(',', 'or'));
      return { kind: 'else', test: call('or', tests) };
    }
    case 'endcase':
      subjects.pop();
      return { kind: 'end' };
    case 'endif':
    case 'endunless':
    case 'endfor':
    case 'endcapture':
      return { kind: 'end' };
    case 'for':
      return { kind: 'loop', values: [words.next()], over: (words.take('in'), operand(words)) };
    case 'assign':
      return { kind: 'assignment', name: words.next(), value: (words.take('='), filtered(words)) };
    case 'capture':
      return { kind: 'capture', name: words.next() };
    case 'include':
    case 'include_cached':
    case 'include_relative':
      return includeOf(rest, name === 'include_relative');
    case 'echo':
      return { kind: 'output', expression: filtered(words) };
    case '#':
    case 'break':
    case 'continue':
      return { kind: 'silent' };
    default:
      return { kind: 'output', expression: call('tag', [], tag.trim()) };
  }
}

function includeOf(code: string, isRelative: boolean): Code {
  const [, file = '', rest = ''] = /^\s*((?:\{\{[^]*?\}\}|\S)*)([^]*)/.exec(code)!;
  const name = file.split(/\{\{([^]*?)\}\}/).map((part, at) => (at % 2 ? filtered(new Words(part)) : literal(part)));
  const parameters: Expression[] = [];
  for (const words = new Words(rest); words.peek(1) === '=';) {
    parameters.push(literal(words.next()), (words.next(), operand(words)));
  }
  return {
    kind: 'include',
    name,
    from: isRelative ? 'page' : 'includes',
    given: { include: call('dict', parameters) },
  };
}

/** `and` and `or` group from the right. */
function test(words: Words): Expression {
  const start = words.offset;
  let left = operand(words);
  const comparison = words.take('==', '!=', '<>', '<', '>', '<=', '>=', 'contains');
  if (comparison) {
    const isEquality = ['==', '!=', '<>'].includes(comparison);
    left = call(isEquality ? 'eq' : comparison, [left, operand(words)], words.codeFrom(start));
    if (isEquality && comparison !== '==') left = call('not', [left]);
  }
  const joint = words.take('and', 'or');
  return joint ? call(joint, [left, test(words)]) : left;
}

function filtered(words: Words): Expression {
  const start = words.offset;
  let value = operand(words);
  while (words.take('|')) {
    const name = words.next();
    const args = [value];
    while (words.take(':', ',')) args.push(operand(words));
    value = call(name, args, words.codeFrom(start));
  }
  return value;
}

function operand(words: Words): Expression {
  const start = words.offset;
  const word = words.next();
  if (word === '(') {
    while (words.peek() && words.next() !== ')');
    return call('range', [], words.codeFrom(start));
  }
  const [name = '', ...keys] = word.split('.');
  let value = literalOf(word) ?? keys.reduce(member, named(name));
  while (words.take('[')) {
    value = call('index', [value, operand(words)]);
    words.take(']');
    if (words.peek().startsWith('.')) value = words.next().split('.').slice(1).reduce(member, value);
  }
  return value;
}
