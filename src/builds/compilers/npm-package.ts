// Which version of an npm package a project builds with.
import fs from 'node:fs';
import path from 'node:path';
import compare from 'semver/functions/compare.js';
import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import minVersion from 'semver/ranges/min-version.js';
import validRange from 'semver/ranges/valid.js';
import { getOrAdd } from '../../collections.js';
import { ancestorsOf, isInside, relativePosix } from '../../disk/paths.js';
import { findInNodeModules, type Manifest, readManifest } from '../files.js';
import { LockFile, lockFileAbove, type PackageManager } from './lock-files.js';

export const SECTIONS = ['devDependencies', 'dependencies', 'optionalDependencies', 'peerDependencies'] as const;

export interface FullManifest extends Manifest {
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  packageManager?: string;
  engines?: { node?: string };
  volta?: { node?: string };
}

export interface NpmPackage {
  name: string;
  /** The name that it is published under, where package.json gives it an alias. */
  publishedName: string;
  /** The folder of the package.json that declares it. */
  home: string;
  /** Undefined for a tag, a URL or a catalog. */
  range: string | undefined;
  /** What is installed or locked within the range; of the two, the older. */
  version: string | undefined;
  /** That version or, without one, the lowest that the range allows. */
  lowest: string | undefined;
  installedAt: string | undefined;
  /** Whether what is installed or locked lies outside the range, as it does until an install. */
  awaitsInstall: boolean;
  evidence: string;
}

export function installedVersion(from: string, name: string): { version: string; at: string } | undefined {
  const link = findInNodeModules(from, name);
  const version = link && valid(readManifest(link)?.version);
  return version ? { version, at: fs.realpathSync(link) } : undefined;
}

/** The npm packages of a project, as each folder sees them. */
export class NpmPackages {
  readonly #manifests = new Map<string, FullManifest>();
  readonly #locks = new Map<string, LockFile>();

  constructor(readonly root: string) {}

  manifestIn(folder: string): FullManifest {
    return getOrAdd(this.#manifests, folder, () => readManifest(folder) ?? {});
  }

  /** `folder` and those above it in the project, nearest first. */
  foldersFrom(folder: string): string[] {
    return ancestorsOf(folder).filter((one) => one === folder || isInside(this.root, one));
  }

  lockOf(folder: string): LockFile | undefined {
    const file = lockFileAbove(folder, this.root, this.#statedManager(folder));
    return file === undefined ? undefined : getOrAdd(this.#locks, file, () => new LockFile(file));
  }

  managerOf(folder: string): PackageManager {
    return this.#statedManager(folder) ?? this.lockOf(folder)?.manager ?? 'npm';
  }

  /** By the nearest package.json that names it. */
  declared(folder: string, name: string): NpmPackage | undefined {
    for (const home of this.foldersFrom(folder)) {
      const manifest = this.manifestIn(home);
      const spec = SECTIONS.map((section) => manifest[section]?.[name]).find((one) => typeof one === 'string');
      if (spec !== undefined) return this.#resolve(home, name, spec);
    }
    return undefined;
  }

  #statedManager(folder: string): PackageManager | undefined {
    const stated = this.foldersFrom(folder).map((one) => this.manifestIn(one).packageManager);
    return /^(?:npm|pnpm|yarn|bun)\b/.exec(stated.find(Boolean) ?? '')?.[0] as PackageManager | undefined;
  }

  #resolve(home: string, name: string, spec: string): NpmPackage {
    const [, publishedName = name, stated = spec] = /^npm:(@?[^@]+)@?(.*)$/.exec(spec) ?? [];
    const range = validRange(stated) ? stated : undefined;
    const fits = (version: string): boolean => satisfies(version, range ?? '*', { includePrerelease: true });
    const installed = installedVersion(home, name);
    const lock = this.lockOf(home);
    const locked = lock?.versionsOf(name, home, stated) ?? [];
    const known = [installed?.version, locked.find(fits)].filter((one) => one !== undefined).filter(fits);
    const [version] = known.sort(compare);
    const installedAt = installed?.version === version ? installed?.at : undefined;
    const shown = (folder: string, file: string): string => relativePosix(this.root, path.join(folder, file));
    const where = installedAt
      ? ', installed'
      : ` in ${version ? shown(lock!.folder, lock!.name) : shown(home, 'package.json')}`;
    return {
      name,
      publishedName,
      home,
      range,
      version,
      lowest: version ?? (range && minVersion(range)?.version),
      installedAt,
      awaitsInstall: (installed !== undefined && !fits(installed.version)) || (locked.length > 0 && !locked.some(fits)),
      evidence: `${name} ${version ?? spec}${where}`,
    };
  }
}

/** Without a lock file or an install, a range gives its newest version, which is taken to be `newest` where that fits. */
export function versionAfterInstall({ version, range, lowest }: NpmPackage, newest: string): string {
  return version ?? (range === undefined || satisfies(newest, range) ? newest : (lowest ?? newest));
}

export function isBefore(found: NpmPackage | undefined, version: string): boolean {
  return found?.lowest !== undefined && found.lowest !== '0.0.0' && compare(found.lowest, version) < 0;
}
