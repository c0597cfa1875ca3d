// Installs sasslift outside the checkout, as its users do, and runs its main job there.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { CHECKOUT, run } from './support/executable.js';
import { scratch } from './support/scratch.js';

const PNPM = 'pnpm@10.18.0';
const INSTALL_FLAGS = ['--prefer-offline', '--no-audit', '--no-fund'];
/** Its config, build, ignore rules and encoding each need a library, which an install must bring or the bundle hold. */
const PROJECT = {
  'package.json': '{ "name": "site", "private": true, "type": "module" }\n',
  '.gitignore': 'node_modules\nout\n',
  'sasslift.config.ts': 'export default { functions: { "same($n)": ([n]: unknown[]) => n } };\n',
  'vite.config.js': 'export default { css: { preprocessorOptions: { scss: { loadPaths: ["lib"] } } } };\n',
  'lib/_sizes.scss': Buffer.from('// caf\xe9\n$gap: same(10px);\n', 'latin1'),
  'site.scss': '@import "sizes";\n\na {\n  top: $gap / 2;\n}\n',
};

// `npm test` puts the checkout's settings and executables into the environment, and a user has neither.
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(?!config_(registry|cache|userconfig))/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(CHECKOUT))
    .join(path.delimiter),
};

async function succeed(cwd, command, ...args) {
  const { status, stdout, stderr } = await run(command, args, { cwd, env });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

// Packing builds, and a build in the checkout would pull dist/ from under the other tests. So it works on a copy.
const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'sasslift-source-'));
let packed;

test.before(async () => {
  for (const name of [
    'bin',
    'src',
    'migrations',
    'scripts',
    'examples',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'README.md',
    'LICENSE',
    '.gitignore',
    '.npmrc',
  ]) {
    fs.cpSync(path.join(CHECKOUT, name), path.join(copy, name), { recursive: true });
  }
  await succeed(copy, 'git', 'init', '--quiet');
  await succeed(copy, 'git', 'add', '.');
  await succeed(
    copy,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '-m',
    'Copy',
  );
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  const { stdout } = await succeed(copy, 'npm', 'pack', '--json', '--silent');
  [packed] = JSON.parse(stdout.slice(stdout.indexOf('[')));
});

test.after.always(() => fs.rmSync(copy, { recursive: true, force: true }));

const tarball = () => path.join(copy, packed.filename);

/** What a build tool in `project` would take for Sass. */
function compilersSeenFrom(project) {
  const find = (name) => {
    const homes = createRequire(path.join(project, 'package.json')).resolve.paths(name);
    const home = homes
      .map((folder) => path.join(folder, name))
      .find((folder) => folder.startsWith(project) && fs.existsSync(folder));
    return home && JSON.parse(fs.readFileSync(path.join(home, 'package.json'), 'utf8')).version;
  };
  const bin = path.join(project, 'node_modules/.bin/sass');
  return {
    sass: find('sass'),
    embedded: find('sass-embedded'),
    bin: fs.existsSync(bin) ? fs.realpathSync(bin) : undefined,
  };
}

const NO_COMPILERS = { sass: undefined, embedded: undefined, bin: undefined };

async function assertMigratesWithProof(t, project) {
  const { stderr } = await succeed(project, 'npx', '--no', 'sasslift', 'migrate', '--report=out/review.html');
  t.regex(stderr, /1\.109\.0.*2\.1\.0/);
  t.regex(fs.readFileSync(path.join(project, 'site.scss'), 'utf8'), /top: math\.div\(sizes\.\$gap, 2\);/);
}

test('the tarball holds only what runs, with its types and notices', (t) => {
  const names = packed.files.map((file) => file.path);
  const runs = /^(bin\/sasslift\.js|dist\/[^/]+\.(c?js|cache)|dist\/types\/.+\.d\.ts)$/;
  t.deepEqual(names.filter((name) => !runs.test(name)).sort(), [
    'LICENSE',
    'README.md',
    'dist/THIRD-PARTY-NOTICES.txt',
    'package.json',
  ]);
  t.true(names.includes('dist/types/src/index.d.ts'));
  t.regex(fs.readFileSync(path.join(copy, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8'), /^sass-embedded .*\n\nCopyright/m);
});

test.serial("from the tarball, it leaves the project's own Sass as it was, and its API has types", async (t) => {
  const project = scratch(t, PROJECT);
  await succeed(project, 'npm', 'install', ...INSTALL_FLAGS, 'sass-embedded@1.109.0');
  const before = compilersSeenFrom(project);
  t.truthy(before.embedded && before.bin);
  await succeed(project, 'npm', 'install', ...INSTALL_FLAGS, tarball());
  t.deepEqual(compilersSeenFrom(project), before);
  await assertMigratesWithProof(t, project);

  fs.writeFileSync(
    path.join(project, 'use.ts'),
    `import { check, parse, print } from 'sasslift';
     const text: string = print(parse('a { b: c }', { syntax: 'scss' }));
     const code: 0 | 1 | 2 = (await check()).exitCode;
     // @ts-expect-error The types are not \`any\`.
     void (() => parse('', { syntax: 'less' }));
     console.log(text, code);`,
  );
  await succeed(
    project,
    process.execPath,
    path.join(CHECKOUT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'use.ts',
  );
  t.is((await succeed(project, process.execPath, 'use.js')).stdout, 'a { b: c } 0\n');
});

test.serial('from a git URL, it builds itself and brings no Sass into the project', async (t) => {
  const project = scratch(t, PROJECT);
  await succeed(project, 'npm', 'install', ...INSTALL_FLAGS, `git+${pathToFileURL(copy)}`);
  t.deepEqual(compilersSeenFrom(project), NO_COMPILERS);
  await assertMigratesWithProof(t, project);
});

test.serial('with pnpm, it brings no Sass into the project', async (t) => {
  const project = scratch(t, PROJECT);
  await succeed(project, 'npx', '--yes', '--prefer-offline', PNPM, 'add', '--prefer-offline', tarball());
  t.deepEqual(compilersSeenFrom(project), NO_COMPILERS);
  await assertMigratesWithProof(t, project);
});

test.serial('without its compilers, it points to --no-verify, which works', async (t) => {
  const project = scratch(t, PROJECT);
  await succeed(project, 'npm', 'install', ...INSTALL_FLAGS, '--omit=optional', tarball());
  const { status, stderr } = await run('npx', ['--no', 'sasslift', 'migrate'], { cwd: project, env });
  t.is(status, 2);
  t.regex(stderr, /--no-verify/);
  await succeed(project, 'npx', '--no', 'sasslift', 'migrate', '--no-verify');
});
