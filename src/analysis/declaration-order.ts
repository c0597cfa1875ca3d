// Whether a global function or variable has been declared by the time a place in a stylesheet runs.
import { getOrAdd, reach } from '../collections.js';
import { type Load, loadGraph } from '../project/load-graph.js';
import type { Entry, Project, Source } from '../project/types.js';
import type { Call, ForwardRule, IncludeRule } from '../syntax/nodes.js';
import type { Bindings, Callable, Invocation } from './bindings.js';

/** `later`: further on in the same global scope, so a mixin or function may see it when it is called. */
export type Declared = 'before' | 'later' | 'never';

/** A source as one entry point first runs it. */
interface Visit {
  /** The offset from which the name is declared. */
  from: number;
  /** Shared by all the sources that `@import` joins. */
  scope: { declared: boolean };
}

/** The name that a member has in the forwarded module, if the rule passes one on as `name`. */
export function nameBehind({ prefix, visibility }: ForwardRule, name: string): string | undefined {
  const sigil = name.startsWith('$') ? '$' : '';
  const listed = visibility?.members.some((member) => (member.variable ? '$' : '') + member.name.key === name);
  if (visibility && listed !== (visibility.mode === 'show')) return undefined;
  const start = sigil + (prefix?.key ?? '');
  return name.startsWith(start) ? sigil + name.slice(start.length) : undefined;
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
      const visit = getOrAdd(this.#visits, `${name} ${entry.id}`, () => this.#trace(entry, name)).get(source.id);
      if (visit && visit.from <= offset) return [entry, 'before'];
      return [entry, visit?.scope.declared ? 'later' : 'never'];
    });
  }

  /** Whether the text has a way into a mixin or function from a place where the name is not declared yet. */
  isCalledBefore(callable: Callable, name: string): boolean {
    const invocationsOf = (one: Callable): Invocation<Call | IncludeRule>[] => this.bindings.invocationsOf(one);
    const callers = reach([callable], (one) => invocationsOf(one).flatMap(({ scope }) => scope.callable ?? []));
    return [...callers].flatMap(invocationsOf).some(({ node, scope: { callable, source } }) => {
      if (callable || !source || node.namespace) return false;
      return this.at(source, node.start, name).some(([, state]) => state !== 'before');
    });
  }

  #trace(entry: Entry, name: string): Map<string, Visit> {
    const graph = loadGraph(this.project);
    const visits = new Map<string, Visit>();
    const offers = new Map<string, boolean>();

    /** Whether the source has the name for those that load it. */
    const offer = (id: string, member: string): boolean =>
      getOrAdd(offers, `${member} ${id}`, () => {
        offers.set(`${member} ${id}`, false);
        if (this.bindings.declaredFrom(id, member) !== undefined) return true;
        return graph.loadsOf(id, entry).some(({ node, target }) => {
          const inner = node.kind === 'ForwardRule' ? nameBehind(node, member) : node.kind === 'SassImport' && member;
          return target !== undefined && inner && offer(target, inner);
        });
      });
    /** Runs a load, and tells whether it declares the name. */
    const follow = ({ node, target }: Load, scope: Visit['scope']): boolean => {
      if (target === undefined) return false;
      if (!visits.has(target)) run(target, node.kind === 'SassImport' ? scope : { declared: false });
      const isGlobal = node.kind === 'UseRule' ? node.namespace === undefined : node.kind === 'SassImport';
      return isGlobal && offer(target, name);
    };
    const run = (id: string, scope: Visit['scope']): void => {
      const visit = { from: scope.declared ? 0 : Infinity, scope };
      visits.set(id, visit);
      const declare = (offset: number): void => {
        visit.from = Math.min(visit.from, offset);
        scope.declared = true;
      };
      const own = this.bindings.declaredFrom(id, name) ?? Infinity;
      for (const load of graph.loadsOf(id, entry)) {
        if (own <= load.node.start) declare(own);
        if (follow(load, scope)) declare(load.node.end);
      }
      if (own < Infinity) declare(own);
    };

    const scope = { declared: this.bindings.isInjected(entry, name) };
    for (const load of graph.injectedLoadsOf(entry)) if (follow(load, scope)) scope.declared = true;
    run(entry.id, scope);
    return visits;
  }
}
