import test from 'ava';
import { parse, print, SassSyntaxError } from '../../build/src/index.js';
import { walk } from '../../build/src/syntax/walk.js';

const errorOf = (t, text, syntax) => t.throws(() => parse(text, { syntax }), { instanceOf: SassSyntaxError });

const ERRORS = {
  scss: [
    ['a {\n  b: c;\n', '1:3', /"\{" is never closed/],
    ['a {}\n}', '2:1', /closes nothing/],
    ['a {\n  b: c\n  d: e;\n}', '3:4', /Expected ";"/],
    ['$a: ;', '1:5', /Expected an expression/],
    ['$a: (1, 2;', '1:10', /Expected "\)"/],
    ['$a: "b;\n', '1:5', /string/],
    ['/* a', '1:1', /comment/],
    ['$a: 1 !nope;', '1:7', /!nope/],
    ['a {}\n@use "b";', '2:1', /before all other rules/],
    ['@mixin a {\n  @import "b";\n}', '2:3', /cannot be imported in a mixin/],
    ['@function a() {\n  b: c;\n}', '2:3', /function/],
    ['@else {}', '1:1', /@else/],
    ['a { b: c.$-d; }', '1:11', /private/i],
    ['a {\r\n  b: "é😀" );\r\n}', '2:11', /Expected ";"/],
    ['\uFEFF$a: ;', '1:5', /Expected an expression/],
  ],
  indented: [
    ['  a\n    b: c', '1:3', /cannot be indented/],
    ['a\n    b: c\n  d: e', '3:3', /indented by 2, but its block by 4/],
    ['$a: 1\n  b: c', '2:3', /Nothing can be indented/],
    ['a\n  b: c; d: e', '2:9', /line of its own/],
    ['a\n\tb: c\nd\n  e: f', '4:2', /tabs/],
  ],
  css: [
    ['a { b: $c; }', '1:8', /Plain CSS/],
    ['// a', '1:1', /Plain CSS/],
  ],
};

for (const [syntax, cases] of Object.entries(ERRORS)) {
  for (const [text, place, cause] of cases) {
    test(`${JSON.stringify(text)} is no ${syntax}`, (t) => {
      const { line, column, message } = errorOf(t, text, syntax);
      t.is(`${line}:${column}`, place, message);
      t.regex(message, cause);
    });
  }
}

test('an error carries its whole line', (t) => {
  t.is(errorOf(t, 'a {\r\n  b: );\r\n}').sourceLine, '  b: );');
});

const nested = (open, middle, close) => (depth) => open.repeat(depth) + middle + close.repeat(depth);
const inValue = (make) => (depth) => `a { b: ${make(depth)} }`;

const NESTINGS = {
  rules: nested('a {', '', '}'),
  'rules that look like declarations': nested('a:b {', '', '}'),
  'nested properties': (depth) => `a { ${nested('b: {', 'c: d', '}')(depth)} }`,
  parentheses: inValue(nested('(', '1', ')')),
  brackets: inValue(nested('[', '1', ']')),
  maps: inValue(nested('(a: ', '1', ')')),
  calls: inValue(nested('f(', '1', ')')),
  'calls of if()': inValue(nested('if($a, ', '1', ', 2)')),
  'conditions of if()': (depth) => `a { b: if(${nested('(', 'css()', ')')(depth)}: 1) }`,
  'calls of url()': inValue(nested('url(#{', '1', '} + a)')),
  interpolations: inValue(nested('"#{', '1', '}"')),
  negations: inValue(nested('not ', '1', '')),
  signs: inValue(nested('- ', '$a', '')),
  'media conditions': (depth) => `@media ${nested('(', 'a', ')')(depth)} {}`,
  'supports conditions': (depth) => `@supports ${nested('(', 'a: b', ')')(depth)} {}`,
};

for (const [name, make] of Object.entries(NESTINGS)) {
  test(`${name} may be 50 deep, and are refused at 20,000`, (t) => {
    t.is(print(parse(make(50))), make(50));
    t.regex(errorOf(t, make(20_000)).message, /nested more than 200 levels/);
  });
}

test('indented rules have the same limit', (t) => {
  const make = (depth) => Array.from({ length: depth }, (_, level) => `${' '.repeat(level)}a\n`).join('');
  t.notThrows(() => parse(make(150), { syntax: 'indented' }));
  t.regex(errorOf(t, make(300), 'indented').message, /nested more than 200 levels/);
});

test('a chain of operators is limited, so that its tree can be walked', (t) => {
  const make = (length) => `$a: 1${' + 1'.repeat(length)};`;
  t.notThrows(() => walk(parse(make(1000)), () => {}));
  t.regex(errorOf(t, make(1001)).message, /more than 1000 operators/);
});

for (const [name, text] of Object.entries({
  'selector arguments': `${nested(':not(', 'a', ')')(20_000)} {}`,
  'brackets in a custom property': `a { --b: ${nested('(', '1', ')')(20_000)} }`,
  'a chain of @else if': `@if a {}${' @else if a {}'.repeat(20_000)}`,
})) {
  test(`20,000 levels of ${name} overflow no stack`, (t) => {
    try {
      walk(parse(text), () => {});
      t.is(print(parse(text)), text);
    } catch (error) {
      t.true(error instanceof SassSyntaxError, error.stack);
    }
  });
}
