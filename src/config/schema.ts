import { distance } from 'fastest-levenshtein';
import { InputError, type Location } from '../errors.js';
import { originOf, type Settings } from '../options.js';

/** The version of the config format that this release reads and writes. */
export const FORMAT_VERSION = 1;

interface Rule {
  expected: string;
  accepts: (value: unknown) => boolean;
  choices?: readonly unknown[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isString = (value: unknown): value is string => typeof value === 'string';
const isListOf = (value: unknown, accepts: Rule['accepts']): boolean => Array.isArray(value) && value.every(accepts);
const isRecordOf = (value: unknown, accepts: Rule['accepts']): boolean =>
  isRecord(value) && Object.values(value).every(accepts);

const flag: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
const text: Rule = { expected: 'a string', accepts: isString };
const list: Rule = { expected: 'a list of strings', accepts: (value) => isListOf(value, isString) };
const table: Rule = { expected: 'an object whose values are strings', accepts: (value) => isRecordOf(value, isString) };

function oneOf(...choices: unknown[]): Rule {
  const expected = `one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}`;
  return { expected, choices, accepts: (value) => choices.includes(value) };
}

function listOf(item: Rule): Rule {
  return { ...item, expected: `a list, each ${item.expected}`, accepts: (value) => isListOf(value, item.accepts) };
}

const RULES: Record<keyof Settings | 'version' | '$schema', Rule> = {
  $schema: text,
  version: {
    expected: `${FORMAT_VERSION}; a later format needs a later sasslift`,
    accepts: (value) => value === FORMAT_VERSION,
  },
  entries: list,
  loadPaths: list,
  aliases: table,
  inject: {
    expected: 'a string, or an object with a string for "scss", "sass" or both',
    accepts: (value) =>
      isString(value) || (isRecordOf(value, isString) && Object.keys(value!).every((key) => /^s[ac]ss$/.test(key))),
  },
  dropInject: flag,
  ignore: list,
  importers: {
    expected: 'an object of Sass text by URL, or in a script config a list of Sass importers',
    accepts: (value) => table.accepts(value) || isListOf(value, (item) => isRecord(item) || typeof item === 'function'),
  },
  functions: {
    expected: 'a list of names, or in a script config an object of functions by signature',
    accepts: (value) => list.accepts(value) || isRecordOf(value, (item) => typeof item === 'function'),
  },
  only: list,
  skip: list,
  from: {
    expected: '1, 2, "libsass" or a version in quotes, such as "1.69.5"',
    accepts: (value) => originOf(value) !== undefined,
  },
  target: { ...text, expected: 'a version in quotes, such as "1.77.0"' },
  exact: flag,
  library: flag,
  verify: flag,
  randomUnits: oneOf('drop', 'adopt'),
  vendor: list,
  style: oneOf('namespaced', 'flat'),
  dedupe: flag,
  removePrefix: list,
  forward: listOf(oneOf('all', 'prefixed', 'import-only', 'none')),
  namespaces: table,
  allowDirty: flag,
  compileTimeout: { expected: 'a number of seconds', accepts: (value) => typeof value === 'number' && value > 0 },
  compile: flag,
  silenceDeprecation: list,
  fatalDeprecation: list,
  quietDeps: flag,
  baseline: text,
  format: oneOf('text', 'json', 'github', 'gitlab', 'sarif'),
  verbose: flag,
};

/** What other tools call the same thing. */
const SYNONYMS = new Map<string, keyof Settings>([
  ['additionalData', 'inject'],
  ['prependData', 'inject'],
  ['data', 'inject'],
  ['includePaths', 'loadPaths'],
  ['exclude', 'ignore'],
  ['alias', 'aliases'],
  ['entry', 'entries'],
  ['noVerify', 'verify'],
  ['noCompile', 'compile'],
]);

/** The settings in a config's value. `name` is how messages call the config. */
export function validate(value: unknown, name: string, locateKey: (key: string) => Location | undefined): Settings {
  if (!isRecord(value)) throw new InputError(`${name} must hold an object of settings.`);
  const given = Object.entries(value).filter(([, setting]) => setting !== undefined);
  for (const [key, setting] of given) {
    if (!Object.hasOwn(RULES, key)) {
      const hint = suggestion(SYNONYMS.get(key) ?? nearMatch(key, Object.keys(RULES)));
      throw new InputError(`Unknown key "${key}" in ${name}.${hint}`, locateKey(key));
    }
    const { accepts, expected, choices = [] } = RULES[key as keyof typeof RULES];
    if (accepts(setting)) continue;
    const wrong = [setting].flat().find((item) => !choices.includes(item));
    const hint = isString(wrong) ? suggestion(nearMatch(wrong, choices.filter(isString))) : '';
    throw new InputError(`"${key}" in ${name} must be ${expected}.${hint}`, locateKey(key));
  }
  return Object.fromEntries(given.filter(([key]) => key !== 'version' && key !== '$schema'));
}

const suggestion = (match: string | undefined): string => (match === undefined ? '' : ` Did you mean "${match}"?`);

function nearMatch(word: string, known: string[]): string | undefined {
  const away = (other: string): number => distance(word.toLowerCase(), other.toLowerCase());
  return known.filter((other) => away(other) <= Math.max(2, word.length / 3)).sort((a, b) => away(a) - away(b))[0];
}
