// Builds dist/ (what ships) and build/ (one file per module, for the unit tests).
// A package in `dependencies` stays outside the bundle, since it is large and few runs need it. Any other that the source
// imports is bundled: it loads faster that way, and the user's project never sees it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import glob from 'fast-glob';
import { noticesFor } from './notices.js';

const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const shared = { platform: 'node', target: 'node20', logLevel: 'warning' };
const commonJs = { ...shared, format: 'cjs', outdir: 'dist', outExtension: { '.js': '.cjs' } };

/** We take only the value classes from sass-embedded, but on load it looks for a compiler under the usual name. */
const withoutCompilerLookup = {
  name: 'without-compiler-lookup',
  setup(bundler) {
    bundler.onLoad({ filter: /sass-embedded.*compiler-path\.js$/ }, () => ({
      contents: 'exports.compilerCommand = [];',
    }));
  },
};

/** Modules that have files of their own beside the bundle. */
const apart = {
  name: 'apart',
  setup(bundler) {
    bundler.onResolve({ filter: /\/(import-file|sass-values)\.js$/ }, ({ path }) => ({
      path: path.replace(/.*\/(.+)\.js$/, './$1.cjs'),
      external: true,
    }));
  },
};

for (const folder of ['dist', 'build']) fs.rmSync(folder, { recursive: true, force: true });

const sources = glob.sync('{src,migrations}/**/*.ts', { ignore: ['src/{bundle,launch}.ts'] });
const [, , { metafile }] = await Promise.all([
  build({ ...shared, format: 'esm', entryPoints: sources, outdir: 'build', outbase: '.' }),
  build({ ...commonJs, entryPoints: ['src/launch.ts', 'src/import-file.ts'] }),
  build({
    ...commonJs,
    entryPoints: { sasslift: 'src/bundle.ts', 'sass-values': 'src/compiler/sass-values.ts' },
    bundle: true,
    external: Object.keys(dependencies),
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl', 'import.meta': '{}' },
    legalComments: 'none',
    // Less to read at each start. Names and short lines stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    plugins: [withoutCompilerLookup, apart],
    metafile: true,
  }),
  build({
    ...shared,
    format: 'esm',
    entryPoints: ['src/compiler/old/old-compiler-worker.ts'],
    bundle: true,
    outdir: 'dist',
  }),
]);
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(Object.keys(metafile.inputs)));

// As src/launch.ts reads it. A single character beyond ASCII would double the memory that the text takes.
const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
const bundle = fs.readFileSync('dist/sasslift.cjs', 'utf8').replace(/[\x80-\uffff]/g, escape);
fs.writeFileSync('dist/sasslift.js', `(function (module, require, bundleUrl) {${bundle}})`);
fs.rmSync('dist/sasslift.cjs');

const require = createRequire(import.meta.url);
const names = Object.keys(require('../dist/launch.cjs').loadApi()).join(', ');
fs.writeFileSync(
  'dist/index.js',
  `import launch from './launch.cjs';\n\nexport const { ${names} } = launch.loadApi();\n`,
);

// Without its cache sasslift only starts slower, so a failure here fails nothing.
spawnSync(process.execPath, ['scripts/warm-up.js'], { stdio: 'ignore', timeout: 60_000 });

if (!process.argv.includes('--no-types')) (await import('./types.js')).writeTypes();
