import path from 'node:path';
import glob from 'fast-glob';
import { isFolder, readText } from '../files.js';
import type { Adapter } from '../reader.js';
import { isString } from '../script/values.js';

interface JekyllConfig {
  source?: unknown;
  theme?: unknown;
  sass?: { sass_dir?: unknown; load_paths?: unknown } | null;
}

export const readJekyll: Adapter = async (reader, [file = '']) => {
  const { parseDocument } = await import('yaml');
  const document = parseDocument(readText(file) ?? '', { uniqueKeys: false });
  const [error] = document.errors;
  if (error) reader.cannotRead(file, error.message.split('\n')[0]!.replace(/:$/, ''));
  const { source, theme, sass } = (error ? undefined : (document.toJS() as JekyllConfig | null)) ?? {};
  const site = path.resolve(reader.root, isString(source) ? source : '.');
  const folders = [sass?.load_paths, sass?.sass_dir ?? '_sass'].flat().filter(isString);

  // Other generators have a _config.yml too.
  const hasJekyllFolder = ['_sass', '_layouts', '_includes'].some((name) => isFolder(path.join(site, name)));
  if (!sass && !hasJekyllFolder && !readText(path.join(reader.root, 'Gemfile'))?.match(/jekyll|github-pages/))
    return undefined;

  reader.build.frontMatter = true;
  for (const folder of folders) reader.addLoadPath(path.resolve(site, folder));
  if (isString(theme)) {
    const pattern = `vendor/bundle/*/*/gems/${glob.escapePath(theme)}-[0-9]*/_sass`;
    const [bundled] = glob.sync(pattern, { cwd: reader.root, onlyDirectories: true, suppressErrors: true });
    if (bundled) reader.addLoadPath(bundled);
    else if (!reader.options.loadPaths?.length) {
      reader.tell(`If your stylesheets load the theme ${theme}, add \`-I "$(bundle info --path ${theme})/_sass"\`.`);
    }
  }
  if (lacksModules(reader.root)) {
    reader.tell(
      'This site compiles with Ruby Sass or LibSass, which have no modules. Before you migrate it, move to ' +
        'jekyll-sass-converter 3 or later, which the github-pages gem does not allow.',
    );
  }
  return 'Jekyll';
};

function lacksModules(root: string): boolean {
  const locked = /^ +jekyll-sass-converter \((\d+)\./m.exec(readText(path.join(root, 'Gemfile.lock')) ?? '')?.[1];
  return locked
    ? Number(locked) < 3
    : /^\s*gem\s+["']github-pages["']/m.test(readText(path.join(root, 'Gemfile')) ?? '');
}
