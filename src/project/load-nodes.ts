import type { ForwardRule, IncludeRule, SassImport, Span, Stylesheet, UseRule } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import type { LoadKind } from './types.js';

/** A place where a stylesheet loads another. */
export interface LoadNode {
  /** An IncludeRule is a `meta.load-css` with a literal URL. */
  node: SassImport | UseRule | ForwardRule | IncludeRule;
  url: string;
  urlSpan: Span;
  kind: LoadKind;
}

const found = new WeakMap<Stylesheet, LoadNode[]>();

/** In source order, without the loads of built-in modules. */
export function loadNodesOf(tree: Stylesheet): LoadNode[] {
  let loads = found.get(tree);
  if (!loads) found.set(tree, (loads = findLoadNodes(tree)));
  return loads;
}

function findLoadNodes(tree: Stylesheet): LoadNode[] {
  const loads: LoadNode[] = [];
  const metaNamespaces = new Set<string | undefined>();
  walk(tree, (node) => {
    if (node.kind === 'SassImport' || node.kind === 'UseRule' || node.kind === 'ForwardRule') {
      const url = node.url.value;
      if (node.kind === 'UseRule' && url === 'sass:meta') metaNamespaces.add(node.namespace);
      const kind = node.kind === 'SassImport' ? 'import' : 'use';
      if (!url.startsWith('sass:')) loads.push({ node, url, urlSpan: node.url, kind });
    } else if (node.kind === 'IncludeRule' && node.name.key === 'load-css' && metaNamespaces.has(node.namespace?.key)) {
      const url = node.arguments?.items.find(({ name }) => !name || name.key === 'url')?.value;
      if (url?.kind === 'String' && url.value !== undefined && !url.value.startsWith('sass:')) {
        loads.push({ node, url: url.value, urlSpan: url, kind: 'use' });
      }
    }
    return node.kind !== 'Declaration' && node.kind !== 'VariableDeclaration' && node.kind !== 'FunctionRule';
  });
  return loads;
}
