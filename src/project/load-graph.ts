import { InputError, orError } from '../errors.js';
import { nextLineStart } from '../print/lines.js';
import type { Stylesheet } from '../syntax/nodes.js';
import { keyOf, searchKeyOf } from './entry-key.js';
import { type LoadNode, loadNodesOf } from './load-nodes.js';
import { reach } from '../collections.js';
import { sourceInMemory } from './source.js';
import type { Entry, Project, Source } from './types.js';

export interface Load extends LoadNode {
  /** Undefined when nothing is found, or when `error` says why it is unclear. */
  target: string | undefined;
  error?: InputError;
}

const graphs = new WeakMap<Project, LoadGraph>();
const injectedSources = new WeakMap<Project, Map<string, Source>>();

/** Which source loads which. It never throws: a file that cannot be read is left out, and one that cannot be parsed loads nothing. */
export function loadGraph(project: Project): LoadGraph {
  let graph = graphs.get(project);
  if (!graph) graphs.set(project, (graph = new LoadGraph(project)));
  return graph;
}

export class LoadGraph {
  /** All that the entry points load, themselves included, each before what it loads first. */
  readonly sources: Source[];
  /** By the way of searching, then by source id. */
  readonly #loads = new Map<string, Map<string, Load[]>>();
  readonly #firstEntry = new Map<string, Entry>();
  readonly #closures = new Map<string, Source[]>();
  #entries: Map<string, Entry[]> | undefined;

  constructor(private readonly project: Project) {
    const seenBySearch = new Map<string, Set<string>>();
    for (const entry of project.entries) {
      const next = (id: string): string[] => {
        if (!this.#firstEntry.has(id)) this.#firstEntry.set(id, entry);
        return targetsOf(this.loadsOf(id, entry));
      };
      const seen = seenBySearch.get(searchKeyOf(entry)) ?? new Set<string>();
      seenBySearch.set(
        searchKeyOf(entry),
        reach(targetsOf(this.injectedLoadsOf(entry)), next, reach([entry.id], next, seen)),
      );
    }
    this.sources = this.#readable(this.#firstEntry.keys());
  }

  /** In source order, without built-in modules. They resolve as for `entry`: by default the first that loads the source. */
  loadsOf(id: string, entry = this.#firstEntry.get(id) ?? this.project.entries[0] ?? entryAt(id)): Load[] {
    const known = this.#loads.get(searchKeyOf(entry)) ?? new Map<string, Load[]>();
    this.#loads.set(searchKeyOf(entry), known);
    let loads = known.get(id);
    if (!loads) known.set(id, (loads = this.#resolveAll(() => this.project.source(id).tree, id, entry)));
    return loads;
  }

  /** The loads in the text that the build puts in front of `entry`. Their spans are in that text. */
  injectedLoadsOf(entry: Entry): Load[] {
    return entry.injected ? this.#resolveAll(() => injectedSource(this.project, entry).tree, entry.id, entry) : [];
  }

  /** The entry point's own source, and all that it or its injected text loads. */
  closureOf(entry: Entry): Source[] {
    let closure = this.#closures.get(keyOf(entry));
    if (!closure) {
      const starts = [entry.id, ...targetsOf(this.injectedLoadsOf(entry))];
      closure = this.#readable(reach(starts, (id) => targetsOf(this.loadsOf(id, entry))));
      this.#closures.set(keyOf(entry), closure);
    }
    return closure;
  }

  firstEntryOf(id: string): Entry | undefined {
    return this.#firstEntry.get(id);
  }

  entriesOf(id: string): Entry[] {
    if (!this.#entries) {
      this.#entries = new Map(this.sources.map((source) => [source.id, []]));
      for (const entry of this.project.entries) {
        for (const source of this.closureOf(entry)) this.#entries.get(source.id)?.push(entry);
      }
    }
    return this.#entries.get(id) ?? [];
  }

  #resolveAll(treeOf: () => Stylesheet, from: string, entry: Entry): Load[] {
    const tree = orError(treeOf);
    if (tree instanceof InputError) return [];
    return loadNodesOf(tree).map((load) => {
      const target = orError(() => this.project.resolve(load.url, from, load.kind, entry));
      return target instanceof InputError ? { ...load, target: undefined, error: target } : { ...load, target };
    });
  }

  #readable(ids: Iterable<string>): Source[] {
    const sources = [...ids].map((id) => orError(() => this.project.source(id)));
    return sources.filter((source): source is Source => !(source instanceof InputError));
  }
}

export function targetsOf(loads: readonly { target: string | undefined }[]): string[] {
  return loads.flatMap(({ target }) => target ?? []);
}

/** An entry point with no build around it. */
export function entryAt(id: string): Entry {
  return { id, injected: '', borrowedImports: [], functions: {} };
}

/** Many entry points get the same text, which is parsed once. */
export function injectedSource(project: Project, { id, injected: text }: Entry): Source {
  const { syntax, path } = project.source(id);
  const known = injectedSources.get(project) ?? new Map<string, Source>();
  const source = known.get(syntax + text) ?? sourceInMemory({ id, path, syntax, text, editable: false, virtual: true });
  injectedSources.set(project, known.set(syntax + text, source));
  return source;
}

/** Where in the entry point's own text the build puts what it injects. */
export function injectionPoint(source: Source, { id, hoistsUse }: Entry): number {
  const isHoisted = hoistsUse && source.id === id;
  const lastUse = isHoisted ? source.tree.children.findLast(({ kind }) => kind === 'UseRule') : undefined;
  return lastUse ? nextLineStart(source.text, lastUse.end) : 0;
}
