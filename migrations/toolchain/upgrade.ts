// The part of a patch that gives a package a newer Dart Sass: its package.json, its npm scripts and its configs.
import path from 'node:path';
import glob from 'fast-glob';
import lt from 'semver/functions/lt.js';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { CURRENT } from '../../src/builds/compilers/found.js';
import { isBefore, type NpmPackage, type NpmPackages } from '../../src/builds/compilers/npm-package.js';
import { isFolder, readText } from '../../src/builds/files.js';
import { relativePosix } from '../../src/disk/paths.js';
import type { StructuralChange } from '../../src/project/types.js';
import type { ManifestText } from './manifest.js';
import { endsInNodeSass, Untranslatable, withDartSass } from './node-sass-command.js';
import { withGulpSassCompiler, withoutNodeSass } from './node-sass-scripts.js';

/** The first version of each that finds Dart Sass, and the nearest to take in place of an older one. */
const LOADERS: Record<string, { from: string; take: string }> = {
  'sass-loader': { from: '7.2.0', take: '7.3.1' },
  'gulp-sass': { from: '5.0.0', take: '5.1.0' },
};
/** The first version of each whose own sass-loader finds it. */
const FRAMEWORKS = { 'react-scripts': '3.1.0' };

const SCRIPTS = '**/*.{js,cjs,mjs,ts,cts,mts,coffee}';
const SHELL_FILES = '**/{Makefile,*.mk,*.sh}';

export interface Patched {
  text: string;
  reason: StructuralChange['reason'];
}

export class Upgrade {
  readonly #replacesLibSass: boolean;
  readonly #oldLoaders: NpmPackage[];
  #users: string[] | undefined;
  /** Why a patch cannot do it, as the end of a sentence. */
  readonly obstacle: string | undefined;

