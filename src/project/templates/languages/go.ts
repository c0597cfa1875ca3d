// Go templates, with Hugo's functions. Hugo reads the keys of its config in any letter case, so they are lowered.
import { call, type Code, type Expression, type Language, literal, member, named } from '../nodes.js';
import { literalOf, Words } from './words.js';

const ACTION = /\{\{(?!\{)(-\s)?(\s*\/\*[^]*?\*\/\s*?|(?:"(?:[^"\\\n]|\\.)*"|`[^`]*`|[^])*?)(\s-)?\}\}/g;

export const go: Language = (text) =>
  [...text.matchAll(ACTION)].map(({ 0: action, 1: before, 2: code, 3: after, index: start }) => ({
    start,
    end: start + action.length,
    trimsBefore: before !== undefined,
    trimsAfter: after !== undefined,
    ...(code!.trimStart().startsWith('/*') ? { kind: 'silent' } : codeOf(new Words(code!))),
  }));

function codeOf(words: Words): Code {
  const keyword = words.take('if', 'with', 'else', 'range', 'end', 'define', 'block', 'break', 'continue');
  if (keyword === 'end') return { kind: 'end' };
  if (keyword === 'break' || keyword === 'continue') return { kind: 'silent' };
  if (keyword === 'define') return { kind: 'capture', name: words.next() };
  if (keyword === 'block') return { kind: 'if', test: literal(true) };
  const opener = keyword === 'else' ? words.take('if', 'with') : keyword;
  if (keyword === 'else' && !opener) return { kind: 'else', test: undefined };

  const names: string[] = [];
  while (words.peek().startsWith('$') && [',', ':=', '='].includes(words.peek(1))) {
    names.push(words.next());
    words.next();
  }
  const value = pipeline(words);
  if (opener === 'range')
    return { kind: 'loop', over: value, key: names.at(-2) ?? '', values: ['.', ...names.slice(-1)] };
  if (opener) {
    const binds = names[0] ?? (opener === 'with' ? '.' : undefined);
    return { kind: keyword === 'else' ? 'else' : 'if', test: value, binds };
  }
  if (names[0]) return { kind: 'assignment', name: names[0], value };
  return includeOf(value) ?? { kind: 'output', expression: value };
}

function includeOf(value: Expression): Code | undefined {
  if (value.kind !== 'call' || !value.args[0]) return undefined;
  const [first, context = literal(undefined)] = value.args;
  if (/^safe[A-Z]/.test(value.name)) return includeOf(first);
  if (/^(?:os\.R|r)eadFile$/.test(value.name)) return { kind: 'include', name: [first], from: 'root', given: {} };
  if (!/^partial(?:Cached|s\.Include(?:Cached)?)?$/.test(value.name)) return undefined;
  return { kind: 'include', name: [first], from: 'includes', given: { '.': context, $: context } };
}

/** Each command gets the value of the one before it as its last argument. */
function pipeline(words: Words): Expression {
  const start = words.offset;
  let value: Expression | undefined;
  do {
    const isCall = isFunction(words.peek()) || /\.Param$/.test(words.peek());
    const name = isCall ? words.next() : 'method';
    const args: Expression[] = [];
    while (!['', '|', ')'].includes(words.peek())) args.push(operand(words));
    if (value) args.push(value);
    value = !isCall && args.length === 1 ? args[0]! : callOf(name, args, words.codeFrom(start));
  } while (words.take('|'));
  return value;
}

const isFunction = (word: string): boolean => /^(?!site\b)[a-z]/.test(word) && !literalOf(word);

function callOf(name: string, args: Expression[], code: string): Expression {
  const [first] = args;
  if (name === 'default') return call(name, args.toReversed(), code);
  if (name === 'ne') return call('not', [call('eq', args, code)]);
  if (name === 'isset') return call('index', args, code);
  if (name.endsWith('.Param') && first?.kind === 'literal')
    return fieldsOf(named('site'), `.params.${String(first.data)}`);
  return call(name, args, code);
}

function operand(words: Words): Expression {
  const word = words.next();
  if (word === '(') {
    const inner = pipeline(words);
    words.take(')');
    return words.peek().startsWith('.') && words.isJoined ? fieldsOf(inner, words.next()) : inner;
  }
  if (isFunction(word)) return call(word, []);
  const [, site, owner = '', fields = ''] = /^(?:((?:\$\w*)?\.Site\b|site\b)|(\$\w*))?(.*)/s.exec(word)!;
  return literalOf(word) ?? fieldsOf(named(site ? 'site' : owner || '.'), fields);
}

function fieldsOf(owner: Expression, fields: string): Expression {
  return fields.toLowerCase().split('.').filter(Boolean).reduce(member, owner);
}
