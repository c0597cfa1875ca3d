import type { FlagGroups, Flags } from '../flag-kinds.js';
import { CHECK_FLAGS, EXPLAIN_FLAGS, INIT_FLAGS, MIGRATE_FLAGS, VERIFY_FLAGS } from '../flags.js';

export interface Command {
  /** How the help shows the words after the command's name. */
  operands: string;
  mostOperands: number;
  summary: string;
  flags: FlagGroups;
  examples: [command: string, effect: string][];
  epilogue?: string;
  /** A command's code is loaded only when it runs. `run` resolves to the exit code. */
  load: () => Promise<{ run: (operands: string[], flags: Flags) => Promise<number> | number }>;
}

const PATHS = 'Paths are files, folders or globs. The default is this folder, less what git ignores and node_modules.';

export const COMMANDS: Record<string, Command> = {
  migrate: {
    operands: '[paths..]',
    mostOperands: Infinity,
    summary: 'Rewrite the project for Sass 2, prove that its CSS is unchanged, and write it',
    flags: MIGRATE_FLAGS,
    examples: [
      ['migrate --dry-run', 'Show the migration as a diff'],
      ['migrate', 'Migrate the project in this folder'],
      ['migrate scss/main.scss -I lib', 'Migrate one entry point and all it loads'],
      ['migrate --build "npm run build"', 'Prove it with the real build too'],
      ['migrate --skip import', 'Leave @import for a later day'],
      ['migrate --report review.html', 'Write a page for the pull request too'],
    ],
    epilogue:
      `${PATHS}\n\nExit code 0: nothing is left to do. 1: what could be proven is done, and the rest is listed. ` +
      '2: bad usage or input, and nothing was written.',
    load: () => import('./migrate.js'),
  },
  check: {
    operands: '[paths..]',
    mostOperands: Infinity,
    summary: 'List what is not ready for Sass 2, and write nothing',
    flags: CHECK_FLAGS,
    examples: [
      ['check', 'List what Sass 2 would warn of or break'],
      ['check --format github', 'Annotate a pull request'],
      ['check --write-baseline known.json', 'Accept the present findings'],
      ['check --baseline known.json', 'Fail only on new ones'],
    ],
    epilogue: `${PATHS}\n\nExit code 0: no findings. 1: findings. 2: bad usage, or a file that could not be checked.`,
    load: () => import('./check.js'),
  },
  verify: {
    operands: '[paths..]',
    mostOperands: Infinity,
    summary: 'Prove that the working tree gives the same CSS as a commit, and write nothing',
    flags: VERIFY_FLAGS,
    examples: [
      ['verify', 'Prove the edits since the last commit'],
      ['verify --against origin/main', 'Prove a branch'],
      ['verify --build "npm run build"', 'Prove it with the real build too'],
    ],
    epilogue: `${PATHS}\n\nExit code 0: the same CSS. 1: other CSS, or none. 2: bad usage or input.`,
    load: () => import('./verify.js'),
  },
  explain: {
    operands: '[id]',
    mostOperands: 1,
    summary: 'Say what changed in Sass, with an example',
    flags: EXPLAIN_FLAGS,
    examples: [
      ['explain slash-div', 'Explain one id'],
      ['explain', 'List all ids'],
    ],
    load: () => import('./explain.js'),
  },
  init: {
    operands: '',
    mostOperands: 0,
    summary: 'Write the settings detected in your build to a config file',
    flags: INIT_FLAGS,
    examples: [['init', 'Write a config file in this folder']],
    load: () => import('./init.js'),
  },
};
