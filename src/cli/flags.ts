// Every flag. None has a default here, since a flag that is left out must not override the config file.
import type { Options as YargsOption } from 'yargs';
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import { FORMATS } from '../report/check/index.js';

/** What only the command line can say. */
export interface Flags extends Options {
  color?: boolean;
  stat?: boolean;
  report?: string;
  stdinFilename?: string;
}

/** A flag without `sets` is only there for the help, as the negation of a hidden one. */
export type Flag = YargsOption & { sets?: keyof Flags };

/** By heading in the help, then by name. */
export type FlagGroups = Record<string, Record<string, Flag>>;

const toggle = (sets: keyof Flags, describe: string): Flag => ({ sets, describe, type: 'boolean' });

/** For a setting that is on by default, the help shows the flag that turns it off. */
function offSwitch(name: string, sets: keyof Flags, describe: string): Record<string, Flag> {
  return { [name]: { sets, type: 'boolean', hidden: true }, [`no-${name}`]: { describe, type: 'boolean' } };
}

/** Takes exactly one word each time, so that it never swallows the paths. */
function valued(sets: keyof Flags, describe: string, read: (words: string[]) => unknown): Flag {
  const coerce = (given: string | false | string[]): unknown => read([given].flat().map((word) => word || ''));
  return { sets, describe, type: 'string', nargs: 1, coerce };
}

const splitAtCommas = (words: string[]): string[] => words.flatMap((word) => word.split(/\s*,\s*/)).filter(Boolean);

const single = (sets: keyof Flags, describe: string): Flag => valued(sets, describe, (words) => words.at(-1));
const repeated = (sets: keyof Flags, describe: string): Flag => valued(sets, describe, (words) => words);
const list = (sets: keyof Flags, describe: string): Flag => valued(sets, describe, splitAtCommas);

function pairs(sets: keyof Flags, describe: string): Flag {
  const pairOf = (word: string): [string, string] => {
    const at = word.indexOf('=');
    if (at < 1 || at === word.length - 1)
      throw new InputError(`Expected a pair such as name=value, but got "${word}".`);
    return [word.slice(0, at), word.slice(at + 1)];
  };
  return valued(sets, describe, (words) => Object.fromEntries(words.map(pairOf)));
}

function positiveNumber(sets: keyof Flags, describe: string): Flag {
  return valued(sets, describe, (words) => {
    const number = Number(words.at(-1));
    if (!(number > 0)) throw new InputError(`Expected a positive number, but got "${words.at(-1)}".`);
    return number;
  });
}

const PROJECT: FlagGroups = {
  'The project:': {
    'load-path': { ...repeated('loadPaths', 'A folder to look for stylesheets in, as in sass'), alias: 'I' },
    alias: pairs('aliases', 'A URL prefix and the folder it stands for: @=src'),
    entry: repeated('entries', 'An entry point, besides those named or detected'),
    ignore: repeated('ignore', 'A pattern of files to leave alone'),
    inject: single('inject', 'Text that the build puts before each entry point'),
    function: repeated('functions', 'The name of a function that the build gives to Sass'),
    config: valued('config', 'The config file to read; --no-config reads none', (words) => words.at(-1) || false),
  },
};

const SELECTION: FlagGroups = {
  'What to look at:': {
    only: list('only', 'Only these ids, repeated or comma-separated'),
    skip: list('skip', 'All but these ids'),
    from: {
      ...positiveNumber('from', 'The Sass that the project is written for; with 2, no slash divides'),
      choices: [1, 2],
    },
    target: single('target', 'The oldest Sass that must compile the result'),
    'compile-timeout': positiveNumber('compileTimeout', 'Seconds that one compile may take'),
  },
};

const COLOR = offSwitch('color', 'color', 'No colours, as with NO_COLOR; --color keeps them in a pipe');
const VERBOSE = toggle('verbose', 'Show every site, not five of a kind');

export const MIGRATE_FLAGS: FlagGroups = {
  'Reviewing and writing:': {
    'dry-run': { ...toggle('dryRun', 'Write nothing, and print the patch'), alias: 'n' },
    stat: toggle('stat', 'Print a line for each changed file; with -n, in place of the patch'),
    report: single('report', 'Also write a review page to this HTML file'),
    'allow-dirty': toggle('allowDirty', 'Edit files that have uncommitted changes'),
    ...offSwitch('verify', 'verify', 'Run no compiler: work from the text, with exact forms'),
    verbose: VERBOSE,
    ...COLOR,
  },
  ...SELECTION,
  'How to rewrite:': {
    exact: toggle('exact', 'Always take the form that is right for any value'),
    library: toggle('library', 'Keep the public API; implies --exact'),
    'random-units': {
      ...single('randomUnits', 'Whether random(5px) stays unitless, or adopts the unit and changes the CSS'),
      choices: ['drop', 'adopt'],
    },
    vendor: list('vendor', 'Copy this package into the project and migrate it too'),
    'drop-inject': toggle(
      'dropInject',
      'Write the injected text into the stylesheets; the build must stop injecting it',
    ),
    'remove-prefix': list('removePrefix', 'Take this prefix off the names of members'),
    forward: {
      ...list('forward', 'Which members the entry points forward'),
      choices: ['all', 'prefixed', 'import-only', 'none'],
    },
    namespace: pairs('namespaces', 'Rename a namespace (old=new), or load a file without one (file=*)'),
  },
  ...PROJECT,
};

export const CHECK_FLAGS: FlagGroups = {
  'Reporting:': {
    format: { ...single('format', 'How to print the findings'), choices: Object.keys(FORMATS) },
    verbose: VERBOSE,
    baseline: single('baseline', 'Report only the findings that are not in this file'),
    'write-baseline': single('writeBaseline', 'Record the present findings in this file'),
    'stdin-filename': single('stdinFilename', 'Check standard input as if it were this file'),
    ...offSwitch('compile', 'compile', 'Run no compiler: report what the text cannot settle as possible'),
    ...COLOR,
  },
  'As in sass:': {
    'silence-deprecation': list('silenceDeprecation', 'Do not report these ids'),
    'fatal-deprecation': list('fatalDeprecation', 'Treat these ids, or all up to this Sass version, as errors'),
    'quiet-deps': toggle('quietDeps', 'Leave out dependencies (the default); --no-quiet-deps reports them'),
  },
  ...SELECTION,
  ...PROJECT,
};

export const EXPLAIN_FLAGS: FlagGroups = { 'Options:': COLOR };

export const INIT_FLAGS: FlagGroups = { 'Options:': COLOR };
