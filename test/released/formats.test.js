// A file in each format that a release has written. The archives never change.
import fs from 'node:fs';
import test from 'ava';
import { project } from '../cli/support.js';
import { parseHrx } from '../support/hrx.js';
import { readTree } from '../support/scratch.js';

const archive = (name) => parseHrx(fs.readFileSync(new URL(`${name}.hrx`, import.meta.url), 'utf8'));

test('a config of format 1 opens whole', async (t) => {
  const site = project(t, archive('config-1'));
  const { status, stdout } = await site.run(['check']);
  t.is(status, 1);
  t.like(JSON.parse(stdout).findings, [{ file: '_a.scss', id: 'slash-div', line: 3 }]);
  t.like(await site.run(['migrate']), { status: 0 });
  t.regex(site.read('_a.scss'), /@import "b"[^]*math\.div\(\$gap, 2\)/);
});

test('a baseline of format 1 covers its findings', async (t) => {
  const site = project(t, archive('baseline-1'));
  t.is((await site.findings(['-I', 'lib'])).found.length, 2);
  t.deepEqual(await site.findings(['-I', 'lib', '--baseline', 'known.json']), { status: 0, found: [] });
});

test('the journal of an interrupted write is undone', async (t) => {
  const files = archive('journal-1');
  const site = project(t, files);
  t.like(await site.run(['migrate', '-I', 'lib', '--only', 'elseif']), { status: 0 });
  t.deepEqual(readTree(site.folder), { 'a.scss': files['.a.scss.sasslift-old'], 'lib/_b.scss': files['lib/_b.scss'] });
});
