// `@use` and `@forward`. Each is read from after its name.
import { defaultNamespace } from '../namespace.js';
import type { Configuration, ConfiguredVariable, ForwardRule, Name, Url, UseRule } from '../nodes.js';
import { endStatement } from './blocks.js';
import * as Char from './chars.js';
import type { Context } from './context.js';
import { MULTILINE, readSeparated, readSpaceList } from './expressions.js';
import { eatKeyword, expectKeyword, namespaceOf, readName, readNamespace, readVariableName } from './identifiers.js';
import type { Scanner } from './scanner.js';
import { readQuotedUrl } from './strings.js';
import { skipInline, skipLines } from './trivia.js';

export function readUse(s: Scanner, _context: Context, start: number): UseRule {
  const url = readUrl(s);
  let alias: Name | undefined;
  if (eatClause(s, 'as')) alias = s.eat(Char.STAR) ? namespaceOf('*', s.pos - 1) : readNamespace(s);
  const name =
    alias?.key ??
    defaultNamespace(url.value) ??
    s.fail(`"${url.value}" gives no valid namespace. Name one with "as".`, url.start);
  const namespace = alias?.text === '*' ? undefined : name;
  const configuration = readConfiguration(s, false);
  return { kind: 'UseRule', start, end: endStatement(s), url, alias, namespace, configuration };
}

export function readForward(s: Scanner, _context: Context, start: number): ForwardRule {
  const url = readUrl(s);
  const prefix = eatClause(s, 'as') ? readName(s, 'a prefix') : undefined;
  if (prefix) s.expect(Char.STAR);
  const visibility = readVisibility(s);
  const configuration = readConfiguration(s, true);
  return { kind: 'ForwardRule', start, end: endStatement(s), url, prefix, visibility, configuration };
}

function readUrl(s: Scanner): Url {
  skipLines(s);
  return readQuotedUrl(s);
}

/** Reads the keyword that opens a clause, with the trivia around it. */
function eatClause(s: Scanner, keyword: string): boolean {
  skipInline(s);
  if (!eatKeyword(s, keyword)) return false;
  skipLines(s);
  return true;
}

function readVisibility(s: Scanner): ForwardRule['visibility'] {
  const mode = eatClause(s, 'show') ? 'show' : eatClause(s, 'hide') ? 'hide' : undefined;
  if (!mode) return undefined;
  const members = [];
  do {
    skipLines(s);
    const variable = s.eat(Char.DOLLAR);
    members.push({ variable, name: readName(s, 'the name of a variable, mixin or function') });
    skipInline(s);
  } while (s.eat(Char.COMMA));
  return { mode, members };
}

function readConfiguration(s: Scanner, allowsDefault: boolean): Configuration | undefined {
  if (!eatClause(s, 'with')) return undefined;
  const start = s.pos;
  const variables = new Map<string, ConfiguredVariable>();
  s.expect(Char.OPEN_PAREN);
  readSeparated(s, () => {
    const variable = readConfiguredVariable(s, allowsDefault);
    if (variables.has(variable.name.key)) s.fail(`$${variable.name.text} is configured twice.`, variable.start);
    variables.set(variable.name.key, variable);
  });
  if (variables.size === 0) s.expected('a variable');
  s.expect(Char.CLOSE_PAREN);
  return { kind: 'Configuration', start, end: s.pos, variables: [...variables.values()] };
}

function readConfiguredVariable(s: Scanner, allowsDefault: boolean): ConfiguredVariable {
  const start = s.pos;
  const name = readVariableName(s);
  skipLines(s);
  s.expect(Char.COLON);
  skipLines(s);
  const value = readSpaceList(s, MULTILINE);
  const guarded = allowsDefault && s.eat(Char.BANG);
  if (guarded) expectKeyword(s, 'default');
  return { kind: 'ConfiguredVariable', start, end: s.contentEnd, name, value, guarded };
}
