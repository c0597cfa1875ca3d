import test from 'ava';
import { Untranslatable, withDartSass } from '../../build/migrations/toolchain/node-sass-command.js';

const context = { isFolder: (path) => !path.includes('.'), searchesCwd: false, forwarding: ['css'] };

const TRANSLATED = {
  'node-sass a.scss a.css': 'sass --no-source-map a.scss a.css',
  'node-sass a.scss > a.css': 'sass a.scss > a.css',
  'node-sass a.scss 2>&1 | postcss': 'sass a.scss 2>&1 | postcss',
  'node-sass -i < a.sass': 'sass --stdin --indented < a.sass',
  'node-sass -rw scss -o css': 'sass --watch --no-source-map scss:css',
  'node-sass scss/ --output=css/ --source-map true': 'sass scss/:css/',
  'node-sass src/a.scss -o dist --output-style compressed':
    'sass --style=compressed --no-source-map src/a.scss dist/a.css',
  'node-sass -o "my css" a.scss': 'sass --no-source-map a.scss "my css/a.css"',
  'node-sass --output-style nested --precision 6 a.scss a.css': 'sass --no-source-map a.scss a.css',
  'node-sass --source-map true --source-map-contents true a.scss a.css': 'sass --embed-sources a.scss a.css',
  'node-sass --source-map-contents a.scss a.css': 'sass --no-source-map a.scss a.css',
  'node-sass --include-path lib --include-path=node_modules a.scss':
    'sass --load-path=lib --load-path=node_modules a.scss',
  'rimraf dist && NODE_ENV=dev npx node-sass a.scss; echo done':
    'rimraf dist && NODE_ENV=dev npx sass a.scss; echo done',
  './node_modules/.bin/node-sass a.scss': './node_modules/.bin/sass a.scss',
  'concurrently "node-sass -w a.scss a.css" "serve ."':
    'concurrently "sass --watch --no-source-map a.scss a.css" "serve ."',
  'npm run css -- --watch --recursive': 'npm run css -- --watch',
  'yarn css --output-style compressed': 'yarn css --style=compressed',
  'npm run other -- --recursive': 'npm run other -- --recursive',
  'yarn node-sass:watch': 'yarn node-sass:watch',
  'npm rebuild node-sass': 'npm rebuild node-sass',
};

for (const [script, expected] of Object.entries(TRANSLATED)) {
  test(script, (t) => t.is(withDartSass(script, context), expected));
}

for (const script of [
  'node-sass --importer tilde.js a.scss',
  'node-sass src/*.scss -o css',
  'node-sass $SRC.d -o css',
  'npm run css -- -o other',
]) {
  test(`not translated: ${script}`, (t) => {
    t.throws(() => withDartSass(script, context), { instanceOf: Untranslatable });
  });
}
