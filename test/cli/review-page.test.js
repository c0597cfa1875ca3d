// The browser tests need Chromium, on PATH or named by CHROMIUM_PATH, and are skipped without it.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { chromium } from 'playwright-core';
import { graphOf } from '../../build/src/report/page/graph.js';
import { LEGACY, project, SASS } from './support.js';

const executablePath =
  process.env.CHROMIUM_PATH ??
  process.env.PATH.split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
const inBrowser = executablePath ? test.serial : test.serial.skip;

const ODD_NAME = '<img src=x onerror=alert(1)>"&amp;.scss';
const ODD_COMMENT = '// </script><script>alert(1)</script> <!-- &lt;';
const SITE = {
  'main.scss': '@import "parts/gap";\n@import "parts/card";\n.page { @import "parts/nested"; }\n',
  'parts/_gap.scss': `$gap: 8px;\n$half: $gap / 2;\n${'// A remark.\n'.repeat(20)}$share: percentage(0.5);\n`,
  'parts/_card.scss': '.card { top: $half; left: if(true, 1, 2); }\n',
  'parts/_nested.scss': '.nested { top: 0; }\n',
  [ODD_NAME]: `${ODD_COMMENT}\n.odd { top: percentage(0.5); }\n`,
};

let browser;
test.after.always(() => browser?.close());

/** Opens the page of a dry run. `faults` collects errors, dialogs, and requests for anything but the page. */
async function open(t, files, args = [], settings = {}) {
  const site = project(t, files);
  const { stderr } = await site.run(['migrate', '--dry-run', '--report', 'out/review.html', ...args]);
  t.regex(stderr, /Review page: out\/review\.html/);
  const url = pathToFileURL(path.join(site.folder, 'out/review.html')).href;

  browser ??= await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const page = await browser.newPage(settings);
  t.teardown(() => page.close());
  const faults = [];
  for (const event of ['pageerror', 'console', 'dialog']) page.on(event, (fault) => faults.push(fault));
  page.on('request', (request) => request.url() === url || faults.push(request.url()));
  await page.goto(url);
  return { page, faults, shownFiles: () => page.locator('.file:visible > summary code').allTextContents() };
}

test('the page is written beside the migration, and holds no path of this machine', async (t) => {
  const { run, read, folder } = project(t, { 'a.scss': LEGACY });
  t.is((await run(['migrate', '--report', 'review.html'])).status, 0);
  t.regex(read('a.scss'), /math\.div/);
  t.regex(read('review.html'), /Nothing is left to do[^]*Proven: the same CSS[^]*<ins /);
  t.false(read('review.html').includes(folder));
});

test('the page says which builds and compilers the proof stood on, and what the real build gave', async (t) => {
  const scripts = { light: 'sass -I light a.scss light.css', dark: 'sass -I dark a.scss dark.css' };
  const { run, read } = project(t, {
    'package.json': JSON.stringify({ private: true, scripts, devDependencies: { sass: '1.109.0' } }),
    'a.scss': '@import "theme";\na { color: $ink; }\n',
    'light/_theme.scss': '$ink: black;\n',
    'dark/_theme.scss': '$ink: white;\n',
  });
  const pageWith = async (build) => {
    await run(['migrate', '-n', '--report', 'review.html', '--build', build]);
    return read('review.html');
  };
  const page = await pageWith(`${SASS} -I dark a.scss`);
  t.regex(page, /a\.scss<\/code><\/a> <span class="quiet">npm run dark/);
  t.regex(page, /id="builds".*npm run light, npm run dark[^]*Sass 1\.109\.0[^]*Proven: the real build/);

  const refuted = await pageWith('grep -q @use a.scss && echo "a { top: 1px }" || echo "a { top: 0 }"');
  t.regex(refuted, /The real build did not bear this change out[^]*<th scope="col">Difference/);
  t.notRegex(refuted, /Nothing is left to do/);
});

test('a page that cannot be written stops the migration before it starts', async (t) => {
  const { run, read } = project(t, { 'a.scss': LEGACY, 'out/b.txt': '' });
  for (const file of ['a.scss', 'out', 'a.scss/review.html']) {
    const { status, stderr } = await run(['migrate', '--report', file]);
    t.is(status, 2);
    t.regex(stderr, /^error: Cannot write the review page/);
  }
  t.is(read('a.scss'), LEGACY);
});

test('a crowded picture keeps the busiest boxes, and drops only arrows that others imply', (t) => {
  const parts = Array.from({ length: 200 }, (_, index) => `part${index}`);
  const links = parts.flatMap((part) => [
    { from: 'main', to: part },
    { from: part, to: 'settings' },
  ]);
  const { nodes, arrows, omitted } = graphOf([...links, { from: 'main', to: 'settings' }]);
  t.deepEqual([nodes.length, omitted, arrows.length], [150, 52, 2 * 148]);
  t.false(arrows.some(({ from, to }) => from === 'main' && to === 'settings'));
});

