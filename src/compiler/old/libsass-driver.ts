// LibSass, as sass.js has it.
import { createRequire } from 'node:module';
import {
  type Driver,
  failureAt,
  fileNameOf,
  type Job,
  type Loader,
  numberIn,
  type Position,
  type ServedFile,
} from './messages.js';

interface SassJs {
  style: { expanded: number };
  writeFile(path: string, text: string): void;
  importer(find: (request: { current: string; previous: string }, done: (answer?: object) => void) => void): void;
  compile(text: string, options: object, done: (result: Position & { text?: string; message?: string }) => void): void;
}

const PLAIN_CSS = /\.css$|^(?:https?:)?\/\//;
const CALL = 'sasslift-call ';
const ENTRY = 'sasslift-entry';

/** sass.js takes no functions, so these are written in Sass. They log each call. */
function preludeOf({ functions, results }: Job): string {
  if (functions.length === 0) return '';
  return `
    $sasslift-results: (${results.map((result) => `(${result}),`).join('')});
    $sasslift-calls: 0;
    @function sasslift-call($name, $args) {
      $sasslift-calls: $sasslift-calls + 1 !global;
      $text: "";
      $last: null;
      @each $arg in $args {
        $last: $arg;
        $text: $text + if(type-of($arg) == string and inspect($arg) == $arg, "unquote(#{inspect(quote($arg))}),", "(#{inspect($arg)}),");
      }
      @each $key, $arg in keywords($args) { $text: $text + "$#{$key}: (#{inspect($arg)}),"; }
      @debug "${CALL}#{$name}(" + $text + ")";
      @if $sasslift-calls > ${results.length} { @return $last; }
      @return nth($sasslift-results, $sasslift-calls);
    }
    ${functions.map((name) => `@function ${name}($args...) { @return sasslift-call("${name}", $args); }`).join('\n')}`;
}

export function libSassDriver(load: Loader): Driver {
  let calls: string[] = [];
  // sass.js binds this as it loads, and prints each line of LibSass's log with it.
  console.warn = (line: string): void => {
    const at = line.indexOf(CALL);
    if (at >= 0) calls.push(line.slice(at + CALL.length));
  };
  const sass = createRequire(import.meta.url)('sass.js/dist/sass.sync.js') as SassJs;

  const write = (file: ServedFile): { path: string } => {
    // LibSass reads a CSS file as SCSS.
    const name = fileNameOf(file.syntax === 'css' ? { ...file, syntax: 'scss' } : file);
    sass.writeFile(name, file.text);
    return { path: `/sass/${name}` };
  };

  return (job) =>
    new Promise((finish) => {
      calls = [];
      sass.importer(({ current: url, previous }, done) => {
        if (url === ENTRY) return done(write(job.entry));
        if (PLAIN_CSS.test(url)) return done();
        const answer = load({ url, from: numberIn(previous) ?? job.entry.number, kind: 'import' });
        done('file' in answer ? write(answer.file) : { error: answer.problem });
      });
      const options = { style: sass.style.expanded, precision: 10, sourceMapFile: '' };
      sass.compile(`${preludeOf(job)}\n@import "${ENTRY}";`, options, (result) => {
        const failure = result.message === undefined ? undefined : failureAt(result.message, result);
        finish({ css: result.text ?? '', failure, calls });
      });
    });
}
