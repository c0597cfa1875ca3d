// Sass 1 and Sass 2 through their official hosts, reading from disk: a witness that shares nothing with src/compiler.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as sass1 from 'sass-embedded';
import * as sass2 from 'sass-embedded-2';
import { relative } from './scratch.js';

export const HOSTS = { 1: sass1, 2: sass2 };
const started = new Map();

/** A stylesheet in which chance is replaced by functions that always draw the highest value. */
export const withoutChance = (text) => text.replace(/(?<![\w$-])(?:math\.|string\.)?(random|unique-id)\(/g, 'top-$1(');

function highestDraws(release) {
  const { SassNumber, SassString } = HOSTS[release];
  return {
    'top-random($limit: null)': ([limit]) => (release === 2 && limit.realNull) || new SassNumber(limit.value ?? 0.99),
    'top-unique-id()': () => new SassString('uzzzzzz', { quotes: false }),
  };
}

/** Resolves to `{ css, error, warnings }`, with each deprecation outside node_modules as `file:line:column id`. */
export async function compileOnDisk(release, folder, entry, { loadPaths = [] } = {}) {
  const sass = HOSTS[release];
  if (!started.has(release)) started.set(release, sass.initAsyncCompiler());
  const packages = path.join(folder, 'node_modules');
  const warnings = [];
  const warn = (_, { deprecationType, span }) => {
    const file = deprecationType && relative(folder, fileURLToPath(span.url));
    if (!file || file.includes('node_modules/')) return;
    warnings.push(`${file}:${span.start.line + 1}:${span.start.column + 1} ${deprecationType.id}`);
  };
  const findFileUrl = (url) => (url.startsWith('~') ? pathToFileURL(path.join(packages, url.slice(1))) : null);
  try {
    const compiler = await started.get(release);
    const { css } = await compiler.compileAsync(path.join(folder, entry), {
      importers: [new sass.NodePackageImporter(folder), { findFileUrl }],
      loadPaths: [...loadPaths.map((one) => path.join(folder, one)), packages],
      functions: highestDraws(release),
      logger: { warn, debug() {} },
      verbose: true,
    });
    return { css, warnings };
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    return { error: error.message, warnings };
  }
}

export async function stopReferenceCompilers() {
  for (const compiler of started.values()) await (await compiler).dispose();
  started.clear();
}
