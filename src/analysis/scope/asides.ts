// CSS that competes with no ordinary rule, so that only its order among its own kind matters.
import type { Statement } from '../../syntax/nodes.js';

/** `@font-face`, `@keyframes`, or a rule of custom properties. That no other rule sets those is for a compile to confirm. */
export function isAside(node: Statement, text: string): boolean {
  if (node.kind === 'AtRule') return node.plainName === 'font-face' || (node.plainName?.endsWith('keyframes') ?? false);
  return (
    node.kind === 'StyleRule' &&
    node.block.children.length > 0 &&
    node.block.children.every((child) => setsCustomProperties(child, text))
  );
}

function setsCustomProperties(node: Statement, text: string): boolean {
  if (node.kind === 'EachRule' || node.kind === 'ForRule')
    return node.block.children.every((child) => setsCustomProperties(child, text));
  return node.kind === 'Comment' || (node.kind === 'Declaration' && text.startsWith('--', node.start));
}
