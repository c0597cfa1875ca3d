// Builds dist/ (the bundle that ships) and build/ (one file per module, for the unit tests).
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import glob from 'fast-glob';

const shared = { platform: 'node', format: 'esm', target: 'node20', logLevel: 'warning' };

for (const folder of ['dist', 'build']) fs.rmSync(folder, { recursive: true, force: true });

await build({ ...shared, entryPoints: glob.sync('{src,migrations}/**/*.ts'), outdir: 'build', outbase: '.' });
await build({
  ...shared,
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
});

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });
}
