import { resolveOptions } from '../../config/index.js';
import { verify } from '../../pipeline/verify.js';
import { differencesOf, verificationOf } from '../../report/terminal/verification.js';
import type { Flags } from '../flag-kinds.js';
import { printSummary, viewFor, withProgress } from '../terminal.js';

export async function run(paths: string[], { color, ...options }: Flags): Promise<number> {
  const { verbose } = await resolveOptions(options);
  const result = await withProgress((onProgress) =>
    verify({ ...options, ...(paths.length > 0 && { paths }), onProgress }),
  );
  const differences = differencesOf(viewFor(process.stdout, color, verbose), result);
  process.stdout.write(differences);
  printSummary(verificationOf(viewFor(process.stderr, color, verbose), result), differences.length > 0);
  return result.exitCode;
}
