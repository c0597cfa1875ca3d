// What a form writes with. It keeps track of the `@use` lines that the new text needs.
import { injectedTree } from '../../analysis/bindings.js';
import type { Edit } from '../../print/edits.js';
import { addUses, useInsertionPoint } from '../../print/header.js';
import { indentationAt, lineEnd } from '../../print/lines.js';
import { editsOf, type Patch, type Piece } from '../../print/patches.js';
import { type Style, styleOf } from '../../print/style.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Project, Source, StructuralChange } from '../../project/types.js';
import { defaultNamespace } from '../../syntax/namespace.js';
import type { Span, Stylesheet, UseRule } from '../../syntax/nodes.js';
import { commentsIn } from './comments.js';
import { type Helper, HELPER_MODULE, helperFileFor } from './helpers.js';

const usesIn = (tree: Stylesheet | undefined): UseRule[] =>
  tree?.children.filter((node) => node.kind === 'UseRule') ?? [];

/** The changes to one source. */
export class FileDraft {
  readonly patches: Patch[] = [];
  readonly helpers = new Set<Helper>();
  /** Keys of the patches that several sites ask for. */
  readonly made = new Set<string>();
  /** Namespaces, by the URL of a built-in module or by HELPER_MODULE. */
  readonly #added = new Map<string, string>();
  readonly #own: UseRule[];
  readonly #injected: UseRule[];

  constructor(
    private readonly project: Project,
    readonly source: Source,
  ) {
    const entry = project.entries.find(({ id, injected }) => injected && id === source.id);
    this.#own = usesIn(source.tree);
    this.#injected = usesIn(entry && injectedTree(project, entry));
  }

  /** A file that shows no habit of its own follows the entry point that loads it. */
  get style(): Style {
    const [entry] = loadGraph(this.project).entriesOf(this.source.id);
    return styleOf(this.source.tree, entry && this.project.source(entry.id).tree);
  }

  /** The namespace under which a module can be used at `offset`. Asking for it adds its `@use`, if need be. */
  namespaceOf(url: string, offset: number): string {
    const usable = [...this.#injected, ...this.#own.filter(({ end }) => end <= offset)];
    const loads = (use: UseRule): boolean => (url === HELPER_MODULE ? this.#loadsHelpers(use) : use.url.value === url);
    const existing = usable.find((use) => use.namespace && loads(use));
    const known = existing?.namespace ?? this.#added.get(url);
    if (known) return known;

    const taken = new Set([...this.#injected, ...this.#own].map(({ namespace }) => namespace));
    const name = defaultNamespace(url)!;
    let namespace = name;
    for (let count = 1; taken.has(namespace); count++) namespace = `sass-${name}${count > 1 ? `-${count}` : ''}`;
    this.#added.set(url, namespace);
    return namespace;
  }

  #loadsHelpers(use: UseRule): boolean {
    const file = helperFileFor(this.project, this.source);
    const loads = file ? loadGraph(this.project).loadsOf(this.source.id) : [];
    return loads.some(({ node, target }) => node === use && target === file!.id);
  }

  /** Applying the patches is what shows which modules and helpers are needed, so it comes before `useEdits`. */
  bodyEdits(): Edit[] {
    const { tree, text } = this.source;
    const { newline } = this.style;
    return editsOf({ text, newline, commentsIn: (span) => commentsIn(tree, span) }, this.patches);
  }

  useEdits(helperUrl: () => string): Edit[] {
    const { quote, semicolon } = this.style;
    const lines = [...this.#added].map(([key, namespace]) => {
      const url = key === HELPER_MODULE ? helperUrl() : key;
      return `@use ${quote}${url}${quote}${namespace === defaultNamespace(url) ? '' : ` as ${namespace}`}${semicolon}`;
    });
    return addUses(this.source.tree, lines);
  }
}

/** The changes to a project. */
export class Draft {
  readonly files = new Map<string, FileDraft>();
  /** How many sites could call a helper in place of a long form, and whether any has no other way. */
  longForms = 0;
  needsHelpers = false;
  readonly structural: StructuralChange[] = [];

  constructor(
    private readonly project: Project,
    readonly sharesLongForms: boolean,
  ) {}

  file(id: string): FileDraft {
    let file = this.files.get(id);
    if (!file) this.files.set(id, (file = new FileDraft(this.project, this.project.source(id))));
    return file;
  }
}

export class Writer {
  readonly #file: FileDraft;

  /** `offset` is where the new text will stand. */
  constructor(
    private readonly draft: Draft,
    source: string,
    private readonly offset: number,
  ) {
    this.#file = draft.file(source);
  }

  get style(): Style {
    return this.#file.style;
  }

  /** A writer for another source. */
  in(source: string): Writer {
    return new Writer(this.draft, source, Infinity);
  }

  replace(span: Span, ...pieces: Piece[]): void {
    this.#file.patches.push({ span, pieces });
  }

  /** True the first time that it is asked with a key in this file: for a change that several sites need. */
  isFirst(key: string): boolean {
    const { made } = this.#file;
    return made.size < made.add(key).size;
  }

  replaceOnce(key: string, span: Span, ...pieces: Piece[]): void {
    if (this.isFirst(`${span.start} ${key}`)) this.replace(span, ...pieces);
  }

  /** Has the summary tell of a change that a reviewer would ask about. */
  announce(kind: StructuralChange['kind'], reason: string): void {
    this.draft.structural.push({ kind, file: this.#file.source.path, reason });
  }

  quoted(text: string): string {
    return this.style.quote + text + this.style.quote;
  }

  namespace(module: string): () => string {
    return () => this.#file.namespaceOf(`sass:${module}`, this.offset);
  }

  /** A function of a built-in module, such as `math.div`, under the namespace that this file has for it. */
  member(id: string): () => string {
    const [module, name] = id.split('.');
    return () => `${this.namespace(module!)()}.${name}`;
  }

  helperNamespace(helper: Helper): () => string {
    this.draft.needsHelpers = true;
    return () => {
      this.#file.helpers.add(helper);
      return this.#file.namespaceOf(HELPER_MODULE, this.offset);
    };
  }

  helper(helper: Helper): () => string {
    const namespace = this.helperNamespace(helper);
    return () => `${namespace()}.${helper.name}`;
  }

  /** A form that could be written out or call a helper asks this, once. */
  prefersHelper(): boolean {
    this.draft.longForms++;
    return this.draft.sharesLongForms;
  }

  /** Adds a statement ahead of all rules, once. */
  addAtTop(key: string, pieces: Piece[]): void {
    const { tree, text } = this.#file.source;
    const { newline } = this.style;
    const lastLoad = tree.children.findLast(({ kind }) => kind === 'UseRule' || kind === 'ForwardRule');
    const start = lastLoad ? lineEnd(text, lastLoad.end) : useInsertionPoint(tree);
    const gap = newline + newline + indentationAt(text, start);
    this.replaceOnce(key, { start, end: start }, ...(lastLoad ? [gap, ...pieces] : [...pieces, gap]));
  }

  addBlockAtTop(head: string, statement: Piece[]): void {
    const { newline, indent, semicolon } = this.style;
    const [open, close] = semicolon ? [' {', `;${newline}}`] : ['', ''];
    this.addAtTop(head, [head + open + newline + indent, ...statement, close]);
  }
}
