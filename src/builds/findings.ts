// What the readings of a package's configs have in common.
import path from 'node:path';
import type { Node } from '@babel/types';
import type { InputError, Location } from '../errors.js';
import type { Options } from '../options.js';
import type { Notice } from '../project/types.js';
import { readText, shownFrom } from './files.js';
import type { ScriptFile } from './script/file.js';
import type { Build } from './types.js';

export class Findings {
  /** Those of the tools that have been read. */
  readonly builds: Build[] = [];
  readonly notices: Notice[] = [];
  readonly gaps = new Set<string>();
  /** Each is parsed once. */
  readonly scripts = new Map<string, ScriptFile>();
  /** Configs that could not be parsed. */
  readonly broken = new Set<string>();
  /** Where the injections that the adapters understood were written. */
  readonly understood = new Set<Node>();
  /** Whether Svelte components are compiled by a preprocessor of their own, and not by the bundler. */
  sveltePreprocesses = false;

  constructor(
    readonly root: string,
    readonly options: Options,
  ) {}

  tell(message: string, location?: Location): void {
    if (!this.notices.some((notice) => notice.message === message))
      this.notices.push({ message, blocking: false, location });
  }

  tellOfGap(message: string, location?: Location): void {
    this.tell(message, location);
    this.gaps.add(message);
  }

  addBroken(file: string, { message, location }: InputError): void {
    this.broken.add(file);
    this.cannotRead(file, message, location);
  }

  cannotRead(file: string, cause: string, location?: Location): void {
    const { loadPaths, aliases, inject, entries } = this.options;
    if (loadPaths?.length || entries?.length || aliases || inject) return;
    const message =
      `Could not read ${shownFrom(this.root, file)}: ${cause}. Give what it sets for Sass as \`loadPaths\`, ` +
      '`aliases`, `inject` and `entries` in a sasslift config; `sasslift init` starts one.';
    // A build script that shows no sign of Sass is the user's concern only once a stylesheet fails.
    const manifest = readText(path.join(this.root, 'package.json'));
    if (/s[ac]ss/.test(`${readText(file)} ${manifest}`)) this.tell(message, location);
    this.gaps.add(message);
  }
}
