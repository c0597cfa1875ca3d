// A Hugo site as Hugo puts it together: its own config and folders over those of its themes and modules.
import os from 'node:os';
import path from 'node:path';
import { ancestorsOf } from '../../disk/paths.js';
import type { Package } from '../../project/types.js';
import { isFile, isFolder, namesIn, readText } from '../files.js';
import type { Reader } from '../reader.js';
import { merged, readConfig, stringsOf, type Table, tableOf, tablesOf, withLowerKeys } from './data.js';

export interface Mount {
  /** Absolute. */
  source: string;
  /** Such as `assets/vendor`. */
  target: string;
}

export interface HugoSite {
  root: string;
  config: Table;
  /** The first that has a file wins. */
  mounts: Mount[];
  /** The folders of its themes and modules. */
  imported: string[];
  /** Those of them that Hugo downloads. */
  dependencies: Package[];
  /** Those that are not there, each with what fetches it and whether it may have layouts. */
  missing: { name: string; command: string; mayCompile: boolean }[];
}

export const HUGO_CONFIG = /^(?:hugo|config)\.(?:toml|ya?ml|json)$/;
const COMPONENTS = { assets: 'assetdir', layouts: 'layoutdir', data: 'datadir' };

/** `config/production/` over `config/_default/` over the file at the top. */
async function configIn(reader: Reader, folder: string): Promise<Table> {
  const inFolders = ['production', '_default'].flatMap((name) =>
    reader.glob('*.{toml,yaml,yml,json}', { cwd: path.join(folder, 'config', name) }),
  );
  const top = namesIn(folder)
    .filter((name) => HUGO_CONFIG.test(name))
    .slice(-1);
  let config: Table = {};
  for (const file of [...inFolders, ...top.map((name) => path.join(folder, name))]) {
    const [name, content] = [path.basename(file), await readConfig(reader, file)];
    config = merged(config, withLowerKeys(HUGO_CONFIG.test(name) ? content : { [path.parse(name).name]: content }));
  }
  return config;
}

function mountsOf(folder: string, mounts: unknown): Mount[] {
  return tablesOf(mounts).flatMap(({ source, target }) =>
    typeof source === 'string' && typeof target === 'string'
      ? { source: path.resolve(folder, source), target: path.posix.normalize(target).replace(/^\/|\/$/g, '') }
      : [],
  );
}

export async function readHugoSite(reader: Reader, root: string): Promise<HugoSite> {
  const config = await configIn(reader, root);
  const mounts = mountsOf(root, tableOf(config.module).mounts);
  for (const [target, setting] of Object.entries(COMPONENTS)) {
    const source = path.resolve(root, stringsOf(config[setting])[0] ?? target);
    if (!mounts.some((mount) => mount.target.split('/')[0] === target)) mounts.push({ source, target });
  }
  const site: HugoSite = { root, config, mounts, imported: [], dependencies: [], missing: [] };
  await addImports(reader, site, config, new Set());
  return site;
}

async function addImports(reader: Reader, site: HugoSite, { module, theme }: Table, seen: Set<string>): Promise<void> {
  const imports = [...tablesOf(tableOf(module).imports), ...stringsOf(theme).map((name): Table => ({ path: name }))];
  for (const { path: name, disable, mounts, ignoreconfig, ignoreimports, nomounts } of imports) {
    if (typeof name !== 'string' || disable || seen.has(name)) continue;
    seen.add(name);
    const folder = findModule(site, name);
    if (folder === undefined) {
      const isModule = isFile(path.join(site.root, 'go.mod')) && /^[^/]+\.[^/]+\//.test(name);
      const command = isModule ? 'hugo mod vendor' : 'git submodule update --init --recursive';
      const given = mountsOf(site.root, mounts);
      site.missing.push({
        name,
        command,
        mayCompile: !given[0] || given.some(({ target }) => target.startsWith('layouts')),
      });
      continue;
    }
    const config = ignoreconfig ? {} : await configIn(reader, folder);
    const defaults = Object.keys(COMPONENTS).map((target) => ({ source: target, target }));
    const [chosen] = [mounts, tableOf(config.module).mounts, defaults].filter((one) => tablesOf(one).length > 0);
    if (!nomounts) site.mounts.push(...mountsOf(folder, chosen));
    site.imported.push(folder);
    site.config = merged(site.config, { params: config.params });
    if (!ignoreimports) await addImports(reader, site, config, seen);
  }
}

/** Notes a downloaded one as a dependency. */
function findModule(site: HugoSite, name: string): string | undefined {
  const { root, config } = site;
  const themes = path.resolve(root, stringsOf(config.themesdir)[0] ?? 'themes');
  const goMod = readText(path.join(root, 'go.mod')) ?? '';
  const wordsAfter = (text: string): string[][] =>
    text
      .split(/[\n,]/)
      .map((line) =>
        line
          .replace(/^\s*(?:require|replace)\s/, '')
          .trim()
          .split(/\s+/),
      )
      .filter(([first]) => first === name);
  const version = wordsAfter(goMod).find((words) => !words.includes('=>'))?.[1];
  const downloaded = [
    path.join(root, '_vendor', name),
    ...cachesOf(config).map((cache) => path.join(cache, `${escaped(name)}@${version}`)),
  ];
  const local = [
    ...wordsAfter(stringsOf(tableOf(config.module).replacements).join()).map((words) =>
      path.resolve(themes, words.at(-1)!),
    ),
    ...wordsAfter(goMod).flatMap((words) => (words.includes('=>') ? path.resolve(root, words.at(-1)!) : [])),
  ];
  // A theme's example site is built with --themesDir, which no config shows.
  const around = ancestorsOf(path.dirname(root))
    .slice(0, 2)
    .filter((folder) => isTheme(folder, name));
  const found = [downloaded[0]!, ...local, ...downloaded, path.resolve(themes, name), ...around].find(
    (folder) => namesIn(folder).length > 0,
  );
  if (found !== undefined && downloaded.includes(found))
    site.dependencies.push({ name, version: version?.replace(/^v/, ''), root: found });
  return found;
}

function isTheme(folder: string, name: string): boolean {
  const about = ['theme.toml', 'go.mod'].map((file) => readText(path.join(folder, file)) ?? '').join('\n');
  const names = [
    path.basename(folder),
    ...[...about.matchAll(/^(?:module |name *= *["'])([^"'\r\n]+)|^homepage.*\/([\w.-]+)\/?["']/gm)].map(
      (match) => match[1] ?? match[2]!,
    ),
  ];
  return (
    about.trim() !== '' &&
    isFolder(path.join(folder, 'layouts')) &&
    names.some((one) => path.basename(one).toLowerCase() === path.basename(name).toLowerCase())
  );
}

/** Go writes a capital letter as `!` and the small one. */
const escaped = (name: string): string => name.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);

function cachesOf(config: Table): string[] {
  const { HUGO_CACHEDIR, XDG_CACHE_HOME, LOCALAPPDATA, USER } = process.env;
  const homes = [
    XDG_CACHE_HOME,
    LOCALAPPDATA,
    path.join(os.homedir(), '.cache'),
    path.join(os.homedir(), 'Library/Caches'),
    os.tmpdir(),
  ];
  const caches = [
    HUGO_CACHEDIR,
    ...stringsOf(config.cachedir),
    ...homes.map((home) => home && path.join(home, 'hugo_cache')),
    path.join(os.tmpdir(), `hugo_cache_${USER}`),
  ];
  return caches.flatMap((cache) => (cache ? path.join(cache, 'modules/filecache/modules/pkg/mod') : []));
}
