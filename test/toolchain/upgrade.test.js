// Takes a webpack project from an old sass and sass-loader through `migrate`, the install and the build. It needs the
// npm registry.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { ExpectedCss } from '../../build/src/compiler/css/difference.js';
import { run, sasslift } from '../support/executable.js';
import { parseHrx } from '../support/hrx.js';
import { scratch } from '../support/scratch.js';
import { assertCompilesLikeBundled } from './old-compilers.js';

const APP = parseHrx(fs.readFileSync(new URL('webpack-on-old-sass.hrx', import.meta.url), 'utf8'));

test('a webpack project builds the same CSS after the upgrade', async (t) => {
  const cwd = scratch(t, APP);
  const succeed = async (command) => {
    const [program, ...args] = command.split(' ');
    const { status, stdout, stderr } = await run(program, args, { cwd });
    t.is(status, 0, stdout + stderr);
    return stdout + stderr;
  };
  const build = async () => ({
    log: await succeed('npm run build'),
    css: fs.readFileSync(path.join(cwd, 'dist/main.css'), 'utf8'),
  });
  const installedAt = path.join(cwd, 'node_modules/sass');
  const installedVersion = () => JSON.parse(fs.readFileSync(path.join(installedAt, 'package.json'), 'utf8')).version;

  await succeed('npm install');
  const before = await build();
  t.is(installedVersion(), '1.32.13');
  await assertCompilesLikeBundled(t, { kind: 'dart', version: '1.32.13', evidence: '', installedAt });

  const { status, stderr } = await sasslift(['migrate'], { cwd });
  t.is(status, 0, stderr);
  t.regex(stderr, /The proof ran Sass 1\.32\.13/);
  t.like(await sasslift(['migrate', '--dry-run'], { cwd }), { status: 0, stdout: '' });

  await succeed(stderr.trimEnd().split('\n').at(-1));
  t.is(installedVersion(), '1.109.0');
  const after = await build();
  t.is(await new ExpectedCss(before.css).differenceTo(after.css), undefined);
  t.notRegex(after.log, /deprecation warning \[(?!legacy-js-api)/i);
});
