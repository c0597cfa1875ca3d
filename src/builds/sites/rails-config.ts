// What a Rails application's Ruby config says of its assets, as far as it is written out.
import path from 'node:path';
import { readText } from '../files.js';
import type { Reader } from '../reader.js';

const FILES = ['config/application.rb', 'config/{initializers,environments}/*.rb', 'lib/**/engine.rb'];
/** Up to the end of the line, or of the brackets that open on it. */
const VALUE = String.raw`((?:[^\n[({]|\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\)|\{[^}]*\})*)`;
const STRING = /%[wi][[({]([^\])}]*)|"([^"]*)"|'([^']*)'/g;

const stringsIn = (code: string): string[] =>
  [...code.matchAll(STRING)].flatMap(([, words, double, single]) => words?.trim().split(/\s+/) ?? double ?? single!);

export class RailsConfig {
  readonly files: string[];
  readonly #code: string;

  constructor(private readonly reader: Reader) {
    this.files = reader.glob(FILES).filter((file) => /\b(?:assets|sass|dartsass)\./.test(readText(file) ?? ''));
    this.#code = this.files.map((file) => readText(file)!.replace(/^\s*#.*/gm, '')).join('\n');
  }

  /** The strings that a setting is given. */
  strings(setting: string): string[] {
    return this.#valuesOf(setting).flatMap(stringsIn);
  }

  /** The keys of a setting that is a hash. */
  keys(setting: string): string[] {
    const keys = this.#valuesOf(setting).flatMap((code) => [...code.matchAll(/["']([^"']+)["']\s*(?:=>|:|\]\s*=)/g)]);
    return keys.map(([, key]) => key!);
  }

  folders(setting: string): string[] {
    return this.#valuesOf(setting).flatMap((code) => {
      const joined = [...code.matchAll(/\bjoin\(([^)]*)\)/g)].map(([, parts]) => stringsIn(parts!).join('/'));
      const patterns = (joined.length > 0 ? joined : stringsIn(code)).map((one) =>
        one.replace(/^#\{[\w.]*root\}\//, ''),
      );
      return patterns.flatMap((pattern) =>
        pattern.includes('*')
          ? this.reader.glob(pattern, { onlyDirectories: true })
          : path.resolve(this.reader.root, pattern),
      );
    });
  }

  #valuesOf(setting: string): string[] {
    const pattern = new RegExp(String.raw`\b${setting.replaceAll('.', '\\.')}\b${VALUE}`, 'g');
    return [...this.#code.matchAll(pattern)].map(([, code]) => code!);
  }
}
