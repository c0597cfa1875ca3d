// LibSass outside npm and Ruby: `sassc` in a Makefile, a meson file or a script, and Python's binding.
import path from 'node:path';
import { relativePosix } from '../../disk/paths.js';
import { namesIn, readText } from '../files.js';
import { Claim, type Folder, type FoundCompiler, INSTALL_SASS } from './found.js';

const BUILD_FILE =
  /^(?:(?:GNU)?[mM]akefile(?:\.am|\.in)?|meson\.build|CMakeLists\.txt|configure\.ac|[jJ]ustfile|Dockerfile|Taskfile\.ya?ml|.*\.(?:mk|sh|bash|bat|cmd|ps1))$/;
const PYTHON_FILE = /^(?:.*requirements.*\.(?:txt|in)|pyproject\.toml|setup\.(?:py|cfg)|Pipfile|environment\.ya?ml)$/;
const SCRIPT_FOLDERS = ['bin', 'script', 'scripts', 'tools'];

/** With what starts it, such as `python -m`, and not as a variable or in a package's name. */
const SASSC = /(?:python[\d.]* -m )?(?<![\w$.{(-])(?:py)?sassc(?![\w.-]|\s*[=,])/;
const PYTHON_PACKAGE = /(?:^|["'\s])((?:django-)?libsass|django-sass(?:-processor)?)(?![\w-])/i;

const SASSC_FLAGS: [RegExp, string][] = [
  [/ (?:-t|-s|--style|--output-style)[ =]?(?:nested|compact)\b/, ''],
  [/ (?:-t|--output-style)[ =]?(?=expanded|compressed)/, ' --style='],
  [/ --include-path[ =]/g, ' --load-path='],
  [/ (?:-p|--precision)[ =]?\d+| (?:-l|--line-numbers|--line-comments|--source-comments)(?= |$)/g, ''],
  [/ (?:-M|--omit-map-comment)(?= |$)/, ' --no-source-map'],
  [/ (?:-m|-g|--sourcemap)(?:=\w+)?(?= |$)/, ' --source-map'],
  [/ (?:-a|--sass)(?= |$)/, ''],
];
const FLAGS_ELSEWHERE = '# Give it --no-source-map for -M, and --style=compressed for -t compressed; drop -a and -p.';

interface Line {
  text: string;
  /** `Makefile:12` */
  place: string;
}

function linesIn(files: readonly string[], root: string): Line[] {
  return files.flatMap((file) =>
    (readText(file) ?? '')
      .split(/\r?\n/)
      .map((text, index) => ({ text: text.trim(), place: `${relativePosix(root, file)}:${index + 1}` }))
      .filter(({ text }) => text.includes('sass') && !text.startsWith('#')),
  );
}

function filesIn({ path: folder, names }: Folder, pattern: RegExp, subfolders: readonly string[]): string[] {
  const below = subfolders
    .filter((name) => names.includes(name))
    .flatMap((name) => namesIn(path.join(folder, name)).map((inner) => path.join(name, inner)))
    .filter((name) => /^[^.]*$|\.(?:sh|bash|bat|cmd|ps1|txt|in)$/.test(name));
  return [...names.filter((name) => pattern.test(name)), ...below].map((name) => path.join(folder, name));
}

/** The line with Dart Sass's command and flags. That writes a source map unless it is told not to. */
function withDartSass(line: string): string {
  const { index, 0: command } = SASSC.exec(line)!;
  const rest = SASSC_FLAGS.reduce((text, [old, now]) => text.replace(old, now), line.slice(index + command.length));
  const head = `${line.slice(0, index)}sass`;
  if (!rest.startsWith(' ')) return `${head}${rest}   ${FLAGS_ELSEWHERE}`;
  return `${head}${rest.includes('source-map') ? '' : ' --no-source-map'}${rest}`;
}

export function commandCompilers(folder: Folder): FoundCompiler[] {
  const calls = linesIn(filesIn(folder, BUILD_FILE, SCRIPT_FOLDERS), folder.root).filter(
    ({ text }) => SASSC.test(text) && !/^@?echo\b|\b(?:install|apk add)\b/.test(text),
  );
  const required = linesIn(filesIn(folder, PYTHON_FILE, ['requirements']), folder.root).find(({ text }) =>
    PYTHON_PACKAGE.test(text),
  );
  if (calls[0]) {
    const named = calls.map(({ text }) => text).join('\n');
    const otherwise = /\w\.s[ac]ss\b/.test(named) && !required ? Claim.fallback : Claim.likely;
    const steps = [INSTALL_SASS, ...calls.map(({ text, place }) => `${place}: ${withDartSass(text)}`)];
    const claim = (file: string): Claim => (named.includes(path.basename(file)) ? Claim.named : otherwise);
    return [{ kind: 'libsass', evidence: `${SASSC.exec(calls[0].text)![0]} in ${calls[0].place}`, claim, steps }];
  }
  if (!required) return [];
  const name = PYTHON_PACKAGE.exec(required.text)![1]!;
  const step = name.startsWith('django')
    ? `In place of ${name}, have django-compressor run it: COMPRESS_PRECOMPILERS = [("text/x-scss", "sass --no-source-map {infile} {outfile}")]`
    : 'In place of `sass.compile(…)`, run `sass --no-source-map INPUT OUTPUT`.';
  const evidence = `${name} in ${required.place}`;
  return [{ kind: 'libsass', evidence, claim: () => Claim.likely, steps: [INSTALL_SASS, step] }];
}
