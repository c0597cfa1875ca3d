// Every place where one stylesheet names a global member, or a namespace. Locals are left out.
import { hasFlag } from '../../src/analysis/bindings.js';
import { type Key, keyOf, type MemberKind } from '../../src/analysis/scope/model.js';
import { getOrAdd } from '../../src/collections.js';
import type * as Tree from '../../src/syntax/nodes.js';
import { forEachChild } from '../../src/syntax/walk.js';
import { type Inquiry, inquiriesOf, metaNamespacesOf } from './inquiries.js';

/** The local names in scope, innermost first. */
export interface Locals {
  key: Key;
  outer: Locals | undefined;
}

export function hasLocal(locals: Locals | undefined, key: Key): boolean {
  for (; locals; locals = locals.outer) if (locals.key === key) return true;
  return false;
}

export interface Mention {
  key: Key;
  /** The name alone, without `$`, namespace or quotes. */
  span: Tree.Span;
  /**
   * - `define`: a declaration or assignment that reaches the global scope.
   * - `local`: a declaration that makes a local only as long as the file has no global of that name.
   * - `listed`: in `with`, `show` or `hide`.
   */
  role: 'use' | 'define' | 'local' | 'reflect' | 'listed';
  node: Tree.Node;
  parent?: Tree.Node | undefined;
  namespace?: string | undefined;
  /** The rule or `load-css` in whose module the name is looked up. */
  load?: Tree.Node | undefined;
  /** What a `@forward` has put before the name, and `key` is without. */
  prefix?: string;
  /** The locals that could hide it. */
  locals?: Locals | undefined;
}

export interface Mentions {
  mentions: Mention[];
  inquiries: Inquiry[];
}

/** `flow` is control flow at the top level, where an assignment reaches a global that exists. */
type Level = 'root' | 'flow' | 'inner';

const FLOW: ReadonlySet<Tree.Node['kind']> = new Set(['IfClause', 'EachRule', 'ForRule', 'WhileRule']);
const scanned = new WeakMap<Tree.Stylesheet, Mentions>();

export const mentionsIn = (tree: Tree.Stylesheet): Mentions => getOrAdd(scanned, tree, () => new Scan(tree));

class Scan implements Mentions {
  readonly mentions: Mention[] = [];
  readonly inquiries: Inquiry[] = [];
  readonly #globals = new Set<Key>();
  readonly #meta: Set<string | undefined>;
  #locals: Locals | undefined;
  #level: Level = 'root';

  constructor(tree: Tree.Stylesheet) {
    this.#meta = metaNamespacesOf(tree);
    this.#visitChildren(tree);
  }

  #visitChildren(node: Tree.Node): void {
    forEachChild(node, (child) => this.#visit(child, node));
  }

  #visit(node: Tree.Node, parent: Tree.Node): void {
    switch (node.kind) {
      case 'Block':
        return this.#visitBlock(node, parent);
      case 'ParameterList':
        // The block that they belong to reads them.
        return;
      case 'VariableDeclaration':
        this.#visitChildren(node);
        return this.#assign(node);
      case 'Variable':
        return this.#use('variable', node, parent);
      case 'Call':
      case 'IncludeRule':
        this.#use(node.kind === 'Call' ? 'function' : 'mixin', node, parent);
        for (const inquiry of inquiriesOf(node, this.#meta)) this.#inquire(inquiry);
        break;
      case 'FunctionRule':
      case 'MixinRule': {
        const key = keyOf(node.kind === 'FunctionRule' ? 'function' : 'mixin', node.name.key);
        if (this.#level === 'root') this.mentions.push({ key, span: node.name, role: 'define', node });
        else this.#bind(key);
        break;
      }
      case 'UseRule':
      case 'ForwardRule':
        this.#list(node);
    }
    this.#visitChildren(node);
  }

  #visitBlock(block: Tree.Block, owner: Tree.Node): void {
    const [locals, level] = [this.#locals, this.#level];
    this.#level = level !== 'inner' && FLOW.has(owner.kind) ? 'flow' : 'inner';
    const parameters = 'parameters' in owner ? owner.parameters : 'using' in owner ? owner.using : undefined;
    for (const parameter of parameters?.items ?? []) {
      this.#visitChildren(parameter);
      this.#bind(keyOf('variable', parameter.name.key));
    }
    const loopVariables =
      owner.kind === 'EachRule' ? owner.variables : owner.kind === 'ForRule' ? [owner.variable] : [];
    for (const { key } of loopVariables) this.#bind(keyOf('variable', key));
    this.#visitChildren(block);
    [this.#locals, this.#level] = [locals, level];
  }

  #bind(key: Key): void {
    this.#locals = { key, outer: this.#locals };
  }

  #use(kind: MemberKind, node: Tree.Variable | Tree.Call | Tree.IncludeRule, parent: Tree.Node): void {
    const [key, namespace, locals] = [keyOf(kind, node.name.key), node.namespace?.key, this.#locals];
    if (namespace || !hasLocal(locals, key)) {
      this.mentions.push({ key, span: node.name, role: 'use', node, parent, namespace, locals });
    }
  }

  #assign(node: Tree.VariableDeclaration): void {
    const key = keyOf('variable', node.name.key);
    const mention = { key, span: node.name, node, namespace: node.namespace?.key };
    const locals = this.#locals;
    if (node.namespace || this.#level === 'root' || hasFlag(node, 'global')) {
      if (!node.namespace) this.#globals.add(key);
      this.mentions.push({ ...mention, role: 'define' });
    } else if (hasLocal(locals, key)) {
      return;
    } else if (hasFlag(node, 'default') || (this.#level === 'flow' && this.#globals.has(key))) {
      // Even where a `!default` makes a local, it first looks at the global.
      this.mentions.push({ ...mention, role: 'use', locals });
    } else {
      if (this.#level === 'flow') this.mentions.push({ ...mention, role: 'local' });
      this.#bind(key);
    }
  }

  #inquire(inquiry: Inquiry): void {
    this.inquiries.push(inquiry);
    const { kind, name, node, namespace, load, seesLocals } = inquiry;
    if (name?.kind !== 'String' || name.value === undefined) return;
    const key = keyOf(kind, name.value.replaceAll('_', '-'));
    const locals = seesLocals ? this.#locals : undefined;
    if (!namespace && hasLocal(locals, key)) return;
    const span = { start: name.start + name.quote.length, end: name.end - name.quote.length };
    this.mentions.push({ key, span, role: load ? 'listed' : 'reflect', node, namespace, load, locals });
  }

  #list(node: Tree.UseRule | Tree.ForwardRule): void {
    const listed = { role: 'listed', node, load: node } as const;
    for (const { name } of node.configuration?.variables ?? []) {
      this.mentions.push({ ...listed, key: keyOf('variable', name.key), span: name });
    }
    if (node.kind === 'UseRule') return;
    const prefix = node.prefix?.key ?? '';
    for (const { name, variable } of node.visibility?.members.filter(({ name }) => name.key.startsWith(prefix)) ?? []) {
      for (const kind of variable ? (['variable'] as const) : (['function', 'mixin'] as const)) {
        this.mentions.push({ ...listed, key: keyOf(kind, name.key.slice(prefix.length)), span: name, prefix });
      }
    }
  }
}
