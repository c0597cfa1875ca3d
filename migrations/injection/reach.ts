import { injectionsFor, rivalsFor } from '../../src/builds/injected-text.js';
import type { Build, Injection } from '../../src/builds/types.js';
import { addTo, getOrAdd, groupBy } from '../../src/collections.js';
import type { Entry, Project } from '../../src/project/types.js';
import { Effect } from './effect.js';

/** An injection, and the entry points that get it. */
export interface Reach {
  injection: Injection;
  effect: Effect;
  /** The package's folder. */
  root: string;
  builds: Set<Build>;
  entries: Entry[];
  /** What other configs give some of them instead. */
  rivals: Set<Injection>;
  /** Sources that it matters to, in a build that injects nothing in its place. */
  bare: Entry[];
}

export function reachesIn(project: Project, buildsOf: (entry: Entry) => Build[]): Reach[] {
  const reaches = new Map<Injection, Reach>();
  const given = new Map<Entry, Set<Injection>>();
  for (const entry of project.entries) {
    for (const build of buildsOf(entry).filter(({ injections }) => injections.length > 0)) {
      const { path, syntax } = project.source(entry.id);
      const rivals = rivalsFor(build, path, syntax);
      for (const injection of [...injectionsFor(build, path, syntax), ...rivals]) {
        const reach = getOrAdd(reaches, injection, (): Reach => {
          const effect = new Effect(project, injection, entry);
          return { injection, effect, root: build.root, builds: new Set(), entries: [], rivals: new Set(), bare: [] };
        });
        reach.builds.add(build);
        if (!given.get(entry)?.has(injection)) reach.entries.push(entry);
        addTo(given, entry, injection);
        for (const rival of rivals.includes(injection) ? rivals : []) if (rival !== injection) reach.rivals.add(rival);
      }
    }
  }

  const variants = groupBy(project.entries, ({ id }) => id);
  for (const reach of reaches.values()) {
    for (const entry of reach.entries) {
      const without = variants.get(entry.id)!.filter((other) => !given.get(other)?.has(reach.injection));
      for (const other of without.length > 0 && reach.effect.mattersTo(entry.id) ? without : []) {
        const instead = [...(given.get(other) ?? [])].filter((one) => !given.get(entry)!.has(one));
        for (const rival of instead) reach.rivals.add(rival);
        if (instead.length === 0) reach.bare.push(other);
      }
    }
  }
  return [...reaches.values()];
}
