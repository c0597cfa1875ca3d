// Boils a top-level statement down to what it does to shared members and to the CSS. Locals drop out here.
import { isPinnedComment } from '../../comments.js';
import type * as Tree from '../../syntax/nodes.js';
import { forEachChild, walk } from '../../syntax/walk.js';
import {
  type Definition,
  keyOf,
  type Key,
  type Load,
  type MemberKind,
  nameOf,
  type Op,
  type Reference,
  type Statement,
  type Use,
} from './model.js';
import { nullnessOf } from './nullness.js';
import { ANYTHING, type Pattern, simpleSelectors } from './patterns.js';
import { argumentOf, literalText, REFLECTIONS } from './reflection.js';

export interface DigestContext {
  nextId(): number;
  useOf(namespace: string): Use | undefined;
  /** Registers a load, unless it is of a built-in module. */
  addLoad(
    statement: Statement,
    node: Load['node'],
    url: string,
    locals: ReadonlySet<string> | undefined,
  ): Load | undefined;
}

const TRANSPARENT_AT_RULES = new Set(['media', 'supports', 'at-root', 'charset']);

export class Digester {
  private ops: Op[];
  private readonly ancestors: Tree.Node[] = [];
  private readonly scopes: Set<Key>[] = [];
  /** How many enclosing blocks are more than control flow. */
  private closedBlocks = 0;
  private inCallable = false;
  private parents: readonly Pattern[] = [ANYTHING];
  private extenders: Pattern[] = [];

  constructor(
    private readonly statement: Statement,
    private readonly context: DigestContext,
  ) {
    this.ops = statement.ops;
  }

  readonly visit = (node: Tree.Node): void => {
    switch (node.kind) {
      case 'Number':
        return;
      case 'Literal':
        if (node.type === 'parent') this.ops.push({ type: 'output', what: 'ancestors' });
        return;
      case 'Variable':
        return void this.refer('variable', node);
    }
    this.ancestors.push(node);
    this.enter(node);
    this.ancestors.pop();
  };

  private enter(node: Tree.Node): void {
    switch (node.kind) {
      case 'VariableDeclaration':
        return this.assign(node);
      case 'FunctionRule':
      case 'MixinRule':
        return this.define(node);
      case 'Call':
        this.visit(node.arguments);
        if (this.statement.source.syntax !== 'css' && !this.reflect(node)) this.refer('function', node);
        return;
      case 'IncludeRule':
        return this.include(node);
      case 'StyleRule':
        return this.styleRule(node);
      case 'IfClause':
      case 'WhileRule':
        if (node.condition) this.visit(node.condition);
        return this.block(node.block, { flow: true, conditional: true });
      case 'EachRule':
        this.visit(node.list);
        return this.block(node.block, { flow: true, locals: node.variables });
      case 'ForRule':
        this.visit(node.from);
        this.visit(node.to);
        return this.block(node.block, { flow: true, locals: [node.variable] });
      case 'Block':
        return this.block(node, { aside: this.isAside(this.ancestors.at(-2)!) });
      case 'SassImport':
      case 'UseRule':
      case 'ForwardRule':
        forEachChild(node, this.visit);
        return this.load(node, node.url.value);
      case 'ExtendRule':
        this.visit(node.selector);
        return this.extend(node);
      case 'ContentRule':
        forEachChild(node, this.visit);
        return void this.ops.push({ type: 'content' });
    }
    forEachChild(node, this.visit);
    const what = this.outputOf(node);
    if (what) this.ops.push({ type: 'output', what, aside: this.isAside(node) });
  }

  /** Fonts, keyframes and custom properties compete with no ordinary declaration. */
  private isAside(node: Tree.Node): boolean {
    if (node.kind !== 'Declaration' && node.kind !== 'AtRule') return false;
    const name = this.statement.source.text.slice(node.name.start, node.name.end);
    return node.kind === 'Declaration'
      ? name.startsWith('--')
      : name.endsWith('keyframes') || name.endsWith('font-face');
  }

  private outputOf(node: Tree.Node): (Op & { type: 'output' })['what'] | undefined {
    if (node.kind === 'Declaration') return 'declaration';
    if (node.kind === 'CssImport') return 'import';
    if (node.kind === 'Comment' && node.loud) {
      return isPinnedComment(this.statement.source.text.slice(node.start, node.end)) ? 'rule' : 'comment';
    }
    if (node.kind !== 'AtRule') return undefined;
    if (node.plainName === 'at-root') return 'ancestors';
    return TRANSPARENT_AT_RULES.has(node.plainName ?? '') ? undefined : 'rule';
  }

