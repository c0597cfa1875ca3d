import { isAbsolute } from 'node:path';
import { type FileTree, foldName, MemoryTree } from '../disk/file-tree.js';
import { InputError, type Location } from '../errors.js';
import type { Settings } from '../options.js';
import { applyEdits } from '../print/edits.js';
import type { Span } from '../syntax/nodes.js';
import { keyOf, searchKeyOf } from './entry-key.js';
import { loadGraph } from './load-graph.js';
import { syntaxOf } from './names.js';
import type { Originals } from './originals.js';
import { expandGlob, isGlob } from './resolve/glob-imports.js';
import { type Resolution, Resolver } from './resolve/resolver.js';
import type { Scope } from './resolve/scope.js';
import { urlFor } from './resolve/url-for.js';
import { FileText, type SassFile } from './sass-file.js';
import { BlockSource, sourceInMemory } from './source.js';
import type { Changes, Entry, Hold, LoadKind, Project } from './types.js';

/** What all snapshots of a project have in common. */
export interface Ground {
  root: string;
  originals: Originals;
  scopeOf(entry: Entry): Scope;
  settingsOf(file: string): Settings;
  publishedFolderOf?(file: string): string | undefined;
}

/** For an entry point whose injected text is pasted from files, which a snapshot may have edited. */
export type Paste = (project: Project) => string;

/** The files that exist, with a resolver for each scope. Snapshots share it until one creates a file. */
class Layout {
  readonly #resolvers = new Map<Scope, Resolver>();

  constructor(readonly files: FileTree) {}

  resolver(scope: Scope): Resolver {
    let resolver = this.#resolvers.get(scope);
    if (!resolver) this.#resolvers.set(scope, (resolver = new Resolver(this.files, scope)));
    return resolver;
  }
}

interface State {
  entries: readonly Entry[];
  /** By the key of the entry point. */
  pastes: ReadonlyMap<string, Paste>;
  /** Sources that were edited or created. */
  changed: ReadonlyMap<string, BlockSource>;
  /** Sources that are held back, as read-only copies. */
  held?: ReadonlyMap<string, { source: BlockSource; hold: Hold }>;
  layout: Layout;
  adjust?: (id: string, path: string, settings: Settings) => Settings;
}

export class Snapshot implements Project {
  readonly root: string;
  readonly #ground: Ground;
  readonly #state: State;
  readonly #texts = new Map<SassFile, FileText>();
  #entries: readonly Entry[] | undefined;

  private constructor(ground: Ground, state: State) {
    this.root = ground.root;
    this.#ground = ground;
    this.#state = state;
  }

  /** The project as it was read. */
  static of(ground: Ground, entries: readonly Entry[]): Snapshot {
    const layout = new Layout(ground.originals.files);
    return new Snapshot(ground, { entries, pastes: new Map(), changed: new Map(), layout });
  }

