import path from 'node:path';
import { addTo, getOrAdd } from '../../collections.js';
import { installedPackageOf, isInside } from '../../disk/paths.js';
import { stemOf } from '../names.js';

/** URLs that start with `prefix` lead into `folder`: `@/` into `src`, say, or nothing into a load path. */
export interface Route {
  prefix: string;
  folder: string;
}

/** How a project writes the loads that are not relative, so that new ones can be written the same way. */
export class Spellings {
  readonly #urls = new Map<string, string>();
  readonly #targets = new Map<string, Set<string>>();
  readonly #routes = new Map<string, Route>();
  readonly #routesByLoad = new Map<string, Route | null>();
  readonly #routesByFile = new Map<string, Set<Route>>();
  readonly #dotted = new Map<string, boolean>();
  readonly #fallsThrough = new Set<string>();
  readonly #reachedByPath = new Set<string | undefined>();

  /** By target, the files that load it by a relative path. */
  readonly #relativeLoaders = new Map<string, Set<string>>();
  /** By folder and target, a URL such as `../vendor/a` that only an alias or a load path makes work. */
  readonly #upward = new Map<string, string>();
  /** Whether some load names an installed package, so that the build must search `node_modules`. */
  namesPackages = false;

  noteRelative(url: string, from: string, target: string, place: string): void {
    addTo(this.#relativeLoaders, target, from);
    if (url.includes('node_modules/')) this.#reachedByPath.add(installedPackageOf(place)?.root);
    if (!url.startsWith('../') && !this.#dotted.has(from)) this.#dotted.set(from, url.startsWith('./'));
  }

  note(url: string, from: string, target: string, place: string): void {
    if (url.startsWith('../')) this.#upward.set(`${path.dirname(from)}\0${target}`, url);
    // `./a` that falls through to a load path is no example, also when Sass asks for it again as `a`.
    if (url.startsWith('./') || url.startsWith('../')) this.#fallsThrough.add(`${from}\0${target}`);
    if (this.#fallsThrough.has(`${from}\0${target}`)) return;
    const name = installedPackageOf(place)?.name;
    this.namesPackages ||= name !== undefined && `${url.replace(/^~/, '')}/`.startsWith(`${name}/`);
    addTo(this.#targets, url, target);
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

  /** The URL that starts with `../` and is no relative path, by which a file in the same folder loads `target`. */
  upwardUrlOf(target: string, from: string): string | undefined {
    return this.#upward.get(`${path.dirname(from)}\0${target}`);
  }

  /**
   * The routes by which `target` is reached from outside their folders, where no file out there takes a relative path
   * to it. Another build may point them at another folder, as for a theme.
   */
  entrances(target: string, from: string): Route[] {
    // One theme may well be written on top of another.
    const loaders = [...(this.#relativeLoaders.get(target) ?? [])].filter((loader) => !this.#isForked(loader));
    return [...this.routes(from), ...this.routes()].filter(
      ({ folder }) => !isInside(folder, from) && loaders.every((loader) => isInside(folder, loader)),
    );
  }

  /** The URL of a file that is only ever loaded by an alias which stands for it alone, and does not say its name. */
  aliasOf(target: string): string | undefined {
    const url = this.#urls.get(target);
    const isNamed = url === undefined || [stemOf(url), 'index'].includes(stemOf(target));
    return isNamed || this.#relativeLoaders.has(target) || installedPackageOf(target) ? undefined : url;
  }

  /** Whether the URL that loads it leads to another file in another build. */
  #isForked(target: string): boolean {
    return (this.#targets.get(this.#urls.get(target) ?? '')?.size ?? 0) > 1;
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
