// Trees as text, for comparing.
import { forEachChild } from '../../build/src/syntax/walk.js';

export function childrenOf(node) {
  const children = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

const selectorList = (list) => list.map(({ components }) => components.map(component).join(' ')).join(', ');
const simple = ({ type, text, argument }) => `${type}<${argument ? selectorList(argument) : text}>`;
const component = ({ value, simples }) => value ?? simples.map(simple).join('');

function detailsOf(node) {
  return [
    [node.namespace?.key ?? node.namespace, node.name?.key].filter(Boolean).join('.'),
    node.url?.value,
    node.operator,
    node.separator,
    node.bracketed && 'bracketed',
    node.rest && 'rest',
    node.optional && 'optional',
    node.guarded && 'guarded',
    node.prefix && `as ${node.prefix.text}*`,
    node.visibility?.mode,
    ...(node.flags ?? []).map(({ name }) => `!${name}`),
    node.kind === 'Selector' && (node.list ? selectorList(node.list) : 'unread'),
  ].filter(Boolean);
}

const TEXTUAL = new Set(['Number', 'String', 'Literal', 'Interpolation', 'Comment', 'CssImport']);
const HEADLESS = new Set(['Number', 'String', 'Literal', 'Variable']);

/** An expression or part of a statement on one line, such as `(Binary + 1 (Binary * 2 $a))`. */
export function inline(node, text) {
  const source = text.slice(node.start, node.end);
  const children = childrenOf(node).map((child) => inline(child, text));
  if (HEADLESS.has(node.kind) && children.length === 0) return node.kind === 'String' ? `‹${source}›` : source;
  const own = TEXTUAL.has(node.kind) ? [`‹${source.replaceAll('\n', '⏎')}›`] : detailsOf(node);
  return `(${[node.kind, ...own, ...children].join(' ')})`;
}

/** A line for each statement, indented by its depth. */
export function outline(node, text = node.text) {
  return childrenOf(node).flatMap((statement) => {
    if (statement.kind === 'IfRule') return outline(statement, text);
    const head = inline({ ...statement, block: statement.block && { kind: 'Block', children: [] } }, text);
    const body = statement.block ? outline(statement.block, text) : [];
    return [head.slice(1, -1).replace(' (Block)', ''), ...body.map((line) => `  ${line}`)];
  });
}