  private collect(run: () => void): Op[] {
    const outer = this.ops;
    const inner: Op[] = (this.ops = []);
    run();
    this.ops = outer;
    return inner;
  }

  private block(
    block: Tree.Block,
    how: {
      flow?: boolean;
      conditional?: boolean;
      aside?: boolean;
      locals?: Tree.Name[];
      parameters?: Tree.ParameterList;
      selectors?: Pattern[];
    },
  ): void {
    const scope = new Set(how.locals?.map(({ key }) => keyOf('variable', key)));
    this.scopes.push(scope);
    if (!how.flow) this.closedBlocks++;
    const ops = this.collect(() => {
      for (const parameter of how.parameters?.items ?? []) {
        this.visit(parameter);
        scope.add(keyOf('variable', parameter.name.key));
      }
      block.children.forEach(this.visit);
    });
    if (!how.flow) this.closedBlocks--;
    for (const key of this.scopes.pop()!) this.statement.stylesheet.names.add(key);
    const imports = ops.some((op) => op.type === 'load');
    const { conditional = false, flow = false, aside = false, selectors } = how;
    this.ops.push({ type: 'block', ops, conditional, flow, aside, selectors, imports });
  }

  private isLocal(key: Key): boolean {
    if (this.scopes.some((scope) => scope.has(key))) return true;
    const { parameters, captured } = this.statement.stylesheet;
    const isParameter = key[0] === '$' && parameters.has(nameOf(key));
    if (isParameter && this.inCallable) captured.add(nameOf(key));
    return isParameter;
  }

  /** The load behind a namespace: undefined without a namespace, and null for a built-in module. */
  private loadBehind(namespace: string | undefined): Load | null | undefined {
    if (namespace === undefined) return undefined;
    const use = this.context.useOf(namespace);
    if (use) this.statement.uses.add(use);
    return use?.load ?? null;
  }

  private refer(kind: MemberKind, node: NonNullable<Reference['node']>, content?: Op[]): Reference | undefined {
    const key = keyOf(kind, node.name.key);
    const through = this.loadBehind(node.namespace?.key);
    if (through === null || (!through && this.isLocal(key))) return undefined;
    return this.addReference(key, node, 'use', through, content);
  }

  private addReference(
    key: Key,
    node: Reference['node'],
    role: Reference['role'],
    through?: Load,
    content?: Op[],
  ): Reference {
    const parent = this.ancestors.at(this.ancestors.at(-1) === node ? -2 : -1);
    const reference: Reference = {
      key,
      statement: this.statement,
      node,
      parent,
      role,
      through,
      seen: new Set(),
      missed: false,
    };
    if (role === 'use' && !through) this.statement.stylesheet.names.add(key);
    this.statement.references.push(reference);
    this.ops.push({ type: 'reference', reference, content });
    return reference;
  }

  private addDefinition(kind: MemberKind, node: Definition['node'], details: Partial<Definition>): Definition {
    const { statement } = this;
    const key = keyOf(kind, node.name.key);
    const id = this.context.nextId();
    const definition: Definition = {
      id,
      key,
      statement,
      node,
      binding: statement,
      form: 'top',
      guarded: false,
      body: [],
      nullness: 'never',
      ran: false,
      ...details,
    };
    statement.stylesheet.names.add(key);
    statement.definitions.push(definition);
    return definition;
  }

  private assign(node: Tree.VariableDeclaration): void {
    this.visit(node.value);
    const key = keyOf('variable', node.name.key);
    const guarded = node.flags.some(({ name }) => name === 'default');
    const through = this.loadBehind(node.namespace?.key);
    const explicit = node.flags.some(({ name }) => name === 'global');
    if (through === null) return;
    if (!through && !explicit && this.isLocal(key)) {
      if (!this.inCallable && !this.scopes.some((scope) => scope.has(key)))
        (this.statement.assigned ??= new Set()).add(node.name.key);
      return;
    }

    let form: Definition['form'] = 'global';
    if (!through && this.scopes.length === 0) form = 'top';
    else if (!through && !explicit) {
      if (this.closedBlocks > 0) {
        if (guarded) this.addReference(key, node, 'use');
        return void this.scopes.at(-1)!.add(key);
      }
      form = 'flow';
    }
    const definition = this.addDefinition('variable', node, {
      form,
      guarded,
      explicit,
      through,
      nullness: nullnessOf(node.value),
    });
    this.ops.push({ type: 'write', definition });
  }

