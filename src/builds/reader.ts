// What every adapter works with: it reads configs, and gathers what they say into builds.
import path from 'node:path';
import glob from 'fast-glob';
import { InputError, type Location, orError } from '../errors.js';
import type { Options } from '../options.js';
import { applyAlias } from '../project/resolve/resolver.js';
import { joined, patternOf } from './build.js';
import { Choices } from './choices.js';
import { findInNodeModules, isFile, shownFrom } from './files.js';
import type { Findings } from './findings.js';
import { Paths } from './paths.js';
import { Interpreter } from './script/interpreter.js';
import {
  ArrayValue,
  isString,
  itemsOf,
  locate,
  ObjectValue,
  objectsIn,
  Opaque,
  optionsOf,
  stringsAt,
  Template,
  valueAt,
  type Origin,
  type Slot,
  type Value,
} from './script/values.js';
import type { Alias } from '../project/resolve/scope.js';
import type { Build } from './types.js';

export class Reader {
  readonly root: string;
  readonly options: Options;
  readonly script: Interpreter;
  readonly paths: Paths;
  /** The builds that were declared with `apart`. */
  readonly builds: Build[] = [];
  /** Settings that are no build by themselves, such as those of a config that others extend. */
  readonly parts: Build[] = [];

  constructor(
    /** The one that settings are added to. */
    public build: Build,
    readonly findings: Findings,
    readonly choices = new Choices(),
  ) {
    this.root = findings.root;
    this.options = findings.options;
    this.script = new Interpreter(this.root, choices, findings.scripts);
    this.paths = new Paths(this.root, choices, this.script.environment);
  }

  /**
   * Declares one of several builds. It has what was added so far, and what `read` adds. It is only a part of one if
   * `read` gives false.
   */
  apart(name: string, read: () => unknown): boolean {
    const outer = this.build;
    this.build = { ...joined(outer), name };
    const isBuild = read() !== false;
    (isBuild ? this.builds : this.parts).push(this.build);
    this.build = outer;
    return isBuild;
  }

  /** Declares a build for each config that the files export. Gives how many of them `read` took for one. */
  eachConfig(files: readonly string[], read: (config: ObjectValue) => unknown): number {
    const builds = files.flatMap((file) =>
      this.configsIn([file]).filter((config, index, all) => {
        const which = all.length > 1 ? ` (${stringsAt(config, 'name')[0] ?? `config ${index + 1}`})` : '';
        return this.apart(shownFrom(this.root, file) + which, () => read(config));
      }),
    );
    return builds.length;
  }

  /** For a tool that starts from the application's own settings. What the build has by now goes first. */
  inherit(): void {
    const { build } = this;
    const application = this.findings.builds.find(({ bundles }) => bundles);
    if (!application) return;
    const injections = build.injections.length > 0 ? [] : application.injections;
    this.build = joined(build, { ...application, injections, entries: [], takes: undefined });
  }

  /** A file's default export. Undefined, with a notice, where it has a syntax error. */
  exportOf(file: string): Value {
    const exported = orError(() => this.script.load(file));
    if (!(exported instanceof InputError)) return exported;
    this.findings.addBroken(file, exported);
    return undefined;
  }

  /** The config objects that the files export. */
  configsIn(files: readonly string[]): ObjectValue[] {
    return files.flatMap((file) => {
      const configs = this.script.configsIn(this.exportOf(file));
      // With other answers, a config may well throw.
      const isUnread = configs.length === 0 && this.choices.given.size === 0 && !this.findings.broken.has(file);
      if (isUnread) this.cannotRead(file, 'only running it would tell what it exports');
      return configs;
    });
  }

  /** The absolute paths that match, sorted. A pattern that starts with `!` takes some out. */
  glob(patterns: string | string[], options: glob.Options = {}): string[] {
    const { cwd = this.root } = options;
    const matches = glob.sync(patterns, { suppressErrors: true, ...options, cwd });
    return matches.sort((a, b) => a.localeCompare(b, 'en')).map((file) => path.resolve(cwd, file));
  }

