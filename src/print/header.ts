// Where new `@use` lines go.
import type { Comment, Statement, Stylesheet, UseRule } from '../syntax/nodes.js';
import { type Edit, insert } from './edits.js';
import { countLineBreaks, endsLine, indentationAt, lineEnd, startsLine } from './lines.js';
import { styleOf } from './style.js';

const isCharset = (node: Statement): boolean => node.kind === 'AtRule' && node.plainName === 'charset';
const isModuleLoad = (node: Statement | undefined): boolean => node?.kind === 'UseRule' || node?.kind === 'ForwardRule';
const isPlainComment = (node: Statement | undefined): node is Comment => node?.kind === 'Comment' && !node.parts[0];
const isBuiltInUse = (node: Statement): node is UseRule => node.kind === 'UseRule' && /^sass:/.test(node.url.value);
const isLicence = (comment: string): boolean => /^\/\*!|copyright|licen[cs]e|©|\(c\)/i.test(comment);
/** Sprockets reads `//= require` and its kin only ahead of all code. */
const hasDirective = (comment: string): boolean =>
  /^\s*(?:\/\/|\/?\*)\s*=\s*(?:require|link|depend_on|stub)/m.test(comment);
const isSassDoc = (comment: string): boolean => /^\/\/\/(?!\/)/.test(comment);

/** How many of the first statements are the file's header: `@charset`, the licence, and the comment that opens it. */
function headerLength({ text, children }: Stylesheet): number {
  const blankLineAfter = (index: number): boolean =>
    !children[index + 1] || countLineBreaks(text, { start: children[index]!.end, end: children[index + 1]!.start }) > 1;

  let length = 0;
  let titled = false;
  let groupStart = 0;
  for (const [index, node] of children.entries()) {
    if (isCharset(node)) {
      length = groupStart = index + 1;
      continue;
    }
    if (!isPlainComment(node)) break;
    const next = children[index + 1];
    const detached = blankLineAfter(index);
    if (!detached && !node.loud && isPlainComment(next) && !next.loud) continue;

    const group = text.slice(children[groupStart]!.start, node.end);
    const isTitle: boolean = !titled && groupStart === length && detached && !isSassDoc(group);
    if (isLicence(group) && !isSassDoc(group)) length = index + 1;
    else if (isTitle || hasDirective(group)) length = index + 1;
    else if (!detached && isPlainComment(next)) continue;
    titled = true;
    groupStart = index + 1;
  }
  return length;
}

/** The start of what follows the file's header, the doc comment of the first statement included. */
export function useInsertionPoint(tree: Stylesheet): number {
  return tree.children[headerLength(tree)]?.start ?? tree.text.length;
}

/** The `@use` rules of built-in modules that nothing but comments and plain loads precede. */
function leadingBuiltInUses({ children }: Stylesheet): UseRule[] {
  const runsCode = (node: Statement): boolean =>
    node.kind === 'UseRule' || node.kind === 'ForwardRule'
      ? node.configuration !== undefined
      : !isPlainComment(node) && !isCharset(node);
  const end = children.findIndex(runsCode);
  return children.slice(0, end < 0 ? undefined : end).filter(isBuiltInUse);
}

/**
 * Adds whole statements, such as `@use "sass:math";`, ahead of all code that could need them. Built-in modules come
 * first and are sorted, also among those that the file has. Other lines keep their order.
 */
export function addUses(tree: Stylesheet, lines: readonly string[]): Edit[] {
  if (lines.length === 0) return [];
  const { text } = tree;
  const { newline } = styleOf(tree);
  const moduleOf = (line: string): string | undefined => /^@use ["'](sass:\w+)/.exec(line)?.[1];
  const sorted = [...lines.filter(moduleOf).sort(), ...lines.filter((line) => !moduleOf(line))];
  const lineBreakAt = (offset: number): string => newline + indentationAt(text, offset);

  const existing = leadingBuiltInUses(tree);
  const last = existing.at(-1);
  if (last) {
    const next = tree.children[tree.children.indexOf(last) + 1];
    const trailingComment = next?.kind === 'Comment' && next.end <= lineEnd(text, last.end);
    const end = endsLine(text, last.end) || trailingComment ? lineEnd(text, last.end) : last.end;
    return sorted.map((line) => {
      const module = moduleOf(line);
      const later = existing.find(({ url }) => module !== undefined && url.value > module);
      return later ? insert(later.start, line + lineBreakAt(later.start)) : insert(end, lineBreakAt(last.start) + line);
    });
  }

  const first = tree.children[headerLength(tree)];
  const point = first?.start ?? text.length;
  const before = startsLine(text, point) ? '' : newline;
  const blankLine = !first || isModuleLoad(first) || first.kind === 'ImportRule' ? '' : newline;
  return [insert(point, before + sorted.join(lineBreakAt(point)) + blankLine + lineBreakAt(point))];
}
