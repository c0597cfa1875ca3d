import test from 'ava';
import { git, commitAll, project } from './support.js';

const rules = (value) => Array.from({ length: 30 }, (_, index) => `.a${index} {\n  top: ${value};\n}\n`).join('\n');
const filesWith = (value) => ({ 'main.scss': `@import "sizes";\n\n${rules(value)}`, '_sizes.scss': '$gap: 4px;\n' });

test('where namespaces are most of the diff, the summary gives the size of the flat one', async (t) => {
  const app = project(t, filesWith('$gap'));
  commitAll(app.folder);
  t.regex((await app.run(['migrate', '-n'])).stderr, /With --style flat, about 1 line would change instead of 31\./);
  const flat = await app.run(['migrate', '--style', 'flat']);
  t.is(flat.status, 0, flat.stderr);
  t.notRegex(flat.stderr, /With --style flat/);
  t.is(git(app.folder, 'diff', '--numstat'), '1\t1\tmain.scss\n');
});

test('lines that change anyway are no reason for the flat style', async (t) => {
  const { stderr } = await project(t, filesWith('$gap / 2')).run(['migrate', '-n']);
  t.regex(stderr, /Would change 1 file/);
  t.notRegex(stderr, /--style flat/);
});

test('the summary and the review page list the rules that --dedupe swapped', async (t) => {
  const app = project(t, {
    'main.scss': '@import "base";\n@import "theme";\n@import "card";\n',
    '_base.scss': '.button {\n  color: red;\n}\n',
    '_theme.scss': '.plain {\n  color: blue;\n}\n',
    '_card.scss': '@import "base";\n\n.card {\n  top: 1px;\n}\n',
  });
  const { stderr } = await app.run(['migrate', '-n', '--dedupe', '--report', 'page.html']);
  t.regex(
    stderr,
    /--dedupe swapped 1 pair of rules.*\n {2}main\.scss:\n {4}\.plain now wins over \.button, for color\n/,
  );
  t.regex(app.read('page.html'), /apart from the rules that --dedupe swapped[^]*<code>\.plain<\/code>.*\.button/);
  t.notRegex((await app.run(['migrate', '-n'])).stderr, /swapped/);
});
