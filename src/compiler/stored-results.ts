// Compile results that outlive a run, so that `migrate` is quick after `--dry-run`. One file holds a project's.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { sum } from '../collections.js';
import { version } from '../version.js';
import type { Compiled } from './types.js';

const MAX_BYTES = 256 * 2 ** 20;
const EXTENSION = '.compiled';
/** A line is a key, the digest of the key and the result, and the result. */
const DIGEST_LENGTH = 64;

const digestOf = (...parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

/** Undefined where the user has none. */
export function cacheFolder(env: Record<string, string | undefined> = process.env): string | undefined {
  const { SASSLIFT_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = env;
  if (SASSLIFT_CACHE) return SASSLIFT_CACHE === 'off' ? undefined : path.resolve(SASSLIFT_CACHE);
  const inHome = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), inHome), 'sasslift');
}

function linesOf(file: string): Map<string, Buffer> {
  const lines = new Map<string, Buffer>();
  try {
    const bytes = fs.readFileSync(file);
    for (let start = 0, end; (end = bytes.indexOf('\n', start)) >= 0; start = end + 1) {
      lines.set(bytes.toString('latin1', start, start + DIGEST_LENGTH), bytes.subarray(start + DIGEST_LENGTH, end));
    }
  } catch {
    // Nothing is known then.
  }
  return lines;
}

export class StoredResults {
  readonly #file: string;
  /** Without it, results are only looked up. */
  readonly #keeps: boolean;
  readonly #maxBytes: number;
  readonly #used = new Map<string, Compiled>();
  #lines: Map<string, Buffer> | undefined;
  #hasNews = false;

  constructor(
    private readonly folder: string,
    project: string,
    { keeps = false, maxBytes = MAX_BYTES } = {},
  ) {
    this.#keeps = keeps;
    this.#maxBytes = maxBytes;
    this.#file = path.join(folder, digestOf(project).slice(0, 16) + EXTENSION);
  }

  /** `inputs` must name all that the result depends on. */
  keyOf(inputs: unknown): string {
    return digestOf(JSON.stringify([version, inputs]));
  }

  get(key: string): Compiled | undefined {
    const line = (this.#lines ??= linesOf(this.#file)).get(key);
    const json = line?.subarray(DIGEST_LENGTH);
    if (!json || line!.toString('latin1', 0, DIGEST_LENGTH) !== digestOf(key, json)) return undefined;
    const compiled = JSON.parse(json.toString()) as Compiled;
    this.#used.set(key, compiled);
    return compiled;
  }

  set(key: string, compiled: Compiled): void {
    if (!this.#keeps) return;
    this.#used.set(key, compiled);
    this.#hasNews = true;
  }

  /** Keeps what this run used, in place of what the project had. A cache that cannot be written is only slower. */
  save(): void {
    if (!this.#hasNews) return;
    const lines: Buffer[] = [];
    let size = 0;
    for (const [key, compiled] of this.#used) {
      const json = JSON.stringify(compiled);
      const line = Buffer.from(`${key}${digestOf(key, json)}${json}\n`);
      if ((size += line.length) > this.#maxBytes) break;
      lines.push(line);
    }
    try {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      // Two runs that write at once can only spoil lines.
      fs.writeFileSync(this.#file, Buffer.concat(lines), { mode: 0o600 });
      this.#dropOldest();
    } catch {
      return;
    }
  }

  #dropOldest(): void {
    const files = fs
      .readdirSync(this.folder)
      .filter((name) => name.endsWith(EXTENSION))
      .map((name) => path.join(this.folder, name));
    const stored = files
      .map((file) => ({ file, stats: fs.statSync(file) }))
      .sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs);
    let total = sum(stored.map(({ stats }) => stats.size));
    for (const { file, stats } of stored.filter((one) => one.file !== this.#file)) {
      if (total <= this.#maxBytes) return;
      fs.rmSync(file);
      total -= stats.size;
    }
  }
}
