// New names for members: private ones that other files use, and those that the migration makes up.
import {
  isPrivate,
  type Key,
  keyOf,
  kindOf,
  type MemberKind,
  nameOf,
  type Sheet,
} from '../../../src/analysis/scope/model.js';
import { addTo, getOrAdd, groupBy } from '../../../src/collections.js';
import type { SimpleSelector, Selector } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import type { Cell } from '../cells.js';
import type { Module } from '../layout.js';
import type { Programs } from '../program.js';
import { subjectOf } from './file-names.js';

const withoutPrefix = (name: string): string => name.replace(/^[-_]+/, '');
const wordFor = ({ source }: Sheet): string =>
  subjectOf(source.path)
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^[-\d]+|-$/g, '') || 'shared';

export class Names {
  /** Only the cells whose name changes. */
  readonly renamed = new Map<Cell, string>();
  /** Private placeholders that cross files, by their old name with `_` read as `-`. */
  readonly placeholders = new Map<string, string>();
  private readonly shared: Set<Key>;
  private readonly mixins = new Map<Module, string>();

  constructor(private readonly programs: Programs) {
    const { layout } = programs;
    const cells = layout.cells.all;
    this.shared = new Set(cells.map(({ key }) => key));
    const needed = new Set(
      layout.modules.flatMap((module) => [...programs.of(module).needs.values()].flatMap((some) => [...some])),
    );
    for (const { target } of layout.cells.links) needed.add(layout.cells.writtenBy(target)!);

    for (const [owner, owned] of groupBy(cells, (cell) => layout.ownerOf(cell))) {
      if (owner.sheet.frozen && !owner.purpose) continue;
      const held = new Map<Key, Sheet>();
      for (const cell of owned) {
        const { node, unit } = cell.definitions[0]!;
        const name = withoutPrefix(node.name.text);
        const users = [owner.sheet, unit.sheet];
        if (cell.type === 'late')
          this.renamed.set(cell, this.claim('variable', [`${name}-${kindOf(cell.key)}`], users));
        else if (isPrivate(cell.key) ? needed.has(cell) : getOrAdd(held, cell.key, () => unit.sheet) !== unit.sheet) {
          this.renamed.set(cell, this.claim(kindOf(cell.key), [name, `${wordFor(unit.sheet)}-${name}`], users));
        }
      }
    }
    this.renamePlaceholders();
  }

  of(cell: Cell): string {
    return this.renamed.get(cell) ?? (cell.declaration ?? cell.definitions[0]!).node.name.text;
  }

  /** The mixin that a file's rules become. Where modules are forwarded together, each needs its own name. */
  mixinOf(module: Module): string {
    return getOrAdd(this.mixins, module, () => {
      const plain = this.programs.required.size === 0 && !module.sheet.names.has('@styles');
      return plain ? 'styles' : this.claim('mixin', [`${wordFor(module.sheet)}-styles`], [module.sheet]);
    });
  }

  private claim(kind: MemberKind, wishes: string[], users: Sheet[]): string {
    const keyFor = (name: string): Key => keyOf(kind, name.replaceAll('_', '-'));
    const isFree = (name: string): boolean =>
      /^[^\d]/.test(name) && !this.shared.has(keyFor(name)) && users.every(({ names }) => !names.has(keyFor(name)));
    let name = wishes.find(isFree);
    for (let count = 2; !name; count++) name = [`${wishes.at(-1)}-${count}`].find(isFree);
    this.shared.add(keyFor(name));
    return name;
  }

  private renamePlaceholders(): void {
    const sheets = this.programs.layout.facts.analysis.sheets;
    const units = sheets.flatMap((sheet) => sheet.units);
    const isHidden = (target: unknown): boolean => typeof target === 'string' && /^%[-_]/.test(target);
    if (!units.some(({ extensions }) => extensions.some(({ targets }) => targets.some(isHidden)))) return;

    const places = new Map<string, Set<unknown>>();
    for (const unit of units) {
      walk(unit.node, (node) => {
        if (node.kind !== 'Selector') return;
        // A mixin may be included anywhere, and a relocated `@extend` stands elsewhere.
        const travels =
          unit.role === 'callable' || unit.extensions.some((one) => this.programs.layout.relocated.has(one));
        for (const { text } of placeholdersIn(node))
          addTo(places, text, unit.sheet.frozen ? 'frozen' : travels ? node : unit.sheet);
      });
    }
    for (const [name, where] of [...places]) {
      if (!isHidden(name) || where.size === 1 || where.has('frozen')) continue;
      let renamed = `%${withoutPrefix(name.slice(1))}`;
      while (places.has(renamed) || /^%(\d|$)/.test(renamed)) renamed = `%shared-${renamed.slice(1)}`;
      places.set(renamed, where);
      this.placeholders.set(name, renamed);
    }
  }
}

export function placeholdersIn({ list }: Pick<Selector, 'list'>): SimpleSelector[] {
  return (list ?? [])
    .flatMap(({ components }) =>
      components.flatMap((component) => (component.type === 'compound' ? component.simples : [])),
    )
    .flatMap((simple) => (simple.type === 'placeholder' ? [simple] : placeholdersIn({ list: simple.argument })));
}

export const describe = (key: Key, name = nameOf(key)): string =>
  key[0] === '$' ? `$${name}` : key[0] === '(' ? `${name}()` : name;
