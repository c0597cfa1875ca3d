// Everything that gives a name a value anywhere in a project, gathered in one walk and regardless of order.
import { append, getOrAdd } from '../collections.js';
import { InputError, orError } from '../errors.js';
import { loadGraph } from '../project/load-graph.js';
import type { Entry, Project, Source } from '../project/types.js';
import { parse, SassSyntaxError } from '../syntax/index.js';
import type * as Tree from '../syntax/nodes.js';
import { forEachChild } from '../syntax/walk.js';

export interface Scope {
  /** Undefined for injected text. */
  source: Source | undefined;
  tree: Tree.Stylesheet;
  parent: Scope | undefined;
  /** Parameters and loop variables, which hide all others of their name. */
  bound: Map<string, Slot>;
  /** What the enclosing mixin or function assigns. Before that, the name still means the global. */
  locals: Map<string, Slot> | undefined;
  /** The enclosing mixin or function. */
  callable?: Callable;
  /** What the enclosing function returns. */
  result: Slot | undefined;
}

export type Callable = Tree.FunctionRule | Tree.MixinRule;

export type Origin =
  /** The value itself, one of its items, or a part of one of its items. */
  | { kind: 'value' | 'item' | 'part'; value: Tree.Expression; scope: Scope }
  | { kind: 'parameter'; callable: Callable; position: number }
  /** `default`: whatever takes the place of a `!default` value from outside. */
  | { kind: 'default' | 'unknown' };

/** All that one variable can be given, or one function can return. */
export type Slot = Origin[];

export interface Invocation<T> {
  node: T;
  scope: Scope;
}

const listIn = <T>(lists: Map<string, T[]>, key: string): T[] => getOrAdd(lists, key, () => []);

export function boundSlot(name: string, scope: Scope | undefined): Slot | undefined {
  for (; scope; scope = scope.parent) {
    const slot = scope.bound.get(name);
    if (slot) return slot;
  }
  return undefined;
}

export const hasFlag = ({ flags }: Tree.VariableDeclaration, name: Tree.Flag['name']): boolean =>
  flags.some((flag) => flag.name === name);

/** The argument for a parameter, given by position or by name. One without a position is keyword-only. */
export function argumentFor(
  { arguments: list }: Tree.Call | Tree.IncludeRule,
  name: string,
  position?: number,
): Tree.Argument | undefined {
  return list?.items.find((item, index) => (item.name ? item.name.key === name : index === position && !item.rest));
}

/** The tree of the text that a build puts in front of an entry point. If it is not valid, the compile says so. */
export function injectedTree(project: Project, { id, injected }: Entry): Tree.Stylesheet | undefined {
  try {
    return injected ? parse(injected, { syntax: project.source(id).syntax }) : undefined;
  } catch (error) {
    if (error instanceof SassSyntaxError) return undefined;
    throw error;
  }
}

const latest = new WeakMap<Project, Bindings>();

export class Bindings {
  readonly globals = new Map<string, Slot>();
  /** What the functions of each name return. */
  readonly results = new Map<string, Slot>();
  readonly calls = new Map<string, Invocation<Tree.Call>[]>();
  readonly includes = new Map<string, Invocation<Tree.IncludeRule>[]>();
  readonly mixins = new Map<string, Tree.MixinRule[]>();
  readonly functions = new Map<string, Tree.FunctionRule[]>();
  /** Members may go by other names, so not all of their callers and configurations are known. */
  hasPrefixes = false;
  /** Those that could be parsed. */
  readonly sources: Source[] = [];
  readonly #scopes = new Map<Tree.Node, Scope>();
  /** Where the first declaration at the top level takes effect: by name, then by source id or injected text. */
  readonly #topLevel = new Map<string, Map<string, number>>();
  /** At its end, a stylesheet declares every variable that it assigns with `!global` anywhere. */
  readonly #implied = new Map<string, Map<string, number>>();

  constructor(project: Project, extra: readonly Source[]) {
    for (const source of new Set([...loadGraph(project).sources, ...extra])) {
      const tree = orError(() => source.tree);
      if (tree instanceof InputError) continue;
      this.sources.push(source);
      this.#add(source.id, source, tree);
    }
    for (const entry of new Map(project.entries.map((entry) => [entry.injected, entry])).values()) {
      const tree = injectedTree(project, entry);
      if (tree) this.#add(entry.injected, undefined, tree);
    }
    latest.set(project, this);
  }

  /** Those that were last gathered for the project, if they cover `sources`. */
  static of(project: Project, sources: readonly Source[]): Bindings {
    const known = latest.get(project);
    return known && sources.every((source) => known.sources.includes(source)) ? known : new Bindings(project, sources);
  }

  scopeAt(ancestors: readonly Tree.Node[]): Scope {
    return this.#scopes.get(ancestors.findLast((node) => this.#scopes.has(node))!)!;
  }

  /** The slots that a variable may be read from. */
  lookUp({ namespace, name: { key } }: Tree.Variable, scope: Scope): Slot[] {
    const bound = namespace ? undefined : boundSlot(key, scope);
    const local = namespace ? undefined : scope.locals?.get(key);
    return bound ? [bound] : [local, this.globals.get(key)].filter((slot) => slot !== undefined);
  }

