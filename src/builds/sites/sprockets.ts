// How Sprockets finds a stylesheet, and which ones it compiles.
import path from 'node:path';
import { relativePosix } from '../../disk/paths.js';
import { reach } from '../../collections.js';
import { directivesIn } from '../../project/hosts/directives.js';
import { isPartial, isSassFile, stemOf } from '../../project/names.js';
import { pathOfUrl } from '../../project/resolve/lookup.js';
import type { Finder } from '../../project/resolve/scope.js';
import { isFile, readText } from '../files.js';
import type { Reader } from '../reader.js';
import { isPlainPath, unlessBeside } from './finders.js';

/** In the order of the importer in sassc-rails and dartsass-sprockets. */
const ENDINGS = ['.css.scss', '.css.sass', '.sass.erb', '.scss.erb', '.css.erb', '.scss', '.sass', '.css'];
const ASSET_ENDINGS = ['', ...ENDINGS, '.css.scss.erb', '.css.sass.erb', '.js'];

const KINDS = ['asset', 'image', 'video', 'audio', 'font', 'javascript', 'stylesheet'];
export const ASSET_HELPERS = [...KINDS.flatMap((kind) => [`${kind}-path`, `${kind}-url`]), 'asset-data-url'];

export function sprocketsFinder(loadPaths: readonly string[]): Finder {
  return {
    find(url, from, kind, files) {
      const { dir, base } = path.posix.parse(pathOfUrl(url));
      const names = [base, `_${base}`].flatMap((name) => ENDINGS.map((ending) => name + ending));
      for (const start of isPlainPath(url) ? [path.dirname(from), ...loadPaths] : []) {
        const found = names.map((name) => path.join(start, dir, name)).find((file) => files.kindOf(file) === 'file');
        if (found !== undefined) return unlessBeside(found, url, from, kind, files);
      }
      return undefined;
    },
    urlsFor(target, from) {
      const place = path.join(path.dirname(target), stemOf(target));
      const urls = [path.dirname(from), ...loadPaths].map((start) => relativePosix(start, place));
      return /\.erb$|\.css\.s[ac]ss$/.test(target) ? urls.filter((url) => !url.startsWith('../')) : [];
    },
  };
}

/** The Sass files that are compiled by themselves, and all the files whose directives were followed to them. */
export function compiledAssets(
  reader: Reader,
  loadPaths: readonly string[],
  precompiled: readonly string[],
): { entries: string[]; read: string[] } {
  const assetNamed = (name: string, folders: readonly string[]): string[] => {
    const stem = name.replace(/\.css$/, '');
    if (stem.includes('*'))
      return folders.flatMap((cwd) =>
        reader.glob(
          ASSET_ENDINGS.slice(1, -1).map((end) => stem + end),
          { cwd },
        ),
      );
    const places = folders.flatMap((folder) => [stem, `${stem}/index`].map((one) => path.join(folder, one)));
    return places
      .flatMap((place) => ASSET_ENDINGS.map((ending) => place + ending))
      .filter(isFile)
      .slice(0, 1);
  };
  const targetsOf = (file: string): string[] =>
    directivesIn(readText(file) ?? '').flatMap(({ name, argument }) => {
      const folder = path.dirname(file);
      if (name === 'require' || name === 'link')
        return assetNamed(argument, argument.startsWith('.') ? [folder] : loadPaths);
      const depth = /^(?:require|link)_(tree|directory)$/.exec(name)?.[1];
      const pattern = `${depth === 'tree' ? '**/' : ''}*.{css,scss,sass,erb}`;
      // A partial in such a folder is compiled too, but mostly to nothing.
      return depth ? reader.glob(pattern, { cwd: path.join(folder, argument) }).filter((one) => !isPartial(one)) : [];
    });

  const own = loadPaths.filter((folder) => folder.startsWith(path.join(reader.root, 'app')));
  const manifests = own.flatMap((cwd) => reader.glob('**/*.{css,scss,sass,css.erb,scss.erb,sass.erb}', { cwd }));
  const starts = ['manifest.js', 'application.css', ...precompiled].flatMap((name) =>
    assetNamed(name, own.length > 0 ? own : loadPaths),
  );
  const required = manifests.flatMap(targetsOf);
  const read = [
    ...reach([...starts, ...required], (file) =>
      /\.js$/.test(file) && !file.includes(`${path.sep}config${path.sep}`) ? [] : targetsOf(file),
    ),
  ];
  return { entries: read.filter(isSassFile), read: [...read, ...manifests] };
}
