// What npm, pnpm, Yarn and Bun have locked. Their files are large, so all but npm's are searched and not parsed.
import path from 'node:path';
import { ancestorsOf, isInside, relativePosix } from '../../disk/paths.js';
import { isFile, readText } from '../files.js';

export type PackageManager = 'npm' | 'pnpm' | 'yarn' | 'bun';

const MANAGERS: Record<string, PackageManager> = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'npm-shrinkwrap.json': 'npm',
  'package-lock.json': 'npm',
};
const VERSION = String.raw`(\d+\.\d+\.\d+(?:-[\w.]+)?)`;

interface NpmLock {
  packages?: Record<string, { version?: string }>;
  dependencies?: Record<string, { version?: string }>;
}

const escaped = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');

export class LockFile {
  readonly name: string;
  readonly manager: PackageManager;
  readonly folder: string;
  readonly #text: string;
  #parsed: NpmLock | undefined;

  constructor(file: string) {
    this.name = path.basename(file);
    this.manager = MANAGERS[this.name]!;
    this.folder = path.dirname(file);
    this.#text = readText(file) ?? '';
  }

  /** Every version of a package. First comes the one that the package.json in `home` gets for `range`. */
  versionsOf(name: string, home: string, range = ''): string[] {
    if (!this.#text.includes(name)) return [];
    if (this.manager === 'npm') return this.#inNpm(name, home);
    const [spec, wanted] = [escaped(name), escaped(range)];
    const yarnVersion = String.raw`:\r?\n\s+version:? "?${VERSION}`;
    const patterns = {
      yarn: [String.raw`(?:^|, )"?${spec}@(?:npm:)?${wanted}"?(?:,.*)?${yarnVersion}`, `^"?${spec}@.*${yarnVersion}`],
      pnpm: [
        String.raw`^ +'?${spec}'?:\s+specifier: '?${wanted}'?\s+version: ${VERSION}`,
        `^  '?/?${spec}[@/]${VERSION}`,
      ],
      bun: [String.raw`"${spec}": \["${spec}@${VERSION}`, String.raw`\["${spec}@${VERSION}`],
    }[this.manager];
    return patterns.flatMap((pattern) => [...this.#text.matchAll(new RegExp(pattern, 'gm'))].map((match) => match[1]!));
  }

  #inNpm(name: string, home: string): string[] {
    const { packages = {}, dependencies = {} } = (this.#parsed ??= parseLock(this.#text));
    const place = `node_modules/${name}`;
    const nested = Object.keys(packages).filter((key) => key.endsWith(`/${place}`));
    const places = [`${relativePosix(this.folder, home)}/${place}`, place, ...nested];
    return [...places.map((key) => packages[key]), dependencies[name]].flatMap((entry) => entry?.version ?? []);
  }
}

/** One with a merge conflict in it locks nothing. */
function parseLock(text: string): NpmLock {
  try {
    return { ...(JSON.parse(text) as NpmLock) };
  } catch {
    return {};
  }
}

/** The nearest in the project. Of several in one folder, that of `preferred`. */
export function lockFileAbove(folder: string, root: string, preferred?: string): string | undefined {
  const names = Object.keys(MANAGERS);
  const inOrder = [...names.filter((name) => MANAGERS[name] === preferred), ...names];
  return ancestorsOf(folder)
    .filter((one) => isInside(root, one))
    .flatMap((one) => inOrder.map((name) => path.join(one, name)))
    .find(isFile);
}
