// `verify` and `--build` where the two sides have different compilers, or an old one.
import test from 'ava';
import { commitAll, project } from '../cli/support.js';
import { writeTree } from '../support/scratch.js';

const manifest = (devDependencies) => JSON.stringify({ scripts: { build: 'node build.js' }, devDependencies });
const ON_SASSC = {
  Makefile: 'css:\n\tsassc main.scss main.css\n',
  'main.scss': '@import "page";\n',
  '_page.scss': 'a { b: c; }\n',
};
const MIXED = '.a {\n  @media print { top: 1px; }\n  top: 2px;\n}\n';

async function verified(t, files, changes, ...flags) {
  const site = project(t, files);
  commitAll(site.folder);
  writeTree(site.folder, changes);
  return site.run(['verify', ...flags]);
}

test('code that only LibSass took is compared with what Dart Sass makes of its rewrite', async (t) => {
  const files = {
    'package.json': manifest({ 'node-sass': '4.14.1' }),
    'main.scss': 'a { b: #111 + #111; c: lighten(#369, 7%); }',
  };
  const changes = {
    'package.json': manifest({ sass: '1.109.0' }),
    'main.scss': 'a { b: #222; c: lighten(#369, 7%); }',
  };
  const { status, stderr } = await verified(t, files, changes);
  t.is(status, 0, stderr);
  t.regex(stderr, /Compiler: LibSass .*then Sass 1\.109\.0\. The proof ran LibSass/);
});

test('an upgrade alone changes which rule wins', async (t) => {
  const files = { 'package.json': manifest({ sass: '1.69.5' }), 'main.scss': MIXED };
  const { status, stdout } = await verified(t, files, { 'package.json': manifest({ sass: '1.109.0' }) });
  t.is(status, 1);
  t.regex(stdout, /now wins over/);
});

test('@use is an error where LibSass stays, unless --target says that it goes', async (t) => {
  const changes = { 'main.scss': '@use "page";\n' };
  const { status, stderr } = await verified(t, ON_SASSC, changes);
  t.is(status, 1);
  t.regex(stderr, /main\.scss:1:1: error: This needs Sass 1\.23\.0.*the build has LibSass/);
  t.is((await verified(t, ON_SASSC, changes, '--target', '1.109.0')).status, 0);
});

test('a project that stays on LibSass is proven there', async (t) => {
  const { status, stderr } = await verified(t, ON_SASSC, { '_page.scss': '$c: c;\na { b: $c; }\n' });
  t.is(status, 0, stderr);
  t.regex(stderr, /Proven: the same CSS on LibSass/);
});

test('a build that fails for want of the install is offered with it', async (t) => {
  const site = project(t, {
    'package.json': manifest({ sass: '1.69.5' }),
    'build.js':
      'const fs = require("fs");\nif (/1\\.109/.test(fs.readFileSync("package.json"))) process.exit(1);\nfs.writeFileSync("main.css", "a { b: 1 }");\n',
    'main.scss': 'a { b: if(true, 1, 2); }\n',
  });
  const { status, stderr } = await site.run(['migrate', '--build', 'node build.js']);
  t.is(status, 1);
  t.regex(stderr, /--build 'npm install && node build\.js'/);
});
