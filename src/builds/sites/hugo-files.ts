// The one tree of files that Hugo makes of its mounts, and how its importer searches that.
import path from 'node:path';
import { isInside, relativePosix } from '../../disk/paths.js';
import { pathOfUrl } from '../../project/resolve/lookup.js';
import type { Finder } from '../../project/resolve/scope.js';
import { shortForms } from '../../project/resolve/url-for.js';
import { isPlainPath, unlessBeside } from './finders.js';
import type { Mount } from './hugo-modules.js';
import { varsStylesheet } from './hugo-vars.js';

/** Names are in that tree, such as `assets/scss/main.scss`. Places are on disk. */
export class Mounts {
  constructor(readonly all: readonly Mount[]) {}

  placesOf(name: string): string[] {
    const holders = this.all.filter(({ target }) => name === target || name.startsWith(`${target}/`));
    return holders.map(({ source, target }) => path.join(source, name.slice(target.length)));
  }

  assetNamesOf(place: string): string[] {
    const holders = this.all.filter(({ source, target }) => target.startsWith('assets') && isInside(source, place));
    return holders.map(({ source, target }) => path.posix.join(target, relativePosix(source, place)));
  }
}

/** Hugo takes the first match, and knows no import-only files. */
function spellingsOf(name: string): string[] {
  const stem = name.replace(/^_/, '');
  if (name.includes('.')) return [`_${stem}`, stem];
  const files = ['scss', 'sass', 'css'].flatMap((type) => [
    `_${stem}.${type}`,
    ...(name === stem ? [`${stem}.${type}`] : []),
  ]);
  return [...files, ...['_index.scss', '_index.sass', 'index.scss', 'index.sass'].map((index) => `${stem}/${index}`)];
}

/** `base` is the name of the entry point's folder, and `vars` the option of that name. */
export function hugoFinder(mounts: Mounts, base: string, vars: unknown): Finder {
  return {
    find(url, from, kind, files) {
      if (/^hugo:vars(?:\/|$)/.test(url)) return varsStylesheet(vars, url);
      if (!isPlainPath(url)) return undefined;
      const { dir, base: name } = path.posix.parse(pathOfUrl(url));
      // Dart Sass joins the URL to the file's place, and Hugo takes that back into its tree.
      const folders = [...mounts.assetNamesOf(path.join(path.dirname(from), dir)), path.posix.join(base, dir)];
      const places = folders.flatMap((folder) =>
        spellingsOf(name).flatMap((one) => mounts.placesOf(`${folder}/${one}`)),
      );
      return unlessBeside(
        places.find((place) => files.kindOf(place) === 'file'),
        url,
        from,
        kind,
        files,
      );
    },
    homeFor(folder) {
      const isInLayouts = mounts.all.some(
        ({ source, target }) => target.startsWith('layouts') && isInside(source, folder),
      );
      return isInLayouts ? mounts.placesOf(base)[0] : undefined;
    },
    urlsFor(target, from) {
      const [start] = mounts.assetNamesOf(path.dirname(from));
      const starts = start === undefined ? [base] : [start, base];
      const urls = mounts
        .assetNamesOf(target)
        .flatMap((name) => starts.map((folder) => path.posix.relative(folder, name)));
      return urls[0] === relativePosix(path.dirname(from), target) ? [] : urls.flatMap(shortForms);
    },
  };
}
