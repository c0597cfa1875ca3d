// Whether a global function or variable has been declared by the time a place in a stylesheet runs.
import { type Load, loadGraph } from '../project/load-graph.js';
import type { Entry, Project, Source } from '../project/types.js';
import type { Bindings } from './bindings.js';

/** `later`: further on in the same global scope, so a mixin or function may see it when it is called. */
export type Declared = 'before' | 'later' | 'never';

/** A source as one entry point first runs it. */
interface Visit {
  /** The offset from which the name is declared. */
  from: number;
  /** Shared by all the sources that `@import` joins. */
  scope: { declared: boolean };
}

export class DeclarationOrder {
  readonly #visits = new Map<string, Map<string, Visit>>();

  constructor(
    private readonly project: Project,
    private readonly bindings: Bindings,
  ) {}

  /** For each entry point that loads the source. `name` has a `$` if it is a variable's. */
  at(source: Source, offset: number, name: string): [Entry | undefined, Declared][] {
    const entries = loadGraph(this.project).entriesOf(source.id);
    // A partial that nothing loads is presumably meant to follow whichever file declares the name.
    if (entries.length === 0) return [[undefined, this.bindings.isDeclaredGlobally(name) ? 'before' : 'never']];
    return entries.map((entry) => {
      const key = `${name} ${entry.id}`;
      if (!this.#visits.has(key)) this.#visits.set(key, this.#trace(entry, name));
      const visit = this.#visits.get(key)!.get(source.id);
      if (visit && visit.from <= offset) return [entry, 'before'];
      return [entry, visit?.scope.declared ? 'later' : 'never'];
    });
  }

  #trace(entry: Entry, name: string): Map<string, Visit> {
    const graph = loadGraph(this.project);
    const visits = new Map<string, Visit>();
    const providers = new Set<string>();

    /** Runs a load, and tells whether it passes the name on. */
    const follow = ({ node, target }: Load, scope: Visit['scope']): boolean => {
      if (target === undefined) return false;
      if (!visits.has(target)) run(target, node.kind === 'SassImport' ? scope : { declared: false });
      const isGlobal = node.kind === 'UseRule' ? node.namespace === undefined : node.kind !== 'IncludeRule';
      return isGlobal && providers.has(target) && !(node.kind === 'ForwardRule' && node.prefix);
    };
    const run = (id: string, scope: Visit['scope']): void => {
      const visit = { from: scope.declared ? 0 : Infinity, scope };
      visits.set(id, visit);
      const declare = (offset: number): void => {
        visit.from = Math.min(visit.from, offset);
        scope.declared = true;
        providers.add(id);
      };
      // A function can call itself, but a variable is there only after its declaration.
      const own = this.bindings.firstGlobalDeclaration(id, name);
      const ownOffset = own ? (own.kind === 'FunctionRule' ? own.start : own.end) : Infinity;
      for (const load of graph.loadsOf(id, entry)) {
        if (ownOffset <= load.node.start) declare(ownOffset);
        if (!follow(load, scope)) continue;
        if (load.node.kind === 'ForwardRule') providers.add(id);
        else declare(load.node.end);
      }
      if (own) declare(ownOffset);
    };

    const scope = { declared: this.bindings.isInjected(entry, name) };
    for (const load of graph.injectedLoadsOf(entry)) if (follow(load, scope)) scope.declared = true;
    run(entry.id, scope);
    return visits;
  }
}
