// Reads the sources that entry points load into stylesheets and statements.
import { getOrAdd } from '../../collections.js';
import { InputError } from '../../errors.js';
import { injectedSource } from '../../project/load-graph.js';
import type { Entry, Project, Source } from '../../project/types.js';
import type { Node, SassImport, Statement as StatementNode } from '../../syntax/nodes.js';
import { type DigestContext, Digester } from './digest.js';
import type { Load, Stylesheet, Statement, Use } from './model.js';

type Namespaces = Map<string, Use>;

export interface StylesheetRules {
  isReadOnly(source: Source): boolean;
  /** `target` is the id of the source that it loads. */
  staysImported(item: SassImport, target: string): boolean;
  parametersOf(source: Source): ReadonlySet<string>;
}

export class Stylesheets {
  private readonly byId = new Map<string, Stylesheet>();
  private readonly identities = new Map<Node, number>();
  private readonly bindingIdentities = new Map<Node, number>();
  private lastId = 0;

  constructor(
    private readonly project: Project,
    private readonly rules: StylesheetRules,
  ) {}

  get all(): Stylesheet[] {
    return [...this.byId.values()];
  }

  /** `entry` decides how URLs resolve. */
  of(id: string, entry: Entry, inherited: Namespaces = new Map()): Stylesheet {
    let stylesheet = this.byId.get(id);
    if (!stylesheet) {
      const source = this.project.source(id);
      const readOnly = this.rules.isReadOnly(source);
      const parameters = this.rules.parametersOf(source);
      stylesheet = { source, readOnly, statements: [], uses: [], parameters, captured: new Set(), names: new Set() };
      this.byId.set(id, stylesheet);
      const namespaces = new Map(inherited);
      const inlined = new Set([id]);
      if (id === entry.id && entry.injected)
        this.read(stylesheet, injectedSource(this.project, entry), entry, inlined, namespaces);
      this.read(stylesheet, source, entry, inlined, namespaces);
    }
    return stylesheet;
  }

  private resolve(url: string, node: Node, source: Source, entry: Entry): string {
    const target = this.project.resolve(url, source.id, node.kind === 'SassImport' ? 'import' : 'use', entry);
    if (target === undefined)
      throw new InputError(`Cannot find the stylesheet "${url}".`, this.project.locate(source.id, node));
    return target;
  }

  private read(
    stylesheet: Stylesheet,
    source: Source,
    entry: Entry,
    inlined: Set<string>,
    namespaces: Namespaces,
  ): void {
    const context = this.contextFor(source, entry, namespaces);
    const add = (node: StatementNode, role: Statement['role'], item?: Node): Statement => {
      const id = ++this.lastId;
      const identity = getOrAdd(role === 'binding' ? this.bindingIdentities : this.identities, item ?? node, () => id);
      const statement: Statement = {
        id,
        identity,
        stylesheet,
        index: stylesheet.statements.length,
        source,
        node,
        role,
        item,
        ops: [],
        references: [],
        definitions: [],
        loads: [],
        lookups: [],
        extensions: [],
        uses: new Set(),
      };
      stylesheet.statements.push(statement);
      if (role !== 'binding' && role !== 'kept-import') new Digester(statement, context).visit(item ?? node);
      return statement;
    };

    for (const node of source.tree.children) {
      if (node.kind !== 'ImportRule') {
        const { role, definitions } = add(node, roleOf(node));
        if (role !== 'callable') continue;
        const definition = definitions.at(-1)!;
        definition.binding = add(node, 'binding');
        definition.binding.ops.push({ type: 'write', definition });
        continue;
      }
      for (const item of node.imports) {
        if (item.kind === 'CssImport') {
          add(node, 'css-import', item);
          continue;
        }
        const target = this.resolve(item.url.value, item, source, entry);
        const stays = stylesheet.readOnly || source !== stylesheet.source || this.rules.staysImported(item, target);
        add(node, stays ? 'kept-import' : 'load', item);
        if (stays && !inlined.has(target))
          this.read(stylesheet, this.project.source(target), entry, inlined.add(target), new Map(namespaces));
      }
    }
  }

  private contextFor(source: Source, entry: Entry, namespaces: Namespaces): DigestContext {
    return {
      nextId: () => ++this.lastId,
      useOf: (namespace) => namespaces.get(namespace),
      addLoad: (statement, node, url, locals) => {
        let load: Load | undefined;
        if (!url.startsWith('sass:')) {
          const target = this.of(
            this.resolve(url, node, source, entry),
            entry,
            node.kind === 'SassImport' ? namespaces : undefined,
          );
          load = {
            id: ++this.lastId,
            statement,
            node,
            target,
            nested: locals !== undefined,
            locals: locals ?? new Set(),
            settings: new Set(),
            results: new Set(),
            arguments: [],
          };
          statement.loads.push(load);
        }
        if (node.kind === 'UseRule') {
          const use = { node, source, load };
          statement.stylesheet.uses.push(use);
          if (node.namespace) namespaces.set(node.namespace, use);
        }
        return load;
      },
    };
  }
}

function roleOf(node: StatementNode): Statement['role'] {
  switch (node.kind) {
    case 'VariableDeclaration':
      return 'variable';
    case 'FunctionRule':
    case 'MixinRule':
      return 'callable';
    case 'UseRule':
    case 'ForwardRule':
      return 'load';
    case 'Comment':
      return node.loud ? 'comment' : 'inert';
    default:
      return node.kind === 'AtRule' && node.plainName === 'charset' ? 'inert' : 'other';
  }
}
