import test from 'ava';
import { ExpectedCss } from '../../build/src/compiler/css/difference.js';

const differenceOf = (before, after) => new ExpectedCss(before).differenceTo(after);

const SAME = {
  'spacing around a slash': ['a {\n  font: 12px/1.5 a,b;\n}', 'a {\n  font: 12px / 1.5 a, b;\n}'],
  'a colour by name and by hex': ['a { color: red }', 'a { color: #F00 }'],
  'a colour in hsl and in rgb': ['a { color: hsl(210, 50%, 40%) }', 'a { color: rgb(51, 102, 153) }'],
  'a colour with alpha': ['a { color: rgba(255, 0, 0, 0.2) }', 'a { color: #ff000033 }'],
  'a colour in percent': ['a { color: rgb(20%, 40%, 100%) }', 'a { color: #36f }'],
  'noise in the last digit': ['a { top: 33.3333333333% }', 'a { top: 33.3333333334% }'],
  'noise around zero': ['a { top: -0.0000000001px }', 'a { top: 0px }'],
  'order in a selector list': ['a, b { top: 0 }', 'b,\na { top: 0 }'],
  'a repeated declaration': ['a { top: 0 } b { top: 1px } a { top: 0 }', 'b { top: 1px } a { top: 0 }'],
  'the order of unrelated properties': ['a { top: 0 } b { color: red }', 'b { color: red } a { top: 0 }'],
  'a comment that moved': ['/* x */ a { top: 0 }', 'a { top: 0 } /* x */'],
  'a licence that stays first': ['/*! x */ a { top: 0 } b { color: red }', '/*! x */ b { color: red } a { top: 0 }'],
  'a licence that moves with its rule': [
    'a { top: 0 } /*! x */ b { color: red }',
    '/*! x */ b { color: red } a { top: 0 }',
  ],
  'a licence that an import moves past': [
    '/*! x */ @import url(a); a { top: 0 }',
    '@import url(a); /*! x */ a { top: 0 }',
  ],
  'a licence that is no longer repeated': ['/*! x */ a { top: 0 } /*! x */ a { top: 0 }', '/*! x */ a { top: 0 }'],
  'a directive that moves with its rule': [
    'a { top: 0 } /* rtl:ignore */ b { float: left }',
    '/* rtl:ignore */ b { float: left } a { top: 0 }',
  ],
  'the order of two animations': [
    '@keyframes a { to { top: 0 } } @keyframes b { to { top: 0 } }',
    '@keyframes b { to { top: 0 } } @keyframes a { to { top: 0 } }',
  ],
  'an order that keeps to one side of an unknown at-rule': [
    '@tailwind base; a { top: 0 } b { color: red }',
    '@tailwind base; b { color: red } a { top: 0 }',
  ],
  'a colour in a drop shadow': ['a { filter: drop-shadow(0 0 red) }', 'a { filter: drop-shadow(0 0 #f00) }'],
  'a colour beside an export': [':export { a: 1 } a { color: red }', ':export { a: 1 } a { color: #f00 }'],
  'blank lines in text that is not CSS': ['a {\n  b: };\n}\n\nc', 'a {\n  b: };\n}\nc'],
};

