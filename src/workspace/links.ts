import { InputError, orError } from '../errors.js';
import type { Syntax } from '../syntax/nodes.js';
import { injectionsFor } from '../builds/injected-text.js';
import { entryAt } from '../project/load-graph.js';
import { isImportOnly, isPartial } from '../project/names.js';
import type { Packages } from './packages.js';
import { reach } from '../collections.js';
import type { Entry, Project } from '../project/types.js';
import { type Candidate, entryOf } from './candidates.js';
import { scanLoads } from './scan.js';

/** Who loads whom across the whole project, from a scan of the text. */
export class Links {
  readonly #down = new Map<string, Set<string>>();
  readonly #up = new Map<string, Set<string>>();

  /** Custom importers answer between rounds, and what they give may load more. */
  static async of(project: Project, candidates: readonly Candidate[], packages: Packages): Promise<Links> {
    for (;;) {
      const links = new Links(project, candidates);
      const asked = await Promise.all(packages.all.map(({ scope }) => scope.importers.settle()));
      if (!asked.includes(true)) return links;
    }
  }

  private constructor(
    private readonly project: Project,
    candidates: readonly Candidate[],
  ) {
    const seenByScope = new Map<string, Set<string>>();
    const follow = ({ id: start, setup }: Candidate, starts: string[]): void => {
      const entry = { ...entryAt(start), scope: setup.folder };
      const next = (id: string): string[] => {
        const source = orError(() => project.source(id));
        return source instanceof InputError ? [] : this.#link(id, source, entry);
      };
      seenByScope.set(setup.folder, reach(starts, next, seenByScope.get(setup.folder)));
    };
    // Partials come last, since what they load may depend on the entry point.
    const inOrder = candidates.toSorted((a, b) => Number(isPartial(a.id)) - Number(isPartial(b.id)));
    for (const candidate of inOrder) follow(candidate, [candidate.id]);

    // A build injects into what it hands to Sass, which the loads between the files have now shown.
    const handed = candidates.filter(
      ({ id, declared, explicit }) => declared || (!this.isLoaded(id) && (explicit || !isPartial(id))),
    );
    const resourcesOf = ({ setup, file, id }: Candidate): string[] =>
      injectionsFor(setup.build, file, project.source(id).syntax).flatMap((one) => one.resources);
    for (const candidate of handed.filter(({ setup }) => setup.build.injections.length > 0)) {
      const { id } = candidate;
      const entry = entryOf(candidate, project);
      const resources = resourcesOf(candidate);
      if (resources.includes(id)) continue;
      for (const resource of resources) this.#add(id, resource);
      follow(candidate, [
        ...resources,
        ...this.#link(id, { text: entry.injected, syntax: project.source(id).syntax }, entry),
      ]);
    }
  }

  readonly targetsOf = (id: string): string[] => [...(this.#down.get(id) ?? [])];
  readonly loadersOf = (id: string): string[] => [...(this.#up.get(id) ?? [])];

  /** An import-only file is another face of the file it forwards, so its load does not count. */
  isLoaded(id: string): boolean {
    return this.loadersOf(id).some((loader) => !isImportOnly(loader) || this.#up.has(loader));
  }

  #link(from: string, { text, syntax }: { text: string; syntax: Syntax }, entry: Entry): string[] {
    const found = scanLoads(text, syntax).map(({ url, kind }) =>
      orError(() => this.project.resolve(url, from, kind, entry)),
    );
    const targets = found.filter((target) => typeof target === 'string');
    for (const target of targets) this.#add(from, target);
    return targets;
  }

  #add(from: string, to: string): void {
    if (from === to) return;
    this.#down.set(from, (this.#down.get(from) ?? new Set<string>()).add(to));
    this.#up.set(to, (this.#up.get(to) ?? new Set<string>()).add(from));
  }
}
