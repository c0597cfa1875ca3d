// Why a member cannot take a shorter name.
import { type Key, keyOf, kindOf, nameOf } from '../../src/analysis/scope/model.js';
import { addTo, reach } from '../../src/collections.js';
import { relativePosix } from '../../src/disk/paths.js';
import type { Source } from '../../src/project/types.js';
import { isIdentifier } from '../../src/syntax/namespace.js';
import { walk } from '../../src/syntax/walk.js';
import { hasComputedModule, hasComputedName } from './inquiries.js';
import type { Linkage, Member, Table } from './linkage.js';
import { hasLocal } from './mentions.js';
import { showKey } from './names.js';

const RESERVED_FUNCTION = /^(?:(?:-[^-]+-)?(?:calc|element|expression|url)|and|or|not|if|clamp|type)$/i;

/** The first obstacle for each member that has one. `newKeys` holds the names that are wanted. */
export function obstaclesTo(linkage: Linkage, newKeys: Map<Member, Key>, keepsOldNames: boolean): Map<Member, string> {
  const search = new Search(linkage, newKeys);
  search.checkNames();
  for (const source of linkage.sources) search.checkMentions(source);
  search.checkTables();
  search.checkImports();
  search.checkComputedNames();
  if (keepsOldNames) search.checkOldNames();
  return search.obstacles;
}

class Search {
  readonly obstacles = new Map<Member, string>();
  /** Names that are looked for in a table and not found there: built-ins, CSS functions, existence tests. */
  readonly #missed = new Map<Table, Set<Key>>();

  constructor(
    private readonly linkage: Linkage,
    private readonly newKeys: Map<Member, Key>,
  ) {}

  checkNames(): void {
    const injected = this.linkage.injectedKeys();
    for (const [member, key] of this.newKeys) {
      if (!isIdentifier(nameOf(key))) this.#refuse(member, `${nameOf(key)} is no Sass identifier.`);
      if (kindOf(key) === 'function' && RESERVED_FUNCTION.test(nameOf(key))) {
        this.#refuse(member, `Sass reserves the function name ${nameOf(key)}.`);
      }
      if (injected.has(member.key) || injected.has(key))
        this.#refuse(member, 'The text that the build injects has the name.');
    }
  }

  checkMentions(source: Source): void {
    for (const mention of this.linkage.mentionsOf(source).mentions) {
      const member = this.linkage.memberOf(source, mention);
      if (!member) addTo(this.#missed, this.linkage.tableFor(source, mention), mention.key);
      if (!member || !this.newKeys.has(member)) continue;
      const key = this.#newKeyOf(mention.key, member);
      if (!source.editable) this.#refuse(member, `${this.#show(source)} names it, and is not to be edited.`);
      if (!mention.namespace && hasLocal(mention.locals, key)) {
        const { line } = this.linkage.project.locate(source.id, mention.span);
        this.#refuse(member, `At ${this.#show(source)}:${line}, ${showKey(key)} is the name of a local.`);
      }
    }
  }

  /** Old names count as taken, so that no rename depends on another. */
  checkTables(): void {
    for (const source of this.linkage.sources) {
      for (const table of [this.linkage.bareOf(source), this.linkage.offerOf(source)]) {
        const claims = new Map<Key, Member>();
        for (const [key, member] of table) {
          if (!this.newKeys.has(member)) continue;
          const wanted = this.#newKeyOf(key, member);
          const reason = `In ${this.#show(source)}, ${showKey(wanted)} would have two meanings.`;
          const rival = claims.get(wanted);
          if (rival) this.#refuse(rival, reason);
          if (rival || table.has(wanted) || this.#missed.get(table)?.has(wanted)) this.#refuse(member, reason);
          claims.set(wanted, member);
        }
      }
    }
  }

  /** Across an `@import` names are bound as the code runs, which no table shows. */
  checkImports(): void {
    const { linkage } = this;
    const importedBy = (source: Source): Source[] =>
      linkage.loadsOf(source).flatMap((load) => (load.kind === 'import' && linkage.sourceOf(load)) || []);
    const importers = linkage.sources.filter((source) => importedBy(source).length > 0);
    for (const source of reach(importers, importedBy)) {
      for (const member of [...linkage.ownOf(source).values(), ...linkage.offerOf(source).values()]) {
        this.#refuse(member, `${this.#show(source)} still shares it through an @import.`);
      }
    }
  }

  checkComputedNames(): void {
    const { linkage } = this;
    let mayBeSpelled: ((name: string) => boolean) | undefined;
    for (const source of linkage.sources) {
      for (const inquiry of linkage.mentionsOf(source).inquiries) {
        if (!hasComputedName(inquiry) && !hasComputedModule(inquiry)) continue;
        mayBeSpelled ??= spellingsIn(linkage.sources);
        const tables = hasComputedModule(inquiry)
          ? [linkage.bareOf(source), ...linkage.usesOf(source).map(({ target }) => linkage.offerOf(target))]
          : [linkage.tableFor(source, inquiry)];
        const { line } = linkage.project.locate(source.id, inquiry.node);
        for (const [key, member] of tables.flatMap((table) => [...table])) {
          if (kindOf(key) !== inquiry.kind || (inquiry.name && !mayBeSpelled(nameOf(key)))) continue;
          this.#refuse(member, `${this.#show(source)}:${line} may reach it by a name that is computed.`);
        }
      }
    }
  }

  /** `@forward … as` can only put a prefix back at the very start of a name. */
  checkOldNames(): void {
    const { linkage } = this;
    for (const { id } of linkage.project.entries) {
      for (const [key, member] of linkage.offerOf(linkage.project.source(id))) {
        if (key !== member.key) this.#refuse(member, `Its users know it as ${showKey(key)}, a name they would lose.`);
      }
    }
  }

  #newKeyOf(key: Key, member: Member): Key {
    const lead = nameOf(key).slice(0, key.length - member.key.length);
    return keyOf(kindOf(key), lead + nameOf(this.newKeys.get(member)!));
  }

  #refuse(member: Member, reason: string): void {
    if (this.newKeys.has(member) && !this.obstacles.has(member)) this.obstacles.set(member, reason);
  }

  #show({ path }: Source): string {
    return relativePosix(this.linkage.project.root, path);
  }
}

/** Tells whether a string of the project is the name, or could be its start. */
function spellingsIn(sources: Source[]): (name: string) => boolean {
  const [whole, pieces] = [new Set<string>(), new Set<string>()];
  for (const { tree } of sources) {
    walk(tree, (node, ancestors) => {
      if (node.kind !== 'String') return;
      const end = node.parts[0]?.start ?? node.end - node.quote.length;
      const head = tree.text.slice(node.start + node.quote.length, end).replaceAll('_', '-');
      const isPiece = node.parts.length > 0 || ancestors.at(-1)?.kind === 'Binary';
      // The start may also come from a variable, as in `$prefix: "app-"`.
      if (head) (isPiece || head.endsWith('-') ? pieces : whole).add(head);
    });
  }
  const starts = [...pieces];
  return (name) => whole.has(name) || whole.has(name.split('-')[0]!) || starts.some((start) => name.startsWith(start));
}
