import test from 'ava';
import { compilerNotices } from '../../build/migrations/toolchain/user-compiler.js';
import { projectOf } from '../../build/src/project/memory.js';
import { scratch } from '../support/scratch.js';

const DIVISION = '@use "sass:math" as m; a { b: m.div(1, 2); }';
const CHANNEL = '@use "sass:math"; @use "sass:color"; a { b: math.div(color.channel(red, "red"), 2); }';

const CASES = [
  ['a recent Sass', { sass: '1.109.0' }, 'a { b: if(sass(true): 1; else: 2); }', /^$/],
  ['an old Sass that is new enough', { sass: '1.33.0' }, DIVISION, /^$/],
  ['no Sass of its own', {}, CHANNEL, /^$/],
  ['a renamed module', { sass: '1.32.13' }, DIVISION, /sass 1\.32\.13.*1\.33\.0.*math\.div.*--target 1\.32\.13/],
  ['the newest need', { sass: '1.62.0' }, CHANNEL, /1\.79\.0.*color\.channel/],
  ['the new if()', { sass: '1.94.2' }, 'a { b: if(sass(true): 1; else: 2); }', /1\.95\.0/],
  [
    'sass-embedded, which bundlers prefer',
    { sass: '1.109.0', 'sass-embedded': '1.70.0' },
    CHANNEL,
    /Upgrade sass-embedded/,
  ],
  ['node-sass', { 'node-sass': '9.0.0' }, DIVISION, /node-sass cannot.*sass 1\.33\.0/],
];

for (const [name, installed, result, expected] of CASES) {
  test(name, (t) => {
    const manifests = Object.entries(installed).map(([one, version]) => [
      `node_modules/${one}/package.json`,
      JSON.stringify({ version }),
    ]);
    const project = projectOf({ 'a.scss': result }, ['a.scss']);
    const notices = compilerNotices(scratch(t, Object.fromEntries(manifests)), project, [
      project.source(project.entries[0].id),
    ]);
    t.regex(notices.map(({ message }) => message).join('\n'), expected);
  });
}
