import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { resolveOptions } from '../../build/src/config/index.js';
import { writeInitialConfig } from '../../build/src/pipeline/init.js';
import { scratch } from '../support/scratch.js';
import { open } from './support.js';

const FORMATS = {
  'package.json': '{"sasslift": {"loadPaths": ["lib"]}}',
  '.sassliftrc': '{\n\t"version": 1,\n\t"loadPaths": ["lib"]\n}',
  '.sassliftrc.yaml': '# why\nloadPaths:\n  - lib',
  'sasslift.config.json': '\uFEFF{"loadPaths": ["lib"]}',
  'sasslift.config.js': 'export default { loadPaths: ["lib"] };',
  'sasslift.config.mjs': 'export default async () => ({ loadPaths: ["lib"] });',
  'sasslift.config.cjs': 'module.exports = { loadPaths: ["lib"] };',
  'sasslift.config.ts': 'const loadPaths: string[] = ["lib"]; export default { loadPaths };',
};

for (const [file, text] of Object.entries(FORMATS)) {
  test(`${file} is found upward, and its paths count from it`, async (t) => {
    const folder = scratch(t, { [file]: text, 'a/package.json': '{}', 'a/b/c.scss': '' });
    const options = await resolveOptions({ cwd: path.join(folder, 'a/b') });
    t.like(options, { loadPaths: [path.join(folder, 'lib')], configFile: path.join(folder, file) });
  });
}

test('flags win, and those that were not given hide nothing', async (t) => {
  const config = {
    exact: true,
    verify: false,
    vendor: ['a'],
    skip: ['import', 'elseif'],
    loadPaths: ['b'],
    namespaces: { x: 'one', y: 'two' },
  };
  const cwd = scratch(t, { '.sassliftrc': JSON.stringify(config) });
  const flags = {
    exact: false,
    verify: undefined,
    vendor: [],
    only: ['import'],
    loadPaths: ['a'],
    namespaces: { x: 'three' },
  };
  const { exact, verify, vendor, skip, loadPaths, namespaces } = await resolveOptions({ cwd, ...flags });
  t.deepEqual(
    { exact, verify, vendor, skip, loadPaths, namespaces },
    {
      exact: false,
      verify: false,
      vendor: ['a'],
      skip: ['elseif'],
      loadPaths: ['a', 'b'].map((one) => path.join(cwd, one)),
      namespaces: { x: 'three', y: 'two' },
    },
  );
});

test('the config is the one nearest to the paths, the one named, or none', async (t) => {
  const cwd = scratch(t, { '.sassliftrc': 'target: "1"', 'a/.sassliftrc': 'target: "2"', 'other.yml': 'target: "3"' });
  const choices = [{}, { paths: ['a/**/*.scss'] }, { config: 'other.yml' }, { config: false }];
  const targets = await Promise.all(choices.map(async (options) => (await resolveOptions({ cwd, ...options })).target));
  t.deepEqual(targets, ['1', '2', '3', undefined]);
});

const MISTAKES = [
  ['.sassliftrc', 'exact: true\nloadPath: [a]', /^Unknown key "loadPath" .* Did you mean "loadPaths"\?$/, 2],
  ['.sassliftrc', 'additionalData: a', /Did you mean "inject"\?$/, 1],
  ['.sassliftrc', 'constructor: a', /^Unknown key "constructor" in \S+$/, 1],
  [
    'package.json',
    '{"name": "exact",\n"sasslift": {\n"exact": "yes"}}',
    /^"exact" in the "sasslift" key .* must be true or false/,
    3,
  ],
  ['.sassliftrc', 'loadPaths: lib', /must be a list of strings/, 1],
  ['.sassliftrc', 'format: serif', /must be one of .* Did you mean "sarif"\?$/, 1],
  ['.sassliftrc', 'version: 2', /needs a later sasslift/, 1],
  ['.sassliftrc', 'importers: [./importer.js]', /in a script config a list of Sass importers/, 1],
  ['.sassliftrc', '[]', /must hold an object/],
  ['.sassliftrc', 'exact: true\nonly: [a', /is not valid JSON or YAML/, 2],
  ['sasslift.config.json', '{\n"exact": true,\n}', /is not valid JSON/, 3],
  ['sasslift.config.mjs', 'throw new Error("no luck");', /^Cannot run .*: no luck$/],
];

for (const [file, text, message, line] of MISTAKES) {
  test(`refuses ${JSON.stringify(text)} in ${file}`, async (t) => {
    const error = await t.throwsAsync(resolveOptions({ cwd: scratch(t, { [file]: text }) }), {
      name: 'InputError',
      message,
    });
    t.is(error.location?.line, line);
  });
}

const VITE_APP = {
  'package.json': '{}',
  'vite.config.js': `import fs from 'node:fs';
    fs.writeFileSync(new URL('ran', import.meta.url), '');
    export default {
      resolve: { alias: { '@': new URL('./src', import.meta.url).pathname } },
      css: { preprocessorOptions: { scss: { loadPaths: ['lib'], additionalData: '@use "@/vars" as *;' } } },
    };`,
  'src/_vars.scss': '$a: 1;',
  'src/main.scss': 'a { b: $a }',
};

test('init writes what was detected, once, and then the project is seen the same with none of its code run', async (t) => {
  const detected = await open(t, VITE_APP);
  const { file, text } = await writeInitialConfig({ cwd: detected.at('src') });
  t.is(file, detected.at('sasslift.config.json'));
  t.deepEqual(JSON.parse(fs.readFileSync(file, 'utf8')), {
    version: 1,
    loadPaths: ['lib'],
    aliases: { '@': './src' },
    inject: { scss: '@use "@/vars" as *;' },
  });
  await t.throwsAsync(writeInitialConfig({ cwd: detected.folder }), { message: /already configures/ });

  const configured = await open(t, { ...VITE_APP, 'sasslift.config.json': text });
  t.is(configured.project.entries[0].injected, detected.project.entries[0].injected);
  t.false(fs.existsSync(configured.at('ran')));
});
