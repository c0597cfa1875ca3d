// `--vendor` as a user meets it: what the summary offers, where the copy lands, and how it is reported.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { scratch } from '../support/scratch.js';
import { bytesIn, commitAll, git, project } from './support.js';

const OLD = '$gap: 8px !default;\n$half: $gap / 2;\n';
const APP = {
  '.gitignore': 'node_modules\n',
  'styles/main.scss': '@import "theme/theme";\n\na {\n  top: $half;\n}\n',
  'node_modules/theme/package.json': '{ "version": "2.0.0" }',
  'node_modules/theme/theme.scss': '@import "old/sizes";\n\n.theme {\n  top: $half;\n}\n',
  'node_modules/old/package.json': '{ "version": "1.2.3" }',
  'node_modules/old/_sizes.scss': OLD,
};

const stylesheetsIn = (folder) => Object.keys(bytesIn(folder)).filter((name) => name.endsWith('.scss'));

test('the command that the summary offers finishes, with the dependencies that it named', async (t) => {
  const app = project(t, APP);
  commitAll(app.folder);
  const { stderr } = await app.run(['migrate']);
  t.regex(stderr, /dependency: old 1\.2\.3 is not ready for Sass 2/);
  t.regex(stderr, /dependency: theme loads old, so --vendor copies it too/);

  const [, offered] = /To finish, run: sasslift (.*)/.exec(stderr);
  const finished = await app.run(offered.split(' '));
  t.is(finished.status, 0, finished.stderr);
  t.regex(finished.stderr, /Proven: the same CSS on Sass 1\.109\.0 and 2\.1\.0/);
  t.notRegex(finished.stderr, /dependency:|To finish/);
  t.deepEqual(stylesheetsIn(path.join(app.folder, 'styles/vendor')), ['old/_sizes.scss', 'theme/_theme.scss']);
});

test('a run that names too few is offered the rest by name', async (t) => {
  const { stderr } = await project(t, APP).run(['migrate', '-n', '--vendor', 'theme']);
  t.regex(stderr, /To finish, run: sasslift migrate -n --vendor theme --vendor old$/m);
});

