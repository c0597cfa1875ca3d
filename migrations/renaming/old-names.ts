// What members were called before `--remove-prefix`.
import { type Key, nameOf } from '../../src/analysis/scope/model.js';
import { getOrAdd } from '../../src/collections.js';
import type { Source } from '../../src/project/types.js';
import type { Linkage, Member, Table } from './linkage.js';
import type { Prefixes } from './names.js';

export class OldNames {
  readonly #stripped = new Map<Source, Map<Key | undefined, Key>>();

  constructor(
    /** The project before any member lost its prefix. */
    readonly before: Linkage,
    private readonly prefixes: Prefixes,
  ) {}

  /** The source as it was. */
  of({ id }: Source): Source {
    return this.before.project.source(id);
  }

  /** What the member has lost; empty for most. */
  lostBy({ owner, key }: Member): string {
    const own = this.before.ownOf(this.of(owner));
    if (own.has(key)) return '';
    const stripped = (): Map<Key | undefined, Key> =>
      new Map([...own.keys()].map((old) => [this.prefixes.strip(old), old]));
    const old = getOrAdd(this.#stripped, owner, stripped).get(key)!;
    return nameOf(old).slice(0, old.length - key.length);
  }

  hadPrefix(member: Member): boolean {
    return this.lostBy(member) !== '' || this.prefixes.cutOf(member.key) !== undefined;
  }

  prefixesFor(offer: Table): Map<Key, string> {
    return new Map([...offer].map(([key, member]) => [key, this.lostBy(member)]));
  }
}
