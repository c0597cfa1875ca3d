import test from 'ava';
import { empty, open } from './support.js';

const NEEDS_KIT = { 'package.json': '{ "dependencies": { "kit": "1" } }', 'main.scss': '@import "kit/all";' };

const WORKED_OUT = {
  'a load path': [{ 'a/main.scss': '@import "ui/x";', 'lib/ui/_x.scss': '' }, /as with -I lib\./],
  'the one folder that serves all': [
    { 'a/main.scss': '@import "x", "y";', ...empty('b/_x.scss', 'c/_x.scss', 'c/_y.scss', 'd/_y.scss') },
    /as with -I c\./,
  ],
  'what the files found there lack': [
    { 'a/main.scss': '@import "x";', 'b/_x.scss': '@import "y";', 'c/_y.scss': '' },
    /-I b\..*-I c\./,
  ],
  'an alias': [{ 'a/main.scss': '@import "@/ui/x";', 'src/ui/_x.scss': '' }, /--alias @=src\./],
  'a folder of an installed package': [
    { ...NEEDS_KIT, 'main.scss': '@import "grid";', 'node_modules/kit/scss/_grid.scss': '' },
    /-I node_modules\/kit\/scss\./,
  ],
};

for (const [title, [files, notice]] of Object.entries(WORKED_OUT)) {
  test(`works out ${title}`, async (t) => {
    const { errors, notices } = await open(t, files);
    t.deepEqual(errors, []);
    t.regex(notices.join(), notice);
  });
}

const EXPLAINED = {
  'two folders': [
    { 'main.scss': '@import "x";', ...empty('dark/_x.scss', 'light/_x.scss') },
    /-I \S*dark, or -I \S*light/,
  ],
  'a package that is not installed': [
    { ...NEEDS_KIT, 'pnpm-lock.yaml': '' },
    /kit is not installed. Run `pnpm install`/,
  ],
  'Plug’n’Play': [{ ...NEEDS_KIT, '.pnp.cjs': '' }, /Yarn Plug'n'Play keeps kit/],
  'a generated file': [{ 'main.scss': '@import "icons";', '.gitignore': '_icons.scss' }, /generated/],
  'an empty submodule': [{ 'main.scss': '@import "kit/a";', '.gitmodules': 'path = kit' }, /git submodule update/],
  'all at once': [
    { 'a.scss': '@import "x", "y";', 'b.scss': '@import "x";' },
    /in 3 places:\n"x" \(\S*a.scss:1 and 1 more\)\n"y" \(\S*a.scss:1\)/,
  ],
};

for (const [title, [files, message]] of Object.entries(EXPLAINED)) {
  for (const mode of ['migrate', 'check']) {
    test(`${mode} explains a missing load: ${title}`, async (t) => {
      const { errors } = await open(t, files, { mode });
      t.is(errors.length, 1);
      t.regex(errors[0], message);
    });
  }
}