test('the summary, --stat and the review page list a copy apart', async (t) => {
  const app = project(t, APP);
  const { stdout, stderr } = await app.run(['migrate', '-n', '--stat', '--vendor', '--report', 'page.html']);
  t.regex(
    stdout,
    /^styles\/main\.scss .*\n1 file changed.*\n\n(styles\/vendor\/\w+\/ \(vendored\): 2 new files.*\n){2}$/,
  );
  t.regex(stderr, /Would change 1 file\.\n {2}import {2}1 site\n/);
  t.regex(stderr, /Would copy old 1\.2\.3 to styles\/vendor\/old \(2 files\).*\n {2}slash-div {2}1 site/);
  const [own, copies] = app.read('page.html').split('<section id="changes">')[1].split('<section id="copies">');
  t.deepEqual(own.match(/data-name="[^"]*"/g), ['data-name="styles/main.scss"']);
  t.true(copies.includes('styles/vendor/old/_sizes.scss'));
});

test('a load path outside the project is copied, by its folder or without a name', async (t) => {
  for (const words of [['--vendor', '../shared'], ['--vendor']]) {
    const app = project(t, {
      'site/package.json': '{}',
      'site/a.scss': '@import "sizes";\na { top: $half; }\n',
      'shared/_sizes.scss': OLD,
    });
    const { status, stderr } = await app.run(['migrate', '-I', '../shared', ...words], { cwd: 'site' });
    t.is(status, 0, stderr);
    t.regex(app.read('site/a.scss'), /^@use "vendor\/shared\/sizes";/);
    t.is(app.read('shared/_sizes.scss'), OLD);
  }
});

test('a package that is installed only for a blocker is copied with it', async (t) => {
  const app = project(t, {
    'main.scss': '@import "old/sizes";\n',
    'node_modules/old/_sizes.scss': `@import "units/units";\n${OLD}a { top: $half * $unit; }\n`,
    'node_modules/old/node_modules/units/_units.scss': '$unit: 2;\n',
  });
  t.regex((await app.run(['migrate', '-n'])).stderr, /units is installed only for old, so --vendor copies it too/);
  t.is((await app.run(['migrate', '--vendor'])).status, 0);
  t.regex(app.read('vendor/old/_sizes.scss'), /@use "\.\.\/units\/units";/);
});

test('a path after the flag does not copy all that lies below it', async (t) => {
  const { stdout, stderr } = await project(t, APP).run(['migrate', '-n', '--stat', '--vendor', '.']);
  t.notRegex(stdout, /vendored/);
  t.regex(stderr, /\. is the project's own, so it was not copied/);
});

test('git ignores nothing of a copy', async (t) => {
  const app = project(t, {
    '.gitignore': 'node_modules\ndist\n',
    'main.scss': '@import "old/dist/sizes";\na { top: $half; }\n',
    'node_modules/old/dist/_sizes.scss': OLD,
  });
  commitAll(app.folder);
  t.is((await app.run(['migrate', '--vendor'])).status, 0);
  t.regex(git(app.folder, 'status', '--short', '-uall'), /vendor\/old\/dist\/_sizes\.scss/);
  t.regex((await app.run(['migrate', '--vendor'])).stderr, /Nothing to migrate/);
});

test('packages that are published apart get a copy each', async (t) => {
  const published = (name) => ({
    [`${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', files: ['scss'] }),
    [`${name}/scss/main.scss`]: '@import "old/sizes";\na { top: $half; }\n',
  });
  const app = project(t, {
    'package.json': '{}',
    'node_modules/old/_sizes.scss': OLD,
    ...published('a'),
    ...published('b'),
  });
  t.regex((await app.run(['migrate', '--vendor'])).stderr, /each needs its own copy: a, b/);
  t.is((await app.run(['migrate', 'b', '--vendor'])).status, 0);
  t.true(fs.existsSync(path.join(app.folder, 'b/scss/vendor/old/_sizes.scss')));
});

test('the copy lands inside what a package publishes', async (t) => {
  const app = project(t, {
    ...APP,
    'package.json': '{ "name": "kit", "version": "1.0.0", "files": ["styles"] }',
    'docs/site.scss': '@import "old/sizes";\nb { top: $half; }\n',
  });
  const { status, stderr } = await app.run(['migrate', '--vendor']);
  t.is(status, 0, stderr);
  t.true(fs.existsSync(path.join(app.folder, 'styles/vendor/old/_sizes.scss')));
});

test('the patch of a dry run holds the fonts that the copy needs, byte for byte', async (t) => {
  const font = Buffer.from([0x77, 0x4f, 0, 0xff, 0x0a, 0x0d, 0x80, 0]);
  const app = project(t, {
    'package.json': '{ "private": true, "devDependencies": { "vite": "^8.0.0" } }',
    'vite.config.js': 'export default {};\n',
    'main.scss': '@import "icons/scss/icons";\n',
    'node_modules/icons/scss/_icons.scss': `${OLD}@font-face { src: url("../fonts/a.woff?v=1"); size-adjust: $half; }\n`,
    'node_modules/icons/fonts/a.woff': font,
    'node_modules/icons/fonts/unused.woff': font,
  });
  const patch = path.join(scratch(t), 'patch');
  await app.runInShell(['migrate', '-n', '--vendor'], `> '${patch}'`);
  git(app.folder, 'apply', patch);
  t.deepEqual(bytesIn(path.join(app.folder, 'vendor/icons/fonts')), { 'a.woff': font.toString('latin1') });
});

test('without a name, it needs the compilers', async (t) => {
  const { status, stderr } = await project(t, APP).run(['migrate', '--vendor', '--no-verify']);
  t.is(status, 2);
  t.regex(stderr, /Only the compiler can tell which dependencies block Sass 2/);
});