  private define(node: Tree.FunctionRule | Tree.MixinRule): void {
    const kind = node.kind === 'FunctionRule' ? 'function' : 'mixin';
    if (this.scopes.length > 0) {
      this.statement.declaresLocally = true;
      this.scopes.at(-1)!.add(keyOf(kind, node.name.key));
      return this.block(node.block, { parameters: node.parameters, conditional: true });
    }
    this.inCallable = true;
    const body = this.collect(() => this.block(node.block, { parameters: node.parameters }));
    this.addDefinition(kind, node, { body });
  }

  private include(node: Tree.IncludeRule): void {
    if (node.arguments) this.visit(node.arguments);
    const { block, using } = node;
    const content = block && this.collect(() => this.block(block, { parameters: using }));
    if (this.refer('mixin', node, content)) return;
    if (content) this.ops.push(...content);
    if (!this.isMeta(node)) return;
    const url = node.name.key === 'load-css' && node.arguments && literalText(argumentOf(node.arguments, 0, 'url'));
    if (url) this.load(node, url);
    else this.ops.push({ type: 'output', what: 'rule' });
  }

  private isMeta({ namespace }: Tree.Call | Tree.IncludeRule): boolean {
    return namespace !== undefined && this.context.useOf(namespace.key)?.node.url.value === 'sass:meta';
  }

  private reflect(node: Tree.Call): boolean {
    const reflection = REFLECTIONS.get(node.name.key);
    if (!reflection || (node.namespace && !this.isMeta(node))) return false;
    this.loadBehind(node.namespace?.key);
    const { kind, role, moduleAt } = reflection;
    const name = argumentOf(node.arguments, 0, 'name');
    const module = moduleAt === undefined ? undefined : argumentOf(node.arguments, moduleAt, 'module');
    const through = this.loadBehind(literalText(module));
    const asCss = node.name.key === 'get-function' && argumentOf(node.arguments, 1, 'css');
    if (!name || (module && !through) || (asCss && asCss.kind === 'Literal' && asCss.type === 'true')) return true;

    const literal = literalText(name);
    if (literal !== undefined) {
      const key = keyOf(kind, literal.replaceAll('_', '-'));
      const local = !through && node.name.key !== 'global-variable-exists' && this.isLocal(key);
      if (!local) this.addReference(key, node, role, through ?? undefined);
    } else if (!module) {
      const lookup = { statement: this.statement, node, kind, role, references: new Map() };
      this.statement.lookups.push(lookup);
      this.ops.push({ type: 'lookup', lookup });
    }
    return true;
  }

  private styleRule(node: Tree.StyleRule): void {
    this.visit(node.selector);
    const { parents, extenders } = this;
    const simples = simpleSelectors(this.statement.source.text, node.selector, parents);
    if (simples.needsParent) this.ops.push({ type: 'output', what: 'parent' });
    if (simples.wrapsParent) this.ops.push({ type: 'output', what: 'ancestors' });
    this.parents = simples.last.length > 16 ? [ANYTHING] : simples.last;
    this.extenders = [...extenders, ...simples.all];
    this.block(node.block, { selectors: simples.all });
    Object.assign(this, { parents, extenders });
  }

  private extend(node: Tree.ExtendRule): void {
    const targets = simpleSelectors(this.statement.source.text, node.selector, this.parents).all;
    const extension = {
      statement: this.statement,
      node,
      ancestors: this.ancestors.slice(0, -1),
      targets,
      extenders: this.extenders,
    };
    this.statement.extensions.push(extension);
    this.ops.push({ type: 'extend', extension });
  }

  private noteResults({ node, target, results }: Load): void {
    const assigned = new Set(target.statements.flatMap((statement) => [...(statement.assigned ?? [])]));
    if (assigned.size === 0) return;
    walk(this.statement.node, (later) => {
      if (later.kind !== 'Variable' || later.namespace || later.start < node.end || !assigned.has(later.name.key))
        return;
      results.add(later.name.key);
      target.captured.add(later.name.key);
    });
  }

  private load(node: Load['node'], url: string): void {
    const variables = this.scopes.flatMap((scope) => [...scope].filter((key) => key[0] === '$'));
    const locals = this.scopes.length > 0 ? new Set(variables.map((key) => key.slice(1))) : undefined;
    const load = this.context.addLoad(this.statement, node, url, locals);
    if (!load) return;
    for (const name of node.kind === 'SassImport' ? load.target.parameters : []) {
      const key = keyOf('variable', name);
      if (!this.isLocal(key)) load.arguments.push(this.addReference(key, undefined, 'use'));
    }
    if (load.nested) this.noteResults(load);
    this.ops.push({ type: 'load', load });
  }
}
