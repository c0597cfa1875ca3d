// Writes, at the top of an entry point, the loads that do what its injected Sass did.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isInside } from '../../src/disk/paths.js';
import { applyEdits, replace, type Edit } from '../../src/print/edits.js';
import { indentationAt, startsLine } from '../../src/print/lines.js';
import { styleOf, type Style } from '../../src/print/style.js';
import { parse } from '../../src/syntax/index.js';
import type { ForwardRule, Statement, Stylesheet, UseRule } from '../../src/syntax/nodes.js';
import { orError } from '../../src/errors.js';
import { freePartial } from '../../src/project/names.js';
import type { Entry, LoadKind, Project, Source, StructuralChange } from '../../src/project/types.js';
import { folderOfAll } from '../../src/builds/files.js';
import { insertLines } from './insert-lines.js';
import type { Reach } from './reach.js';
import {
  declaredIn,
  defaultsIn,
  isModuleRule,
  loadedBy,
  loadsIn,
  mayEmitCss,
  mentionedIn,
  namesIn,
} from '../../src/analysis/member-names.js';
import type { Injection } from '../../src/builds/types.js';

type ModuleRule = UseRule | ForwardRule;

/** One injection, as the entry points of one syntax get it. */
interface Parts {
  /** Its `@use` and `@forward` rules, each with the tree that holds its text. */
  modules: { node: ModuleRule; tree: Stylesheet }[];
  /** In order: a URL as the injection has it, or a file. */
  imports: ({ url: string } | { file: string })[];
  text?: Stylesheet;
  /** The pasted files, and all that they load. */
  pasted: Stylesheet[];
}

export class ExplicitLoads {
  readonly created = new Map<string, string>();
  readonly structural: StructuralChange[] = [];
  readonly #parts = new Map<Injection, Map<string, Parts>>();

  constructor(
    readonly project: Project,
    readonly reaches: readonly Reach[],
    /** From a pasted file to the partial that now has its code. */
    readonly moved: ReadonlyMap<string, string>,
  ) {}

