// The mirror's search for URLs is rough. Whatever it makes of a text, the compile must be that of Sass on the real files.
import test from 'ava';
import { Compilers } from '../../build/src/index.js';
import { open } from '../project/support.js';
import { compileOnDisk, stopReferenceCompilers } from '../support/reference-compilers.js';

const compilers = new Compilers();
test.after.always(() => Promise.all([compilers.close(), stopReferenceCompilers()]));

const LOADED = {
  '_b.scss': '$x: 1;\nb { top: $x; }\n',
  'kit/_index.scss': '$y: 2;\nkit { top: $y; }\n',
  'plain.css': 'plain { top: 0 }\n',
};

const ENTRIES = {
  'an import in a comment': '/* @import "b"; */ @import "b";',
  'an import in a string': 'a { content: \'@import "b";\'; }',
  'an import with a media query': '@import "b", "b" print;',
  'a CSS file with and without its extension': '@import "plain", "plain.css";',
  'a comment inside the rule': '@use /* why */ "b" /* so */ as c; a { top: c.$x; }',
  'one module under two namespaces': '@use "kit"; @use "kit/index"; index.$y: 3; a { top: kit.$y; }',
  'a computed URL of a module that is loaded already':
    '@use "sass:meta"; @use "b"; b.$x: 5; @include meta.load-css("k" + "it"); @include meta.load-css("b");',
  'an escape in a URL': '@import "\\62";',
};

for (const [title, text] of Object.entries(ENTRIES)) {
  test(title, async (t) => {
    const { project, folder } = await open(t, { ...LOADED, 'a.scss': text }, { paths: ['a.scss'] });
    const [ours, theirs] = await Promise.all([
      compilers.compile(1, project, project.entries[0]),
      compileOnDisk(1, folder, 'a.scss', {}),
    ]);
    t.is(ours.error, undefined);
    t.is(ours.css, theirs.css);
  });
}
