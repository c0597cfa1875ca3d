// Builds dist/ (the bundle that ships) and build/ (one file per module, for the unit tests).
// A package in `dependencies` stays outside the bundle. Any other that the source imports is bundled: it loads faster
// that way, and the user's project never sees it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import glob from 'fast-glob';
import { noticesFor } from './notices.js';

const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const shared = { platform: 'node', format: 'esm', target: 'node20', logLevel: 'warning' };

/** We take only the value classes from sass-embedded, but on load it looks for a compiler under the usual name. */
const withoutCompilerLookup = {
  name: 'without-compiler-lookup',
  setup(bundler) {
    bundler.onLoad({ filter: /sass-embedded.*compiler-path\.js$/ }, () => ({
      contents: 'exports.compilerCommand = [];',
    }));
  },
};

for (const folder of ['dist', 'build']) fs.rmSync(folder, { recursive: true, force: true });

await build({ ...shared, entryPoints: glob.sync('{src,migrations}/**/*.ts'), outdir: 'build', outbase: '.' });
const { metafile } = await build({
  ...shared,
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  external: Object.keys(dependencies),
  // Bundled CommonJS packages require Node's own modules.
  banner: {
    js: "import { createRequire as __requireFrom } from 'node:module';\nconst require = __requireFrom(import.meta.url);",
  },
  plugins: [withoutCompilerLookup],
  metafile: true,
});
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(Object.keys(metafile.inputs)));

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });
}
