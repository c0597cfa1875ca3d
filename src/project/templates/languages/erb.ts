// ERB. Ruby is never run, so all but its literals and local names is a value that only the real build knows.
import { call, type Code, type Expression, type Language, literal, named } from '../nodes.js';

const TAG = /<%(?!%)(=+|#|-?)([^]*?)-?%>/g;
const BLOCK = /^([^]*?)\s*(?:\bdo|\{)\s*(?:\|([^|]*)\|)?$/;

export const erb: Language = (text) => {
  const subjects: Expression[] = [];
  return [...text.matchAll(TAG)].map(({ 0: tag, 1: sign, 2: code, index: start }) => ({
    start,
    end: start + tag.length,
    ...(sign === '#' ? { kind: 'silent' } : codeOf(code!.trim(), sign!.startsWith('='), subjects)),
  }));
};

/** `subjects` has one for each block that is open, for its `when`. */
function codeOf(code: string, isOutput: boolean, subjects: Expression[]): Code {
  if (isOutput) return { kind: 'output', expression: expressionOf(code) };
  const [, keyword, rest = ''] =
    /^(if|unless|elsif|else|case|when|for|while|end\b|\})?(?!\w)\s*([^]*)/.exec(code) ?? [];
  if (keyword === 'end' || keyword === '}') return (subjects.pop(), { kind: 'end' });
  // A statement that ends within the tag decides on no text.
  if (/(?:^|[\s;])end$/.test(code)) return { kind: 'silent' };
  const test = expressionOf(rest.replace(/\s+then$/, ''));
  if (keyword === 'else') return { kind: 'else', test: undefined };
  if (keyword === 'elsif') return { kind: 'else', test };
  if (keyword === 'when')
    return { kind: 'else', test: call('eq', [subjects.at(-1) ?? literal(undefined), test], code) };

  const block = BLOCK.exec(code);
  if (keyword || block) subjects.push(test);
  if (keyword === 'case') return { kind: 'if', test: literal(false) };
  if (keyword === 'if' || keyword === 'unless')
    return { kind: 'if', test: keyword === 'if' ? test : call('not', [test]) };
  if (keyword || block) {
    const [, receiver = code, names = ''] = block ?? [];
    return { kind: 'loop', over: expressionOf(receiver.replace(/\.each$/, '')), values: names.split(/\s*,\s*/, 1) };
  }
  const [, name, value = ''] = /^(\w+)\s*=\s*(.+)$/.exec(code) ?? [];
  return name ? { kind: 'assignment', name, value: expressionOf(value) } : { kind: 'silent' };
}

function expressionOf(code: string): Expression {
  const [, , string] = /^(["'])((?:(?!\1|#\{)[^\\])*)\1$/.exec(code) ?? [];
  if (string !== undefined) return literal(string);
  if (/^-?[\d.]+$/.test(code)) return literal(Number(code));
  const list = /^%[wi][[(]([^\])]*)[\])]$/.exec(code)?.[1];
  if (list !== undefined) return literal(list.trim().split(/\s+/));
  const [, value, fallback] =
    /^([^|]+?)\s*\|\|\s*("[^"]*"|'[^']*')$/.exec(code) ?? /^(ENV\.fetch\(.+?),\s*(.+)\)$/.exec(code) ?? [];
  if (value && fallback) return call('default', [expressionOf(value), expressionOf(fallback)], code);
  return /^\w+$/.test(code) ? named(code) : call('ruby', [], code);
}
