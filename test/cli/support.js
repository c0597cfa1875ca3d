import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findBinary } from '../../build/src/compiler/binary.js';
import { EXECUTABLE, run, sasslift } from '../support/executable.js';
import { scratch } from '../support/scratch.js';

export const ESCAPE = '\x1b';

/** One finding that gives wrong CSS on Sass 2, at 3:10, and one that warns, at 4:8. */
export const LEGACY = '$gap: 8px;\n.a {\n  width: $gap / 2;\n  top: percentage(0.5);\n}\n';

/** What CI services and terminals set would change the output. */
const NEUTRAL = { GITHUB_WORKSPACE: undefined, CI_PROJECT_DIR: undefined, NO_COLOR: undefined, TERM: 'xterm' };

export function git(cwd, ...args) {
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false', 'core.autocrlf=false'];
  return execFileSync('git', [...settings.flatMap((one) => ['-c', one]), ...args], { cwd, stdio: 'pipe' }).toString();
}

export function commitAll(folder) {
  git(folder, 'init', '-q');
  git(folder, 'add', '-A');
  git(folder, 'commit', '-qm', 'Start');
}

/** A scratch project, and ways to run the executable in it. Undo patches go to a scratch folder too. */
export function project(t, files) {
  const folder = scratch(t, files);
  const temporary = scratch(t);
  const optionsOf = ({ cwd = '.', env, input } = {}) => ({
    cwd: path.join(folder, cwd),
    env: { ...NEUTRAL, TMPDIR: temporary, ...env },
    input,
  });
  const commandOf = (args) => [process.execPath, EXECUTABLE, ...args].map((word) => `'${word}'`).join(' ');
  return {
    folder,
    read: (name) => fs.readFileSync(path.join(folder, name), 'utf8'),
    run: (args, options) => sasslift(args, optionsOf(options)),
    /** With `rest` after the command, such as a pipe. */
    runInShell: (args, rest, options) =>
      run('bash', ['-o', 'pipefail', '-c', `${commandOf(args)} ${rest}`], optionsOf(options)),
    /** Both streams come back as `stdout`, as a terminal would get them. */
    runOnTerminal(args, options) {
      const words =
        process.platform === 'linux'
          ? ['-qec', commandOf(args), '/dev/null']
          : ['-q', '/dev/null', 'sh', '-c', commandOf(args)];
      return run('script', words, optionsOf(options));
    },
    /** The findings of `check`, each as `file:line:column id`. */
    async findings(args = [], options) {
      const { status, stdout, stderr } = await this.run(['check', '--format=json', ...args], options);
      t.not(stdout, '', stderr);
      return {
        status,
        found: JSON.parse(stdout).findings.map((one) => `${one.file}:${one.line}:${one.column} ${one.id}`),
      };
    },
  };
}

/** Every file's bytes, outside `.git`. */
export function bytesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.split(path.sep)[0] !== '.git');
  const files = names.sort().filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]));
}

const { dart, snapshot } = findBinary(1);

/** A shell command that runs Sass 1.109, as a project's own build would. */
export const SASS = `'${dart}' '${snapshot}' --quiet --no-source-map`;
