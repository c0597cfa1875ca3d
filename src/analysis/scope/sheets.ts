// Reads the sources that entry points load into sheets and units.
import { getOrAdd } from '../../collections.js';
import { InputError } from '../../errors.js';
import { injectedSource } from '../../project/load-graph.js';
import type { Entry, Project, Source } from '../../project/types.js';
import type { Node, SassImport, Statement } from '../../syntax/nodes.js';
import { type DigestContext, Digester } from './digest.js';
import type { Load, Sheet, Unit, Use } from './model.js';

type Namespaces = Map<string, Use>;

export interface SheetRules {
  isFrozen(source: Source): boolean;
  staysImported(item: SassImport): boolean;
  parametersOf(source: Source): ReadonlySet<string>;
}

export class Sheets {
  private readonly byId = new Map<string, Sheet>();
  private readonly statements = new Map<Node, number>();
  private lastId = 0;

  constructor(
    private readonly project: Project,
    private readonly rules: SheetRules,
  ) {}

  get all(): Sheet[] {
    return [...this.byId.values()];
  }

  /** `entry` decides how URLs resolve. */
  of(id: string, entry: Entry, inherited: Namespaces = new Map()): Sheet {
    let sheet = this.byId.get(id);
    if (!sheet) {
      const source = this.project.source(id);
      const frozen = this.rules.isFrozen(source);
      const parameters = this.rules.parametersOf(source);
      sheet = { source, frozen, units: [], uses: [], parameters, captured: new Set(), names: new Set() };
      this.byId.set(id, sheet);
      const namespaces = new Map(inherited);
      const inlined = new Set([id]);
      if (id === entry.id && entry.injected)
        this.read(sheet, injectedSource(this.project, entry), entry, inlined, namespaces);
      this.read(sheet, source, entry, inlined, namespaces);
    }
    return sheet;
  }

  private resolve(url: string, node: Node, source: Source, entry: Entry): string {
    const target = this.project.resolve(url, source.id, node.kind === 'SassImport' ? 'import' : 'use', entry);
    if (target === undefined)
      throw new InputError(`Cannot find the stylesheet "${url}".`, this.project.locate(source.id, node));
    return target;
  }

  private read(sheet: Sheet, source: Source, entry: Entry, inlined: Set<string>, namespaces: Namespaces): void {
    const context = this.contextFor(source, entry, namespaces);
    const add = (node: Statement, role: Unit['role'], item?: Node): Unit => {
      const id = ++this.lastId;
      const statement = role === 'binding' ? id : getOrAdd(this.statements, item ?? node, () => id);
      const unit: Unit = {
        id,
        statement,
        sheet,
        index: sheet.units.length,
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
      sheet.units.push(unit);
      if (role !== 'binding' && role !== 'kept-import') new Digester(unit, context).visit(item ?? node);
      return unit;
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
        if (item.kind === 'CssImport') add(node, 'css-import', item);
        else if (!sheet.frozen && source === sheet.source && !this.rules.staysImported(item)) add(node, 'load', item);
        else {
          add(node, 'kept-import', item);
          const target = this.resolve(item.url.value, item, source, entry);
          if (inlined.has(target)) continue;
          this.read(sheet, this.project.source(target), entry, inlined.add(target), new Map(namespaces));
        }
      }
    }
  }

  private contextFor(source: Source, entry: Entry, namespaces: Namespaces): DigestContext {
    return {
      nextId: () => ++this.lastId,
      useOf: (namespace) => namespaces.get(namespace),
      addLoad: (unit, node, url, locals) => {
        let load: Load | undefined;
        if (!url.startsWith('sass:')) {
          const target = this.of(
            this.resolve(url, node, source, entry),
            entry,
            node.kind === 'SassImport' ? namespaces : undefined,
          );
          load = {
            id: ++this.lastId,
            unit,
            node,
            target,
            nested: locals !== undefined,
            locals: locals ?? new Set(),
            settings: new Set(),
            results: new Set(),
            arguments: [],
          };
          unit.loads.push(load);
        }
        if (node.kind === 'UseRule') {
          const use = { node, source, load };
          unit.sheet.uses.push(use);
          if (node.namespace) namespaces.set(node.namespace, use);
        }
        return load;
      },
    };
  }
}

function roleOf(node: Statement): Unit['role'] {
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
