// Edits a package.json in place, so that all else in it stays as it is written.
import type { ObjectExpression, ObjectProperty } from '@babel/types';
import lt from 'semver/functions/lt.js';
import minVersion from 'semver/ranges/min-version.js';
import validRange from 'semver/ranges/valid.js';
import { SECTIONS } from '../../src/builds/compilers/npm-package.js';
import { ScriptFile } from '../../src/builds/script/file.js';
import { nameOf, spanOf } from '../../src/builds/script/tree.js';
import { applyEdits, type Edit, insert, replace } from '../../src/print/edits.js';

/** Where a version is stated, or forced on other packages. */
const PLACES = [...SECTIONS.map((section) => [section]), ['overrides'], ['resolutions'], ['pnpm', 'overrides']];

const keyOf = ({ key }: ObjectProperty): string => nameOf(key)!;
const textOf = ({ value }: ObjectProperty): string => (value.type === 'StringLiteral' ? value.value : '');

/** `version`, as tightly bound as `old` was. With `bounded`, no later minor version will do. */
function rangeLike(old: string, version: string, bounded: boolean): string {
  return `${/^=?v?\d+\.\d+\.\d+$/.test(old) ? '' : bounded || old.startsWith('~') ? '~' : '^'}${version}`;
}

export class ManifestText {
  constructor(
    private readonly path: string,
    public text: string,
  ) {}

  /** Wherever a lower version is allowed. */
  raise(name: string, version: string, bounded = false): void {
    const stated = PLACES.flatMap((place) => this.#propertiesAt(place)).filter(
      (property) => keyOf(property).replace(/^\*\*\//, '') === name,
    );
    this.#apply(
      stated.flatMap((property) => {
        const [, alias = '', range] = /^(npm:[^@]+@)?(.*)$/.exec(textOf(property))!;
        if (!validRange(range) || !lt(minVersion(range!) ?? version, version)) return [];
        return replace(spanOf(property.value), JSON.stringify(alias + rangeLike(range!, version, bounded)));
      }),
    );
  }

  /** Adds a package to the section of `sibling`, in its sorted place, unless it is there. */
  addBeside(sibling: string, name: string, version: string, bounded: boolean): void {
    const sections = SECTIONS.map((section) => this.#propertiesAt([section]));
    if (sections.flat().some((property) => keyOf(property) === name)) return;
    const properties = sections.find((section) => section.some((property) => keyOf(property) === sibling))!;
    const model = properties.find((property) => keyOf(property) === sibling)!;
    const { start } = spanOf(model);
    const colon = this.text.slice(spanOf(model.key).end, spanOf(model.value).start);
    const added = `"${name}"${colon}"${rangeLike(textOf(model), version, bounded)}"`;
    const separator = `,${/\s*$/.exec(this.text.slice(0, start))![0]}`;
    const previous = properties.findLast((property) => keyOf(property) < name);
    const edit = previous
      ? insert(spanOf(previous).end, separator + added)
      : insert(spanOf(properties[0]!).start, added + separator);
    this.#apply([edit]);
  }

  remove(name: string): void {
    for (const section of SECTIONS) {
      const properties = this.#propertiesAt([section]);
      const index = properties.findIndex((property) => keyOf(property) === name);
      if (index < 0) continue;
      const [previous, own, next] = [-1, 0, 1].map((step) => properties[index + step]).map((one) => one && spanOf(one));
      const span = next
        ? { start: own!.start, end: next.start }
        : { start: previous?.end ?? own!.start, end: own!.end };
      this.#apply([replace(span, '')]);
    }
  }

  setScripts(scripts: ReadonlyMap<string, string>): void {
    const changed = this.#propertiesAt(['scripts']).filter((property) => scripts.has(keyOf(property)));
    this.#apply(changed.map((one) => replace(spanOf(one.value), JSON.stringify(scripts.get(keyOf(one))))));
  }

  #apply(edits: readonly Edit[]): void {
    this.text = applyEdits(this.text, edits);
  }

  #propertiesAt(keys: readonly string[]): ObjectProperty[] {
    let { properties } = new ScriptFile(this.path, this.text).root as ObjectExpression;
    for (const key of keys) {
      const value = (properties as ObjectProperty[]).find((property) => keyOf(property) === key)?.value;
      properties = value?.type === 'ObjectExpression' ? value.properties : [];
    }
    return properties as ObjectProperty[];
  }
}
