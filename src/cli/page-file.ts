import fs from 'node:fs';
import path from 'node:path';
import { causeOf } from '../disk/failure.js';
import { ancestorsOf } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { visible } from '../report/escape.js';
import { errorLines } from '../report/terminal/diagnostics.js';
import { paragraphs, type View } from '../report/terminal/view.js';
import type { MigrateResult } from '../results.js';

const cannotWrite = (file: string, cause: unknown): InputError =>
  new InputError(`Cannot write the review page ${file}: ${causeOf(cause)}.`);

/** Asked before the migration, since a second run would have nothing to show. */
export function assertPageWritable(file: string): void {
  const existing = ancestorsOf(path.resolve(file)).find((one) => fs.existsSync(one)) ?? file;
  try {
    const isFolder = fs.statSync(existing).isDirectory();
    if (existing !== path.resolve(file)) {
      if (!isFolder) throw new Error(`${existing} is not a folder`);
    } else if (isFolder || !/\.html?$/i.test(file)) {
      // A flag whose value was forgotten takes the next path, which must survive.
      throw new Error('it exists and is not an HTML file');
    }
    fs.accessSync(existing, fs.constants.W_OK);
  } catch (error) {
    throw cannotWrite(file, error);
  }
}

/** Says how it went. A failure is not thrown, since the stylesheets may be written already. */
export async function savePage(file: string, result: MigrateResult, view: View): Promise<boolean> {
  try {
    const { reviewPage } = await import('../report/page/index.js');
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, reviewPage(result));
    process.stderr.write(`Review page: ${visible(file)}\n`);
    return true;
  } catch (error) {
    process.stderr.write(paragraphs([errorLines(view, cannotWrite(file, error))]));
    return false;
  }
}
