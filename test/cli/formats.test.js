import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import test from 'ava';
import { writeTree } from '../support/scratch.js';
import { commitAll, ESCAPE, LEGACY, project } from './support.js';

const ODD_NAME = `50%,::é\n::error ${ESCAPE}[2J.scss`;
const ODD_TEXT = `.a { top: ((1 +\n1) / 2); content: to-upper-case("100% ::x ${ESCAPE}[31m \x9b \u202e"); }\n`;
// eslint-disable-next-line no-control-regex
const RAW_CONTROL = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]/;

test('paths start from the repository where it lies below the workspace, and SARIF doubles each brace', async (t) => {
  const { folder, run } = project(t, { 'app/a.scss': '@use "sass:list";\na { grid-row: list.slash(1, 2); }\n' });
  commitAll(path.join(folder, 'app'));
  const { stdout } = await run(['check', '--format=sarif'], { cwd: 'app', env: { GITHUB_WORKSPACE: folder } });
  const [{ message, locations }] = JSON.parse(stdout).runs[0].results;
  t.is(locations[0].physicalLocation.artifactLocation.uri, 'a.scss');
  t.regex(message.text, /#\{\{\$a\}\}/);
});

test('text shows the line, the effect and the fix, and ends with counts by id', async (t) => {
  const { status, stdout, stderr } = await project(t, { 'a.scss': LEGACY }).run(['check']);
  t.is(status, 1);
  t.regex(
    stdout,
    /^a\.scss:3:10: slash-div: .+\n {2}3 \| {3}width: \$gap \/ 2;\n {4}\| {10}\^{8}\n {2}On Sass 2: wrong CSS\n {2}Fix: .+\n {2}3 \| {3}width: math\.div\(\$gap, 2\);\n/,
  );
  t.regex(stdout, /\nid +count +on Sass 2\nslash-div +1 +wrong CSS\nglobal-builtin +1 +a warning\n$/);
  t.regex(stderr, /^Checked 1 file: 2 findings\./);
});

test('text says when Sass 2 gives an error', async (t) => {
  const { stdout } = await project(t, { 'a.scss': '$a: 1 !default !default;' }).run(['check']);
  t.regex(stdout, /duplicate-var-flags[^]*On Sass 2: an error/);
});

test('text shows five of a kind, unless it is verbose', async (t) => {
  const { run } = project(t, { 'a.scss': `${'$a: (1/2);\n'.repeat(8)}$b: percentage(1);` });
  const { stdout } = await run(['check']);
  t.is(stdout.match(/: slash-div:/g).length, 5);
  t.regex(stdout, /: global-builtin:[^]*3 more slash-div[^]*\nslash-div +8 /);
  t.is((await run(['check', '--verbose'])).stdout.match(/: slash-div:/g).length, 8);
});

test('text points at the site after tabs and wide characters, and in a very long line', async (t) => {
  const { stdout } = await project(t, {
    'a.scss': `\t.色 { top: (1/2); }\n${'.a{top:0}'.repeat(500)}.b{top:(1/2)}`,
  }).run(['check']);
  t.true(stdout.includes(`  1 |     .色 { top: (1/2); }\n    | ${' '.repeat(16)}^^^\n`), stdout);
  t.regex(stdout, / {2}2 \| ….{80}1\/2\)\}\n {4}\| {82}\^{3}\n/);
});

test('JSON has the documented fields', async (t) => {
  const { stdout } = await project(t, { 'a.scss': LEGACY }).run(['check', '--format=json']);
  const report = JSON.parse(stdout);
  t.like(report, { version: 1, fileCount: 1, baselined: 0 });
  t.like(report.findings, [
    {
      id: 'slash-div',
      file: 'a.scss',
      line: 3,
      column: 10,
      endLine: 3,
      endColumn: 18,
      effect: 'wrong-css',
      severity: 'error',
      possible: false,
    },
    { id: 'global-builtin', effect: 'warning', severity: 'warning' },
  ]);
  const manual = fs.readFileSync(new URL('../../docs/check.md', import.meta.url), 'utf8');
  t.deepEqual(
    Object.keys({ ...report, ...report.findings[0] }).filter((field) => !manual.includes(`\`${field}\``)),
    [],
  );
});