const DIFFERENT = {
  'a value': ['a { top: 5px }', 'a { top: 10px / 2 }'],
  'a directive that leaves its import': [
    '/* webpackIgnore: true */ @import url(a); a { top: 0 }',
    '@import url(a); /* webpackIgnore: true */ a { top: 0 }',
  ],
  'a unit': ['a { top: 0 }', 'a { top: 0px }'],
  'a sixth decimal': ['a { top: 0.100001px }', 'a { top: 0.100002px }'],
  'a fraction of a colour channel': ['a { color: rgb(127.5, 0, 0) }', 'a { color: #800000 }'],
  'spacing inside a string': ['a {\n  content: "a/b";\n}', 'a {\n  content: "a / b";\n}'],
  'a colour name inside a url': ['a { mask: url(red) }', 'a { mask: url(#f00) }'],
  'a colour name inside a word': ['a { color: var(--red) }', 'a { color: var(--#f00) }'],
  'a selector that looks like a colour': ['#f00 {\n  top: 0;\n}', '#ff0000 {\n  top: 0;\n}'],
  importance: ['a { top: 0 }', 'a { top: 0 !important }'],
  'a property hack': ['a { *zoom: 1 }', 'a { zoom: 1 }'],
  'a lost selector': ['a, b { top: 0 }', 'a { top: 0 }'],
  'a media query': ['@media print { a { top: 0 } }', 'a { top: 0 }'],
  'the order of one property': ['a { top: 0 } b { top: 1px }', 'b { top: 1px } a { top: 0 }'],
  'a repetition that wins': ['a { top: 0 } b { top: 1px } a { top: 0 }', 'a { top: 0 } b { top: 1px }'],
  'a shorthand and its longhand': ['a { margin: 0; margin-top: 1px }', 'a { margin-top: 1px; margin: 0 }'],
  'a shorthand by another name': ['a { font: 1px a; line-height: 2 }', 'a { line-height: 2; font: 1px a }'],
  'a logical and a physical size': ['a { width: 0; inline-size: 1px }', 'a { inline-size: 1px; width: 0 }'],
  'a prefixed property': ['a { -webkit-mask: a; mask: b }', 'a { mask: b; -webkit-mask: a }'],
  all: ['a { all: unset; color: red }', 'a { color: red; all: unset }'],
  'the order of layers': [
    '@layer a { x { top: 0 } } @layer b { x { color: red } }',
    '@layer b { x { color: red } } @layer a { x { top: 0 } }',
  ],
  'a layer statement that comes late': [
    '@layer a, b; @layer b { x { top: 0 } }',
    '@layer b { x { top: 0 } } @layer a, b;',
  ],
  'the order of imports': ['@import "a.css"; @import "b.css";', '@import "b.css"; @import "a.css";'],
  'the order within keyframes': [
    '@keyframes a { to { top: 0 } to { top: 1px } }',
    '@keyframes a { to { top: 1px } to { top: 0 } }',
  ],
  'two animations of one name': [
    '@keyframes a { to { top: 0 } } @keyframes a { to { left: 0 } }',
    '@keyframes a { to { left: 0 } } @keyframes a { to { top: 0 } }',
  ],
  'the grouping of font faces': ['@font-face { a: 1; b: 2 }', '@font-face { a: 1 } @font-face { b: 2 }'],
  'a lost comment': ['/* x */ a { top: 0 }', 'a { top: 0 }'],
  'a lost comment in a value': ['a { float: left /* rtl:ignore */; top: 0 }', 'a { float: left; top: 0 }'],
  'a licence that moved': ['/*! x */ a { top: 0 } b { color: red }', 'a { top: 0 } /*! x */ b { color: red }'],
  'a directive that moved': [
    '/* rtl:ignore */ a { top: 0 } b { color: red }',
    '/* rtl:ignore */ b { color: red } a { top: 0 }',
  ],
  'a directive that spread': [
    '/* rtl:ignore */ a { top: 0 } b { color: red }',
    '/* rtl:ignore */ a { top: 0 } /* rtl:ignore */ b { color: red }',
  ],
  'a rule that entered a range': [
    'c { float: left } /* purgecss start ignore */ a { top: 0 } /* purgecss end ignore */ b { color: red }',
    '/* purgecss start ignore */ a { top: 0 } c { float: left } /* purgecss end ignore */ b { color: red }',
  ],
  'an animation that crosses @tailwind': [
    '@tailwind base; @keyframes a { to { top: 0 } }',
    '@keyframes a { to { top: 0 } } @tailwind base;',
  ],
  'a custom property that crosses @tailwind': ['@tailwind base; * { --a: 0 }', '* { --a: 0 } @tailwind base;'],
  'a rule that crosses @namespace': ['@namespace url(a); a { top: 0 }', 'a { top: 0 } @namespace url(a);'],
  'a declaration that crosses @apply': ['a { @apply b; top: 0 }', 'a { top: 0; @apply b }'],
  'two unknown at-rules of other names': ['@a; @b;', '@b; @a;'],
  'an unknown at-rule that is repeated': ['@a; @a;', '@a;'],
  'spacing in an exported value': [':export {\n  a: image/png;\n}', ':export {\n  a: image / png;\n}'],
  'the spelling of an exported colour': [':export {\n  a: red;\n}', ':export {\n  a: #f00;\n}'],
  'a grid area with the name of a colour': ['a {\n  grid-area: aqua;\n}', 'a {\n  grid-area: cyan;\n}'],
  'a composed class with the name of a colour': ['a { composes: red }', 'a { composes: #f00 }'],
  'an animation with the name of a colour': ['@keyframes aqua { to { top: 0 } }', '@keyframes cyan { to { top: 0 } }'],
  'a colour in an IE filter': [
    'a {\n  filter: progid:A.gradient(startColorstr=#ff000000);\n}',
    'a {\n  filter: progid:A.gradient(startColorstr=#f000);\n}',
  ],
  'two spellings of color-adjust': [
    'a { color-adjust: exact; print-color-adjust: economy }',
    'a { print-color-adjust: economy; color-adjust: exact }',
  ],
  'line-clamp and its longhand': [
    'a { -webkit-line-clamp: 2; max-lines: 3 }',
    'a { max-lines: 3; -webkit-line-clamp: 2 }',
  ],
  'two spellings of a column break': [
    'a { -webkit-column-break-inside: avoid; page-break-inside: auto }',
    'a { page-break-inside: auto; -webkit-column-break-inside: avoid }',
  ],
  'text that is not CSS': ['a {\n  b: };\n}', 'a {\n  c: };\n}'],
};

for (const [title, [before, after]] of Object.entries(SAME)) {
  test(`no difference: ${title}`, async (t) => t.is(await differenceOf(before, after), undefined));
}

for (const [title, [before, after]] of Object.entries(DIFFERENT)) {
  test(`a difference: ${title}`, async (t) => {
    t.truthy(await differenceOf(before, after));
    t.truthy(await differenceOf(after, before));
  });
}

test('a difference shows both sides in their context, and where the new one is', async (t) => {
  const css = (value) => `@media print {\n  a {\n    top: ${value};\n  }\n}`;
  t.deepEqual(await differenceOf(css('5px'), css('10px / 2')), {
    description: '- @media print { a { top: 5px } }\n+ @media print { a { top: 10px / 2 } }',
    rule: '@media print a',
    position: { line: 3, column: 5 },
  });
});