  constructor(
    private readonly packages: NpmPackages,
    readonly declared: NpmPackage,
    readonly version: string,
  ) {
    this.#replacesLibSass = !declared.publishedName.startsWith('sass');
    this.#oldLoaders = Object.entries(LOADERS).flatMap(([name, { from }]) => {
      const loader = packages.declared(declared.home, name);
      return this.#replacesLibSass && isBefore(loader, from) ? loader! : [];
    });
    this.obstacle = this.#findObstacle();
  }

  /** Whether package.json lets the project, or those who install it, have a Sass before this one. */
  allowsBefore(version: string): boolean {
    const { name, home } = this.declared;
    const peer = validRange(this.packages.manifestIn(home).peerDependencies?.[name] ?? 'none');
    return isBefore(this.declared, version) || (peer !== null && peer !== '*' && intersects(peer, `<${version}`));
  }

  #findObstacle(): string | undefined {
    const { name, home, range } = this.declared;
    if (range === undefined) return `package.json gives no version range for ${name}`;
    if (!this.#replacesLibSass) return undefined;
    for (const [framework, from] of Object.entries(FRAMEWORKS)) {
      if (isBefore(this.packages.declared(home, framework), from))
        return `${framework} runs Dart Sass only from ${from}`;
    }
    for (const file of this.#filesThatUseIt()) {
      try {
        if (path.basename(file) === 'package.json') this.#scriptsIn(path.dirname(file), false);
        else this.#rewritten(file, readText(file)!);
      } catch (error) {
        if (!(error instanceof Untranslatable)) throw error;
        return `${relativePosix(this.packages.root, file)} cannot be rewritten: ${error.message}`;
      }
    }
    return undefined;
  }

  /** By file. `textOf` gives a file as the rest of the patch leaves it. */
  async patch(
    textOf: (file: string) => string,
    searchesCwd: (folder: string) => boolean,
  ): Promise<Map<string, Patched>> {
    const { ManifestText } = await import('./manifest.js');
    const patched = new Map<string, Patched>();
    const edit = (folder: string, reason: string, change: (manifest: ManifestText) => void): void => {
      const file = path.join(folder, 'package.json');
      const known = patched.get(file);
      const manifest = new ManifestText(file, known?.text ?? textOf(file));
      const before = manifest.text;
      change(manifest);
      if (manifest.text !== before)
        patched.set(file, { text: manifest.text, reason: `${known?.reason ?? ''} ${reason}`.trim() });
    };

    const { declared, version } = this;
    const bounded = lt(version, CURRENT);
    if (this.#replacesLibSass) {
      edit(declared.home, `Has sass ${version} in place of LibSass, which has no modules.`, (manifest) => {
        manifest.addBeside(declared.name, 'sass', version, bounded);
        manifest.remove('node-sass');
      });
    }
    for (const name of new Set(['sass', 'sass-embedded', ...(this.#replacesLibSass ? [] : [declared.name])])) {
      const raise = (manifest: ManifestText): void => manifest.raise(name, version, bounded);
      // A workspace's root may force a version on its packages.
      for (const folder of new Set([declared.home, this.packages.lockOf(declared.home)?.folder ?? declared.home])) {
        if (readText(path.join(folder, 'package.json'))) edit(folder, `Raises ${name} to ${version}.`, raise);
      }
    }
    for (const { name, home } of this.#oldLoaders) {
      const { take } = LOADERS[name]!;
      edit(home, `Raises ${name} to ${take}, which runs Dart Sass.`, (manifest) => manifest.raise(name, take));
    }
    for (const file of this.#filesThatUseIt()) {
      const folder = path.dirname(file);
      if (path.basename(file) === 'package.json') {
        const scripts = this.#scriptsIn(folder, searchesCwd(folder));
        edit(folder, 'Its scripts run `sass`.', (manifest) => manifest.setScripts(scripts));
      } else {
        const text = this.#rewritten(file, textOf(file));
        const caveat = /\.render(?:Sync)?\(/.test(text)
          ? ' Sass 2 has no `render`; call `compile` before you move there.'
          : '';
        if (text !== textOf(file))
          patched.set(file, { text, reason: `Uses Dart Sass in place of node-sass.${caveat}` });
      }
    }
    return patched;
  }

  #rewritten(file: string, text: string): string {
    if (!/(?:Makefile|\.mk|\.sh)$/.test(file)) {
      const hasOldGulpSass = this.#oldLoaders.some(({ name }) => name === 'gulp-sass');
      return withoutNodeSass(hasOldGulpSass ? withGulpSassCompiler(text) : text);
    }
    if (/^[^#\n]*(?<!rebuild )node-sass(?![\w-])/m.test(text)) throw new Untranslatable('it runs node-sass');
    return text;
  }

  /** Those that change, by name. */
  #scriptsIn(folder: string, searchesCwd: boolean): Map<string, string> {
    const scripts = Object.entries(this.packages.manifestIn(folder).scripts ?? {}).map(([name, text]) => ({
      name,
      text: String(text),
    }));
    const context = {
      searchesCwd,
      hasNamesake: scripts.some(({ name }) => name === 'node-sass'),
      isFolder: (given: string): boolean => isFolder(path.resolve(folder, given)),
      forwarding: scripts.filter(({ text }) => endsInNodeSass(text)).map(({ name }) => name),
    };
    const changed = new Map<string, string>();
    for (const { name, text } of scripts) {
      const now = withDartSass(text, context);
      if (!context.hasNamesake && /(?<![\w:-]|rebuild )node-sass(?![\w:-])/.test(now)) {
        throw new Untranslatable(`its script "${name}" runs node-sass in a way that sasslift cannot read`);
      }
      if (now !== text) changed.set(name, now);
    }
    return changed;
  }

  /** The files that may name LibSass or its options, among those that get it from this package.json. */
  #filesThatUseIt(): string[] {
    if (!this.#replacesLibSass) return [];
    const { name, home } = this.declared;
    const search = { cwd: home, absolute: true, dot: true, followSymbolicLinks: false, suppressErrors: true };
    const ignore = ['**/{node_modules,bower_components,.git,.yarn,.cache,.nuxt,.next,dist,vendor,coverage}/**'];
    return (this.#users ??= glob
      .sync(['**/package.json', SCRIPTS, SHELL_FILES], { ...search, ignore })
      .map((file) => path.normalize(file))
      .sort()
      .filter((file) => /node-sass|gulp-sass|gulp-load-plugins|outputStyle/.test(readText(file) ?? ''))
      .filter((file) => this.packages.declared(path.dirname(file), name)?.home === home));
  }
}
