// Takes settings out of a config file as a person would: with their commas, and with whatever only served them.
import type { Node } from '@babel/types';
import { applyEdits, remove, replace, sortEdits, type Edit } from '../../print/edits.js';
import {
  endsLine,
  lineEnd,
  lineStart,
  nextLineStart,
  skipBlanks,
  startsLine,
  withOwnLines,
} from '../../print/lines.js';
import type { Span } from '../../syntax/nodes.js';
import type { Cut } from '../types.js';
import { contains, isBlock, nameOf, parentsIn, spanOf, type Parents } from './tree.js';

export function withoutNodes(text: string, root: Node, cuts: readonly Cut[]): string {
  const parents = parentsIn(root);
  const replaced = cuts.flatMap((cut) => (cut.replacement === undefined ? [] : [replace(cut, cut.replacement)]));
  const removed = new Set<Node>();

  const take = (node: Node): void => {
    removed.add(node);
    const list = parents.get(node)!;
    if (!membersOf(list).every((member) => removed.has(member))) return;
    if (list.type === 'ImportDeclaration' || list.type === 'VariableDeclaration') return take(list);
    const holder = parents.get(list);
    const pointless = list.type === 'ObjectPattern' ? 'VariableDeclarator' : 'ObjectProperty';
    if (holder?.type !== pointless) return;
    // A webpack rule without loaders has nothing left to say.
    const rule = parents.get(holder)!;
    const wasLoaderList = holder.type === 'ObjectProperty' && ['use', 'loaders'].includes(nameOf(holder.key) ?? '');
    take(wasLoaderList && parents.get(rule)?.type === 'ArrayExpression' ? rule : holder);
  };
  for (const { start, end, replacement } of cuts) {
    if (replacement === undefined) take([...parents.keys()].find((node) => node.start === start && node.end === end)!);
  }

  const isGone = (node: Node): boolean =>
    [...replaced, ...[...removed].map(spanOf)].some((span) => contains(span, spanOf(node)));
  for (let unused; (unused = findUnusedBinding(parents, isGone));) take(unused);

  const lists = new Set([...removed].map((node) => parents.get(node)!).filter((list) => !isGone(list)));
  const edits = [...replaced, ...[...lists].flatMap((list) => removeMembers(text, list, removed))];
  return applyEdits(text, withoutSpareBlankLines(text, joinOverlaps(edits)));
}

function membersOf(list: Node): Node[] {
  switch (list.type) {
    case 'ObjectExpression':
    case 'ObjectPattern':
      return list.properties;
    case 'ArrayExpression':
      return list.elements.filter((element) => element !== null);
    case 'ImportDeclaration':
      return list.specifiers;
    case 'VariableDeclaration':
      return list.declarations;
    case 'Program':
    case 'BlockStatement':
      return list.body;
    default:
      return [];
  }
}

/** A variable, import or function whose every use is gone. */
function findUnusedBinding(parents: Parents, isGone: (node: Node) => boolean): Node | undefined {
  const uses = [...parents].flatMap(([node, parent]) =>
    node.type === 'Identifier' && !isLabel(node, parent) ? [node] : [],
  );
  return [...parents.keys()].find((node) => {
    const name = declaredName(node, parents);
    if (name === undefined || isGone(node)) return false;
    const others = uses.filter((use) => use.name === name && !contains(spanOf(node), spanOf(use)));
    return others.length > 0 && others.every(isGone);
  });
}

function isLabel(node: Node, parent: Node | undefined): boolean {
  if (parent?.type === 'MemberExpression') return parent.property === node && !parent.computed;
  return parent?.type === 'ObjectProperty' && parent.key === node && !parent.computed;
}

