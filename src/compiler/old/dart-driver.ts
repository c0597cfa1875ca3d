// An installed Dart Sass, through the legacy API, which every 1.x has.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import {
  type Driver,
  failureAt,
  fileNameOf,
  type Loader,
  numberIn,
  type Position,
  type ServedFile,
  type Setup,
} from './messages.js';

type Rendered = { css: Buffer };
type Values = { getLength(): number; getValue(index: number): object };

interface LegacySass {
  info: string;
  Logger?: { silent: object };
  types: {
    String: new (text: string) => { getValue(): string };
    Null: { NULL: object };
    Boolean: { TRUE: object; FALSE: object };
  };
  render(this: void, options: object, done: (error: unknown, result: Rendered) => void): void;
  renderSync(options: object): Rendered;
}

/** Sass looks beside a file before it asks us. From this deep, no `../` reaches a real stylesheet. */
const DEPTH = 12;

const itemsOf = (list: Values): object[] => Array.from({ length: list.getLength() }, (_, at) => list.getValue(at));

export function dartDriver({ installedAt, scratch }: NonNullable<Setup['dart']>, load: Loader): Driver {
  const sass = createRequire(path.join(installedAt, 'package.json'))(installedAt) as LegacySass;
  const [{ NULL }, { TRUE, FALSE }] = [sass.types.Null, sass.types.Boolean];
  const render = async (options: object): Promise<Rendered> => {
    const quietly = { ...options, logger: sass.Logger?.silent };
    return sass.info.startsWith('sass-embedded') ? promisify(sass.render)(quietly) : sass.renderSync(quietly);
  };

  const folder = path.join(scratch, ...Array<string>(DEPTH).fill('_'));
  fs.mkdirSync(folder, { recursive: true });
  const write = (served: ServedFile): { file: string } => {
    const file = path.join(folder, fileNameOf(served));
    fs.writeFileSync(file, served.text);
    return { file };
  };

  const expressionOf = (value: object): string => {
    if (value === NULL) return 'null';
    if (value === TRUE || value === FALSE) return String(value === TRUE);
    // Each package wraps a value that can print itself.
    const { dartValue, inner } = value as Record<string, { toString(): string } | undefined>;
    const text = String(dartValue ?? inner);
    if (!(value instanceof sass.types.String) || /^["']/.test(text)) return `(${text})`;
    return `unquote(${JSON.stringify(value.getValue())})`;
  };

  const evaluate = async (expressions: string[]): Promise<object[]> => {
    let values: object[] = [];
    const keep = (list: Values): object => ((values = itemsOf(list)), NULL);
    const data = `$_: keep(${expressions.map((one) => `(${one})`).join()});`;
    if (expressions.length > 0) await render({ data, functions: { 'keep($values...)': keep } });
    return values;
  };

  return async (job) => {
    const calls: string[] = [];
    function importer(this: { fromImport?: boolean }, url: string, previous: string): object {
      const kind = this.fromImport === false ? 'use' : 'import';
      const answer = load({ url, from: numberIn(previous) ?? job.entry.number, kind });
      return 'file' in answer ? write(answer.file) : new Error(answer.problem);
    }
    try {
      const results = await evaluate(job.results);
      const callbackOf = (name: string) => (list: Values) => {
        const args = itemsOf(list);
        const count = calls.push(`${name}(${args.map(expressionOf).join()})`);
        return results[count - 1] ?? args.at(-1) ?? NULL;
      };
      const functions = Object.fromEntries(job.functions.map((name) => [`${name}($args...)`, callbackOf(name)]));
      const { css } = await render({ ...write(job.entry), importer, functions });
      return { css: css.toString(), calls };
    } catch (error) {
      const [message] = (error as Error).message.replace(/^(?:Error: )+/, '').split(/\n\s*[╷,]/);
      return { css: '', failure: failureAt(message!, error as Position), calls };
    }
  };
}
