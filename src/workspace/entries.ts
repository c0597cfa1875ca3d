// Which sources are entry points.
import { isImportOnly, isPartial } from '../project/names.js';
import { reach } from '../collections.js';
import type { Candidate } from './candidates.js';
import type { Links } from './links.js';
import type { MemberIndex } from './stand-alone.js';

export type Mode = 'migrate' | 'check';

/** From a candidate to whether only a guess made it an entry point. */
export type Chosen = Map<Candidate, { optional: boolean }>;

export class EntryChooser {
  readonly #selected: Candidate[];
  /** Whether the project loads files that have no underscore, so that a name does not tell a part from a whole. */
  readonly #namesTellLittle: boolean;

  constructor(
    private readonly members: MemberIndex,
    private readonly candidates: ReadonlyMap<string, Candidate>,
    private readonly links: Links,
    private readonly mode: Mode,
  ) {
    this.#selected = [...candidates.values()].filter(({ selected }) => selected);
    this.#namesTellLittle = this.#selected.some(
      ({ id, declared }) => !declared && !isPartial(id) && links.isLoaded(id),
    );
  }

  /** `rejected` holds the ids of those that were tried and cannot be used. */
  choose(rejected: ReadonlySet<string>): Chosen {
    const chosen: Chosen = new Map();
    const usable = this.#selected.filter(({ id }) => !rejected.has(id));
    for (const candidate of usable) {
      if (isWhole(candidate, this.links)) chosen.set(candidate, { optional: this.#isDoubtful(candidate) });
    }
    this.#addOutsiders(chosen, rejected);

    const reached = this.#reachedBy(chosen);
    const hasOnlyParts = rejected.size === 0 && !usable.some(({ id }) => reached.has(id));
    const rest = usable.filter((candidate) => !chosen.has(candidate) && !isResource(candidate));
    // Those that nothing loads go first, so that what they load needs no entry point of its own.
    rest.sort((a, b) => Number(this.links.isLoaded(a.id)) - Number(this.links.isLoaded(b.id)));
    let elsewhere: Set<string> | undefined;
    const standsAlone = (id: string): boolean => {
      elsewhere ??= this.members.declaredIn(reached);
      return this.members.lackedBy(reach([id], this.links.targetsOf), elsewhere).length === 0;
    };

    for (const candidate of rest) {
      const { id, explicit } = candidate;
      let optional = true;
      if (reached.has(id)) {
        const isWanted = isPartial(id)
          ? explicit && this.mode === 'migrate'
          : explicit || this.#gathersPartials(candidate);
        if (!isWanted || !standsAlone(id)) continue;
      } else if (explicit && !this.links.isLoaded(id)) {
        optional = this.mode === 'check' && isPartial(id);
      } else if (!explicit) {
        // A stray partial has a say only if it has loads to keep working.
        const hasSay = hasOnlyParts || (this.links.targetsOf(id).length > 0 && standsAlone(id));
        if (!hasSay || isImportOnly(id) || this.links.loadersOf(id).some((one) => rejected.has(one))) continue;
      }
      chosen.set(candidate, { optional });
      reach([id], this.links.targetsOf, reached);
    }
    this.#addOutsiders(chosen, rejected);
    // The candidates' order puts the selected ones first, as they were given.
    return new Map([...this.candidates.values()].flatMap((one) => (chosen.has(one) ? [[one, chosen.get(one)!]] : [])));
  }

  /** A leftover file that was written to be imported looks like an entry point, but need not compile. */
  #isDoubtful({ id, declared, explicit, setup }: Candidate): boolean {
    if (declared || explicit) return false;
    return setup.build.entries.length > 0 || (this.#namesTellLittle && this.links.targetsOf(id).length === 0);
  }

  /** A file without an underscore among files that have one is compiled by itself, even if a theme or demo loads it. */
  #gathersPartials({ id, setup }: Candidate): boolean {
    const targets = this.links.targetsOf(id);
    const { frontMatter, entries, injections } = setup.build;
    // Such a build says itself what it compiles.
    if (frontMatter || entries.length > 0 || injections.length > 0) return false;
    return !isImportOnly(id) && targets.filter(isPartial).length * 2 > targets.length;
  }

  #reachedBy(chosen: Chosen): Set<string> {
    return reach(
      [...chosen.keys()].map(({ id }) => id),
      this.links.targetsOf,
    );
  }

  /**
   * Adds the entry points outside the selection that load a selected file. For `migrate`, all that an entry point loads
   * may change, which draws in those that load any of that, and so on.
   */
  #addOutsiders(chosen: Chosen, rejected: ReadonlySet<string>): void {
    const { links } = this;
    const changing = new Set<string>();
    const loaders = new Set<string>();
    let wave = this.#selected.map(({ id }) => id);
    if (this.mode === 'migrate') wave.push(...this.#reachedBy(chosen));

    while (wave.length > 0) {
      const added: string[] = [];
      const own = wave.filter((id) => this.candidates.has(id));
      const visit = (id: string): string[] => {
        const candidate = this.candidates.get(id);
        if (candidate && !candidate.selected && !rejected.has(id) && isWhole(candidate, this.links)) {
          chosen.set(candidate, { optional: true });
          added.push(id);
        }
        return links.loadersOf(id);
      };
      reach(own, visit, loaders);

      wave = [];
      const spread = (id: string): string[] => {
        wave.push(id);
        return links.targetsOf(id);
      };
      if (this.mode === 'check') return;
      reach(added, spread, changing);

      // An injection is taken out of a build for all of its entry points at once.
      const setups = new Set(
        [...chosen.keys()].map(({ setup }) => setup).filter(({ build }) => build.injections.length > 0),
      );
      for (const candidate of setups.size > 0 ? this.candidates.values() : []) {
        if (setups.has(candidate.setup) && !loaders.has(candidate.id) && isWhole(candidate, this.links))
          wave.push(candidate.id);
      }
    }
  }
}

/** Whether it is a stylesheet of its own, and no part of another. */
export function isWhole(candidate: Candidate, links: Links): boolean {
  const { id, declared, explicit, setup } = candidate;
  if (declared) return true;
  if (isResource(candidate)) return false;
  return !isPartial(id) && !links.isLoaded(id) && (explicit || !(isImportOnly(id) || setup.build.frontMatter));
}

/** Whether the build pastes it into each entry point. */
function isResource({ id, setup }: Candidate): boolean {
  return setup.build.injections.some(({ resources }) => resources.includes(id));
}
