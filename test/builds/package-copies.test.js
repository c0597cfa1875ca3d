import path from 'node:path';
import test from 'ava';
import { packageCopiesIn } from '../../build/src/builds/package-copies.js';
import { scratch } from '../support/scratch.js';

const INSTALLED = { 'node_modules/kit/scss/_kit.scss': '', 'node_modules/kit/scss/parts/_grid.scss': '' };
const OWN = { 'lib/kit/_kit.scss': '', 'lib/kit/parts/_grid.scss': '', 'scss/_kit.scss': '', 'scss/main.scss': '' };
const npm = (copy) => ({ 'package.json': JSON.stringify({ scripts: { copy } }) });

const CASES = {
  cp: [npm('rm -rf lib && cp -r node_modules/kit/scss lib/kit && sass scss:css'), ['lib/kit']],
  cpx: [npm('cpx "node_modules/kit/scss/**/*.{css,scss}" lib/kit --clean'), ['lib/kit']],
  'one file among the own': [npm('shx cp ./node_modules/kit/scss/_kit.scss scss/'), ['scss/_kit.scss']],
  'a Makefile': [{ Makefile: 'lib:\n\t@rsync -a \\\n\t\tnode_modules/kit/scss/ lib/kit/\n' }, ['lib/kit']],
  'a Node script': [
    { 'scripts/assets.js': "fs.cpSync('node_modules/kit/scss', 'lib/kit', { recursive: true });" },
    ['lib/kit'],
  ],
  Grunt: [
    { 'Gruntfile.js': "({ expand: true, cwd: 'node_modules/kit/scss', src: ['**'], dest: 'lib/kit' })" },
    ['lib/kit'],
  ],
  'a load path': [npm('sass -I node_modules/kit/scss scss'), []],
  'a compile': [{ 'gulpfile.js': "src('node_modules/kit/scss/*').pipe(sass()).pipe(dest('scss'));" }, []],
  'other files': [npm('cp node_modules/kit/scss/*.map lib/kit'), []],
  'a comment': [{ 'setup.sh': '# cp -r node_modules/kit/scss lib/kit\n' }, []],
  'a package that is not installed': [npm('cp -r node_modules/other/scss/* scss'), []],
};

const copiesIn = (root) => packageCopiesIn(root).map((one) => path.relative(root, one.root).replaceAll(path.sep, '/'));

for (const [name, [scripts, expected]] of Object.entries(CASES)) {
  test(name, (t) => t.deepEqual(copiesIn(scratch(t, { ...INSTALLED, ...OWN, ...scripts })), expected));
}

test("before the install, a folder with the package's name is its copy", (t) => {
  t.deepEqual(copiesIn(scratch(t, { ...OWN, ...npm('cp -r node_modules/kit/scss lib/kit') })), ['lib/kit']);
});
