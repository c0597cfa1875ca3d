// New names for members: private ones that other files use, and those that the migration makes up.
import {
  isPrivate,
  type Key,
  keyOf,
  kindOf,
  type MemberKind,
  nameOf,
  type Stylesheet,
} from '../../../src/analysis/scope/model.js';
import { addTo, getOrAdd, groupBy } from '../../../src/collections.js';
import type { SimpleSelector, Selector } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import type { Member } from '../members/member.js';
import type { Module } from '../layout/homes.js';
import type { Programs } from '../program/programs.js';
import { subjectOf } from './file-names.js';

const withoutPrefix = (name: string): string => name.replace(/^[-_]+/, '');
const wordFor = ({ source }: Stylesheet): string =>
  subjectOf(source.path)
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^[-\d]+|-$/g, '') || 'shared';

export class Names {
  /** Only the members whose name changes. */
  readonly renamed = new Map<Member, string>();
  /** Private placeholders that cross files, by their old name with `_` read as `-`. */
  readonly placeholders = new Map<string, string>();
  private readonly shared: Set<Key>;
  private readonly mixins = new Map<Module, string>();

  constructor(private readonly programs: Programs) {
    const { layout } = programs;
    const members = layout.members.all;
    this.shared = new Set(members.map(({ key }) => key));
    const needed = new Set(
      layout.modules.flatMap((module) => [...programs.of(module).needs.values()].flatMap((some) => [...some])),
    );
    for (const { target } of layout.members.settings) needed.add(layout.members.writtenBy(target)!);

    for (const [owner, owned] of groupBy(members, (member) => layout.ownerOf(member))) {
      if (owner.stylesheet.readOnly && !owner.purpose) continue;
      const held = new Map<Key, Stylesheet>();
      for (const member of owned) {
        const { node, statement } = member.definitions[0]!;
        const name = withoutPrefix(node.name.text);
        const users = [owner.stylesheet, statement.stylesheet];
        if (member.type === 'late')
          this.renamed.set(member, this.claim('variable', [`${name}-${kindOf(member.key)}`], users));
        else if (
          isPrivate(member.key)
            ? needed.has(member)
            : getOrAdd(held, member.key, () => statement.stylesheet) !== statement.stylesheet
        ) {
          this.renamed.set(
            member,
            this.claim(kindOf(member.key), [name, `${wordFor(statement.stylesheet)}-${name}`], users),
          );
        }
      }
    }
    this.renamePlaceholders();
  }

  of(member: Member): string {
    return this.renamed.get(member) ?? (member.declaration ?? member.definitions[0]!).node.name.text;
  }

  /** The mixin that a file's rules become. Where modules are forwarded together, each needs its own name. */
  mixinOf(module: Module): string {
    return getOrAdd(this.mixins, module, () => {
      const plain = this.programs.required.size === 0 && !module.stylesheet.names.has('@styles');
      return plain ? 'styles' : this.claim('mixin', [`${wordFor(module.stylesheet)}-styles`], [module.stylesheet]);
    });
  }

  private claim(kind: MemberKind, wishes: string[], users: Stylesheet[]): string {
    const keyFor = (name: string): Key => keyOf(kind, name.replaceAll('_', '-'));
    const isFree = (name: string): boolean =>
      /^[^\d]/.test(name) && !this.shared.has(keyFor(name)) && users.every(({ names }) => !names.has(keyFor(name)));
    let name = wishes.find(isFree);
    for (let count = 2; !name; count++) name = [`${wishes.at(-1)}-${count}`].find(isFree);
    this.shared.add(keyFor(name));
    return name;
  }

  private renamePlaceholders(): void {
    const stylesheets = this.programs.layout.facts.analysis.stylesheets;
    const statements = stylesheets.flatMap((stylesheet) => stylesheet.statements);
    const isHidden = (target: unknown): boolean => typeof target === 'string' && /^%[-_]/.test(target);
    if (!statements.some(({ extensions }) => extensions.some(({ targets }) => targets.some(isHidden)))) return;

    const places = new Map<string, Set<unknown>>();
    for (const statement of statements) {
      walk(statement.node, (node) => {
        if (node.kind !== 'Selector') return;
        // A mixin may be included anywhere, and a relocated `@extend` stands elsewhere.
        const travels =
          statement.role === 'callable' ||
          statement.extensions.some((one) => this.programs.layout.relocations.has(one));
        for (const { text } of placeholdersIn(node))
          addTo(places, text, statement.stylesheet.readOnly ? 'readOnly' : travels ? node : statement.stylesheet);
      });
    }
    for (const [name, where] of [...places]) {
      if (!isHidden(name) || where.size === 1 || where.has('readOnly')) continue;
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
