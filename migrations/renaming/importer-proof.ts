// Proves what no entry point shows: that a user's `@import` of one still gives the same CSS and the same names.
import path from 'node:path';
import { type Key, kindOf, nameOf } from '../../src/analysis/scope/model.js';
import type { Compilers, Release } from '../../src/compiler/compilers.js';
import { type Fault, Proof } from '../../src/compiler/proof.js';
import { stemOf } from '../../src/project/names.js';
import type { Project, Source } from '../../src/project/types.js';
import { showKey } from './names.js';

export class ImporterProof {
  constructor(
    private readonly compilers: Compilers,
    private readonly original: Project,
    private readonly release: Release,
  ) {}

  /** `keys` are the names that the user must find, and `selectors` those that the user writes rules for. */
  faultIn(project: Project, entry: Source, keys: Key[], selectors: string[]): Promise<Fault | undefined> {
    const id = path.join(path.dirname(entry.path), 'sasslift-importer.scss');
    const withImporter = (snapshot: Project, testOf: (key: Key) => string): Project => {
      const text = [
        '@use "sass:meta" as sasslift-meta;',
        `@import ${JSON.stringify(stemOf(entry.path))};`,
        ...keys.map((key) => `sasslift-importer { has: ${JSON.stringify(showKey(key))} ${testOf(key)}; }`),
        ...selectors.map((selector, index) => `${selector} { sasslift-rule: ${index}; }`),
      ].join('\n');
      const importer = { ...snapshot.entries.find((one) => one.id === entry.id)!, id, variant: undefined };
      return snapshot.with({ edits: new Map(), created: new Map([[id, text]]) }).withEntries([importer]);
    };
    const exists = (key: Key): string => `sasslift-meta.${kindOf(key)}-exists(${JSON.stringify(nameOf(key))})`;
    const proof = new Proof(
      this.compilers,
      withImporter(this.original, () => 'true'),
      this.release,
    );
    return proof.faultOn(this.release, withImporter(project, exists), id);
  }
}
