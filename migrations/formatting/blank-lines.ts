// The rules on blank lines of stylelint-config-standard-scss, and three more against stray ones.
import { insert, remove } from '../../src/print/edits.js';
import { countLineBreaks, lineStart, nextLineStart, startsLine } from '../../src/print/lines.js';
import { styleOf } from '../../src/print/style.js';
import type { Block, Node, Statement, Stylesheet } from '../../src/syntax/nodes.js';
import type { Breach, Convention, StatementKind } from './breach.js';

function kindOf(node: Statement, text: string): StatementKind {
  if (node.kind === 'Comment') return node.loud ? '/*' : '//';
  if (node.kind === 'VariableDeclaration') return 'variable';
  if (node.kind === 'StyleRule') return 'rule';
  if (node.kind === 'Declaration') return text.startsWith('--', node.start) ? 'property' : 'declaration';
  return 'at-rule';
}

function blocksOf(node: Statement): Block[] {
  if (node.kind === 'IfRule') return node.clauses.map(({ block }) => block);
  return 'block' in node && node.block ? [node.block] : [];
}

/** The linter does not take `sizes.$gap: 0` for a variable. */
const isNamespaced = (node: Statement): boolean => node.kind === 'VariableDeclaration' && !!node.namespace;

/** Undefined where either will do. */
function wantsBlankLine(node: Statement, previous: Statement | undefined, text: string): boolean | undefined {
  const kind = kindOf(node, text);
  if (node.kind === 'Comment' && /^\/[/*]\s*stylelint-/.test(text.slice(node.start, node.end))) return undefined;
  if (kind === 'rule' && countLineBreaks(text, node) === 0) return undefined;
  if (!previous) return false;
  if (previous.kind === 'Comment' && kind !== '/*') return undefined;
  if (kindOf(previous, text) !== kind || kind === 'rule' || kind === '/*') return true;
  if (kind === 'variable') return isNamespaced(previous) && !isNamespaced(node);
  return kind === 'at-rule' && blocksOf(node).length + blocksOf(previous).length > 0;
}

export function blankLineBreachesIn(tree: Stylesheet): Breach[] {
  const { text, syntax } = tree;
  const breaches: Breach[] = [];

  /** Of the lines from `start` up to the one that holds `offset`, all blank, `kept` may stay. */
  const trim = (convention: Convention, start: number, offset: number, kept: number): void => {
    for (let count = 0; count < kept; count++) start = nextLineStart(text, start);
    const end = lineStart(text, offset);
    if (start < end && !text.slice(start, end).trim())
      breaches.push({ convention, mend: () => remove({ start, end }) });
  };

  const visit = (parent: Node & { children: Statement[] }): void => {
    const isRoot = parent === tree;
    let below = isRoot ? 0 : nextLineStart(text, parent.start);
    let previous: Statement | undefined;
    for (const [index, node] of parent.children.entries()) {
      const hasOwnLine = startsLine(text, node.start);
      if (hasOwnLine) {
        const point = lineStart(text, node.start);
        const convention = kindOf(node, text);
        // Only these two count a comment at the end of the line above.
        const above = convention === 'variable' || convention === '//' ? parent.children[index - 1] : previous;
        // The linter does not read the indented syntax.
        const wanted = syntax === 'scss' && (above || !isRoot) ? wantsBlankLine(node, above, text) : undefined;
        if (wanted && point === below) breaches.push({ convention, mend: () => insert(point, styleOf(tree).newline) });
        if (wanted === false) trim(convention, below, point, 0);
        trim(previous ? 'no-two-blanks' : 'no-blank-first', below, point, previous ? 1 : 0);
      }
      blocksOf(node).forEach(visit);
      if (hasOwnLine || node.kind !== 'Comment') previous = node;
      below = nextLineStart(text, node.end);
    }
    if (isRoot || syntax === 'scss') trim('no-blank-last', below, isRoot ? text.length : parent.end, 0);
  };
  visit(tree);
  return breaches;
}
