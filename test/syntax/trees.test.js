// In each archive of trees/, every stylesheet must give the outline in `tree.txt`. `UPDATE=1` writes that file.
import fs from 'node:fs';
import test from 'ava';
import { parse, print } from '../../build/src/index.js';
import { printHrx } from '../support/hrx.js';
import { archivesIn, stylesheetsOf } from './archives.js';
import { inline, outline } from './outline.js';

for (const { name, path, files } of archivesIn('syntax/trees')) {
  test(name, (t) => {
    for (const { text, syntax } of stylesheetsOf(files)) {
      const tree = parse(text, { syntax });
      const actual = `${outline(tree).join('\n')}\n`;
      if (process.env.UPDATE) fs.writeFileSync(path, printHrx(Object.assign(files, { 'tree.txt': actual })));
      t.is(actual, files['tree.txt']);
      t.is(print(tree), text);
    }
  });

  test(`${name}, with a byte-order mark and other line ends`, (t) => {
    const kindsIn = (text, syntax) => outline(parse(text, { syntax })).map((line) => /^ *\w+/.exec(line)[0]);
    for (const { text, syntax } of stylesheetsOf(files)) {
      for (const saved of [
        `\uFEFF${text}`,
        text.replaceAll('\n', '\r\n'),
        text.replaceAll('\n', '\r'),
        text.trimEnd(),
      ]) {
        t.is(print(parse(saved, { syntax })), saved);
        t.deepEqual(kindsIn(saved, syntax), kindsIn(text, syntax));
      }
    }
  });
}

const EXPRESSIONS = {
  '1 + 2 * 3': '(Binary + 1 (Binary * 2 3))',
  '1 - 2 - 3': '(Binary - (Binary - 1 2) 3)',
  '$a or $b and not $c': '(Binary or $a (Binary and $b (Unary not $c)))',
  '1 < 2 == true': '(Binary == (Binary < 1 2) true)',
  '1-2': '(Binary - 1 2)',
  '1 -2': '(List space 1 -2)',
  '1 -$a': '(Binary - 1 $a)',
  '1 -a': '(List space 1 ‹-a›)',
  '$a-1': '$a-1',
  '-$a': '(Unary - $a)',
  '12px/1.5 serif, a': '(List comma (List space (Binary / 12px 1.5) ‹serif›) ‹a›)',
  '7 % 2': '(Binary % 7 2)',
  '1e3 1em .5%': '(List space 1e3 1em .5%)',
  '[a b]': '(List space bracketed ‹a› ‹b›)',
  '()': '(List)',
  '(1,)': '(Parenthesized (List comma 1))',
  '(a: 1, b: 2 3)': '(Map (MapEntry ‹a› 1) (MapEntry ‹b› (List space 2 3)))',
  'a.f($b, $c: 1, $d...)': '(Call a.f (ArgumentList (Argument $b) (Argument c 1) (Argument rest $d)))',
  '"a#{$b}c"': '(String ‹"a#{$b}c"› (Interpolant $b))',
  'url(//a.b/c.png)': '‹url(//a.b/c.png)›',
  'url($a)': '(Call url (ArgumentList (Argument $a)))',
  'calc(1px + $a)': '(Call calc (ArgumentList (Argument (Binary + 1px $a))))',
  'alpha(opacity=50)': '(Call alpha (ArgumentList (Argument (Binary = ‹opacity› 50))))',
  'progid:A.b(c=#{$d})': '(String ‹progid:A.b(c=#{$d})› (Interpolant $d))',
  'if($a, 1, 2)': '(Call if (ArgumentList (Argument $a) (Argument 1) (Argument 2)))',
  'if(sass($a): 1; else: 2)': '(CssIf (CssIfBranch (Interpolation ‹sass($a)› $a) 1) (CssIfBranch 2))',
  'U+26 #fff & !important': '(List space ‹U+26› #fff & ‹!important›)',
};

for (const [source, expected] of Object.entries(EXPRESSIONS)) {
  test(`the expression ${source}`, (t) => {
    const text = `$value: ${source};`;
    t.is(inline(parse(text).children[0].value, text), expected);
  });
}

test('names compare as in Sass', (t) => {
  const [{ name }] = parse('$a_\\62 : 1;').children;
  t.is(name.key, 'a-b');
});

test('an unknown syntax and a text that is no string are refused', (t) => {
  t.throws(() => parse('', { syntax: 'less' }), { instanceOf: TypeError, message: /Unknown syntax "less"/ });
  t.throws(() => parse(Buffer.from('a {}')), { instanceOf: TypeError });
});

test('`sass` is another name for the indented syntax', (t) => {
  t.is(parse('a\n  b: c\n', { syntax: 'sass' }).syntax, 'indented');
});
