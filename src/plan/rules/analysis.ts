// What the rules can know of a project from its text.
import { Bindings } from '../../analysis/bindings.js';
import { DeclarationOrder } from '../../analysis/declaration-order.js';
import { ForwardedBuiltIns } from '../../analysis/forwarded-built-ins.js';
import { FunctionScope } from '../../analysis/function-scope.js';
import { type SlashUses, slashUsesIn } from '../../analysis/slash-uses.js';
import { ANY } from '../../analysis/type-sets.js';
import { ValueTypes } from '../../analysis/value-types.js';
import { reach } from '../../collections.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Project, Source } from '../../project/types.js';

export class Analysis {
  readonly bindings: Bindings;
  readonly order: DeclarationOrder;
  readonly functions: FunctionScope;
  readonly forwarded: ForwardedBuiltIns;
  readonly types: ValueTypes;
  /** Only the types that the text shows arriving: a value of unknown origin adds none. */
  readonly evidentTypes: ValueTypes;
  /** The evident types, and all that code outside the project can add to them. */
  readonly openTypes: ValueTypes;
  #slashes: SlashUses | undefined;
  #nested: Set<string> | undefined;

  /** `open`: the project has callers that are not part of it. */
  constructor(
    readonly project: Project,
    sources: readonly Source[],
    readonly open: boolean,
  ) {
    const signatures = project.entries.flatMap(({ functions }) => Object.keys(functions));
    const hostFunctions = new Set(signatures.map((signature) => signature.split('(')[0]!.replaceAll('_', '-')));
    this.bindings = new Bindings(project, sources);
    this.order = new DeclarationOrder(project, this.bindings);
    this.functions = new FunctionScope(this.bindings, this.order);
    this.forwarded = new ForwardedBuiltIns(project, this.bindings);
    this.types = new ValueTypes(this.bindings, open ? ANY : 0, hostFunctions, ANY);
    this.evidentTypes = new ValueTypes(this.bindings, 0, hostFunctions, 0);
    this.openTypes = new ValueTypes(this.bindings, ANY, hostFunctions, 0);
  }

  get slashes(): SlashUses {
    return (this.#slashes ??= slashUsesIn(this.bindings));
  }

  /** Whether the top level of a source may run inside a rule of another. */
  isNested(source: Source): boolean {
    return (this.#nested ??= nestedSources(this.project)).has(source.id);
  }
}

function nestedSources(project: Project): Set<string> {
  const graph = loadGraph(project);
  const nested = graph.sources.flatMap((source) => {
    const loads = graph.loadsOf(source.id);
    if (loads.length === 0) return [];
    const topLevel = new Set<unknown>(
      source.tree.children.flatMap((node): unknown[] => (node.kind === 'ImportRule' ? node.imports : [node])),
    );
    return loads.flatMap(({ node, target }) => (topLevel.has(node) ? [] : (target ?? [])));
  });
  return reach(nested, (id) =>
    graph.loadsOf(id).flatMap(({ kind, target }) => (kind === 'import' ? (target ?? []) : [])),
  );
}
