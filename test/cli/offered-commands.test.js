// Each command that a message offers is run as a person would: pasted into a shell.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { EXECUTABLE, run } from '../support/executable.js';
import { compileOnDisk, stopReferenceCompilers } from '../support/reference-compilers.js';
import { commitAll, LEGACY, project } from './support.js';

test.after.always(stopReferenceCompilers);

/** Runs the command, and then the one that it offers. */
async function pasted(t, files, args, { commit = true } = {}) {
  const app = project(t, files);
  commitAll(app.folder);
  if (!commit) await run('sh', ['-c', 'echo >> main.scss'], { cwd: app.folder });
  const first = await app.run(['migrate', ...args]);
  const [, command] = /^(?:To finish, run|Run): (.+)$/m.exec(first.stderr) ?? [];
  t.truthy(command, first.stderr);
  const script = `sasslift() { '${process.execPath}' '${EXECUTABLE}' "$@"; }; ${command}`;
  const second = await run('sh', ['-c', script], { cwd: app.folder, env: { TMPDIR: path.dirname(app.folder) } });
  return { ...app, first, command, second };
}

test('a bad file and a dependency are finished by one command, with the flags that were given', async (t) => {
  const files = {
    '.gitignore': 'my gems',
    'my gems/kit-1.0/_kit.scss': '$w: 8px;\n$gap: $w/2;\n',
    'main.scss': '@import "kit", "shared";\na { top: $gap; }\n',
    '_shared.scss': LEGACY.replaceAll('$gap', '$own'),
    'old.scss': '@import "shared";\na { top: 1px + 1em; }\n',
  };
  const { first, second, read } = await pasted(t, files, ['-I', 'my gems/kit-1.0']);
  t.is(first.status, 1);
  t.is(second.status, 0, second.stderr);
  t.regex(read('_shared.scss'), /math\.div/);
  t.is(read('old.scss'), files['old.scss']);
});

test('a member that the build injects is answered with --inject, never with --ignore', async (t) => {
  const files = {
    'package.json': '{ "private": true, "devDependencies": { "vite": "8", "sass": "1.109.0" } }',
    'src/main.js': 'import "./site.scss";\nimport "./parts/card.scss";\n',
    'src/tokens.scss': '$gap: 12px;\n',
    'src/site.scss': 'body { margin: $gap; }\n',
    'src/parts/card.scss': '.card { margin: $gap; }\n',
  };
  const { first, second } = await pasted(t, files, ['--skip', 'import']);
  t.is(first.status, 2);
  t.regex(first.stderr, /\$gap is declared in src\/tokens.scss/);
  t.notRegex(first.stderr, /--ignore|delete/);
  t.is(second.status, 0, second.stderr);
});

test('uncommitted changes are answered with the same paths', async (t) => {
  const { command, second, read } = await pasted(t, { 'main.scss': LEGACY, 'b.scss': LEGACY }, ['--', 'main.scss'], {
    commit: false,
  });
  t.is(command, 'sasslift migrate --allow-dirty -- main.scss');
  t.is(second.status, 0, second.stderr);
  t.is(read('b.scss'), LEGACY);
});

const HOOK = { '_overrides.scss': '// Set your own values here.\n' };
const DEFAULTS = '$ink: black !default;\n';
const HOOKS = {
  'ahead of the defaults': {
    'main.scss': '@import "overrides", "defaults";\nbody { color: $ink; }\n',
    '_defaults.scss': DEFAULTS,
  },
  'ahead of a package': {
    'main.scss': '@import "overrides", "node_modules/kit/all";\n',
    'node_modules/kit/_all.scss': '@import "defaults";\nbody { color: $ink; }\n',
    'node_modules/kit/_defaults.scss': DEFAULTS,
  },
  'behind the defaults of a theme': {
    'package.json': '{ "sass": "main.scss" }',
    'main.scss': '@import "defaults", "overrides";\nbody { color: $ink; }\n',
    '_defaults.scss': DEFAULTS,
  },
};

for (const [title, files] of Object.entries(HOOKS)) {
  test(`a hook ${title} works with what it is told to hold`, async (t) => {
    const app = project(t, { ...HOOK, ...files });
    const { stderr } = await app.run(['migrate']);
    const [, advice] = /_overrides.scss is a hook.*?`(.+)`/.exec(stderr);
    const text = advice.includes('…') ? advice.replace('…', 'red') : `${advice} $ink: red;`;
    fs.writeFileSync(path.join(app.folder, '_overrides.scss'), text);
    t.regex((await compileOnDisk(2, app.folder, 'main.scss', {})).css, /color: red/);
  });
}

test('of many hooks, three get advice and the rest are named in one note', async (t) => {
  const hooks = ['a', 'b', 'c', 'd', 'e'];
  const app = project(t, {
    ...Object.fromEntries(hooks.map((name) => [`_${name}.scss`, '// Your settings go here.\n'])),
    'main.scss': `@import "${hooks.join('", "')}", "defaults";\nbody { color: $ink; }\n`,
    '_defaults.scss': DEFAULTS,
  });
  const { stderr } = await app.run(['migrate']);
  t.deepEqual(stderr.match(/\S+(?= is a hook)/g), ['_a.scss', '_b.scss', '_c.scss']);
  t.regex(stderr, /either: _d\.scss, _e\.scss$/m);
});
