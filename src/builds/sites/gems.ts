// The gems of a Ruby project, and where they are installed. Neither Ruby nor Bundler is run.
import os from 'node:os';
import path from 'node:path';
import { ancestorsOf } from '../../disk/paths.js';
import type { Package } from '../../project/types.js';
import { isFile, isFolder, namesIn, readText } from '../files.js';

interface Listed {
  version?: string;
  /** For a gem from a folder. */
  folder?: string;
  /** For a gem from git: the name of Bundler's checkout. */
  checkout?: string;
}

const REQUIRED =
  /^\s*(?:gem|\w+\.add_(?:runtime_)?dependency)[\s(]+["']([\w.-]+)["'](?:.*\bpath(?::|\s*=>)\s*["']([^"']+))?/gm;

/** Where RubyGems and the version managers keep gems. `*` stands for any one name. */
const HOMES = [
  '~/.gem/*/*',
  '~/.local/share/gem/*/*',
  '~/gems',
  '~/.rvm/gems/*',
  '~/.rbenv/versions/*/lib/ruby/gems/*',
  '~/.asdf/installs/ruby/*/lib/ruby/gems/*',
  '~/.local/share/mise/installs/ruby/*/lib/ruby/gems/*',
  '/usr/local/bundle',
  '/usr/local/lib/ruby/gems/*',
  '/opt/homebrew/lib/ruby/gems/*',
  '/var/lib/gems/*',
  '/usr/share/gems',
  '/usr/share/rubygems-integration/*',
];

export class Gems {
  /** The folder of the Gemfile. */
  readonly #root: string;
  readonly #listed = new Map<string, Listed>();
  #installed: string[] | undefined;

  constructor(folder: string) {
    const around = ancestorsOf(folder).slice(0, 3);
    this.#root = around.find((one) => isFile(path.join(one, 'Gemfile'))) ?? folder;
    const lock = readText(path.join(this.#root, 'Gemfile.lock'));
    if (lock === undefined) this.#readGemfile();
    else for (const section of lock.split(/^(?=\S)/m)) this.#readSection(section);
  }

  get names(): string[] {
    return [...this.#listed.keys()];
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.#listed.has(name));
  }

  /** The locked version, or else the newest. Undefined where that is not installed. */
  find(name: string): Package | undefined {
    const { version, folder, checkout } = this.#listed.get(name) ?? {};
    if (folder !== undefined) return isFolder(folder) ? { name, version, root: folder } : undefined;
    this.#installed ??= this.#homes().flatMap((home) => [
      ...matchesOf(home, 'gems/*'),
      ...matchesOf(home, 'bundler/gems/*'),
    ]);
    if (checkout !== undefined) {
      const root = this.#installed.find((one) => path.basename(one) === checkout);
      const inner = root && path.join(root, name);
      return root === undefined
        ? undefined
        : { name, version, root: isFile(`${inner}/${name}.gemspec`) ? inner! : root };
    }
    const found = this.#installed.flatMap((root) => {
      const rest = path.basename(root).startsWith(`${name}-`) ? path.basename(root).slice(name.length + 1) : '';
      const installed = /^\d[\w.]*/.exec(rest)?.[0];
      return installed && (version ?? installed) === installed ? { name, version: installed, root } : [];
    });
    return found.sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true }))[0];
  }

  /** What installs a gem, or all those of the Gemfile. */
  installCommand(name: string): string {
    return this.has(name) || this.has('github-pages') ? 'bundle install' : `gem install ${name}`;
  }

  #readSection(section: string): void {
    const field = (name: string): string => new RegExp(`^ {2}${name}: (.*?)\\s*$`, 'm').exec(section)?.[1] ?? '';
    const folder = section.startsWith('PATH') ? path.resolve(this.#root, field('remote')) : undefined;
    const repository = path.basename(field('remote'), '.git');
    const checkout = section.startsWith('GIT') ? `${repository}-${field('revision').slice(0, 12)}` : undefined;
    for (const [, name, version] of section.matchAll(/^ {4}([\w.-]+) \((\d[\w.]*)/gm)) {
      this.#listed.set(name!, { version, folder, checkout });
    }
  }

  #readGemfile(): void {
    const files = namesIn(this.#root).filter((name) => /^Gemfile$|\.gemspec$/.test(name));
    const text = files.map((name) => readText(path.join(this.#root, name))).join('\n');
    for (const [, name, folder] of text.matchAll(REQUIRED)) {
      this.#listed.set(name!, { folder: folder && path.resolve(this.#root, folder) });
    }
  }

  /** Bundler's own path comes first. */
  #homes(): string[] {
    const { BUNDLE_PATH, GEM_HOME, GEM_PATH = '', PATH = '' } = process.env;
    const [local, global] = [this.#root, os.homedir()].map(
      (folder) => /^BUNDLE_PATH: *["']?([^"'\r\n]+)/m.exec(readText(path.join(folder, '.bundle/config')) ?? '')?.[1],
    );
    const absolute = (folder: string): string => path.resolve(this.#root, folder.replace(/^~/, os.homedir()));
    const bundles = [local, BUNDLE_PATH, global, 'vendor/bundle', '.bundle'].flatMap((one) =>
      one ? absolute(one) : [],
    );
    const rubies = PATH.split(path.delimiter).filter((bin) =>
      ['ruby', 'ruby.exe'].some((one) => isFile(path.join(bin, one))),
    );
    return [
      ...bundles.flatMap((bundle) => [...matchesOf(bundle, '*ruby/*'), bundle]),
      ...[GEM_HOME, ...GEM_PATH.split(path.delimiter)].flatMap((one) => one || []),
      ...rubies.flatMap((bin) => matchesOf(path.dirname(bin), 'lib/ruby/gems/*')),
      ...HOMES.flatMap((pattern) =>
        matchesOf(pattern.startsWith('~') ? os.homedir() : path.sep, pattern.replace(/^~?\//, '')),
      ),
    ];
  }
}

/** The paths below `folder` that fit a pattern in which a name may start with `*`. */
export function matchesOf(folder: string, pattern: string): string[] {
  return pattern.split('/').reduce(
    (folders, name) =>
      folders.flatMap((one) => {
        const names = name.startsWith('*') ? namesIn(one).filter((child) => child.endsWith(name.slice(1))) : [name];
        return names.map((child) => path.join(one, child));
      }),
    [folder],
  );
}
