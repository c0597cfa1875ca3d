// A config that the patch edits gets the same edit however it was saved, and keeps its other bytes.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Compilers } from '../../build/src/compiler/compilers.js';
import { migrate } from '../../build/src/pipeline/migrate.js';
import { bytesIn, project } from '../cli/support.js';

const AUTHOR = 'René Müller';
const manifest = (fields) => `${JSON.stringify({ author: AUTHOR, ...fields }, null, 2)}\n`;
const DIVIDES = '$gap: 8px;\n\na {\n  top: $gap / 2;\n}\n';

const CASES = {
  'an upgrade of the compiler': {
    edited: 'package.json',
    files: {
      'package.json': manifest({ scripts: { css: 'sass main.scss main.css' }, devDependencies: { sass: '1.69.5' } }),
      'main.scss': DIVIDES,
    },
  },
  'a change of compiler in a script': {
    edited: 'gulpfile.js',
    files: {
      'package.json': manifest({ private: true, devDependencies: { gulp: '^4.0.2', 'gulp-sass': '^4.1.0' } }),
      'gulpfile.js': `// ${AUTHOR}\nconst gulp = require('gulp');\nconst sass = require('gulp-sass');\n\nexports.css = () => gulp.src('*.scss').pipe(sass()).pipe(gulp.dest('css'));\n`,
      'main.scss': DIVIDES,
    },
  },
  'a list of published files': {
    edited: 'package.json',
    files: {
      'package.json': manifest({ name: 'kit', files: ['main.scss', '_rules.scss'] }),
      'main.scss': '$gap: 8px !default;\n\n@import "rules";\n',
      '_rules.scss': 'a {\n  top: $gap;\n}\n',
    },
  },
  'an injection that is removed': {
    edited: 'vite.config.js',
    files: {
      'package.json': manifest({ private: true, devDependencies: { sass: '1.109.0', vite: '8.4.4' } }),
      'vite.config.js': `// ${AUTHOR}\nexport default {\n  css: { preprocessorOptions: { scss: { additionalData: '@import "/src/vars";' } } },\n  base: "/", // Çà\n};\n`,
      'src/main.js': 'import "./main.scss";\n',
      'src/main.scss': 'a {\n  top: $gap;\n}\n',
      'src/_vars.scss': '$gap: 8px;\n',
    },
  },
  'a copy that Prettier is to ignore': {
    edited: '.prettierignore',
    args: ['--vendor'],
    files: {
      'package.json': manifest({
        private: true,
        scripts: { css: 'sass -I node_modules main.scss main.css' },
        devDependencies: { prettier: '3.2.5', sass: '^1.109.0' },
      }),
      '.prettierignore': `# ${AUTHOR}\nmain.css\n`,
      'main.scss': '@import "kit/kit";\n',
      'node_modules/kit/package.json': '{ "name": "kit", "version": "1.0.0" }',
      'node_modules/kit/_kit.scss': DIVIDES,
    },
  },
};

for (const [title, { edited, files, args = [] }] of Object.entries(CASES)) {
  test(`Windows-1252 stays through ${title}`, async (t) => {
    const plain = project(t, files);
    const saved = project(t, { ...files, [edited]: Buffer.from(files[edited], 'latin1') });
    for (const one of [plain, saved]) {
      const { status, stderr } = await one.run(['migrate', ...args]);
      t.is(status, 0, stderr);
    }
    t.not(plain.read(edited), files[edited]);
    t.is(bytesIn(saved.folder)[edited], plain.read(edited));
  });
}

for (const encoding of ['utf8', 'latin1']) {
  test(`a ${encoding} config that is saved during the run is not overwritten`, async (t) => {
    const { edited, files } = CASES['an injection that is removed'];
    const { folder } = project(t, { ...files, [edited]: Buffer.from(files[edited], encoding) });
    const newer = `${files[edited]}// Newer\n`;
    const compilers = new (class extends Compilers {
      compile(...args) {
        fs.writeFileSync(path.join(folder, edited), newer, encoding);
        return super.compile(...args);
      }
    })();
    t.teardown(() => compilers.close());
    await t.throwsAsync(migrate({ cwd: folder }, { compilers }), { message: /vite.config.js: it changed on disk/ });
    t.is(fs.readFileSync(path.join(folder, edited), encoding), newer);
  });
}