inBrowser('the page shows verdicts, leftovers, reasons and pictures, with all text as text', async (t) => {
  const { page, faults, shownFiles } = await open(t, SITE, ['--target=1.80.0']);
  const textOf = (selector) => page.locator(selector).textContent();
  t.regex(await textOf('#verdict'), /Left to do: 1 site/);
  t.regex(await textOf('#entries'), /main\.scss\s*Proven: the same CSS/);
  t.regex(await textOf('#left'), /if-function\s*parts\/_card\.scss:1:27[^]*Left because.*1\.95/);
  t.regex(await textOf('#structure'), /load-css/);
  t.deepEqual(await page.locator('[aria-label=Folders] text').allTextContents(), ['./', 'parts/']);
  t.deepEqual(await page.locator('[aria-label=Modules] text').allTextContents(), [
    'main',
    'parts/card',
    'parts/gap',
    'parts/nested',
  ]);

  t.true((await shownFiles()).includes(ODD_NAME));
  t.true((await textOf('#changes')).includes(ODD_COMMENT));
  t.deepEqual([await page.locator('img').count(), await page.locator('script').count(), faults], [0, 1, []]);
});

inBrowser('the diff is filtered, stepped through and folded by keyboard', async (t) => {
  const { page, faults, shownFiles } = await open(t, SITE);
  const all = await shownFiles();
  const focused = () => page.locator(':focus code').textContent();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await press('j', 'j', 'j', 'k');
  t.is(await focused(), all[1]);
  await press('Enter');
  t.is(await page.locator('.file:not([open])').count(), 1);

  await press('/', 'c', 'a', 'r', 'Enter');
  t.deepEqual([await shownFiles(), await focused()], [['parts/_card.scss'], 'parts/_card.scss']);

  await press('/', 'ControlOrMeta+a', 'Backspace', 'Shift+Tab');
  for (let step = 0; step < 5 && !(await page.isChecked('[value=slash-div]')); step++) await press('ArrowRight');
  t.deepEqual(await shownFiles(), ['parts/_gap.scss']);
  t.is(await page.locator('.file:visible .hunk:not([hidden])').count(), 1);
  t.is(await page.locator('.file:visible .hunk').count(), 2);
  t.deepEqual(faults, []);
});

inBrowser('the filter for imports keeps the files that only gain a @use', async (t) => {
  const { page, shownFiles } = await open(t, SITE);
  await page.check('[value=import]');
  t.deepEqual((await shownFiles()).sort(), ['main.scss', 'parts/_card.scss']);
});

inBrowser('a module in the picture shows its neighbours, and leads to its diff past any filter', async (t) => {
  const { page, shownFiles } = await open(t, SITE);
  await page.check('[value=slash-div]');
  await page.locator('.box', { hasText: 'parts/card' }).focus();
  t.deepEqual(await page.locator('.box.loaded text').allTextContents(), ['parts/gap']);
  t.deepEqual(await page.locator('.box.loader text').allTextContents(), ['main']);
  await page.keyboard.press('Enter');
  t.is(await page.locator('summary:focus code').textContent(), 'parts/_card.scss');
  t.true((await shownFiles()).length > 1);
});

function luminance(colour) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = colour.match(/\d+/g).map((channel) => linear(channel / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

for (const colorScheme of ['light', 'dark']) {
  inBrowser(`the ${colorScheme} page is readable, and fits a phone`, async (t) => {
    const { page } = await open(t, SITE, [], { colorScheme, viewport: { width: 400, height: 800 } });
    for (const selector of ['body', '#verdict', 'ins', 'del', 'ins mark', 'del mark', '.hunk p']) {
      const colours = await page
        .locator(selector)
        .first()
        .evaluate((element) => {
          const { color, backgroundColor } = globalThis.getComputedStyle(element);
          return [color, backgroundColor];
        });
      const [text, background] = colours.map((colour) => luminance(colour) + 0.05);
      t.true((colorScheme === 'dark' ? text / background : background / text) >= 4.5, selector);
    }
    t.is(await page.locator('html').evaluate((root) => root.scrollWidth), 400);
  });
}

inBrowser('of a large diff, the browser lays out only what is in view', async (t) => {
  const names = Array.from({ length: 100 }, (_, index) => `part${index}`);
  const files = Object.fromEntries(
    names.map((name) => [`_${name}.scss`, '.a {\n  top: percentage(0.5);\n}\n'.repeat(30)]),
  );
  const { page, shownFiles } = await open(
    t,
    { ...files, 'main.scss': names.map((name) => `@use "${name}";\n`).join('') },
    ['--no-verify'],
  );
  t.is((await shownFiles()).length, 100);
  const laidOut = await page
    .locator('ins')
    .evaluateAll((lines) => lines.filter((line) => line.checkVisibility({ contentVisibilityAuto: true })).length);
  t.true(laidOut < 500, `${laidOut} lines`);
});
