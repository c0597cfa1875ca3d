// Jekyll, Hugo and Sprockets, as Debian packages them.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import test from 'ava';
import { CHECKOUT } from './executable.js';
import { installTools } from './tools.js';

const PROBES = {
  jekyll: ['jekyll', ['--version']],
  hugo: ['hugo', ['version']],
  sprockets: ['ruby', ['-e', 'gem "sassc-rails"']],
};
const BINARIES = `sass-embedded-${process.platform}-${process.arch}`;
const DART_SASS = path.join(CHECKOUT, 'node_modules', BINARIES, 'dart-sass');

/** Declares serial tests, or skips them and says why. */
export function testsWith(tool) {
  if (spawnSync(...PROBES[tool]).status === 0) return test.serial;
  return (title, body) => test.serial.skip(`${title} (skipped: ${tool} is not installed)`, body);
}

const withPath = (...folders) => ({ PATH: [...folders, process.env.PATH].join(path.delimiter) });

/** The command that builds the site in the working directory with Dart Sass, its environment, and where it writes. */
export const jekyllBuild = () => ({
  command: [
    'jekyll',
    'build',
    '--quiet',
    '--disable-disk-cache',
    '--plugins',
    path.join(CHECKOUT, 'test/support/jekyll-plugin'),
  ],
  env: { ...withPath(DART_SASS), JEKYLL_NO_BUNDLER_REQUIRE: '1' },
  output: '_site',
});

/** The same for Hugo. Before 0.114 it needs a Dart Sass of that time, so migrate with `--target=1.62.0`. */
export const hugoBuild = async () => ({
  command: ['hugo', '--noBuildLock'],
  env: withPath(path.join(await installTools('sites'), BINARIES, 'dart-sass-embedded'), DART_SASS),
  output: 'public',
});