test('GitHub annotations have paths from the checkout', async (t) => {
  const { run, folder } = project(t, { 'web/a.scss': LEGACY });
  const { stdout } = await run(['check', '--format=github'], { cwd: 'web', env: { GITHUB_WORKSPACE: folder } });
  const [first, second] = stdout.split('\n');
  t.regex(
    first,
    /^::error file=web\/a\.scss,line=3,col=10,endColumn=18,title=sasslift \(slash-div\)::web\/a\.scss:3:10: .+%0AFix: /,
  );
  t.regex(second, /^::warning file=web\/a\.scss,line=4,/);
});

test('GitLab fingerprints are unique, and stay when lines move', async (t) => {
  const text = '$a: (1/2);\n$a: (1/2);\n';
  const { run, folder } = project(t, { 'a.scss': text });
  const issues = async () => JSON.parse((await run(['check', '--format=gitlab'])).stdout);
  const [first, second] = await issues();
  t.like(first, { check_name: 'slash-div', severity: 'critical', location: { path: 'a.scss', lines: { begin: 1 } } });
  t.not(first.fingerprint, second.fingerprint);
  writeTree(folder, { 'a.scss': `\n${text}` });
  t.like(await issues(), [{ fingerprint: first.fingerprint }, { fingerprint: second.fingerprint }]);
});

function validSarif(t, text) {
  const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  const log = JSON.parse(text);
  t.true(ajv.validate(schema, log), ajv.errorsText());
  return log.runs[0];
}

test('SARIF is valid with findings, with errors and with neither', async (t) => {
  const { run } = project(t, { [ODD_NAME]: ODD_TEXT, 'broken.scss': '.b {', 'ok/a.scss': '' });
  const { results, invocations } = validSarif(t, (await run(['check', '--format=sarif'])).stdout);
  t.is(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri), ODD_NAME);
  t.like(invocations, [{ executionSuccessful: false, toolExecutionNotifications: [{ level: 'error' }] }]);
  t.deepEqual(validSarif(t, (await run(['check', '--format=sarif'], { cwd: 'ok' })).stdout).results, []);
});

test('a SARIF fix, applied as it says, gives what migrate writes', async (t) => {
  const text = '/* 😀 */\r\n.é😀 { top: (8px / 2); }\r\n';
  const { run, folder } = project(t, { 'a.scss': text });
  const [{ fixes }] = validSarif(t, (await run(['check', '--format=sarif'])).stdout).results;
  const chars = [...text];
  const offset = (line, column) =>
    [
      ...text
        .split(/(?<=\n)/)
        .slice(0, line - 1)
        .join(''),
    ].length +
    column -
    1;
  for (const { deletedRegion: region, insertedContent } of fixes[0].artifactChanges[0].replacements.toReversed()) {
    const start = offset(region.startLine, region.startColumn);
    chars.splice(start, offset(region.endLine, region.endColumn) - start, insertedContent.text);
  }
  await run(['migrate']);
  t.is(chars.join(''), fs.readFileSync(path.join(folder, 'a.scss'), 'utf8'));
});

for (const format of ['text', 'json', 'github', 'gitlab', 'sarif']) {
  test(`${format} lets no control character through`, async (t) => {
    const { status, stdout, stderr } = await project(t, { [ODD_NAME]: ODD_TEXT }).run(['check', '--format', format]);
    t.is(status, 1, stderr);
    t.notRegex(stdout + stderr, RAW_CONTROL);
    t.notRegex(stdout, /^\s*::error \W/m);
  });
}

test('a GitHub annotation decodes to the text that went in', async (t) => {
  const name = 'a%0A,b::c\n.scss';
  const { stdout } = await project(t, { [name]: '$a: (50% / 2);' }).run(['check', '--format=github']);
  const [, properties, message] = /^::error (.*?)::(.*)\n$/.exec(stdout);
  t.is(decodeURIComponent(properties.split(',')[0]), `file=${name}`);
  t.true(decodeURIComponent(message).includes('math.div(50%, 2)'));
});

test('no file name becomes a workflow command through the summary', async (t) => {
  const { run } = project(t, { '::stop-commands::a.scss': '.a {', '##[error]b.scss': '.b {' });
  const { status, stderr } = await run(['check', '--format=github']);
  t.is(status, 2);
  t.regex(stderr, /stop-commands::a\.scss/);
  t.notRegex(stderr, /^\s*::|##\[/m);
});