  for(entry: Entry, injections: readonly Injection[]): { edit?: Edit; borrowedImports?: string[] } {
    const { project } = this;
    const source = project.source(entry.id);
    const all = injections.map((injection) => this.#partsOf(injection, source, entry));
    const style = styleOf(source.tree, all[0]?.text ?? all[0]?.pasted[0]);
    const loaded = (tree: Stylesheet): Stylesheet[] => [
      tree,
      ...loadedBy(project, tree, entry.id, entry).map((one) => one.tree),
    ];
    const injected = all.flatMap(({ text, pasted }) => [...(text ? loaded(text) : []), ...pasted]);

    const imports = all.flatMap((parts) => parts.imports);
    // A pasted file that is an entry point too ran ahead of the later ones, and so needs none of them.
    const self = imports.findIndex((one) => 'file' in one && one.file === entry.id);
    const urls = imports
      .slice(0, self < 0 ? undefined : self)
      .map((one) =>
        'url' in one ? this.#urlFrom(entry.id, one.url, 'import', entry) : project.urlFor(one.file, entry.id, entry),
      );
    const own = source.tree.children.filter((node): node is ModuleRule => isModuleRule(node));
    const readers = [...injected, ...loaded(source.tree)];
    const modules = all
      .flatMap((parts) => parts.modules)
      .filter(({ node }) => isNeeded(node, readers) && !own.some((rule) => isSameRule(rule, node)))
      .map(({ node, tree }) => this.#copy(node, tree, entry.id, entry, style));

    // No `@import` may stand before a `@use`, so a `@use` that reads injected members gets them from a module.
    const preamble = source.tree.children.filter(({ end }) => end <= (own.at(-1)?.end ?? 0));
    const declared = new Set(preamble.length > 0 ? injected.flatMap(declaredIn) : []);
    const isReadEarly = preamble.some((node) => [...namesIn(node)].some((name) => declared.has(name)));
    const rule = (keyword: string, url: string, rest = ''): string =>
      `${keyword} ${style.quote}${url}${style.quote}${rest}${style.semicolon}`;
    const lines = [
      ...new Set([...modules, ...urls.map((url) => (isReadEarly ? rule('@use', url, ' as *') : rule('@import', url)))]),
    ];
    const emitsCss = injected.some(mayEmitCss);
    if (lines.length === 0 || (source.tree.children.every(({ kind }) => kind === 'Comment') && !emitsCss)) return {};
    const edit = insertLines(source.tree, lines, style, isReadEarly ? undefined : own.at(-1), emitsCss);
    return { edit, borrowedImports: isReadEarly ? [] : urls };
  }

  #partsOf(injection: Injection, source: Source, entry: Entry): Parts {
    const bySyntax = this.#parts.get(injection) ?? new Map<string, Parts>();
    this.#parts.set(injection, bySyntax);
    if (!bySyntax.has(source.syntax)) bySyntax.set(source.syntax, this.#split(injection, source, entry));
    return bySyntax.get(source.syntax)!;
  }

  #split(injection: Injection, source: Source, entry: Entry): Parts {
    const modulesOf = (tree: Stylesheet): Parts['modules'] =>
      tree.children.filter((node): node is ModuleRule => isModuleRule(node)).map((node) => ({ node, tree }));
    if (injection.text === undefined) {
      const resources = injection.resources.map((file) => this.moved.get(file) ?? file);
      const sources = resources.map((file) => this.project.source(file));
      const loaded = sources.flatMap(({ tree, id }) => loadedBy(this.project, tree, id, entry));
      const pasted = [...new Set([...sources, ...loaded])].map(({ tree }) => tree);
      // A pasted `@use` gave its namespace to the whole entry point.
      const modules = sources.flatMap(({ tree }) => modulesOf(tree)).filter(({ node }) => node.kind === 'UseRule');
      const imports = resources.map((file) => ({ file }));
      const isEntry = this.project.entries.some(({ id }) => resources.includes(id));
      if (isEntry || !this.#worksAsOne(imports, entry)) return { modules, imports, pasted };
      const all = parse(imports.map(({ file }) => `@import "${pathToFileURL(file).href}";`).join('\n'));
      return { modules, imports: [{ file: this.#createPartial(injection, all, all.children, entry) }], pasted };
    }
    const tree = parse(injection.text, { syntax: source.syntax === 'indented' ? 'indented' : 'scss' });
    const body = tree.children.filter((node) => !isModuleRule(node) && (node.kind !== 'Comment' || node.loud));
    const importsOf = (nodes: Statement[]): Parts['imports'] =>
      nodes.flatMap(loadsIn).map(({ url }) => ({ url: url.value }));
    const isInline = (node: Statement): boolean =>
      node.kind !== 'ImportRule' || node.imports.some(({ kind }) => kind === 'CssImport');
    const [first, last] = this.#worksAsOne(importsOf(body), entry)
      ? [0, body.length - 1]
      : [body.findIndex(isInline), body.findLastIndex(isInline)];
    if (first < 0) return { modules: modulesOf(tree), imports: importsOf(body), text: tree, pasted: [] };
    const file = this.#createPartial(injection, tree, body.slice(first, last + 1), entry);
    const imports = [...importsOf(body.slice(0, first)), { file }, ...importsOf(body.slice(last + 1))];
    return { modules: modulesOf(tree), imports, text: tree, pasted: [] };
  }

  /** Whether the imports set a library up between them, which each entry point would otherwise have to repeat. */
  #worksAsOne(imports: Parts['imports'], entry: Entry): boolean {
    const { project } = this;
    const sources = imports.flatMap((one) => {
      const id = 'url' in one ? project.resolve(one.url, entry.id, 'import', entry) : one.file;
      return id === undefined ? [] : project.source(id);
    });
    if (sources.filter(({ dependency }) => dependency).length > 1) return true;
    const seen = new Set<Stylesheet>();
    const earlier = new Set<string>();
    return sources.some(({ id, tree }) => {
      const trees = [tree, ...loadedBy(project, tree, id, entry).map((one) => one.tree)];
      const isConfigured = trees.some((one) => !seen.has(one) && defaultsIn(one).some((name) => earlier.has(name)));
      for (const one of trees) {
        seen.add(one);
        for (const name of declaredIn(one)) earlier.add(name);
      }
      return isConfigured;
    });
  }

  #createPartial(injection: Injection, tree: Stylesheet, body: readonly Statement[], entry: Entry): string {
    const { project } = this;
    const { entries, root } = this.reaches.find((reach) => reach.injection === injection)!;
    const neighbour =
      loadedBy(project, tree, entry.id, entry).find((source) => source.editable && isInside(root, source.path)) ??
      entries.map(({ id }) => project.source(id)).find((source) => source.editable && source.id === source.path);
    const folder = folderOfAll(neighbour ? [neighbour.path] : entries.map(({ id }) => project.source(id).path));
    const stem = body.every(({ kind }) => kind === 'VariableDeclaration') ? 'build-settings' : 'globals';
    const file = freePartial(folder, stem, tree.syntax, (one) => project.exists(one) || this.created.has(one));

    const style = styleOf(neighbour?.tree ?? tree, tree);
    const mentioned = new Set(body.flatMap((node) => [...namesIn(node)]));
    const uses = tree.children.filter((node) => node.kind === 'UseRule' && mentioned.has(`${node.namespace}.`));
    const lines = (nodes: readonly Statement[]): string =>
      nodes.map((node) => this.#copy(node, tree, file, entry, style) + style.newline).join('');
    this.created.set(file, [lines(uses), lines(body)].filter(Boolean).join(style.newline));
    this.structural.push({
      kind: 'new-file',
      file,
      reason: `It holds the Sass that \`${injection.setting}\` wrote into each entry point.`,
    });
    return file;
  }

  /** An injected statement as it must read in the source `to`. */
  #copy(node: Statement, tree: Stylesheet, to: string, entry: Entry, { quote, newline }: Style): string {
    const edits = loadsIn(node).map(({ url, kind }) =>
      replace(url, quote + this.#urlFrom(to, url.value, kind, entry) + quote),
    );
    const indentation = startsLine(tree.text, node.start) ? indentationAt(tree.text, node.start) : '';
    const text = applyEdits(tree.text, edits, node)
      .split(/\r\n|\r|\n/)
      .map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line))
      .join(newline);
    return tree.syntax === 'scss' && node.kind !== 'Comment' && !/[;}]$/.test(text) ? `${text};` : text;
  }

  /** An alias or a package stays, in its short form. A path on disk or from the working directory is made relative. */
  #urlFrom(from: string, url: string, kind: LoadKind, entry: Entry): string {
    const { project } = this;
    const target = url.startsWith('sass:') ? undefined : project.resolve(url, entry.id, kind, entry);
    if (target === undefined) return url;
    const isPortable = !url.startsWith('.') && !path.isAbsolute(url) && !url.startsWith('file:');
    const spellings = isPortable ? [url.replace(/(^|\/)_?([^/]+?)(?:\.s[ac]ss)?$/, '$1$2'), url] : [];
    const leadsThere = (one: string): boolean => orError(() => project.resolve(one, from, kind, entry)) === target;
    return spellings.find(leadsThere) ?? project.urlFor(target, from, entry);
  }
}

function isNeeded(node: ModuleRule, readers: readonly Stylesheet[]): boolean {
  if (node.kind === 'ForwardRule' || node.namespace === undefined || !node.url.value.startsWith('sass:')) return true;
  const hasOwnUse = (tree: Stylesheet): boolean =>
    tree.children.some((other) => other.kind === 'UseRule' && other.namespace === node.namespace);
  return readers.some((tree) => mentionedIn(tree).has(`${node.namespace}.`) && !hasOwnUse(tree));
}

function isSameRule(a: ModuleRule, b: ModuleRule): boolean {
  return a.kind === 'UseRule' && b.kind === 'UseRule' && a.url.value === b.url.value && a.namespace === b.namespace;
}