  get entries(): readonly Entry[] {
    return (this.#entries ??= this.#state.entries.map((entry) => {
      const injected = this.#state.pastes.get(keyOf(entry))?.(this) ?? entry.injected;
      return injected === entry.injected ? entry : { ...entry, injected };
    }));
  }

  get changedSources(): BlockSource[] {
    return [...this.#state.changed.values()];
  }

  source(id: string): BlockSource {
    return this.#state.held?.get(id)?.source ?? this.#state.changed.get(id) ?? this.#ground.originals.get(id);
  }

  exists(path: string): boolean {
    return this.#state.layout.files.kindOf(path) !== undefined;
  }

  resolverFor(entry: Entry): Resolver {
    return this.#resolversFor(entry)[0]!;
  }

  /** One for each build that compiles the entry point in this way. */
  #resolversFor(entry: Entry): Resolver[] {
    const scope = this.#ground.scopeOf(entry);
    const scopes = entry.builds?.map((name) => scope.builds.get(name)!) ?? [scope];
    return scopes.map((one) => this.#state.layout.resolver(one));
  }

  resolve(url: string, from: string, kind: LoadKind, entry: Entry): string | undefined {
    const [first, ...others] = this.#resolversFor(entry);
    const target = this.#resolveWith(first!, url, from, kind, entry);
    // One compile stands for all these builds, which holds only while the new loads mean the same in each.
    const odd =
      this.#state.changed.size > 0
        ? others.findIndex((one) => this.#resolveWith(one, url, from, kind, entry) !== target)
        : -1;
    if (odd < 0) return target;
    throw new InputError(
      `"${url}" does not lead to the same file in ${entry.builds![0]} and ${entry.builds![odd + 1]}.`,
    );
  }

  #resolveWith(resolver: Resolver, url: string, from: string, kind: LoadKind, entry: Entry): string | undefined {
    const found = resolver.resolve(url, from, kind);
    if (!found && kind === 'import' && isGlob(url)) return this.#globSource(resolver, url, from);
    if (!found)
      return resolver.scope.search.searchesEntryFolder ? resolver.resolve(url, entry.id, kind)?.id : undefined;
    this.#remember(resolver.scope, url, from, found);
    return found.id;
  }

  urlFor(target: string, from: string, entry: Entry): string {
    const resolvers = [
      ...new Set([entry, ...this.#othersWith(entry, from, target)].flatMap((one) => this.#resolversFor(one))),
    ];
    if (this.exists(target) || !isAbsolute(target)) return urlFor(resolvers, target, from);
    const files = new MemoryTree(new Map([[target, '']]), this.#state.layout.files);
    return urlFor(
      resolvers.map(({ scope }) => new Resolver(files, scope)),
      target,
      from,
    );
  }

  /** The entry points that search in another way and load `from`, or `target` where `from` is new. */
  #othersWith(entry: Entry, from: string, target: string): Entry[] {
    const isOther = (one: Entry): boolean => searchKeyOf(one) !== searchKeyOf(entry);
    if (!this.entries.some(isOther)) return [];
    const graph = loadGraph(this);
    return graph.entriesOf(graph.firstEntryOf(from) ? from : target).filter(isOther);
  }

  aliasOf(id: string): string | undefined {
    const entry = loadGraph(this).firstEntryOf(id);
    return entry && this.#ground.scopeOf(entry).spellings.aliasOf(id);
  }

  fitsPattern(path: string): boolean {
    return this.entries.some((entry) => this.#ground.scopeOf(entry).search.patterns?.some((fits) => fits(path)));
  }

  settingsOf(id: string): Settings {
    const { path } = this.source(id);
    const settings = this.#ground.settingsOf(path);
    return this.#state.adjust?.(id, path, settings) ?? settings;
  }

  holdOn(id: string): Hold | undefined {
    return this.#state.held?.get(id)?.hold;
  }

  publishedFolderOf(path: string): string | undefined {
    return this.#ground.publishedFolderOf?.(path);
  }

  locate(id: string, span: Span): Location {
    return this.textOf(this.source(id).file).locate(id, span);
  }

  /** The whole file as this snapshot has it. */
  textOf(file: SassFile): FileText {
    let text = this.#texts.get(file);
    if (!text) this.#texts.set(file, (text = new FileText(file, (id) => this.source(id).text)));
    return text;
  }

  with({ edits, created }: Changes): Snapshot {
    if (edits.size === 0 && created.size === 0) return this;
    const changed = new Map(this.#state.changed);
    for (const [path, text] of created) {
      changed.set(
        path,
        sourceInMemory({ id: path, path, text, syntax: syntaxOf(path), editable: syntaxOf(path) !== 'css' }),
      );
    }
    for (const [id, sourceEdits] of edits) {
      const source = changed.get(id) ?? this.source(id);
      if (sourceEdits.length > 0) changed.set(id, source.withText(applyEdits(source.text, sourceEdits)));
    }
    const { layout } = this.#state;
    const newLayout = created.size === 0 ? layout : new Layout(new MemoryTree(created, layout.files));
    return new Snapshot(this.#ground, { ...this.#state, changed, layout: newLayout });
  }

  withEntries(entries: readonly Entry[], pastes = this.#state.pastes): Snapshot {
    return new Snapshot(this.#ground, { ...this.#state, entries, pastes });
  }

  /** With settings for each source that are made from those of its package. */
  withSettings(adjust: State['adjust']): Snapshot {
    return new Snapshot(this.#ground, { ...this.#state, adjust });
  }

  withMoreEntries(entries: readonly Entry[], pastes: ReadonlyMap<string, Paste>): Snapshot {
    return this.withEntries([...this.#state.entries, ...entries], new Map([...this.#state.pastes, ...pastes]));
  }

  /** With these sources read-only from now on. */
  withHolds(holds: ReadonlyMap<string, Hold>): Snapshot {
    const held = new Map(this.#state.held);
    for (const [id, hold] of holds) {
      const { file, text } = this.source(id);
      held.set(id, { source: new BlockSource({ id, file, editable: false }, text), hold });
    }
    return new Snapshot(this.#ground, { ...this.#state, held });
  }

  /** With the injected text of these entry points, by key, fixed from now on. */
  withInjections(fixed: ReadonlyMap<string, Pick<Entry, 'injected' | 'borrowedImports'>>): Snapshot {
    if (fixed.size === 0) return this;
    const entries = this.entries.map((entry) =>
      fixed.has(keyOf(entry)) ? { ...entry, ...fixed.get(keyOf(entry)) } : entry,
    );
    return this.withEntries(entries, new Map([...this.#state.pastes].filter(([key]) => !fixed.has(key))));
  }

  #remember(scope: Scope, url: string, from: string, { id, place = id, by, virtual }: Resolution): void {
    const { originals } = this.#ground;
    if (virtual && !originals.has(id)) {
      const { text, syntax } = virtual;
      originals.add(sourceInMemory({ id, path: id, text, syntax, editable: false, virtual: true }));
    }
    if (foldName(place) !== foldName(id) && !scope.linkedAs.has(id)) scope.linkedAs.set(id, place);
    // Only what people wrote is an example, so that `urlFor` does not depend on which rewrites were tried.
    if (this.#state.changed.size > 0) return;
    if (by === 'relative path') scope.spellings.noteRelative(url, from, id, place);
    // A path on this machine is no example for a file that others check out.
    else if (!by) scope.spellings.note(url, from, id, place);
  }

  /** A source beside `from` that imports each match. */
  #globSource(resolver: Resolver, glob: string, from: string): string | undefined {
    const { originals } = this.#ground;
    const urls = expandGlob(resolver, glob, from);
    if (!urls) return undefined;
    const text = urls.map((url) => `@import "${url}";\n`).join('');
    let id = `${from}?glob=${encodeURIComponent(glob)}`;
    // In another build, or with a new file, it may have other matches.
    while (originals.has(id) && originals.get(id).text !== text) id += '+';
    if (originals.has(id)) return id;
    originals.add(sourceInMemory({ id, path: id, text, syntax: 'scss', editable: false, virtual: true }));
    return id;
  }
}
