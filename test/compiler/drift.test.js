// The comparison of an old compiler's CSS with a new one's.
import test from 'ava';
import { driftBetween } from '../../build/src/compiler/drift/drift.js';

const value = (pair) => pair.map((text) => `a { b: ${text} }`);
const selector = (pair) => pair.map((text) => `${text} { b: c }`);
const swapped = (one, other) => [`${one} ${other}`, `${other} ${one}`];

const SAME = {
  'rounded channels': value(['#ececf6', 'rgb(92.23%, 93.34%, 96.67%)']),
  'channels by themselves': value(['153, 162, 171', '154, 162, 171']),
  'channels with a variable': value(['RGBA(153, 162, 171, var(--a))', 'RGBA(154, 162, 171, var(--a))']),
  'five digits': value(['33.33333%', '33.3333333333%']),
  escapes: value(['"\\f101"', "'\uf101'"]),
  'a hack': value(['1px\\9', '1px\\9 ']),
  'a colour in an SVG': value([
    `url("data:,%3cg fill='%23800080'/%3e")`,
    `url("data:,%3cg fill='rgb%2850%, 0%, 50%%29'/%3e")`,
  ]),
  'parentheses in calc()': value(['calc((100% - (2 * 4px)) / 2)', 'calc(50% - 4px)']),
  'calc() worked out': value(['calc(1in + 4px) clamp(1px, 5px, 3px)', '100px 3px']),
  'calc() in calc()': value(['max(calc(var(--a) * 2), 1em)', 'max(2 * var(--a), 1em)']),
  'the order in a compound': selector(['a.b[c="d"]:hover', 'a[c=d].b:hover']),
  'lists in :not()': selector(['a:not(.b):not(.c)', 'a:not(.c, .b)']),
  'a selector that another covers': selector(['.a, .p > .a.b', '.a']),
  'a deep combinator': selector(['.a /deep/ .b', '.a :deep(.b)']),
  'a rule that browsers ignore': ['a > + b { c: d }', ''],
  'merged queries': ['@media print { @media (color) { a { b: c } } }', '@media print and (color) { a { b: c } }'],
  'order at other specificity': swapped('.a { top: 0 }', '.a .b { top: 1px }'),
  'order of longhands': swapped('.a { font-size: 1em }', '.b { font-weight: bold }'),
  'order of two sides': swapped('.a { border-top: 0 }', '.b { border-left-color: red }'),
  'order of a radius': swapped('.a { border: 0 }', '.b { border-top-left-radius: 1px }'),
  'order of equal values': swapped('.a { top: 0 }', '.b { top: 0 }'),
};

const DIFFERENT = {
  'a colour': value(['#336699', '#3366a0']),
  'an alpha': value(['rgba(0, 0, 0, 0.5)', 'rgba(0, 0, 0, 0.52)']),
  'a number': value(['1.5px', '1.501px']),
  'three numbers': value(['1 1 0', '1 0 0']),
  'a unit': value(['1px', '1em']),
  quotes: value(['"a"', 'a']),
  'a calc() that was invalid': value(['calc(1px+2px)', '3px']),
  'a sign in calc()': value(['calc(1em - (1px + 2%))', 'calc(1em - 1px + 2%)']),
  importance: value(['c', 'c !important']),
  'a combinator': selector(['.a > .b', '.a .b']),
  'a lost selector': selector(['.a, .b', '.a']),
  'a lost pseudo-element': selector(['.a, .a::before', '.a']),
  'a lost sibling': selector(['.p .a, .p + .a', '.p .a']),
  'a query': ['@media print { a { b: c } }', '@media screen { a { b: c } }'],
  'order of one property': swapped('.a { top: 0 }', '@media print { .a { top: 1px } }'),
  'order of a shorthand': swapped('.a { margin: 0 }', '.b { margin-top: 1px }'),
  'order of a side and a colour': swapped('.a { border-top: 0 }', '.b { border-color: red }'),
  'order of a line height': swapped('.a { font: 1em serif }', '[b] { line-height: 2 }'),
  'order of a reset': swapped('.a { all: unset }', '.b { color: red }'),
};

for (const [name, pair] of Object.entries(SAME)) {
  test(`no difference: ${name}`, (t) =>
    t.deepEqual([driftBetween(...pair), driftBetween(...pair.toReversed())], [[], []]));
}

for (const [name, pair] of Object.entries(DIFFERENT)) {
  test(`a difference: ${name}`, (t) => {
    t.not(driftBetween(...pair).length, 0);
    t.not(driftBetween(...pair.toReversed()).length, 0);
  });
}

test('a difference says what changed, and where in the new CSS', (t) => {
  t.deepEqual(driftBetween('a { top: 0 }', '\na {\n  top: 1px;\n}'), [
    { description: '- a { top: 0 }\n+ a { top: 1px }', rule: 'a', position: { line: 3, column: 3 } },
  ]);
});
