// Which version of sass a project has, from each kind of evidence.
import test from 'ava';
import { NpmPackages } from '../../build/src/builds/compilers/npm-package.js';
import { scratch } from '../support/scratch.js';

const npmLock = (packages) => JSON.stringify({ lockfileVersion: 3, packages });
const installed = (version) => ({ 'node_modules/sass/package.json': JSON.stringify({ version }) });

// Each lock file also holds an older sass within the range, for another package.
const CASES = {
  npm: {
    'package-lock.json': npmLock({
      'node_modules/a/node_modules/sass': { version: '1.40.0' },
      'node_modules/sass': { version: '1.69.5' },
    }),
  },
  'npm 6': {
    'package-lock.json': JSON.stringify({ lockfileVersion: 1, dependencies: { sass: { version: '1.69.5' } } }),
  },
  yarn: { 'yarn.lock': 'sass@1.40.0:\n  version "1.40.0"\n\nsass@^1.20.0, sass@^1.32.0:\n  version "1.69.5"\n' },
  'yarn 4': {
    'yarn.lock': '"sass@npm:1.40.0":\n  version: 1.40.0\n\n"sass@npm:^1.32.0, sass@npm:^1.50.0":\n  version: 1.69.5\n',
  },
  pnpm: {
    'pnpm-lock.yaml':
      'importers:\n  .:\n    devDependencies:\n      sass:\n        specifier: ^1.32.0\n        version: 1.69.5\n' +
      'packages:\n  sass@1.40.0:\n  sass@1.69.5:\n',
  },
  'pnpm 7': { 'pnpm-lock.yaml': 'packages:\n  /node-sass/1.40.0:\n  /sass/1.69.5:\n' },
  bun: { 'bun.lock': '"a/sass": ["sass@1.40.0", ""],\n"sass": ["sass@1.69.5", ""],\n' },
  'npm, installed': installed('1.69.5'),
  'npm, locked at a newer version than is installed': {
    ...installed('1.69.5'),
    'package-lock.json': npmLock({ 'node_modules/sass': { version: '1.109.0' } }),
  },
  'npm, with a merge conflict in its lock file': { ...installed('1.69.5'), 'package-lock.json': '<<<<<<< sass' },
};

for (const [name, files] of Object.entries(CASES)) {
  test(name, (t) => {
    const root = scratch(t, { 'package.json': '{"devDependencies": {"sass": "^1.32.0"}}', ...files });
    const packages = new NpmPackages(root);
    t.like(packages.declared(root, 'sass'), { version: '1.69.5', awaitsInstall: false });
    t.is(packages.managerOf(root), /^\w+/.exec(name)[0]);
  });
}

test('what lies outside the range awaits an install', (t) => {
  const root = scratch(t, { 'package.json': '{"devDependencies": {"sass": "^1.109.0"}}', ...installed('1.69.5') });
  t.like(new NpmPackages(root).declared(root, 'sass'), {
    version: undefined,
    installedAt: undefined,
    awaitsInstall: true,
  });
});
