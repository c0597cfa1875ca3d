// Which member each name means, in a project on modules.
import { hasFlag, injectedTree } from '../../src/analysis/bindings.js';
import { isPrivate, type Key, kindOf } from '../../src/analysis/scope/model.js';
import { forwardedKey } from '../../src/analysis/scope/scope.js';
import { getOrAdd } from '../../src/collections.js';
import { InputError, orError } from '../../src/errors.js';
import { type Load, loadGraph, type LoadGraph } from '../../src/project/load-graph.js';
import type { Project, Source } from '../../src/project/types.js';
import type { ForwardRule, Node, Span, UseRule } from '../../src/syntax/nodes.js';
import { type Mention, type Mentions, mentionsIn } from './mentions.js';

export interface Member {
  owner: Source;
  key: Key;
  /** Its name in its first declaration. */
  span: Span;
  configurable: boolean;
}

/** Members by the name that they have in one place, which a `@forward … as` makes longer than their own. */
export type Table = ReadonlyMap<Key, Member>;

export interface Use {
  node: UseRule;
  /** Undefined for a built-in module, and for one that is not found. */
  target: Source | undefined;
  /** The build puts it in front of the file, so it cannot be edited. */
  injected: boolean;
}

const NOTHING: Table = new Map();

export const forwardsIn = ({ tree }: Source): ForwardRule[] =>
  tree.children.filter((node) => node.kind === 'ForwardRule');

export class Linkage {
  /** What the entry points load and what was named, as far as it can be parsed. */
  readonly sources: Source[];
  readonly #graph: LoadGraph;
  readonly #uses = new Map<Source, Use[]>();
  readonly #own = new Map<Source, Map<Key, Member>>();
  readonly #offers = new Map<Source, Map<Key, Member>>();
  readonly #bare = new Map<Source, Table>();
  #namedElsewhere: Set<Member | undefined> | undefined;

  constructor(
    readonly project: Project,
    named: readonly Source[] = [],
  ) {
    this.#graph = loadGraph(project);
    this.sources = [...new Set([...this.#graph.sources, ...named])].filter(isReadable);
  }

  mentionsOf(source: Source): Mentions {
    return mentionsIn(source.tree);
  }

  loadsOf(source: Source): Load[] {
    return this.#graph.loadsOf(source.id);
  }

  targetOf(source: Source, load: Node): Source | undefined {
    return this.sourceOf(this.loadsOf(source).find(({ node }) => node === load));
  }

  sourceOf(load: Load | undefined): Source | undefined {
    const source = load?.target === undefined ? undefined : orError(() => this.project.source(load.target!));
    return source && !(source instanceof InputError) && isReadable(source) ? source : undefined;
  }

  usesOf(source: Source): Use[] {
    return getOrAdd(this.#uses, source, () => {
      const entry = this.project.entries.find(({ id, injected }) => injected && id === source.id);
      const injected = (entry ? this.#graph.injectedLoadsOf(entry) : []).flatMap((load) =>
        load.node.kind === 'UseRule' ? { node: load.node, target: this.sourceOf(load), injected: true } : [],
      );
      const own = source.tree.children.filter((node) => node.kind === 'UseRule');
      return [...injected, ...own.map((node) => ({ node, target: this.targetOf(source, node), injected: false }))];
    });
  }

  /** The keys that the text before an entry point names, wherever they lead. */
  injectedKeys(): Set<Key> {
    const texts = new Map(this.project.entries.map((entry) => [entry.injected, entry]));
    const trees = [...texts.values()].flatMap((entry) => injectedTree(this.project, entry) ?? []);
    return new Set(trees.flatMap((tree) => mentionsIn(tree).mentions.map(({ key }) => key)));
  }

  /** What the file itself declares. An assignment to a variable that it has through `as *` declares nothing. */
  ownOf(source: Source): Table {
    let own = this.#own.get(source);
    if (own) return own;
    this.#own.set(source, (own = new Map<Key, Member>()));
    const starred = this.#starredOf(source);
    for (const { key, span, role, namespace, node } of this.mentionsOf(source).mentions) {
      if (role !== 'define' || namespace || (kindOf(key) === 'variable' && starred.has(key))) continue;
      const member = getOrAdd(own, key, () => ({ owner: source, key, span, configurable: false }));
      member.configurable ||= node.kind === 'VariableDeclaration' && hasFlag(node, 'default');
    }
    return own;
  }

  /** What the file's users can reach. */
  offerOf(source: Source | undefined): Table {
    if (!source) return NOTHING;
    let offer = this.#offers.get(source);
    if (offer) return offer;
    this.#offers.set(source, (offer = new Map<Key, Member>()));
    for (const node of forwardsIn(source)) {
      for (const [key, member] of this.forwardedBy(source, node)) offer.set(key, member);
    }
    for (const [key, member] of this.ownOf(source)) if (!isPrivate(key)) offer.set(key, member);
    return offer;
  }

  forwardedBy(source: Source, node: ForwardRule): Table {
    const forwarded = new Map<Key, Member>();
    for (const [key, member] of this.offerOf(this.targetOf(source, node))) {
      const outside = forwardedKey(node, key);
      if (outside) forwarded.set(outside, member);
    }
    return forwarded;
  }

  /** What the file can name without a namespace. */
  bareOf(source: Source): Table {
    return getOrAdd(this.#bare, source, () => new Map([...this.#starredOf(source), ...this.ownOf(source)]));
  }

  /** Where a name is looked up. */
  tableFor(source: Source, { load, namespace }: Pick<Mention, 'load' | 'namespace'>): Table {
    if (load) return this.offerOf(this.targetOf(source, load));
    if (namespace === undefined) return this.bareOf(source);
    return this.offerOf(this.usesOf(source).find(({ node }) => node.namespace === namespace)?.target);
  }

  memberOf(source: Source, mention: Mention): Member | undefined {
    return mention.role === 'local' ? undefined : this.tableFor(source, mention).get(mention.key);
  }

  isNamedElsewhere(member: Member): boolean {
    this.#namedElsewhere ??= new Set(
      this.sources.flatMap((source) =>
        this.mentionsOf(source)
          .mentions.map((mention) => this.memberOf(source, mention))
          .filter((one) => one?.owner !== source),
      ),
    );
    return this.#namedElsewhere.has(member);
  }

  #starredOf(source: Source): Table {
    const starred = this.usesOf(source).filter(({ node }) => node.namespace === undefined);
    return new Map(starred.flatMap(({ target }) => [...this.offerOf(target)]));
  }
}

const isReadable = (source: Source): boolean => !(orError(() => source.tree) instanceof InputError);
