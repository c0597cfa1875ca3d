import fs from 'node:fs';
import path from 'node:path';
import type { Location } from '../../errors.js';
import { countLineBreaks, lineEnd, lineStart } from '../../print/lines.js';
import type { Span } from '../../syntax/nodes.js';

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
export const shownFrom = (folder: string, file: string): string => slashed(path.relative(folder, file)) || '.';

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** The deepest folder that holds all the files. */
export function commonFolder(files: readonly string[]): string {
  let folder = path.dirname(files[0]!);
  for (const file of files)
    while (!isInside(folder, file) && path.dirname(folder) !== folder) folder = path.dirname(folder);
  return folder;
}

export function locationIn(file: string, text: string, { start, end }: Span): Location {
  const lineOf = (offset: number): number => countLineBreaks(text, { start: 0, end: offset }) + 1;
  const columnOf = (offset: number): number => [...text.slice(lineStart(text, offset), offset)].length + 1;
  const sourceLine = text.slice(lineStart(text, start), lineEnd(text, start));
  return {
    file,
    line: lineOf(start),
    column: columnOf(start),
    endLine: lineOf(end),
    endColumn: columnOf(end),
    sourceLine,
  };
}

/** What we read of a package.json. */
export interface Manifest {
  version?: string;
  license?: unknown;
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
  const candidate = path.join(folder, 'node_modules', request);
  if (fs.existsSync(candidate)) return candidate;
  return path.dirname(folder) === folder ? undefined : findInNodeModules(path.dirname(folder), request);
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
