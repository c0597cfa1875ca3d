// What a package publishes of its Sass, for users that are in no build here.
import path from 'node:path';
import { getOrAdd } from '../collections.js';
import { matcherFor } from '../disk/git-ignore.js';
import { type Manifest, manifestIn } from '../disk/manifest.js';
import { isInside, relativePosix } from '../disk/paths.js';
import { InputError, orError } from '../errors.js';
import type { Territory } from '../project/territory.js';
import { isSassFile } from '../project/names.js';

export interface Publication {
  /** The file that says so. */
  manifest: string;
  /** Whether users get the file. */
  includes(file: string): boolean;
  /** Whether they are meant to load it. */
  offers(file: string): boolean;
  /** Whether the manifest names it by itself. */
  names(file: string): boolean;
}

/** Where Jekyll, Sprockets and Compass look in a gem. */
const IN_GEM = /^(?:_sass|(?:(?:app|lib|vendor)\/)?assets|stylesheets|s[ac]ss|core)\//;

const FOR_AUTHORS = /^(?:docs?|demos?|examples?|site|tests?|spec)\//;

export class Publications {
  readonly #byFolder = new Map<string, Publication[]>();

  constructor(private readonly territory: Territory) {}

  /** The one that offers a file. */
  of(file: string): Publication | undefined {
    return this.around(path.dirname(file)).find((one) => one.offers(file));
  }

  /** The folder that holds an offered file, right below its package's. A file at the top has the package's own. */
  topFolderOf(file: string): string | undefined {
    const publication = this.of(file);
    if (!publication) return undefined;
    const root = path.dirname(publication.manifest);
    const [first, second] = path.relative(root, file).split(path.sep);
    return second === undefined ? root : path.join(root, first!);
  }

  /** Those of the packages that hold a folder, the nearest first. */
  around(folder: string): Publication[] {
    if (!isInside(this.territory.root, folder)) return [];
    return getOrAdd(this.#byFolder, folder, () => [
      ...this.#in(folder),
      ...(folder === this.territory.root ? [] : this.around(path.dirname(folder))),
    ]);
  }

  #in(folder: string): Publication[] {
    const { files } = this.territory;
    return [...files.namesIn(folder)].sort().flatMap((name) => {
      const file = path.join(folder, name);
      if (name.endsWith('.gemspec')) return inFolders(file, IN_GEM);
      // One in a site's `themes` is that site's own.
      if (name === 'theme.toml' && path.basename(path.dirname(folder)) !== 'themes')
        return inFolders(file, /^assets\//);
      const manifest = name === 'package.json' && orError(() => manifestIn(files, folder));
      return manifest && !(manifest instanceof InputError) && !manifest.private ? onNpm(file, manifest) : [];
    });
  }
}

function inFolders(manifest: string, folders: RegExp): Publication {
  const includes = (file: string): boolean => folders.test(relativePosix(path.dirname(manifest), file));
  return { manifest, includes, offers: includes, names: () => false };
}

function onNpm(file: string, manifest: Manifest): Publication {
  const folder = path.dirname(file);
  const listed = textsIn(manifest.files);
  const isListed = matching(
    folder,
    listed.filter((one) => !one.startsWith('!')),
  );
  const isLeftOut = matching(
    folder,
    listed.flatMap((one) => (one.startsWith('!') ? one.slice(1) : [])),
  );
  const targets = textsIn([manifest.exports, manifest.sass, manifest.scss, manifest.style, manifest.main]);
  const named = new Set(targets.map((target) => path.join(folder, target)));
  // In `exports`, a `*` also stands for folders.
  const patterns = targets.flatMap((target) =>
    target.includes('*') ? [target, target.replace('/*', '/**/*')] : target.endsWith('/') ? target : [],
  );
  const isExported = matching(folder, patterns);

  const includes = (one: string): boolean => !manifest.files || (isListed(one) && !isLeftOut(one));
  // With no list everything is published, but only the Sass around what the manifest names is meant for users.
  const homes = [...named].filter(isSassFile).map((one) => path.dirname(one));
  const isBeside = (one: string): boolean =>
    homes.some((home) => isInside(home, one) && !FOR_AUTHORS.test(relativePosix(home, one)));
  const offers = (one: string): boolean =>
    named.has(one) || (manifest.files ? includes(one) : isExported(one) || isBeside(one));
  return { manifest: file, includes, offers, names: (one) => named.has(one) };
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** As npm reads `files`: patterns of `.gitignore` that start at the package's folder, with braces. */
function matching(folder: string, patterns: readonly string[]): (file: string) => boolean {
  const anchored = patterns.flatMap(withoutBraces).map((pattern) => `/${pattern.replace(/^\.?\//, '') || '*'}`);
  const matches = matcherFor(folder, anchored);
  return (file) => matches(file, 'file') === true;
}

function withoutBraces(pattern: string): string[] {
  const [braces, choices] = /\{([^{}]*)\}/.exec(pattern) ?? [];
  return braces ? choices!.split(',').flatMap((choice) => withoutBraces(pattern.replace(braces, choice))) : [pattern];
}
