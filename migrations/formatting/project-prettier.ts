// The Prettier that a project has installed, run as its command line would be: with its config and its ignore files.
import { createRequire } from 'node:module';
import path from 'node:path';
import { declaredRange, findInNodeModules, isFile, readManifest } from '../../src/builds/files.js';
import { getOrAdd } from '../../src/collections.js';
import { ancestorsOf, isInside } from '../../src/disk/paths.js';
import { importFile } from '../../src/import-file.js';

interface Config {
  plugins?: unknown[];
}

/** What versions 1, 2 and 3 have in common. */
interface Api {
  version: string;
  clearConfigCache(): unknown;
  resolveConfig(file: string, options: { editorconfig: boolean }): Promise<Config | null>;
  getFileInfo(file: string, options: { ignorePath: string }): Promise<{ ignored: boolean }>;
  format(text: string, options: Config & { filepath: string }): string | Promise<string>;
}

/** Formats the text of one file. Gives undefined where Prettier cannot read it. */
export type Format = (text: string) => Promise<string | undefined>;

const CONFIGS = ['', '.json', '.json5', '.yaml', '.yml', '.toml', '.js', '.cjs', '.mjs', '.ts']
  .map((extension) => `.prettierrc${extension}`)
  .concat(['js', 'cjs', 'mjs', 'ts'].map((extension) => `prettier.config.${extension}`));

/** Other tools install Prettier for their own ends, so that it is there says nothing. */
function asksForPrettier(folder: string): boolean {
  const manifest = readManifest(folder);
  if (manifest && (declaredRange(manifest, 'prettier') || 'prettier' in manifest)) return true;
  return CONFIGS.some((name) => isFile(path.join(folder, name)));
}

/** Prettier would look for a plugin from our working directory. */
function pluginAt(folder: string, plugin: unknown): unknown {
  try {
    return typeof plugin === 'string' ? createRequire(path.join(folder, 'package.json')).resolve(plugin) : plugin;
  } catch {
    return plugin;
  }
}

async function load(installed: string): Promise<Api> {
  const exported = await importFile(createRequire(path.join(installed, 'package.json')).resolve(installed));
  const api = (exported.default ?? exported) as Api;
  await api.clearConfigCache();
  return api;
}

export class ProjectPrettier {
  /** Why it could not be run although the project asks for it. */
  readonly problems = new Set<string>();
  readonly #asks = new Map<string, boolean>();
  readonly #loaded = new Map<string, Promise<Api>>();

  /** `top` is the highest folder whose settings count. */
  constructor(private readonly top: string) {}

  /** Undefined where the project has no Prettier for this file, or has it ignore the file. */
  async for(file: string): Promise<Format | undefined> {
    const folder = path.dirname(file);
    const folders = ancestorsOf(folder).filter((one) => isInside(this.top, one));
    if (!folders.some((one) => getOrAdd(this.#asks, one, () => asksForPrettier(one)))) return undefined;
    const installed = findInNodeModules(folder, 'prettier');
    try {
      if (!installed) throw new Error('it is not installed');
      const api = await getOrAdd(this.#loaded, installed, () => load(installed));
      // It may be run from any of these folders.
      const names = parseInt(api.version) >= 3 ? ['.prettierignore', '.gitignore'] : ['.prettierignore'];
      for (const ignorePath of folders.flatMap((one) => names.map((name) => path.join(one, name))).filter(isFile)) {
        if ((await api.getFileInfo(file, { ignorePath })).ignored) return undefined;
      }
      const config = await api.resolveConfig(file, { editorconfig: true });
      const plugins = config?.plugins?.map((plugin) => pluginAt(folder, plugin));
      const options = { ...config, ...(plugins && { plugins }), filepath: file };
      return (text) => (async () => api.format(text, options))().catch(() => undefined);
    } catch (error) {
      this.problems.add(String(error instanceof Error ? error.message : error).split('\n')[0]!);
      return undefined;
    }
  }
}
