import type { Node } from './nodes.js';

/** Calls `visit` on each direct child of `node`, in source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case 'Stylesheet':
    case 'Block':
      for (const child of node.children) visit(child);
      return;
    case 'Interpolation':
    case 'Comment':
    case 'CssImport':
    case 'Selector':
    case 'String':
      for (const part of node.parts) visit(part);
      return;
    case 'ParameterList':
    case 'ArgumentList':
    case 'List':
      for (const item of node.items) visit(item);
      return;
    case 'Interpolant':
    case 'VariableDeclaration':
    case 'ValueRule':
    case 'ConfiguredVariable':
    case 'Argument':
    case 'Parenthesized':
      return visit(node.value);
    case 'StyleRule':
      visit(node.selector);
      return visit(node.block);
    case 'Declaration':
      visit(node.name);
      if (node.value) visit(node.value);
      if (node.block) visit(node.block);
      return;
    case 'Parameter':
      if (node.defaultValue) visit(node.defaultValue);
      return;
    case 'FunctionRule':
    case 'MixinRule':
      if (node.parameters) visit(node.parameters);
      return visit(node.block);
    case 'IncludeRule':
      if (node.arguments) visit(node.arguments);
      if (node.using) visit(node.using);
      if (node.block) visit(node.block);
      return;
    case 'ContentRule':
    case 'Call':
      if (node.arguments) visit(node.arguments);
      return;
    case 'IfRule':
      for (const clause of node.clauses) visit(clause);
      return;
    case 'IfClause':
    case 'WhileRule':
      if (node.condition) visit(node.condition);
      return visit(node.block);
    case 'EachRule':
      visit(node.list);
      return visit(node.block);
    case 'ForRule':
      visit(node.from);
      visit(node.to);
      return visit(node.block);
    case 'ExtendRule':
      return visit(node.selector);
    case 'ImportRule':
      for (const one of node.imports) visit(one);
      return;
    case 'UseRule':
    case 'ForwardRule':
      if (node.configuration) visit(node.configuration);
      return;
    case 'Configuration':
      for (const variable of node.variables) visit(variable);
      return;
    case 'AtRule':
      visit(node.name);
      if (node.prelude) visit(node.prelude);
      if (node.block) visit(node.block);
      return;
    case 'InterpolatedCall':
      visit(node.name);
      return visit(node.arguments);
    case 'CssIf':
      for (const branch of node.branches) visit(branch);
      return;
    case 'CssIfBranch':
      if (node.condition) visit(node.condition);
      return visit(node.value);
    case 'Binary':
      visit(node.left);
      return visit(node.right);
    case 'Unary':
      return visit(node.operand);
    case 'Map':
      for (const entry of node.entries) visit(entry);
      return;
    case 'MapEntry':
      visit(node.key);
      return visit(node.value);
    case 'SassImport':
    case 'Number':
    case 'Literal':
    case 'Variable':
      return;
  }
}

/**
 * Visits `root` and all below it, parents first. `ancestors` runs from the root to the parent, and is reused between
 * calls. Returning false skips the node's children.
 */
export function walk(root: Node, visit: (node: Node, ancestors: readonly Node[]) => boolean | void): void {
  const ancestors: Node[] = [];
  const step = (node: Node): void => {
    if (visit(node, ancestors) === false) return;
    ancestors.push(node);
    forEachChild(node, step);
    ancestors.pop();
  };
  step(root);
}
