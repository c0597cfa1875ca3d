import { InputError, orError } from '../errors.js';
import type { Syntax } from '../syntax/nodes.js';
import { injectionsFor } from '../builds/injected-text.js';
import type { Build } from '../builds/types.js';
import { searchKeyOf } from '../project/entry-key.js';
import { entryAt } from '../project/load-graph.js';
import { isImportOnly, isPartial } from '../project/names.js';
import type { Packages } from './packages.js';
import { reach } from '../collections.js';
import type { Entry, Project } from '../project/types.js';
import type { Candidate } from './candidates.js';
import { scanLoads } from './scan.js';
import { entryIn } from './variants.js';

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
    const seenBySearch = new Map<string, Set<string>>();
    const follow = (entry: Entry, starts: string[]): void => {
      const next = (id: string): string[] => {
        const source = orError(() => project.source(id));
        return source instanceof InputError ? [] : this.#link(id, source, entry);
      };
      seenBySearch.set(searchKeyOf(entry), reach(starts, next, seenBySearch.get(searchKeyOf(entry))));
    };
    const buildsOf = ({ setup: { build } }: Candidate): Build[] => [build, ...(build.each[1] ? build.each : [])];
    // Partials come last, since what they load may depend on the entry point.
    const inOrder = candidates.toSorted((a, b) => Number(isPartial(a.id)) - Number(isPartial(b.id)));
    for (const candidate of inOrder) {
      const entry = { ...entryAt(candidate.id), scope: candidate.setup.folder };
      for (const { name } of buildsOf(candidate)) follow(name ? { ...entry, builds: [name] } : entry, [entry.id]);
    }

    // A build injects into what it hands to Sass, which the loads between the files have now shown.
    const handed = candidates.filter(
      ({ id, declared, explicit }) => declared || (!this.isLoaded(id) && (explicit || !isPartial(id))),
    );
    for (const candidate of handed) {
      const { id, file } = candidate;
      for (const build of buildsOf(candidate).filter(({ injections }) => injections.length > 0)) {
        const { syntax } = project.source(id);
        const entry = entryIn(candidate, project, build);
        const resources = injectionsFor(build, file, syntax).flatMap((one) => one.resources);
        if (resources.includes(id)) continue;
        for (const resource of resources) this.#add(id, resource);
        follow(entry, [...resources, ...this.#link(id, { text: entry.injected, syntax }, entry)]);
      }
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
