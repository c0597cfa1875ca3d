// How one module spells what it takes from others.
import type { BuiltInModule } from '../../../src/analysis/builtins.js';
import type { Statement } from '../../../src/analysis/scope/model.js';
import { kindOf, nameOf } from '../../../src/analysis/scope/model.js';
import { type Style, styleOf } from '../../../src/print/style.js';
import type { Entry, Project } from '../../../src/project/types.js';
import type { Member } from '../members/member.js';
import type { Module } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import type { Program } from '../program/program.js';
import type { Programs } from '../program/programs.js';
import { type Feature, type Features, SINCE } from './features.js';
import type { Names } from './names.js';
import type { Namespaces } from './namespaces.js';

/** What all modules of a plan share. */
export interface Naming {
  project: Project;
  programs: Programs;
  features: Features;
  names: Names;
  namespaces: Namespaces;
  pathOf(module: Module): string;
  /** Why the plan cannot be written after all. */
  refusals: string[];
}

/** A member as it is written in a module. */
export interface Access {
  namespace: string | undefined;
  name: string;
  /** Whether `name` is not the one in the source. */
  renamed: boolean;
  /** An expression for the module, where it is reached through `meta.load`. */
  metaLoaded?: string;
}

export class Writer {
  readonly layout: Layout;
  readonly program: Program;
  readonly style: Style;
  readonly entry: Entry;
  /** Built-in modules that new text calls and the file does not load yet. */
  readonly addedBuiltIns = new Map<string, string>();
  readonly calledBuiltIns = new Set<string>();
  private readonly mixinStatements: Set<Statement>;

  constructor(
    readonly naming: Naming,
    readonly module: Module,
  ) {
    const { programs } = naming;
    this.layout = programs.layout;
    this.program = programs.of(module);
    const trace = this.layout.facts.tracesOf.get(module.stylesheet)![0]!;
    this.entry = trace.entry;
    const importer = trace.firstRuns.get(module.stylesheet)!.from?.run.stylesheet;
    this.style = styleOf(module.stylesheet.source.tree, importer?.source.tree);
    this.mixinStatements = new Set(this.program.mixin);
  }

  /** Nothing of the plan is written then, so the caller may go on with any text. */
  refuse(reason: string): void {
    this.naming.refusals.push(reason);
  }

  require(feature: Feature): void {
    if (!this.naming.features.allows(feature))
      this.refuse(`The rewrite needs Sass ${SINCE[feature]}, for ${feature}, and the target is older.`);
  }

  isInMixin(statement: Statement): boolean {
    return this.mixinStatements.has(statement);
  }

  quote(text: string): string {
    const { quote } = this.style;
    return quote + text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote;
  }

  /** `@include` or `@mixin` up to the name, or the short form where the file has that habit. */
  keyword(name: 'include' | 'mixin'): string {
    return this.style.shortMixins ? (name === 'include' ? '+' : '=') : `@${name} `;
  }

  /** Lets the rest of the module see a parameter of its new mixin. */
  shareParameter(name: string): string {
    return `$${name}: $${name} !global${this.style.semicolon}`;
  }

  get id(): string {
    return this.module.purpose ? this.naming.pathOf(this.module) : this.module.stylesheet.source.id;
  }

  urlOf(target: Module): string {
    return this.naming.project.urlFor(
      target.purpose ? this.naming.pathOf(target) : target.stylesheet.source.id,
      this.id,
      this.entry,
    );
  }

  /** What goes before the name of a member of a built-in module: `meta.`, or whatever this file calls it. */
  builtIn(name: BuiltInModule): string {
    const uses = this.naming.namespaces.usesOf(this.module);
    const use = uses.find(({ node }) => node.url.value === `sass:${name}`);
    this.calledBuiltIns.add(`sass:${name}`);
    if (use) return use.node.namespace ? `${use.node.namespace}.` : '';
    const namespace = uses.some(({ node }) => node.namespace === name) ? `sass-${name}` : name;
    this.addedBuiltIns.set(name, namespace);
    return `${namespace}.`;
  }

  /** `key` is the name that the source has for it, which a `@forward` may have given a prefix. */
  access(member: Member, key = member.key): Access {
    const { programs, names, namespaces } = this.naming;
    const { module, prefix } = programs.route(this.module, member);
    const name = prefix + names.of(member);
    const access = { name, renamed: name.replaceAll('_', '-') !== nameOf(key), namespace: undefined };
    if (module === this.module) return access;
    this.requireLast(member);
    if (!this.layout.isMetaLoaded(module)) return { ...access, namespace: namespaces.of(this.module, module) };
    this.require('`meta.load()`');
    return { ...access, metaLoaded: `${this.builtIn('meta')}load(${this.quote(this.urlOf(module))})` };
  }

  /** Of two functions or mixins of one name in a file, only the code between them can reach the first. */
  requireLast({ type, declaration, key }: Member): void {
    if (type === 'callable' && this.layout.members.isReplaced(declaration!))
      this.refuse(`${nameOf(key)} is declared twice in one file, and a module has only the second.`);
  }

  /** The `$module` argument that makes a `sass:meta` call look where the member is, if it needs one. */
  moduleArgument({ namespace, metaLoaded }: Access): string | undefined {
    return metaLoaded ?? (namespace && this.quote(namespace));
  }

  variable(member: Member): string {
    const { namespace, name, metaLoaded } = this.access(member);
    if (metaLoaded)
      return `${this.builtIn('map')}get(${this.builtIn('meta')}module-variables(${metaLoaded}), ${this.quote(name)})`;
    return `${namespace ? `${namespace}.` : ''}$${name}`;
  }

  /** A function or mixin as a first-class value. */
  callable(member: Member): string {
    if (member.key[0] === '@') this.require('first-class mixins');
    if (member.type === 'late') return this.variable(member);
    const access = this.access(member);
    const module = this.moduleArgument(access);
    return `${this.builtIn('meta')}get-${kindOf(member.key)}(${this.quote(access.name)}${module ? `, $module: ${module}` : ''})`;
  }
}