  cannotRead(file: string, cause: string, location?: Location): void {
    this.findings.cannotRead(file, cause, location);
  }

  /** Tells of a setting whose value only running the config would give, unless sasslift's own settings have it. */
  cannotEvaluate(what: string, instead: 'loadPaths' | 'aliases' | 'importers' | 'functions', origin?: Origin): void {
    if (Object.keys(this.options[instead] ?? {}).length > 0) return;
    const advice = `If your stylesheets need it, give it as \`${instead}\` in a sasslift config.`;
    this.findings.tellOfGap(`Only running the build config would tell ${what}. ${advice}`, locate(origin));
  }

  tell(message: string, location?: Location): void {
    this.findings.tell(message, location);
  }

  addLoadPath(folder: string, isAheadOfPackages = false): void {
    const absolute = path.resolve(this.root, folder);
    if (!this.build.loadPaths.includes(absolute)) this.build.loadPaths.push(absolute);
    if (isAheadOfPackages) (this.build.moduleFolders ??= []).push(absolute);
  }

  addLoadPaths(slots: readonly Slot[]): void {
    for (const { value, origin } of slots.flatMap((slot) => this.paths.allIn(slot))) {
      if (isString(value)) this.addLoadPath(value);
      else this.cannotEvaluate('a load path', 'loadPaths', origin);
    }
  }

  addAlias(alias: Alias): void {
    if (!this.build.aliases.some((known) => patternOf(known) === patternOf(alias))) this.build.aliases.push(alias);
  }

  /** Aliases as an object, or as a list in the form of Vite or of webpack. */
  addAliases(aliases: Value, targetOf: (target: string) => string = (target) => target): void {
    const add = (find: Value, slot: Slot): void => {
      const values = this.paths.allIn(slot).map(({ value }) => value);
      const targets = values.filter(isString).map(targetOf);
      if (values.some((value) => value instanceof Opaque || value instanceof Template) && targets.length === 0) {
        this.cannotEvaluate('the target of an alias', 'aliases', slot.origin);
      }
      if (targets.length === 0) return;
      if (find instanceof RegExp) this.addAlias({ find, targets });
      else if (isString(find) && find.endsWith('$')) this.addAlias({ find: find.slice(0, -1), exact: true, targets });
      else if (isString(find)) this.addAlias({ find: find.replace(/(?<=.)\/$/, ''), targets });
    };
    for (const { slots } of objectsIn(aliases)) for (const [find, slot] of slots) add(find, slot);
    for (const list of optionsOf(aliases).filter((option) => option instanceof ArrayValue)) {
      for (const { value, origin } of list.slots) {
        const target = valueAt(value, 'replacement') ?? valueAt(value, 'alias');
        add(valueAt(value, 'find') ?? valueAt(value, 'name'), { value: target, origin });
      }
    }
  }

  /** The Sass files among entry points that are given as a string, a list or an object of those. */
  addEntries(entries: Value, folder = this.root): void {
    for (const { value } of itemsOf({ value: entries })) {
      const request = this.paths.of(value);
      if (request !== undefined) this.addEntry(request, folder);
      else if (value instanceof ObjectValue)
        for (const slot of value.slots.values()) this.addEntries(slot.value, folder);
    }
  }

  addEntry(request: string, folder: string, aliases = this.build.aliases): void {
    if (!/\.s[ac]ss$/.test(request)) return;
    const file = [...aliases.flatMap((alias) => applyAlias(alias, request)), request, request.replace(/^~/, '')]
      .flatMap((url) => [path.resolve(folder, url), findInNodeModules(folder, url), path.join(this.root, url)])
      .find((candidate) => candidate !== undefined && isFile(candidate));
    if (file !== undefined && !this.build.entries.includes(file)) this.build.entries.push(file);
  }
}
