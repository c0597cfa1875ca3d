// However a stylesheet was saved, it gets the same migration and keeps its form.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Compilers } from '../../build/src/compiler/compilers.js';
import { check } from '../../build/src/pipeline/check.js';
import { migrate } from '../../build/src/pipeline/migrate.js';
import { readTree, relative, scratch } from '../support/scratch.js';

const compilers = new Compilers();
test.after.always(() => compilers.close());

const SAMPLES = {
  scss: {
    main: '/* Café © */\n\n@import "vars";\n\n.é {\n  content: "ü" ($gap / 2);\n  @include ring;\n}\n',
    _vars: '// Réglages\n$gap: 8px;\n\n@mixin ring {\n  outline: darken(#369, 10%);\n}\n',
  },
  sass: {
    main: '/* Café © */\n\n@import vars\n\n.é\n  content: "ü" ($gap / 2)\n  +ring\n',
    _vars: '// Réglages\n$gap: 8px\n\n=ring\n  outline: darken(#369, 10%)\n',
  },
};

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const FORMS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replaceAll('  ', '\t'),
  'no final newline': (text) => text.trimEnd(),
  'UTF-16LE with CRLF': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'UTF-16BE': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};

const mapValues = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, value]) => [name, change(value, name)]));

async function migrated(t, files, folder = '.') {
  const inFolder = Object.entries(files).map(([name, content]) => [path.join(folder, name), content]);
  const cwd = path.join(scratch(t, Object.fromEntries(inFolder)), folder);
  const { findings } = await check({ cwd }, { compilers });
  t.is((await migrate({ cwd }, { compilers })).exitCode, 0);
  return {
    places: findings.map(({ file, line, column, id }) => `${relative(cwd, file)}:${line}:${column} ${id}`),
    bytes: mapValues(readTree(cwd), (_, name) => fs.readFileSync(path.join(cwd, name))),
  };
}

for (const [extension, sample] of Object.entries(SAMPLES)) {
  const files = Object.fromEntries(Object.entries(sample).map(([stem, text]) => [`${stem}.${extension}`, text]));
  let reference;
  const plain = (t) => (reference ??= migrated(t, files));

  test.serial(`${extension}: columns count characters`, async (t) => {
    t.true((await plain(t)).places.includes(`main.${extension}:6:17 slash-div`));
    const { places } = await migrated(t, { [`a.${extension}`]: '$a: "😀日本" (4 / 2)\n' });
    t.deepEqual(places, [`a.${extension}:1:12 slash-div`]);
  });

  for (const [form, save] of Object.entries(FORMS)) {
    test.serial(`${extension}: ${form}`, async (t) => {
      const { bytes, places } = await plain(t);
      const saved = await migrated(t, mapValues(files, save));
      t.deepEqual(
        saved.bytes,
        mapValues(bytes, (content) => Buffer.from(save(content.toString()))),
      );
      if (form !== 'tabs') t.deepEqual(saved.places, places);
    });
  }

  test.serial(`${extension}: mixed line ends stay on the lines that had them`, async (t) => {
    const mix = (text) => text.replace(/(\*\/|\.é.*|ring.*)\n/g, '$1\r\n');
    const { bytes } = await migrated(t, mapValues(files, mix));
    const lines = (content) => content.toString().replaceAll('\r', '');
    t.deepEqual(mapValues(bytes, lines), mapValues((await plain(t)).bytes, lines));
    t.regex(bytes[`main.${extension}`].toString(), /\*\/\r\n[^]*\n\.é.*\r\n.*content[^\r]*\n.*ring.*\r\n/);
  });

  test.serial(`${extension}: spaces, brackets and other scripts in the path`, async (t) => {
    t.deepEqual(await migrated(t, files, 'Mes styles (2) #1 100%/样式 [é]'), await plain(t));
  });

  test.serial(`${extension}: an empty file, and names in other scripts`, async (t) => {
    const end = extension === 'scss' ? ';' : '';
    const { bytes } = await migrated(t, {
      [`main.${extension}`]: `@import "my parts/色"${end}\n@import "empty"${end}\n$b: $größe${end}\n`,
      [`my parts/_色.${extension}`]: `$größe: 1px${end}\n`,
      [`_empty.${extension}`]: '',
    });
    t.regex(bytes[`main.${extension}`].toString(), /^@use "my parts\/色"[^]*\$b: \S+\.\$größe/);
    t.is(bytes[`_empty.${extension}`].length, 0);
  });

  test.serial(`${extension}: a name in another letter case is named as the cause`, async (t) => {
    const cwd = scratch(t, { [`main.${extension}`]: '@import "parts/card"\n', [`Parts/_Card.${extension}`]: '' });
    // Where the file system ignores case, the load works and the message is a notice.
    const told = await migrate({ cwd, dryRun: true }, { compilers }).then(
      ({ notices }) => notices[0],
      (error) => error,
    );
    t.regex(told.message, /differs in letter case from Parts\/_Card/);
  });
}

test.serial('an extension in capitals is a stylesheet too', async (t) => {
  const { bytes } = await migrated(t, { 'MAIN.SCSS': 'a { b: (4 / 2); }\n' });
  t.regex(bytes['MAIN.SCSS'].toString(), /math\.div/);
});
