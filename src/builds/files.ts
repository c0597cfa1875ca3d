import fs from 'node:fs';
import path from 'node:path';
import { ancestorsOf, commonFolder, relativePosix } from '../disk/paths.js';
import type { Location } from '../errors.js';
import type { Span } from '../syntax/nodes.js';
import { LineIndex } from '../print/line-index.js';

function orUndefined<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const readText = (file: string): string | undefined => orUndefined(() => fs.readFileSync(file, 'utf8'));
export const namesIn = (folder: string): string[] => orUndefined(() => fs.readdirSync(folder).sort()) ?? [];
export const isFile = (file: string): boolean => orUndefined(() => fs.statSync(file).isFile()) ?? false;
export const isFolder = (file: string): boolean => orUndefined(() => fs.statSync(file).isDirectory()) ?? false;
export const slashed = (file: string): string => file.replaceAll('\\', '/');
export const shownFrom = (folder: string, file: string): string => relativePosix(folder, file) || '.';

export const locationIn = (file: string, text: string, span: Span): Location => new LineIndex(text).locate(file, span);

/** The deepest folder that holds all the files; where they are on different drives, that of the first. */
export function folderOfAll(files: readonly string[]): string {
  return commonFolder(files.map((file) => path.dirname(file))) ?? path.dirname(files[0]!);
}

/** What we read of a package.json. */
export interface Manifest {
  version?: string;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function readManifest(folder: string): Manifest | undefined {
  const text = readText(path.join(folder, 'package.json'))?.trimStart();
  return text ? orUndefined(() => (JSON.parse(text) as Manifest | null) ?? undefined) : undefined;
}

/** `request` in the nearest `node_modules` that has it. */
export function findInNodeModules(folder: string, request: string): string | undefined {
  return ancestorsOf(folder)
    .map((one) => path.join(one, 'node_modules', request))
    .find((one) => fs.existsSync(one));
}

export function declaredRange(manifest: Manifest | undefined, name: string): string | undefined {
  return manifest?.devDependencies?.[name] ?? manifest?.dependencies?.[name];
}

/** The version that is installed or, before an install, the lowest that package.json allows. */
export function versionOf(folder: string, name: string): string | undefined {
  const installed = findInNodeModules(folder, name);
  if (installed) return readManifest(installed)?.version;
  return /\d+(?:\.\d+){0,2}/.exec(declaredRange(readManifest(folder), name) ?? '')?.[0];
}

/** The commands in the npm scripts. */
export function commandsIn(manifest: Manifest | undefined): string[] {
  return Object.values(manifest?.scripts ?? {}).flatMap(splitCommands);
}

/** The commands of one npm script, also those that it hands to `concurrently` in quotes. */
export function splitCommands(script: unknown): string[] {
  const text = String(script);
  const quoted = /\bconcurrently\b/.test(text) ? [...text.matchAll(/(["'])(.*?)\1/g)].map((match) => match[2]!) : [];
  return [text, ...quoted].flatMap((one) => one.split(/&&?|\|\|?|;/));
}
