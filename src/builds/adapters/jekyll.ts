// Jekyll compiles each stylesheet with front matter, and what a page hands to `scssify`.
import path from 'node:path';
import { isInside, relativePosix } from '../../disk/paths.js';
import { lookUp, pathOfUrl } from '../../project/resolve/lookup.js';
import type { Finder } from '../../project/resolve/scope.js';
import { shortForms } from '../../project/resolve/url-for.js';
import { bodyStartOf } from '../../project/templates/page.js';
import { isFolder, readText } from '../files.js';
import type { Reader } from '../reader.js';
import { merged, readConfig, readData, stringsOf, type Table, tableOf } from '../sites/data.js';
import { isPlainPath } from '../sites/finders.js';
import { Gems } from '../sites/gems.js';
import { type Theme, themeOf } from '../sites/jekyll-theme.js';
import type { Tool } from '../tool.js';

const NOT_SOURCE = ['_site', '**/node_modules', 'vendor/{bundle,cache,gems,ruby}'];
const PAGES = '**/*.{html,htm,md,markdown,liquid,css,js,xml,svg}';

export const jekyll: Tool = {
  id: 'jekyll',
  signs: { config: /^_config\.(?:ya?ml|toml)$|\.gemspec$/ },
  traits: { frontMatter: true },
  async read(reader, configs) {
    const file = configs.find((one) => !one.endsWith('.gemspec'));
    const own = file === undefined ? {} : await readConfig(reader, file);
    const source = path.resolve(reader.root, stringsOf(own.source)[0] ?? '.');
    const stylesheets = stylesheetsIn(reader, source);
    // Other generators have a _config.yml too, and other gems a gemspec.
    const hasFolder = ['_sass', '_layouts', '_includes'].some((name) => isFolder(path.join(source, name)));
    const gems = new Gems(reader.root);
    const isConfigured = Boolean(own.sass) || stylesheets.length > 0 || gems.has('jekyll', 'github-pages');
    if (!hasFolder && (file === undefined || !isConfigured)) return undefined;

    const theme = themeOf(own, reader.root, gems);
    const themeRoot = theme?.installed?.root;
    const defaults = themeRoot && !own.ignore_theme_config ? await readConfig(reader, `${themeRoot}/_config.yml`) : {};
    const config = merged({ ...own, ...(theme && { theme: theme.name }) }, { ...defaults, sass: undefined });
    const folderOf = (setting: unknown, fallback: string): string =>
      path.join(source, stringsOf(setting)[0] ?? fallback);
    const sass = tableOf(config.sass);
    for (const pattern of stringsOf(sass.load_paths)) {
      const folders = pattern.includes('*') ? reader.glob(pattern, { cwd: source, onlyDirectories: true }) : [pattern];
      for (const folder of folders) reader.addLoadPath(path.resolve(source, folder));
    }
    const partials = folderOf(sass.sass_dir, '_sass');
    reader.addLoadPath(partials);
    const inTheme = theme ? addTheme(reader, theme, source, partials) : [];

    const loadPaths = [...(reader.options.loadPaths ?? []), ...reader.build.loadPaths];
    const includeFolders = [
      folderOf(own.includes_dir, '_includes'),
      ...(themeRoot ? [path.join(themeRoot, '_includes')] : []),
    ];
    const pages = reader
      .glob(PAGES, { cwd: source, ignore: NOT_SOURCE })
      .filter((page) => /\|\s*s[ac]ssify/.test(readText(page) ?? ''));
    const templates = [...stylesheets, ...inTheme, ...pages];
    const data = await dataFor(reader, folderOf(own.data_dir, '_data'), templates);
    reader.build.finder = finderFor(loadPaths, partials, [...stylesheets, ...pages]);
    reader.build.sites = [
      {
        root: source,
        language: 'liquid',
        values: { ...config, data },
        templates: [...inTheme, ...pages],
        includeFolders,
        loadPathsOf: () => loadPaths,
      },
    ];
    return 'Jekyll';
  },
};

function stylesheetsIn(reader: Reader, cwd: string): string[] {
  const files = reader.glob('**/*.{scss,sass}', { cwd, ignore: NOT_SOURCE });
  return files.filter((file) => bodyStartOf((readText(file) ?? '').replace(/^\uFEFF/, '')) > 0);
}

/** Gives the theme's entry points that the site does not replace. They may load the site's files. */
function addTheme(reader: Reader, { name, installed, command }: Theme, source: string, partials: string): string[] {
  if (!installed) {
    const reason = `The theme ${name} is not installed here. To get it, run \`${command}\`.`;
    reader.findings.gaps.add(reason);
    reader.build.overrides = [
      { sources: reader.glob('**/*.{scss,sass}', { cwd: partials }), reason: `${reason} It may load these files.` },
    ];
    return [];
  }
  reader.build.dependencies = [installed];
  reader.addLoadPath(path.join(installed.root, '_sass'));
  const replaced = (file: string): boolean =>
    readText(path.join(source, path.relative(installed.root, file))) !== undefined;
  const entries = stylesheetsIn(reader, path.join(installed.root, 'assets')).filter((file) => !replaced(file));
  reader.build.borrowedEntries = entries;
  return entries;
}

async function dataFor(reader: Reader, folder: string, templates: string[]): Promise<Table> {
  const text = templates.map(readText).join('');
  return /\bsite\.data\b|\binclude/.test(text)
    ? readData(reader, folder, (name) => text.includes(name) || text.includes('include'))
    : {};
}

/** Only the newest converter looks beside a page, so its URLs go through the load paths. */
function finderFor(loadPaths: readonly string[], partials: string, pages: readonly string[]): Finder {
  const isPage = (from: string): boolean => !loadPaths.some((folder) => isInside(folder, from));
  return {
    find(url, from, kind, files) {
      for (const folder of isPage(from) && isPlainPath(url) ? loadPaths : []) {
        const found = lookUp(files, path.join(folder, pathOfUrl(url)), kind);
        if (found !== undefined) return found;
      }
      return undefined;
    },
    homeFor: (folder) => (isPage(folder) && pages.some((page) => isInside(folder, page)) ? partials : undefined),
    urlsFor(target, from) {
      const holders = loadPaths.filter((folder) => isInside(folder, target));
      const starts = holders.length > 0 ? holders : loadPaths.filter(isFolder);
      return isPage(from) ? starts.flatMap((folder) => shortForms(relativePosix(folder, target))) : [];
    },
  };
}
