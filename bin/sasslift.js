#!/usr/bin/env node
import { createRequire } from 'node:module';

let launch;
try {
  launch = createRequire(import.meta.url)('../dist/launch.cjs');
} catch (error) {
  if (error.code !== 'MODULE_NOT_FOUND') throw error;
  console.error(
    'error: sasslift is not built. Install it from a tarball, or in its clone run "npm ci" with scripts on.',
  );
  process.exit(2);
}
launch.loadCommandLine().runCommandLine(process.argv.slice(2));