  /** By name alone, so those of another mixin or function of that name are among them. */
  invocationsOf({ kind, name }: Callable): Invocation<Tree.Call | Tree.IncludeRule>[] {
    return (kind === 'FunctionRule' ? this.calls : this.includes).get(name.key) ?? [];
  }

  /** What the project's own calls pass for a parameter. */
  argumentsFor({
    callable,
    position,
  }: {
    callable: Callable;
    position: number;
  }): { value: Tree.Expression; scope: Scope }[] {
    const { name, rest } = callable.parameters!.items[position]!;
    return (rest ? [] : this.invocationsOf(callable)).flatMap(({ node, scope }) => {
      const given = argumentFor(node, name.key, position);
      return given ? { value: given.value, scope } : [];
    });
  }

  /** Here and below, the name of a variable has its `$`. */
  isDeclaredGlobally(name: string): boolean {
    return this.#topLevel.has(name);
  }

  /** The offset from which a source has declared the name. */
  declaredFrom(source: string, name: string): number | undefined {
    return this.#topLevel.get(name)?.get(source) ?? this.#implied.get(name)?.get(source);
  }

  isInjected({ injected }: Entry, name: string): boolean {
    return this.declaredFrom(injected, name) !== undefined;
  }

  #add(id: string, source: Source | undefined, tree: Tree.Stylesheet): void {
    for (const node of tree.children) {
      const isVariable = node.kind === 'VariableDeclaration' && !node.namespace;
      if (!isVariable && node.kind !== 'FunctionRule') continue;
      const name = (isVariable ? '$' : '') + node.name.key;
      const bySource = getOrAdd(this.#topLevel, name, () => new Map<string, number>());
      // A function can call itself, but a variable is there only after its declaration.
      if (!bySource.has(id)) bySource.set(id, isVariable ? node.end : node.start);
    }
    const scope: Scope = { source, tree, parent: undefined, bound: new Map(), locals: undefined, result: undefined };
    this.#scopes.set(tree, scope);
    this.#walk(tree, scope);
  }

  #walk(root: Tree.Node, scope: Scope): void {
    const visit = (node: Tree.Node): void => {
      const inner = this.#record(node, scope);
      if (!inner) return forEachChild(node, visit);
      forEachChild(node, (child) => {
        if (child.kind !== 'Block' && child.kind !== 'ParameterList') return visit(child);
        this.#scopes.set(child, inner);
        this.#walk(child, inner);
      });
    };
    visit(root);
  }

  /** Returns the scope of the node's block, if that binds names. */
  #record(node: Tree.Node, scope: Scope): Scope | undefined {
    switch (node.kind) {
      case 'VariableDeclaration':
        this.#assign(node, scope);
        return;
      case 'ConfiguredVariable':
        listIn(this.globals, node.name.key).push({ kind: 'value', value: node.value, scope });
        return;
      case 'ValueRule':
        if (node.name === 'return') scope.result?.push({ kind: 'value', value: node.value, scope });
        return;
      case 'ForwardRule':
        this.hasPrefixes ||= node.prefix !== undefined;
        return;
      case 'Call':
        listIn(this.calls, node.name.key).push({ node, scope });
        return;
      case 'IncludeRule':
        listIn(this.includes, node.name.key).push({ node, scope });
        return (
          node.using &&
          bind(
            scope,
            node.using.items.map(({ name }) => name),
            { kind: 'unknown' },
          )
        );
      case 'EachRule':
        return bind(scope, node.variables, { kind: node.variables[1] ? 'part' : 'item', value: node.list, scope });
      case 'ForRule':
        return bind(scope, [node.variable], { kind: 'value', value: node.from, scope });
      case 'MixinRule':
        append(this.mixins, node.name.key, node);
        return this.#bodyOf(node, scope);
      case 'FunctionRule':
        append(this.functions, node.name.key, node);
        return this.#bodyOf(node, scope);
      default:
        return;
    }
  }

  #bodyOf(callable: Callable, parent: Scope): Scope {
    const result = callable.kind === 'FunctionRule' ? listIn(this.results, callable.name.key) : undefined;
    const scope: Scope = { ...parent, parent, bound: new Map(), locals: new Map(), callable, result };
    for (const [position, { name, defaultValue }] of callable.parameters?.items.entries() ?? []) {
      const slot = listIn(scope.bound, name.key);
      slot.push({ kind: 'parameter', callable, position });
      if (defaultValue) slot.push({ kind: 'value', value: defaultValue, scope });
    }
    return scope;
  }

  #assign(node: Tree.VariableDeclaration, scope: Scope): void {
    const isGlobal = node.namespace !== undefined || hasFlag(node, 'global');
    const bound = isGlobal ? undefined : boundSlot(node.name.key, scope);
    const slot = bound ?? listIn((!isGlobal && scope.locals) || this.globals, node.name.key);
    slot.push({ kind: 'value', value: node.value, scope });
    if (hasFlag(node, 'global') && scope.source) {
      getOrAdd(this.#implied, `$${node.name.key}`, () => new Map()).set(scope.source.id, scope.tree.text.length);
    }
    if (hasFlag(node, 'default')) slot.push({ kind: 'default' });
  }
}

function bind(parent: Scope, names: readonly Tree.Name[], origin: Origin): Scope {
  return { ...parent, parent, bound: new Map(names.map(({ key }) => [key, [origin]])) };
}
