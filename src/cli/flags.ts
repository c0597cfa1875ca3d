// Every flag. None has a default here, since a flag that is left out must not override the config file.
import { ALL_BLOCKERS, originOf } from '../options.js';
import { FORMATS } from '../report/check/index.js';
import {
  choice,
  choices,
  list,
  offSwitch,
  pairs,
  positiveNumber,
  repeated,
  single,
  toggle,
  type Flag,
  type FlagGroups,
} from './flag-kinds.js';

const PROJECT: FlagGroups = {
  'The project:': {
    'load-path': { ...repeated('loadPaths', 'A folder to look for stylesheets in, as in sass'), alias: 'I' },
    alias: pairs('aliases', 'A URL prefix and the folder it stands for: @=src'),
    entry: repeated('entries', 'An entry point, besides those named or detected'),
    ignore: repeated('ignore', 'A pattern of files to leave alone'),
    inject: single('inject', 'Text that the build puts before each entry point'),
    function: repeated('functions', 'The name of a function that the build gives to Sass'),
    config: { ...single('config', 'The config file to read; --no-config reads none'), negatable: true },
  },
};

const REAL_BUILD: FlagGroups = {
  "The project's own build:": {
    build: single('build', 'Run this command before and after, and compare the CSS that it writes or prints'),
    css: repeated('css', 'A glob for the CSS files of --build, where they are not found without'),
  },
};

const FROM: Flag = {
  sets: 'from',
  describe: 'The Sass that the project is written for: 1, 2, libsass, or a version such as 1.69.5',
  read: (words, refuse) => originOf(words.at(-1)) ?? refuse('1, 2, libsass or a version of Dart Sass', words.at(-1)!),
};
const COMPILE_TIMEOUT = positiveNumber('compileTimeout', 'Seconds that one compile may take');

const SELECTION: FlagGroups = {
  'What to look at:': {
    only: list('only', 'Only these ids, repeated or comma-separated'),
    skip: list('skip', 'All but these ids'),
    from: FROM,
    target: single('target', 'The oldest Sass that must compile the result'),
    'compile-timeout': COMPILE_TIMEOUT,
  },
};

const AS_IN_SASS: Record<string, Flag> = {
  'silence-deprecation': list('silenceDeprecation', 'Do not report these ids'),
  'quiet-deps': toggle('quietDeps', 'Leave out dependencies (the default); --no-quiet-deps reports them'),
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
  ...REAL_BUILD,
  ...SELECTION,
  'How to rewrite:': {
    exact: toggle('exact', 'Always take the form that is right for any value'),
    library: toggle('library', 'Keep the public API, as for a package that publishes its Sass; implies --exact'),
    'random-units': choice('randomUnits', 'Keep random(5px) unitless, or give it the unit and change the CSS', [
      'drop',
      'adopt',
    ]),
    style: choice('style', 'Give the modules namespaces, or load them `as *`', ['namespaced', 'flat']),
    dedupe: toggle('dedupe', 'Load each file once, although that may change which rule wins'),
    vendor: {
      ...list('vendor', 'Copy this dependency in and migrate it too; with no name, all that block Sass 2'),
      bare: ALL_BLOCKERS,
    },
    'drop-inject': toggle(
      'dropInject',
      'Write the injected text into the stylesheets; the build must stop injecting it',
    ),
    'remove-prefix': { ...list('removePrefix', 'Take this prefix off the names of members'), alias: 'p' },
    forward: choices('forward', 'Which members the entry points forward', ['all', 'prefixed', 'import-only', 'none']),
    namespace: pairs('namespaces', 'Rename a namespace (old=new), or load a file without one (file=*)'),
  },
  'As in sass:': AS_IN_SASS,
  ...PROJECT,
};

export const CHECK_FLAGS: FlagGroups = {
  'Reporting:': {
    format: choice('format', 'How to print the findings', Object.keys(FORMATS)),
    verbose: VERBOSE,
    baseline: single('baseline', 'Report only the findings that are not in this file'),
    'write-baseline': single('writeBaseline', 'Record the present findings in this file'),
    'stdin-filename': single('stdinFilename', 'Check standard input as if it were this file'),
    ...offSwitch('compile', 'compile', 'Run no compiler: report what the text cannot settle as possible'),
    ...COLOR,
  },
  'As in sass:': {
    ...AS_IN_SASS,
    'fatal-deprecation': list('fatalDeprecation', 'Fail only on these ids, or on all up to this Sass version'),
  },
  ...SELECTION,
  ...PROJECT,
};

export const VERIFY_FLAGS: FlagGroups = {
  'Comparing:': {
    against: single('against', 'The commit to compare with; HEAD by default'),
    from: FROM,
    target: single('target', 'The Dart Sass of the working tree, where the project does not show it'),
    'compile-timeout': COMPILE_TIMEOUT,
    verbose: toggle('verbose', 'Show every rule that differs, not twenty'),
    ...COLOR,
  },
  ...REAL_BUILD,
  ...PROJECT,
};

export const EXPLAIN_FLAGS: FlagGroups = { 'Options:': COLOR };

export const INIT_FLAGS: FlagGroups = {};
