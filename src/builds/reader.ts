// What every adapter works with: it reads configs, and gathers what they say into a Build.
import path from 'node:path';
import { InputError, type Location } from '../errors.js';
import type { Options } from '../options.js';
import { applyAlias } from '../project/resolve/resolver.js';
import { findInNodeModules, isFile, readText, shownFrom } from './files.js';
import { Interpreter } from './script/interpreter.js';
import {
  ArrayValue,
  isString,
  itemsOf,
  ObjectValue,
  objectsIn,
  Opaque,
  optionsOf,
  valueAt,
  type Origin,
  type Slot,
  type Value,
} from './script/values.js';
import type { Alias } from '../project/resolve/scope.js';
import type { Build } from './types.js';

/** Adds one tool's settings to the build. Gives the tool's name, or undefined when it turns out to compile no Sass. */
export type Adapter = (reader: Reader, configs: readonly string[]) => string | undefined | Promise<string | undefined>;

export const locate = (origin: Origin | undefined): Location | undefined => origin?.file.locate(origin.node);

export class Reader {
  readonly root: string;
  readonly script: Interpreter;
  /** Configs that could not be parsed. */
  readonly broken: string[] = [];
  /** Where the injections that the adapters understood were written. */
  readonly understood = new Set<Origin['node']>();
  /** Whether Svelte components are compiled by a preprocessor of their own, and not by the bundler. */
  sveltePreprocesses = false;
  readonly #entries = new Set<string>();

  constructor(
    readonly build: Build,
    readonly options: Options,
  ) {
    this.root = build.root;
    this.script = new Interpreter(build.root);
  }

  /** The config objects that the files export. */
  configsIn(files: readonly string[]): ObjectValue[] {
    return files.flatMap((file) => {
      try {
        const configs = this.script.configsIn(this.script.load(file));
        if (configs.length === 0) this.cannotRead(file, 'only running it would tell what it exports');
        return configs;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.broken.push(file);
        this.cannotRead(file, error.message, error.location);
        return [];
      }
    });
  }

  cannotRead(file: string, cause: string, location?: Location): void {
    const { loadPaths, aliases, inject, entries } = this.options;
    if (loadPaths?.length || entries?.length || aliases || inject) return;
    const message =
      `Could not read ${shownFrom(this.root, file)}: ${cause}. Give what it sets for Sass as \`loadPaths\`, ` +
      '`aliases`, `inject` and `entries` in a sasslift config; `sasslift init` starts one.';
    // A build script that shows no sign of Sass is the user's concern only once a stylesheet fails.
    const manifest = readText(path.join(this.root, 'package.json'));
    if (/s[ac]ss/.test(`${readText(file)} ${manifest}`)) this.#tellOfGap(message, location);
    else this.build.gaps.push(message);
  }

  /** Tells of a setting whose value only running the config would give, unless sasslift's own settings have it. */
  cannotEvaluate(what: string, instead: 'loadPaths' | 'aliases' | 'importers' | 'functions', origin?: Origin): void {
    if (Object.keys(this.options[instead] ?? {}).length > 0) return;
    const advice = `If your stylesheets need it, give it as \`${instead}\` in a sasslift config.`;
    this.#tellOfGap(`Only running the build config would tell ${what}. ${advice}`, locate(origin));
  }

  tell(message: string, location?: Location): void {
    const { notices } = this.build;
    if (!notices.some((notice) => notice.message === message)) notices.push({ message, blocking: false, location });
  }

  #tellOfGap(message: string, location?: Location): void {
    this.tell(message, location);
    this.build.gaps.push(message);
  }

  addLoadPath(folder: string): void {
    const absolute = path.resolve(this.root, folder);
    if (!this.build.loadPaths.includes(absolute)) this.build.loadPaths.push(absolute);
  }

  addLoadPaths(slots: readonly Slot[]): void {
    for (const { value, origin } of slots.flatMap((slot) => itemsOf(slot))) {
      if (isString(value)) this.addLoadPath(value);
      else this.cannotEvaluate('a load path', 'loadPaths', origin);
    }
  }

  addAlias(alias: Alias): void {
    const isKnown = ({ find, exact }: Alias): boolean => String(find) === String(alias.find) && !exact === !alias.exact;
    if (!this.build.aliases.some(isKnown)) this.build.aliases.push(alias);
  }

  /** Aliases as an object, or as a list in the form of Vite or of webpack. */
  addAliases(aliases: Value, targetOf: (target: string) => string = (target) => target): void {
    const add = (find: Value, slot: Slot): void => {
      const values = itemsOf(slot).map(({ value }) => value);
      const targets = values.filter(isString).map(targetOf);
      if (values.some((value) => value instanceof Opaque) && targets.length === 0) {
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
      if (isString(value)) this.addEntry(value, folder);
      else if (value instanceof ObjectValue)
        for (const slot of value.slots.values()) this.addEntries(slot.value, folder);
    }
  }

  addEntry(request: string, folder: string, aliases = this.build.aliases): void {
    if (!/\.s[ac]ss$/.test(request)) return;
    const file = [...aliases.flatMap((alias) => applyAlias(alias, request)), request, request.replace(/^~/, '')]
      .flatMap((url) => [path.resolve(folder, url), findInNodeModules(folder, url), path.join(this.root, url)])
      .find((candidate) => candidate !== undefined && isFile(candidate));
    if (file === undefined || this.#entries.has(file)) return;
    this.#entries.add(file);
    this.build.entries.push(file);
  }
}
