// How the files and the hashed names of two builds are matched up.
import test from 'ava';
import { compareSheets } from '../../build/src/compiler/css/built.js';
import { ExpectedCss } from '../../build/src/compiler/css/difference.js';

const sheetsOf = (given) => new Map(Object.entries(typeof given === 'string' ? { 'a.css': given } : given));
const compare = ([before, after]) =>
  compareSheets(sheetsOf(before), sheetsOf(after), (old, now) => new ExpectedCss(old).differencesTo(now));
const [TOP, LEFT] = ['a{top:0}', 'a{left:0}'];

const SAME = {
  'hashes in file names': [
    { 'a-Bx_9-kQw.css': TOP, 'b.0f3a9c1d.chunk.css': LEFT },
    { 'b.77aa01be.chunk.css': LEFT, 'a-zzzzzzzz.css': TOP },
  ],
  'files that are named by a hash alone': [
    { '0f3a9c1d.css': TOP, '1f3a9c1d.css': LEFT },
    { '2aaaaa11.css': LEFT, '3aaaaa11.css': TOP },
  ],
  'a date in a comment': ['/*! built 12:00 */a{top:0}', '/*! built 12:01 */a{top:0}'],
  "Vue's scopes": [
    'a[data-v-11111111]{animation:spin-11111111}@keyframes spin-11111111{to{top:0}}',
    'a[data-v-0fa3bc9e]{animation:spin-0fa3bc9e}@keyframes spin-0fa3bc9e{to{top:0}}',
  ],
  "Svelte's scopes": ['a.svelte-abcdef{top:0}', 'a.svelte-ghijkl{top:0}'],
  "Vite's modules": ['._card_abcde_1{top:0}', '._card_fghij_3{top:0}'],
  "webpack's modules, in another order": ['.aB3dE9x{top:0}.Zq_7-kk{color:red}', '.p0Qr5tU{color:red}.m4N-o_2{top:0}'],
};

const DIFFERENT = {
  'two themes that swapped': [
    { 'day-0f3a9c1d.css': TOP, 'night-1f3a9c1d.css': LEFT },
    { 'day-2aaaaa11.css': LEFT, 'night-3aaaaa11.css': TOP },
  ],
  'a file that is gone': [{ 'a.css': TOP, 'b.css': LEFT }, { 'a.css': TOP }],
  'a class that a person renamed': ['.card__title{top:0}', '.card__image{top:0}'],
  'a class in camel case that a person renamed': ['.btnPrimary{top:0}', '.btnDanger{top:0}'],
  'a number in a class': ['.col-6{top:0}', '.col-12{top:0}'],
  'a colour that looks like a hash': ['a{color:#a1b2c3}', 'a{color:#d4e5f6}'],
  'a value under a new hash': ['a[data-v-11111111]{top:0}', 'a[data-v-22222222]{top:1px}'],
  'two scopes that became one': [
    'a[data-v-11111111]{top:0}b[data-v-22222222]{top:0}',
    'a[data-v-33333333]{top:0}b[data-v-33333333]{top:0}',
  ],
};

for (const [title, builds] of Object.entries(SAME)) {
  test(`no difference: ${title}`, async (t) => t.deepEqual(await compare(builds), []));
}

for (const [title, builds] of Object.entries(DIFFERENT)) {
  test(`a difference: ${title}`, async (t) => {
    t.notDeepEqual(await compare(builds), []);
    t.notDeepEqual(await compare(builds.toReversed()), []);
  });
}