function declaredName(node: Node, parents: Parents): string | undefined {
  const parent = parents.get(node);
  const isStatement = (one: Node | undefined): boolean => one !== undefined && isBlock(parents.get(one));
  switch (node.type) {
    case 'VariableDeclarator':
      return isStatement(parent) ? nameOf(node.id) : undefined;
    case 'FunctionDeclaration':
      return isStatement(node) ? node.id?.name : undefined;
    case 'ObjectProperty': {
      const declarator = parent?.type === 'ObjectPattern' ? parents.get(parent) : undefined;
      const declares = declarator?.type === 'VariableDeclarator' && isStatement(parents.get(declarator));
      return declares && node.value.type === 'Identifier' ? node.value.name : undefined;
    }
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      // In `import a, { b }` neither can go without rewriting the other.
      const alike = parent && membersOf(parent).every(({ type }) => type === node.type);
      return alike ? node.local.name : undefined;
    }
    default:
      return undefined;
  }
}

function removeMembers(text: string, list: Node, removed: ReadonlySet<Node>): Edit[] {
  const members = membersOf(list);
  const kept = members.filter((member) => !removed.has(member));
  const { start, end } = spanOf(list);
  if (kept.length === 0) return [remove({ start: start + 1, end: end - 1 })];

  const edits = members.filter((member) => removed.has(member)).map((member) => remove(extentOf(text, member)));
  const last = members.at(-1)!;
  if (removed.has(last) && commaAfter(text, last) === undefined) {
    const comma = commaAfter(text, kept.at(-1)!);
    // A bracket on the last member's line closes up behind what is kept, unless a comment stands between.
    const closesUp = text[skipBlanks(text, spanOf(last).end)] === ']' && !kept.at(-1)!.trailingComments;
    if (comma !== undefined) edits.push(remove({ start: comma, end: closesUp ? spanOf(last).end : comma + 1 }));
  }
  return edits;
}

function commaAfter(text: string, node: Node): number | undefined {
  const gap = /(?:\s|\)|\/\/.*|\/\*[^]*?\*\/)*/y;
  gap.lastIndex = spanOf(node).end;
  gap.test(text);
  return text[gap.lastIndex] === ',' ? gap.lastIndex : undefined;
}

/** The node with its comma, and with the comments on its last line and right above it. */
function extentOf(text: string, node: Node): Span {
  let start = (node.extra?.parenStart as number | undefined) ?? spanOf(node).start;
  let end = (commaAfter(text, node) ?? spanOf(node).end - 1) + 1;
  if (startsLine(text, start) && text.startsWith('//', skipBlanks(text, end))) end = lineEnd(text, end);
  for (const comment of (endsLine(text, end) && node.leadingComments?.toReversed()) || []) {
    const { start: from = 0, end: to = 0 } = comment;
    // A comment that opens the file is about the file.
    if (from === 0 || !startsLine(text, from) || nextLineStart(text, to) !== lineStart(text, start)) break;
    start = from;
  }
  return withOwnLines(text, { start, end });
}

function joinOverlaps(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of sortEdits(edits)) {
    const last = joined.at(-1);
    if (last && edit.start <= last.end) last.end = Math.max(last.end, edit.end);
    else joined.push({ ...edit });
  }
  return joined;
}

/** Lines that stood between blank lines, or at the edge of a block, take a blank line with them. */
function withoutSpareBlankLines(text: string, edits: readonly Edit[]): Edit[] {
  return joinOverlaps(
    edits.map((edit) => {
      if (edit.text || lineStart(text, edit.start) !== edit.start || lineStart(text, edit.end) !== edit.end)
        return edit;
      const before = text.slice(0, edit.start);
      if (/(?:^\uFEFF?|[{[]\s*|\n[ \t]*\r?\n)$/.test(before) && endsLine(text, edit.end)) {
        return { ...edit, end: nextLineStart(text, edit.end) };
      }
      const blankLine = /(?<=\n)[ \t]*\r?\n$/.exec(before);
      const closesBlock = ['}', ']'].includes(text[skipBlanks(text, edit.end)] ?? '');
      return blankLine && closesBlock ? { ...edit, start: blankLine.index } : edit;
    }),
  );
}
