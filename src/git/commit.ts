// How a commit differs from the working tree.
import { execFileSync } from 'node:child_process';
import { causeOf, codeOf } from '../disk/failure.js';
import { shown } from '../disk/paths.js';
import { InputError } from '../errors.js';

const REGULAR_FILE = /^100/;

function git(folder: string, args: string[], input?: string): Buffer {
  return execFileSync('git', ['--no-optional-locks', ...args], {
    cwd: folder,
    input,
    stdio: 'pipe',
    maxBuffer: Infinity,
  });
}

function resolve(folder: string, ref: string): string {
  const ask = (args: string[], complaint: string): string => {
    try {
      return git(folder, ['rev-parse', ...args])
        .toString()
        .trim();
    } catch (error) {
      throw new InputError(codeOf(error) === 'ENOENT' ? `Cannot run git: ${causeOf(error)}.` : complaint);
    }
  };
  ask(['--git-dir'], `${shown(folder)} is not in a git repository, so there is no commit to verify against.`);
  const shallow = 'In CI, the checkout may have to fetch it first.';
  return ask(
    ['--verify', '--end-of-options', `${ref}^{commit}`],
    `"${ref}" is no commit of this repository. ${shallow}`,
  );
}

/** For each file below `folder` that differs from the commit, what it holds there: undefined if it is not there. */
export function contentsAt(folder: string, ref: string): Map<string, Uint8Array | undefined> {
  const commit = resolve(folder, ref);
  const list = (...args: string[]): string[] => git(folder, args).toString().split('\0').filter(Boolean);
  const untracked = list('ls-files', '-z', '--others', '--exclude-standard').filter(
    (name) => !/(?:^|\/)node_modules\/|\/$/.test(name),
  );
  const contents = new Map<string, Uint8Array | undefined>(untracked.map((name) => [name, undefined]));

  const records = list('diff', '-z', '--raw', '--no-abbrev', '--no-renames', '--relative', commit, '--');
  const blobs: [name: string, id: string][] = [];
  for (let index = 0; index < records.length; index += 2) {
    const [mode = '', , id = '', , status] = records[index]!.slice(1).split(' ');
    const name = records[index + 1]!;
    if (status === 'A') contents.set(name, undefined);
    else if (REGULAR_FILE.test(mode)) blobs.push([name, id]);
  }

  const batch = git(folder, ['cat-file', '--batch'], blobs.map(([, id]) => `${id}\n`).join(''));
  let offset = 0;
  for (const [name] of blobs) {
    const start = batch.indexOf('\n', offset) + 1;
    const size = Number(batch.toString('latin1', offset, start - 1).split(' ')[2]);
    if (Number.isNaN(size)) throw new InputError(`Git does not have ${name} as it was in ${ref}.`);
    contents.set(name, batch.subarray(start, start + size));
    offset = start + size + 1;
  }
  return contents;
}
