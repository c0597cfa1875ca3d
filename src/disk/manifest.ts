import path from 'node:path';
import type { FileTree } from './file-tree.js';
import { shown } from './paths.js';
import { InputError } from '../errors.js';

export type Manifest = Readonly<Record<string, unknown>>;

/** The `package.json` in `folder`, if there is one. */
export function manifestIn(files: FileTree, folder: string): Manifest | undefined {
  const file = path.join(folder, 'package.json');
  if (files.kindOf(file) !== 'file') return undefined;
  try {
    return { ...(JSON.parse(new TextDecoder().decode(files.read(file))) as Manifest) };
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(`${shown(file)} is not valid JSON: ${error.message}`) : error;
  }
}

export function textField(manifest: Manifest | undefined, key: string): string | undefined {
  const value = manifest?.[key];
  return typeof value === 'string' ? value : undefined;
}
