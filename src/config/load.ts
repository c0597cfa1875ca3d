import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Loader } from 'lilconfig';
import { decode } from '../disk/encoding.js';
import { causeOf } from '../disk/failure.js';
import { ancestorsOf, shown } from '../disk/paths.js';
import { readBytes } from '../disk/read.js';
import { InputError, type Location } from '../errors.js';
import { importFile } from '../import-file.js';
import type { Settings } from '../options.js';
import { LineIndex } from '../print/line-index.js';
import { validate } from './schema.js';

export interface Config {
  file: string;
  /** As written: paths are still relative to the file. */
  settings: Settings;
}

/** In one folder, `package.json` comes first and then these in order. */
export const CONFIG_FILES = [
  '.sassliftrc',
  ...['json', 'yaml', 'yml'].map((extension) => `.sassliftrc.${extension}`),
  ...['json', 'js', 'mjs', 'cjs', 'ts'].map((extension) => `sasslift.config.${extension}`),
];

const textOf = (file: string): string => decode(file, readBytes(file)).text;

/** The nearest config from `folder` upward, as far as the home folder. */
export async function findConfig(folder: string): Promise<Config | undefined> {
  // Most projects have none, and should not wait for the library to load.
  if (!ancestorsOf(folder).some(mayHoldConfig)) return undefined;
  return toConfig(await (await explorer()).search(folder));
}

export async function loadConfig(file: string): Promise<Config> {
  if (!fs.existsSync(file)) throw new InputError(`The config file ${shown(file)} does not exist.`);
  if (!Object.hasOwn(LOADERS, path.extname(file) || 'noExt')) {
    throw new InputError(`The config file ${shown(file)} must be JSON, YAML, JavaScript or TypeScript.`);
  }
  return toConfig(await (await explorer()).load(file)) ?? { file, settings: {} };
}

function mayHoldConfig(folder: string): boolean {
  const manifest = path.join(folder, 'package.json');
  if (fs.existsSync(manifest) && Buffer.from(readBytes(manifest)).includes('"sasslift"')) return true;
  return CONFIG_FILES.some((name) => fs.existsSync(path.join(folder, name)));
}

async function explorer(): Promise<ReturnType<typeof import('lilconfig').lilconfig>> {
  const { lilconfig } = await import('lilconfig');
  const searchPlaces = ['package.json', ...CONFIG_FILES];
  return lilconfig('sasslift', {
    searchPlaces,
    loaders: LOADERS,
    stopDir: os.homedir(),
    ignoreEmptySearchPlaces: false,
  });
}

function toConfig(found: { filepath: string; config: unknown } | null): Config | undefined {
  if (!found) return undefined;
  const file = found.filepath;
  const isManifest = path.basename(file) === 'package.json';
  const locateKey = (key: string): Location | undefined => {
    const text = textOf(file);
    const start = text.indexOf(key, isManifest ? text.search(/"sasslift"\s*:\s*\{/) : 0);
    return start < 0 ? undefined : new LineIndex(text).locate(file, { start, end: start + key.length });
  };
  const name = isManifest ? `the "sasslift" key of ${shown(file)}` : shown(file);
  return { file, settings: validate(found.config ?? {}, name, locateKey) };
}

function loadJson(file: string): unknown {
  const text = textOf(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw malformed(file, text, 'JSON', causeOf(error), Number(/position (\d+)/.exec(causeOf(error))?.[1] ?? 0));
  }
}

/** YAML takes JSON too. */
async function loadYaml(file: string): Promise<unknown> {
  const { parseDocument } = await import('yaml');
  const text = textOf(file);
  const document = parseDocument(text, { prettyErrors: false });
  const [error] = document.errors;
  if (error) throw malformed(file, text, 'JSON or YAML', error.message, error.pos[0]);
  try {
    return document.toJS();
  } catch (cause) {
    throw malformed(file, text, 'YAML', causeOf(cause), 0);
  }
}

function malformed(file: string, text: string, format: string, cause: string, start: number): InputError {
  const location = new LineIndex(text).locate(file, { start, end: start });
  return new InputError(`${shown(file)} is not valid ${format}: ${cause}`, location);
}

async function loadScript(file: string): Promise<unknown> {
  try {
    const module = await importScript(file);
    const exported = 'default' in module ? module.default : { ...module };
    return await (typeof exported === 'function' ? (exported as () => unknown)() : exported);
  } catch (error) {
    throw new InputError(`Cannot run ${shown(file)}: ${causeOf(error)}`);
  }
}

async function importScript(file: string): Promise<Record<string, unknown>> {
  if (/\.[mc]js$/.test(file)) return importFile(file);
  // jiti also takes either module syntax in a .js file, whatever its package's type.
  const { createJiti } = await import('jiti');
  return createJiti(file, { fsCache: false }).import(file);
}

const LOADERS: Record<string, Loader> = {
  noExt: loadYaml,
  '.yaml': loadYaml,
  '.yml': loadYaml,
  '.json': loadJson,
  '.js': loadScript,
  '.mjs': loadScript,
  '.cjs': loadScript,
  '.ts': loadScript,
};
