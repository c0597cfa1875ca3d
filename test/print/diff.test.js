import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { changedRuns } from '../../build/src/print/compare.js';
import { patchOf } from '../../build/src/print/diff.js';
import { diffOf, markWords } from '../../build/src/report/file-diff.js';
import { bytesIn, git } from '../cli/support.js';
import { scratch } from '../support/scratch.js';

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const long = (changed) => numbered(40, (index) => (changed.includes(index) ? 'new\n' : `line ${index}\n`)).join('');

/** By title: the file's name, and its content before and after. */
const CHANGES = {
  'several hunks': ['a.scss', long([]), long([0, 7, 15, 39])],
  CRLF: ['a.scss', 'a\r\nb\r\n', 'a\r\nc\r\nd\r\n'],
  CR: ['a.scss', 'a\rb\r', 'a\rc\r'],
  'mixed line ends': ['a.scss', 'a\r\nb\nc\rd\n', 'a\r\nx\nc\ry\n'],
  'a byte-order mark': ['a.scss', '\ufeffa\n', '\ufeffb\na\n'],
  'no final newline': ['a.scss', 'a\nb', 'a\nc'],
  'no final newline in the context': ['a.scss', 'a\nb', 'c\nb'],
  'a final newline added': ['a.scss', 'a', 'a\n'],
  'a file emptied': ['a.scss', 'a\n', ''],
  'an empty file filled': ['a.scss', '', 'a\n'],
  'a new file': ['new/_a.scss', undefined, 'a\n'],
  'a new empty file': ['_a b.scss', undefined, ''],
  'a deleted file': ['a.scss', 'a\n', undefined],
  'lines that look like a header': ['a.scss', '-- a\n++ b\n', '++ c\n-- d\n'],
  'Windows-1252': ['a.scss', Buffer.from('// \xe9\na\n', 'latin1'), Buffer.from('// \xe9\nb\n', 'latin1')],
  'UTF-16': ['a.scss', Buffer.from('\ufeffa\nb\n', 'utf16le'), Buffer.from('\ufeffa\nc\n', 'utf16le')],
  'spaces and other scripts in the path': ['mes styles/é 色.scss', 'a\n', 'b\n'],
  'quotes and control characters in the path': ['a"\\\t\n\x1b é.scss', 'a\n', 'b\n'],
};

for (const [title, [name, before, after]] of Object.entries(CHANGES)) {
  test(`git applies a patch byte for byte: ${title}`, (t) => {
    const holding = (content) => scratch(t, content === undefined ? {} : { [name]: content });
    const bytesOf = (content) => (content === undefined ? undefined : Buffer.from(content));
    const folder = holding(before);
    const patch = path.join(scratch(t), 'patch');
    fs.writeFileSync(
      patch,
      patchOf(folder, [{ path: path.join(folder, name), before: bytesOf(before), after: bytesOf(after) }]),
    );
    git(folder, 'apply', patch);
    t.deepEqual(bytesIn(folder), bytesIn(holding(after)));
  });
}

function replay(before, after, runs) {
  const pieces = runs.flatMap((run, index) => [
    before.slice(runs[index - 1]?.beforeEnd ?? 0, run.beforeStart),
    after.slice(run.afterStart, run.afterEnd),
  ]);
  return [...pieces, before.slice(runs.at(-1)?.beforeEnd ?? 0)].flat();
}

test('the runs turn any sequence into any other', (t) => {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  for (let round = 0; round < 120; round++) {
    const kinds = 1 + below(round % 2 ? 4 : 900);
    const sequence = () => numbered(below(round % 20 < 2 ? 1500 : 30), () => String(below(kinds)));
    const [before, after] = [sequence(), sequence()];
    t.is(replay(before, after, changedRuns(before, after)).join(), after.join(), `round ${round}`);
  }
});

test('in a file of 50,000 lines, only the changed lines are in the runs', (t) => {
  const rules = (width) => numbered(12_500, (index) => [`.a${index} {`, width(index), '}', '']).flat();
  const before = rules(() => 'width: $a / 2;');
  const after = rules((index) => (index % 2 ? 'width: $a / 2;' : 'width: math.div($a, 2);'));
  const runs = changedRuns(before, after);
  t.is(runs.length, 6250);
  t.true(runs.every((run) => run.beforeEnd - run.beforeStart === 1 && run.afterEnd - run.afterStart === 1));
});

test('changed words are marked, but not on a line that is all new', (t) => {
  const { hunks } = diffOf({
    beforeText: 'a: $gap / 2;\r\nb: 1;\r\n',
    afterText: '@use "x"\r\na: x.$gap / 3;\r\nb: 1;\r\n',
  });
  const shown = markWords(hunks[0]).map(
    ({ sign, parts }) => sign + parts.map((part, at) => (at % 2 ? `[${part}]` : part)).join(''),
  );
  t.deepEqual(shown, ['-a: $gap / [2];', '+@use "x"', '+a: [x.]$gap / [3];', ' b: 1;']);
});
