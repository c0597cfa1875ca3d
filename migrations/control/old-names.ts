// What members were called before `--remove-prefix`, and the proof that users of `@import` still find them so.
import path from 'node:path';
import { type Key, kindOf, nameOf } from '../../src/analysis/scope/model.js';
import { getOrAdd } from '../../src/collections.js';
import type { Compilers, Release } from '../../src/compiler/compilers.js';
import { entryOf, type Fault, Proof } from '../../src/pipeline/proof.js';
import type { Project, Source } from '../../src/project/types.js';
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

/** The URL by which a file beside it loads the file. */
export const stemOf = (file: string): string => path.parse(file).name.replace(/^_/, '');

/** Compiles `@import` of the entry point and a test for each of `keys`, in both snapshots, and compares the CSS. */
export function faultForImporters(
  { compilers, release }: { compilers: Compilers; release: Release },
  [before, after]: [Project, Project],
  entry: Source,
  keys: Key[],
): Promise<Fault | undefined> {
  const id = path.join(path.dirname(entry.path), 'sasslift-importer.scss');
  const testOf = (key: Key): string => `sasslift-meta.${kindOf(key)}-exists(${JSON.stringify(nameOf(key))})`;
  const text = [
    '@use "sass:meta" as sasslift-meta;',
    `@import ${JSON.stringify(stemOf(entry.path))};`,
    ...keys.map((key) => `sasslift-importer { has: ${JSON.stringify(key)} ${testOf(key)}; }`),
  ].join('\n');
  const withImporter = (project: Project): Project =>
    project
      .with({ edits: new Map(), created: new Map([[id, text]]) })
      .withEntries([{ ...entryOf(project, entry.id), id }]);
  return new Proof(compilers, withImporter(before), release).faultOn(release, withImporter(after), id);
}
