import test from 'ava';
import { migrations } from '../../build/migrations/index.js';
import { parseArguments } from '../../build/src/cli/arguments.js';
import { COMMANDS } from '../../build/src/cli/commands/index.js';
import manifest from '../../package.json' with { type: 'json' };
import { LEGACY, project } from './support.js';

/** By command line: the paths, and the options that it sets. */
const PARSED = {
  migrate: [[], {}],
  check: [[], {}],
  'migrate -n a.scss 10': [['a.scss', '10'], { dryRun: true }],
  'migrate --only import,slash-div --only elseif a b': [['a', 'b'], { only: ['import', 'slash-div', 'elseif'] }],
  'migrate -I x,y a -Ilib -I=z --load-path w b': [['a', 'b'], { loadPaths: ['x,y', 'lib', 'z', 'w'] }],
  'migrate --no-verify --exact --no-library a': [['a'], { verify: false, exact: true, library: false }],
  'migrate --namespace a=b --namespace c/_d.scss=* e': [['e'], { namespaces: { a: 'b', 'c/_d.scss': '*' } }],
  'migrate --alias @=src --from 2 --target 1.80': [[], { aliases: { '@': 'src' }, from: 2, target: '1.80' }],
  'migrate --forward all --remove-prefix x- --vendor @a/b c': [
    ['c'],
    { forward: ['all'], removePrefix: ['x-'], vendor: ['@a/b'] },
  ],
  'check --format json --format sarif --no-config': [[], { format: 'sarif', config: false }],
  'check --no-compile --no-quiet-deps --config c.json': [[], { compile: false, quietDeps: false, config: 'c.json' }],
  'check --stdin-filename a.scss -': [['-'], { stdinFilename: 'a.scss' }],
  'check -- --odd.scss -Iodd.scss': [['--odd.scss', '-Iodd.scss'], {}],
};

for (const [line, [operands, flags]] of Object.entries(PARSED)) {
  test(`parses: ${line}`, async (t) => {
    const request = await parseArguments(line.split(' '));
    t.deepEqual([request.operands, request.flags], [operands, flags]);
  });
}

const REFUSED = {
  migrat: /Unknown command "migrat"\. Did you mean migrate\?/,
  'migrate --dryrun': /Unknown option --dryrun\. Did you mean --dry-run\?/,
  'check --dry-run': /It belongs to "sasslift migrate"/,
  'check --format xml': /--format takes text, json, github, gitlab or sarif, not "xml"/,
  'migrate --forward all,some': /--forward takes .*, not "some"/,
  'migrate --only': /--only needs a value/,
  'migrate --namespace old': /--namespace takes a pair/,
  'migrate --from 3': /--from takes 1, 2, libsass or a version/,
  'migrate --compile-timeout soon': /--compile-timeout takes a positive number/,
  'check --baseline=': /--baseline needs a value/,
  'explain a b': /Unexpected argument "b"/,
};

for (const [line, message] of Object.entries(REFUSED)) {
  test(`refuses: ${line}`, (t) => t.throwsAsync(parseArguments(line.split(' ')), { name: 'InputError', message }));
}

test('every example in the help is valid usage', async (t) => {
  for (const [line] of Object.values(COMMANDS).flatMap(({ examples }) => examples)) {
    t.truthy((await parseArguments(line.split(' '))).command, line);
  }
});

test('the help and the version go to standard output', async (t) => {
  const { run } = project(t);
  t.deepEqual(await run(['--version']), { status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  for (const args of [['--help'], ['migrate', '--help'], ['check', '-h']]) {
    const { status, stdout } = await run(args);
    t.is(status, 0);
    t.regex(stdout, /Examples:\n +sasslift /);
  }
});

test('without a command, the help is an error', async (t) => {
  const { status, stdout, stderr } = await project(t).run([]);
  t.deepEqual([status, stdout], [2, '']);
  t.regex(stderr, /sasslift migrate/);
});

test('bad usage and bad input give exit 2, a message and no stack trace', async (t) => {
  const { run } = project(t, { 'a.scss': LEGACY });
  for (const args of [
    ['migrate', '--nope'],
    ['migrate', '--only=slashdiv'],
    ['migrate', 'missing.scss'],
    ['check', '-'],
    ['explain', 'nope'],
  ]) {
    const { status, stdout, stderr } = await run(args);
    t.deepEqual([status, stdout], [2, ''], args.join(' '));
    t.regex(stderr, /^error: /);
    t.notRegex(stderr, /^\s+at |Internal fault/m);
  }
});

test('a syntax error shows its place and its line, and nothing is written', async (t) => {
  const { run, read } = project(t, { 'a.scss': LEGACY, 'b.scss': '.b {\n  top: (1 + ;\n}\n' });
  const { status, stderr } = await run(['migrate', 'a.scss', 'b.scss']);
  t.is(status, 2);
  t.regex(stderr, /^b\.scss:2:13: error: .+\n {2}2 \| {3}top: \(1 \+ ;\n {4}\| {13}\^/);
  t.is(read('a.scss'), LEGACY);
});

test('an internal fault gives a short message and exit 2', async (t) => {
  const { run } = project(t, {
    'a.scss': LEGACY,
    'fault.cjs': 'Array.prototype.toSorted = Map.prototype.has = undefined;',
  });
  const { status, stderr } = await run(['check'], { env: { NODE_OPTIONS: '--require ./fault.cjs' } });
  t.is(status, 2);
  t.regex(stderr, /^error: Internal fault: .+\n.+SASSLIFT_DEBUG.+\n$/);
});

test('the config file counts where no flag is given, and a flag wins', async (t) => {
  const { run } = project(t, { 'a.scss': LEGACY, '.sassliftrc': '{ "format": "json", "skip": ["slash-div"] }' });
  t.like(JSON.parse((await run(['check'])).stdout).findings, [{ id: 'global-builtin' }]);
  t.regex((await run(['check', '--format=github', '--skip=global-builtin'])).stdout, /^::error .*slash-div.*\n$/);
});

test('explain lists every id, and explains one with its example', async (t) => {
  const { run } = project(t);
  const listed = (await run(['explain'])).stdout.split('\n').map((line) => line.split(' ')[0]);
  t.deepEqual(
    listed.slice(0, migrations.length),
    migrations.map(({ id }) => id),
  );
  const { status, stdout } = await run(['explain', 'slash-div']);
  t.is(status, 0);
  t.regex(stdout, /On Sass 2: +wrong CSS[^]*Before:[^]*After:[^]*math\.div\(/);
});

test('init writes what was detected, and does not overwrite it', async (t) => {
  const { run, read } = project(t, {
    'package.json': '{}',
    'vite.config.js': 'export default { css: { preprocessorOptions: { scss: { loadPaths: ["lib"] } } } };',
    'lib/_a.scss': '',
  });
  const { status, stderr } = await run(['init']);
  t.is(status, 0, stderr);
  t.deepEqual(JSON.parse(read(/^Wrote (\S+)/m.exec(stderr)[1].replace(/\.$/, ''))).loadPaths, ['lib']);
  t.is((await run(['init'])).status, 2);
});

test('long output reaches a slow reader whole, and a closed pipe is no error', async (t) => {
  const { runInShell } = project(t, { 'a.scss': '.a { top: percentage(0.5); }\n'.repeat(1500) });
  const args = ['check', '--no-compile', '--format=github'];
  t.is((await runInShell(args, '| (read first; sleep 0.3; wc -l)')).stdout.trim(), '1499');
  const { status, stderr } = await runInShell(args, '| head -1');
  t.is(status, 1);
  t.notRegex(stderr, /EPIPE|error/);
});
