import fs from 'node:fs';
import path from 'node:path';
import { shown } from '../disk/paths.js';
import { realPath, statOf } from '../disk/read.js';
import { InputError } from '../errors.js';
import { type Options, originOf, type Settings } from '../options.js';
import { startFolder } from '../disk/root.js';
import { type Config, findConfig, loadConfig } from './load.js';

/** Patterns as in `.gitignore`, and the folder they count from. */
export interface IgnoreRule {
  folder: string;
  patterns: readonly string[];
}

/** Flags laid over a config, with every path absolute. */
export interface ResolvedOptions extends Options {
  cwd: string;
  ignoreRules: IgnoreRule[];
  /** What was given before any config, to lay over the configs of other packages. */
  flags: Options;
}

export async function resolveOptions(options: Options): Promise<ResolvedOptions> {
  if ('flags' in options) return options as ResolvedOptions;
  const cwd = realPath(path.resolve(options.cwd ?? '.'));
  if (!statOf(cwd)?.isDirectory()) throw new InputError(`${shown(cwd)} is not a folder.`);
  const flags = { ...options, cwd };
  if (options.config === false) return merge(flags, undefined);
  const explicit = options.config === undefined ? undefined : await loadConfig(path.resolve(cwd, options.config));
  return merge(flags, explicit ?? (await findConfig(startFolder(flags))));
}

/** The options for one package: the same flags over the config nearest to it. */
export async function optionsFor(folder: string, run: ResolvedOptions): Promise<ResolvedOptions> {
  const config = run.config === undefined ? await findConfig(folder) : undefined;
  if (run.config !== undefined || config?.file === run.configFile) return run;
  return merge({ ...run.flags, cwd: run.cwd }, config);
}

function merge(flags: Options & { cwd: string }, config: Config | undefined): ResolvedOptions {
  const folder = config ? realPath(path.dirname(config.file)) : flags.cwd;
  const below = anchored(config?.settings ?? {}, folder);
  const above = anchored(withoutBlanks(flags), flags.cwd);
  const merged: Settings = withoutBlanks({
    ...below,
    ...above,
    from: originOf(above.from ?? below.from),
    entries: [...(above.entries ?? []), ...(below.entries ?? [])],
    loadPaths: [...(above.loadPaths ?? []), ...(below.loadPaths ?? [])],
    // The first alias that matches wins, so those of the flags lead.
    aliases: above.aliases ? { ...above.aliases, ...below.aliases, ...above.aliases } : below.aliases,
    namespaces: above.namespaces ? { ...below.namespaces, ...above.namespaces } : below.namespaces,
    skip: above.skip ?? below.skip?.filter((id) => !above.only?.includes(id)),
    silenceDeprecation:
      above.silenceDeprecation ?? below.silenceDeprecation?.filter((id) => !above.fatalDeprecation?.includes(id)),
  });
  const ignoreRules = [
    { folder, patterns: below.ignore ?? [] },
    { folder: flags.cwd, patterns: above.ignore ?? [] },
  ].filter(({ patterns }) => patterns.length > 0);
  return { ...merged, cwd: flags.cwd, ignoreRules, flags, ...(config && { configFile: config.file }) };
}

/** A flag that was not given must not hide the config's value. */
function withoutBlanks<T extends object>(settings: T): Partial<T> {
  const isBlank = (value: unknown): boolean => value === undefined || (Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => !isBlank(value))) as Partial<T>;
}

function anchored(settings: Settings, folder: string): Settings {
  const { entries, loadPaths, aliases, namespaces, baseline } = settings;
  // A config that was written on Windows is also read elsewhere.
  const absolute = (file: string): string => path.resolve(folder, file.replaceAll('\\', '/'));
  // An alias may also lead to a package, and a namespace may also be given for a URL.
  const target = (to: string): string => (to.startsWith('.') || fs.existsSync(absolute(to)) ? absolute(to) : to);
  const subject = (key: string): string => (statOf(absolute(key))?.isFile() ? realPath(absolute(key)) : key);
  return withoutBlanks({
    ...settings,
    entries: entries?.map(absolute),
    loadPaths: loadPaths?.map(absolute),
    baseline: baseline && absolute(baseline),
    aliases: aliases && Object.fromEntries(Object.entries(aliases).map(([name, to]) => [name, target(to)])),
    namespaces: namespaces && Object.fromEntries(Object.entries(namespaces).map(([key, to]) => [subject(key), to])),
  });
}
