#!/usr/bin/env node
import { createRequire } from 'node:module';

createRequire(import.meta.url)('../dist/launch.cjs')
  .loadCommandLine()
  .runCommandLine(process.argv.slice(2));
