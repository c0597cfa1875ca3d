// Gives each module one short namespace that is the same wherever it is used.
import path from 'node:path';

import type { Use } from '../../../src/analysis/scope/model.js';
import { addTo, getOrAdd, groupBy } from '../../../src/collections.js';
import { isIdentifier, isReservedNamespace } from '../../../src/syntax/namespace.js';
import type { Module } from '../layout/homes.js';
import { isLoadRule } from '../program/program.js';
import type { Programs } from '../program/programs.js';
import { subjectOf } from './file-names.js';
import { stemOf } from '../../../src/project/names.js';

const BUILT_IN = ['color', 'list', 'map', 'math', 'meta', 'selector', 'string'];

export class Namespaces {
  private readonly chosen = new Map<Module, string>();
  private readonly uses = new Map<Module, Use[]>();

  constructor(
    private readonly programs: Programs,
    pathOf: (module: Module) => string,
  ) {
    const { layout } = programs;
    const usersOf = new Map<Module, Set<Module>>();
    const weights = new Map<Module, number>();
    const taken = new Map<Module, Set<string | undefined>>();
    for (const user of layout.modules) {
      if (user.stylesheet.readOnly) continue;
      const { header, needs } = programs.of(user);
      taken.set(user, new Set(['meta', ...this.usesOf(user).map(({ node }) => node.namespace)]));
      for (const { target, forward, reason } of header.filter(isLoadRule)) {
        if (forward || reason === 'kept' || this.existing(user, target)) continue;
        addTo(usersOf, target, user);
        weights.set(target, (weights.get(target) ?? 0) + (needs.get(target)?.size ?? 0));
      }
    }

    // Two modules whose members are named should not share a namespace even where no file uses both.
    const named = new Set<string>();
    const families = groupBy(new Set([...usersOf.keys()].map((module) => subjectOf(pathOf(module)))), firstPartOf);
    for (const [module, users] of [...usersOf].sort(([a], [b]) => weights.get(b)! - weights.get(a)!)) {
      const speaks = weights.get(module)! > 0;
      const isFree = (name: string): boolean =>
        isIdentifier(name) &&
        !(speaks && isReservedNamespace(name)) &&
        !(speaks && (named.has(name) || BUILT_IN.includes(name))) &&
        [...users].every((user) => !taken.get(user)!.has(name));
      const candidates = candidatesFor(pathOf(module), module.stylesheet.source.dependency?.name, families);
      let name = candidates.find(isFree);
      const base = candidates.find(isIdentifier) ?? 'module';
      for (let count = 2; !name; count++) name = [`${base}-${count}`].find(isFree);
      this.chosen.set(module, name);
      if (speaks) named.add(name);
      for (const user of users) taken.get(user)!.add(name);
    }
  }

  /** The `@use` rules that a module has, and those of other files that its statements rely on. */
  usesOf(module: Module): Use[] {
    return getOrAdd(this.uses, module, () => {
      const { header, body, mixin, extensions } = this.programs.of(module);
      const statements = [
        ...header.filter((action) => !isLoadRule(action)),
        ...body,
        ...mixin,
        ...extensions.map(({ statement }) => statement),
      ];
      const own = module.stylesheet.uses.filter(({ node, load }) => !module.purpose || (!load && !node.namespace));
      return [
        ...new Set([...own, ...statements.flatMap((statement) => ('uses' in statement ? [...statement.uses] : []))]),
      ];
    });
  }

  private existing(user: Module, target: Module): Use | undefined {
    return target.purpose ? undefined : this.usesOf(user).find(({ load }) => load?.target === target.stylesheet);
  }

  /** Undefined where `user` has the module `as *`. */
  of(user: Module, target: Module): string | undefined {
    const use = this.existing(user, target);
    if (use) return use.node.namespace;
    return this.programs.of(user).withoutNamespace.has(target) ? undefined : this.chosen.get(target);
  }
}

const firstPartOf = (name: string): string => name.split('.')[0]!;

/** As in Sass, a dotted name gives its first part, unless one of its `families` shares that: `tools.grid`, `tools.type`. */
function candidatesFor(file: string, packageName: string | undefined, families: Map<string, string[]>): string[] {
  const tidy = (name: string): string => name.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^(?:\d+[-_]|[-_])+|-$/g, '');
  const subject = subjectOf(file);
  const folders = path
    .dirname(file)
    .split(/[/\\]/)
    .reverse()
    .filter((name) => name !== subject && !['scss', 'sass', 'src', 'css'].includes(name));
  const stem = tidy(subject);
  const own = packageName ? tidy(packageName.split('/').at(-1)!) : undefined;
  const inGenericFolder = subject !== stemOf(file) && ['scss', 'sass', 'src', 'css', 'dist'].includes(subject);
  return [
    ...(inGenericFolder ? [own ?? tidy(folders[0] ?? '')] : []),
    ...(families.get(firstPartOf(subject))!.length === 1 ? [tidy(firstPartOf(subject))] : []),
    stem,
    ...(BUILT_IN.includes(stem) ? [`${stem}s`] : []),
    `${own ?? tidy(folders[0] ?? '')}-${stem}`,
    `${tidy(folders[1] ?? '')}-${tidy(folders[0] ?? '')}-${stem}`,
    tidy(stemOf(file)),
    // A file in no folder that says anything is the project's own, among others of its name.
    `${/^\d/.test(stem) ? 'style' : 'global'}-${stem}`,
  ].filter((name) => !name.startsWith('-') && !name.endsWith('-'));
}
