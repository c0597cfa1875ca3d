// What the rules can know of a project from its text. Each part is worked out on first use.
import { Bindings } from '../../src/analysis/bindings.js';
import { DeclarationOrder } from '../../src/analysis/declaration-order.js';
import { FunctionScope } from '../../src/analysis/function-scope.js';
import { type SlashUses, slashUsesIn } from '../../src/analysis/slash-uses.js';
import { ANY, type Type } from '../../src/analysis/type-sets.js';
import { ValueTypes } from '../../src/analysis/value-types.js';
import { reachable } from '../../src/collections.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Project, Source } from '../../src/project/types.js';

export class Analysis {
  readonly #known = new Map<(analysis: Analysis) => unknown, unknown>();

  /** `open`: the project has callers that are not part of it. */
  constructor(
    readonly project: Project,
    readonly sources: readonly Source[],
    readonly open: boolean,
  ) {}

  once<T>(compute: (analysis: Analysis) => T): T {
    if (!this.#known.has(compute)) this.#known.set(compute, compute(this));
    return this.#known.get(compute) as T;
  }

  get bindings(): Bindings {
    return this.once(bindingsOf);
  }

  get order(): DeclarationOrder {
    return this.once(orderOf);
  }

  get functions(): FunctionScope {
    return this.once(functionsOf);
  }

  get types(): ValueTypes {
    return this.once(typesOf);
  }

  /** Only the types that the text shows arriving: a value of unknown origin adds none. */
  get evidentTypes(): ValueTypes {
    return this.once(evidentTypesOf);
  }

  get slashes(): SlashUses {
    return this.once(slashesOf);
  }

  /** Whether the top level of a source may run inside a rule of another. */
  isNested(source: Source): boolean {
    return this.once(nestedSources).has(source.id);
  }
}

const bindingsOf = ({ project, sources }: Analysis): Bindings => new Bindings(project, sources);
const orderOf = ({ project, bindings }: Analysis): DeclarationOrder => new DeclarationOrder(project, bindings);
const functionsOf = ({ bindings, order }: Analysis): FunctionScope => new FunctionScope(bindings, order);

const slashesOf = ({ bindings }: Analysis): SlashUses => slashUsesIn(bindings);

const typesOf = (analysis: Analysis): ValueTypes => valueTypes(analysis, ANY);
const evidentTypesOf = (analysis: Analysis): ValueTypes => valueTypes(analysis, 0);

function valueTypes({ project, bindings, open }: Analysis, unknown: Type): ValueTypes {
  const signatures = project.entries.flatMap(({ functions }) => Object.keys(functions));
  const names = signatures.map((signature) => signature.split('(')[0]!.replaceAll('_', '-'));
  return new ValueTypes(bindings, open, new Set(names), unknown);
}

function nestedSources({ project }: Analysis): Set<string> {
  const graph = loadGraph(project);
  const nested = graph.sources.flatMap((source) => {
    const loads = graph.loadsOf(source.id);
    if (loads.length === 0) return [];
    const topLevel = new Set<unknown>(
      source.tree.children.flatMap((node): unknown[] => (node.kind === 'ImportRule' ? node.imports : [node])),
    );
    return loads.flatMap(({ node, target }) => (topLevel.has(node) ? [] : (target ?? [])));
  });
  return reachable(nested, (id) =>
    graph.loadsOf(id).flatMap(({ kind, target }) => (kind === 'import' ? (target ?? []) : [])),
  );
}
