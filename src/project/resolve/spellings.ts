import path from 'node:path';
import { getOrAdd } from '../../collections.js';
import { installedPackageOf } from '../../disk/paths.js';
import { stemOf } from '../names.js';

/** URLs that start with `prefix` lead into `folder`: `@/` into `src`, say, or nothing into a load path. */
export interface Route {
  prefix: string;
  folder: string;
}

/** How a project writes the loads that are not relative, so that new ones can be written the same way. */
export class Spellings {
  readonly #urls = new Map<string, string>();
  readonly #routes = new Map<string, Route>();
  readonly #routesByLoad = new Map<string, Route | null>();
  readonly #routesByFile = new Map<string, Set<Route>>();
  readonly #dotted = new Map<string, boolean>();
  readonly #fallsThrough = new Set<string>();
  readonly #reachedByPath = new Set<string | undefined>();

  noteRelative(url: string, from: string, place: string): void {
    if (url.includes('node_modules/')) this.#reachedByPath.add(installedPackageOf(place)?.root);
    if (!url.startsWith('../') && !this.#dotted.has(from)) this.#dotted.set(from, url.startsWith('./'));
  }

  note(url: string, from: string, target: string): void {
    // `./a` that falls through to a load path is no example, also when Sass asks for it again as `a`.
    if (url.startsWith('./') || url.startsWith('../')) this.#fallsThrough.add(`${from}\0${target}`);
    if (this.#fallsThrough.has(`${from}\0${target}`)) return;
    if (!this.#urls.has(target)) this.#urls.set(target, url);
    const route = getOrAdd(this.#routesByLoad, `${url}\0${target}`, () => {
      const found = routeOf(url, target);
      return found ? getOrAdd(this.#routes, `${found.prefix}\0${found.folder}`, () => found) : null;
    });
    if (route) getOrAdd(this.#routesByFile, from, () => new Set<Route>()).add(route);
  }

  /** The first URL that was seen to load `target`. */
  urlOf(target: string): string | undefined {
    return this.#urls.get(target);
  }

  /** Those that `from` takes, or else those of the whole project. */
  routes(from?: string): Route[] {
    return [...(from === undefined ? this.#routes.values() : (this.#routesByFile.get(from) ?? []))];
  }

  /** Whether the project loads this installed package as `../node_modules/name`. */
  isReachedByPath(packageRoot: string): boolean {
    return this.#reachedByPath.has(packageRoot);
  }

  loadsRelatively(from: string): boolean {
    return this.#dotted.has(from);
  }

  /** Whether the file writes `./a` rather than `a`. */
  isDotted(from: string): boolean {
    return this.#dotted.get(from) ?? false;
  }
}

/** Strips from both what the URL and the path have in common at their ends. */
function routeOf(url: string, target: string): Route | undefined {
  const [, scheme = '', rest = ''] = /^(~(?!\/)|pkg:|)(.*)$/s.exec(url) ?? [];
  const segments = rest.split('/');
  let folder = path.dirname(target);
  if (stemOf(segments.at(-1)!) === stemOf(target)) segments.pop();
  else if (stemOf(target) !== 'index') return undefined;
  while (segments.length > 0 && segments.at(-1) === path.basename(folder)) {
    segments.pop();
    folder = path.dirname(folder);
  }
  return { prefix: scheme + segments.map((segment) => `${segment}/`).join(''), folder };
}
