// Runs the bundle with the bytecode that the build cached for it. Compiling it anew takes longer than a small project.
// V8 passes over a cache that another version of it made.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type * as Bundle from './bundle.js';

/** One function expression, in ASCII. */
const BUNDLE = path.join(__dirname, 'sasslift.js');
const CACHE = path.join(__dirname, 'sasslift.cache');

const script = new vm.Script(fs.readFileSync(BUNDLE, 'latin1'), {
  filename: BUNDLE,
  cachedData: fs.existsSync(CACHE) ? fs.readFileSync(CACHE) : undefined,
});

const bundle = { exports: {} as typeof Bundle };
(script.runInThisContext() as (...scope: unknown[]) => void)(bundle, createRequire(BUNDLE), pathToFileURL(BUNDLE).href);

export const { loadApi, loadCommandLine } = bundle.exports;

/** For the build: caches the functions that have run so far. */
export function saveCache(): void {
  fs.writeFileSync(CACHE, script.createCachedData());
}
