import test from 'ava';
import { mentionsIn } from '../../build/src/workspace/users/mentions.js';
import { empty, open } from './support.js';

const MENTIONS = [
  ['a.js', `compile('$a: 1; @import "x/y", "z";')`, 'import x/y, import z'],
  ['a.js', 'compile(`@import "themes/${name}";`)', 'import themes/*'],
  ['a.js', `compile('@import "' + file + '";')`, 'import *'],
  ['a.js', `compile("@import 'themes/" + name + "';")`, 'import themes/*'],
  ['a.json', '{ "head": "@import \\"base\\"; @use \\"grid\\";" }', 'import base, use grid'],
  ['a.py', `sass.compile(string="@import '%s';" % name)`, 'import *'],
  ['a.rb', 'Sass.compile("@import base\\n")', 'import base'],
  ['a.html', '{% capture css %}@import "{{ site.skin }}/all";{% endcapture %}', 'import */all'],
  ['Makefile', '\tsassc $(SRC)/_a.scss > a.css', 'name */_a.scss'],
  ['a.html', `<link href="{% sass_src 'shop/cart.scss' %}">`, 'name shop/cart.scss'],
  ['package.json', '{ "files": ["a.scss"], "scripts": { "css": "lift b.scss" } }', 'name b.scss'],
  ['a.js', '// @import "a";\n/*\n @import "b";\n*/\nf(); // c.scss', ''],
  ['a.sh', '# a.scss\ntrue # b.scss', ''],
  ['a.js', `// sasslift-ignore\nshow('@import "a";')`, ''],
  ['a.js', `warn('Set the colours in _theme.scss'); go('https://example.com/a.scss')`, ''],
  ['a.js', `f('@import "a.css"; @import url(b); @import "//c"; @use "sass:math"', 'd.scss.map')`, ''],
  ['a.html', '<style type="text/scss">@import "a";</style><style>@import "b.scss";</style>', 'import a, name b.scss'],
  ['a.sh', 'for file in a.scss b.scss; do', 'name a.scss, name b.scss'],
  ['a.vue', '<pre>@import "a";</pre><!-- b.scss --><style>@import "c";</style>', ''],
];

for (const [file, text, expected] of MENTIONS) {
  test(`${file} with ${JSON.stringify(text)} mentions ${expected || 'nothing'}`, (t) => {
    const found = mentionsIn(text, file).map(({ kind, name }) => `${kind} ${name}`);
    t.is(found.join(', '), expected);
  });
}

const SITE = {
  'scss/main.scss': '@import "base", "card", "themes/dark", "themes/light";',
  'scss/_base.scss': '@import "settings";',
  'scss/_settings.scss': '$gap: 1px;',
  'scss/_card.scss': 'a { top: $gap; }',
  'scss/other.scss': '',
  ...empty('scss/themes/_dark.scss', 'scss/themes/_light.scss'),
};

// The stems of the files that are held, and of those whose API is kept.
const USERS = {
  'an @import holds what it loads': [{ 'a.php': `compile('@import "base";')` }, 'base settings', ''],
  'a URL with a hole holds each match': [{ 'a.js': 'f(`@import "themes/${name}";`)' }, 'dark light', ''],
  'a computed URL holds what the file names': [{ 'a.js': 'f("_card.scss", `@import "${name}";`)' }, 'card', ''],
  'a @use keeps the API': [{ 'a.js': `f('@use "base";')` }, '', 'base'],
  'a named partial keeps its API': [{ 'tool.yml': 'shared: scss/_base.scss' }, '', 'base'],
  'a named partial that needs more is held': [{ 'tool.yml': 'parts: [scss/_card.scss]' }, 'card', ''],
  'a file that is read as text is held': [
    { 'a.js': 'const a = "scss/_settings.scss";\nreadFileSync(a);' },
    'settings',
    '',
  ],
  'an entry point that is pasted behind other Sass is held': [
    { 'a.js': 'const a = "scss/other.scss";\nsass.compileString(head + readFileSync(a));' },
    'other',
    '',
  ],
  'a style block is no outside user': [{ 'A.vue': '<style lang="scss">@import "scss/base";</style>' }, '', ''],
  'an entry point needs nothing more': [{ 'a.yml': 'input: scss/main.scss' }, '', ''],
  'the file of a package is not ours': [{ 'a.js': `f('@import "kit/scss/base";', 'kit/scss/_card.scss')` }, '', ''],
  'documentation counts where it compiles': [
    { 'docs/a.js': `f('@import "card";')`, 'docs/b.js': `sass.compileString('@import "settings";')` },
    'settings',
    '',
  ],
  'what git or the settings ignore is not searched': [
    { '.gitignore': 'out', 'out/a.js': `f('@import "card";')` },
    '',
    '',
  ],
  'npm publishes a folder': [
    { 'package.json': '{ "files": ["scss/**/*.{scss,sass}", "!scss/other.scss"] }' },
    '',
    'main',
  ],
  'npm names a partial': [
    { 'package.json': '{ "exports": { ".": { "sass": "./scss/_base.scss" } } }' },
    '',
    'base main other',
  ],
  'a manifest that names no Sass': [{ 'package.json': '{ "name": "app", "main": "a.js" }' }, '', ''],
  'an @import of what is published': [
    { 'package.json': '{ "sass": "scss/main.scss" }', 'test/a.js': `f('@import "../scss/main";')` },
    '',
    'main other',
  ],
};

const stems = (ids) => ids.map((id) => /(\w[a-z]+)\.scss$/.exec(id)[1].replace('_', '')).join(' ');

for (const [title, [files, held, api]] of Object.entries(USERS)) {
  test(`users: ${title}`, async (t) => {
    const { workspace, project } = await open(t, { ...SITE, ...files });
    const actual = { held: stems(workspace.named.filter((id) => project.holdOn(id))), api: stems(workspace.api) };
    t.deepEqual(actual, { held, api });
  });
}

const SHOP = {
  'packages/shop/package.json': '{ "name": "@acme/store", "private": true, "scripts": { "css": "sass a.scss a.css" } }',
  'packages/shop/a.scss': '@import "tools";',
  'packages/shop/_tools.scss': '',
  'mail/package.json': '{ "private": true }',
  'mail/a.js': `f('@import "tools";')`,
};
const NEIGHBOURS = {
  'a name alone': [{}, ''],
  'a folder on the way': [{ 'mail/a.js': `f('@import "tools";', join('..', 'packages', name))` }, 'tools'],
  'a dependency': [{ 'mail/package.json': '{ "dependencies": { "@acme/store": "*" } }' }, 'tools'],
  'a name alone, where the package has no build': [{ 'packages/shop/package.json': '{ "private": true }' }, 'tools'],
};

for (const [title, [files, held]] of Object.entries(NEIGHBOURS)) {
  test(`users in another package: ${title} holds ${held || 'nothing'}`, async (t) => {
    const { workspace, project } = await open(t, { ...SHOP, ...files });
    t.is(stems(workspace.named.filter((id) => project.holdOn(id))), held);
  });
}

test('--no-library keeps no API', async (t) => {
  const { workspace } = await open(t, { ...SITE, 'package.json': '{ "files": ["scss"] }' }, { library: false });
  t.like(workspace, { api: [], isLibrary: false });
});
