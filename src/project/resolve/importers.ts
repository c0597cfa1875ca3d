// Custom importers, as Sass's JavaScript APIs take them.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { causeOf } from '../../disk/failure.js';
import { InputError } from '../../errors.js';
import type { Syntax } from '../../syntax/nodes.js';
import type { LoadKind } from '../types.js';

type Answer<T> = T | null | undefined | Promise<T | null | undefined>;

interface Context {
  fromImport: boolean;
  containingUrl: URL;
}

interface FileImporter {
  findFileUrl(url: string, context: Context): Answer<URL>;
}

interface LoadingImporter {
  canonicalize(url: string, context: Context): Answer<URL>;
  load(url: URL): Answer<{ contents: string; syntax: Syntax }>;
}

type LegacyResult = { file?: string; contents?: string } | Error | null;
type LegacyImporter = (url: string, previous: string, done: (result: LegacyResult) => void) => LegacyResult | undefined;

/** A stylesheet that only an importer has. Its URL is its id. */
export interface Virtual {
  url: string;
  text: string;
  syntax: Syntax;
}

/** A place on disk that still lacks its underscore and extension, or a stylesheet that exists in the importer alone. */
type Imported = { place: string } | Virtual;

/**
 * Importers may be asynchronous and resolving is not. So a question that is new gets no answer at first; whoever opens
 * the project awaits `settle` and asks again.
 */
export class Importers {
  readonly #answers = new Map<string, Imported | InputError | undefined>();
  /** For loads that a migration adds later: a URL means the same from any file. */
  readonly #byUrl = new Map<string, Imported>();
  readonly #questions = new Map<string, () => Promise<void>>();

  constructor(private readonly importers: readonly unknown[]) {}

  /** `from` is a file, or the URL of a stylesheet that an importer gave. */
  find(url: string, from: string | URL, kind: LoadKind): Imported | undefined {
    if (this.importers.length === 0) return undefined;
    const containingUrl = typeof from === 'string' ? pathToFileURL(from) : from;
    const key = `${kind} ${containingUrl.href} ${url}`;
    if (!this.#answers.has(key)) {
      this.#questions.set(key, () => this.#record(key, url, { fromImport: kind === 'import', containingUrl }));
      return this.#byUrl.get(url);
    }
    const answer = this.#answers.get(key);
    if (answer instanceof InputError) throw answer;
    return answer;
  }

  /** Puts the open questions to the importers. Returns whether there were any. */
  async settle(): Promise<boolean> {
    const questions = [...this.#questions.values()];
    this.#questions.clear();
    for (const ask of questions) await ask();
    return questions.length > 0;
  }

  async #record(key: string, url: string, context: Context): Promise<void> {
    try {
      let answer: Imported | undefined;
      for (const importer of this.importers) answer ??= await ask(importer, url, context);
      this.#answers.set(key, answer);
      if (answer) this.#byUrl.set(url, answer);
    } catch (error) {
      this.#answers.set(key, new InputError(`A custom importer failed on "${url}": ${causeOf(error)}`));
    }
  }
}

async function ask(importer: unknown, url: string, context: Context): Promise<Imported | undefined> {
  if (typeof importer === 'function') return askLegacy(importer as LegacyImporter, url, context);
  const modern = importer as FileImporter | LoadingImporter;
  if ('findFileUrl' in modern) {
    const found = await modern.findFileUrl(url, context);
    return found ? { place: fileURLToPath(found) } : undefined;
  }
  // Sass's own NodePackageImporter has no methods, and `pkg:` URLs work without it.
  if (!('canonicalize' in modern)) return undefined;
  const canonical = await modern.canonicalize(url, context);
  const loaded = canonical && (await modern.load(canonical));
  return canonical && loaded ? { url: canonical.href, text: loaded.contents, syntax: loaded.syntax } : undefined;
}

async function askLegacy(importer: LegacyImporter, url: string, context: Context): Promise<Imported | undefined> {
  const { containingUrl, fromImport } = context;
  const previous = containingUrl.protocol === 'file:' ? fileURLToPath(containingUrl) : containingUrl.href;
  const result = await new Promise<LegacyResult | undefined>((done) => {
    const returned = importer.call({ fromImport }, url, previous, done);
    if (returned !== undefined || importer.length < 3) done(returned);
  });
  if (result instanceof Error) throw result;
  if (result?.contents !== undefined)
    return { url: URL.canParse(url) ? url : `importer:/${url}`, text: result.contents, syntax: 'scss' };
  return result?.file === undefined ? undefined : { place: path.resolve(path.dirname(previous), result.file) };
}
