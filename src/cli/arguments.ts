import { distance } from 'fastest-levenshtein';
import yargsParser from 'yargs-parser';
import { InputError } from '../errors.js';
import { COMMANDS, type Command } from './commands/index.js';
import type { Flag, Flags } from './flag-kinds.js';

export type Request =
  | { command: Command; operands: string[]; flags: Flags }
  /** The help or the version. `asked` is false for the help that answers a missing command. */
  | { text: string; asked: boolean };

type NamedFlag = [name: string, flag: Flag];

const EVERYWHERE: NamedFlag[] = [
  ['help', { alias: 'h' }],
  ['version', { alias: 'v' }],
];

const commandNamed = (name = ''): Command | undefined => (Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined);
const flagsOf = (command: Command): NamedFlag[] => Object.values(command.flags).flatMap((one) => Object.entries(one));
const helpOf = async (name?: string): Promise<string> => (await import('./help.js')).helpOf(name);

/** Throws an InputError for bad usage. */
export async function parseArguments(args: readonly string[]): Promise<Request> {
  const { argv: parsed, error } = tokenise(inLongForm(args));
  const words = parsed._.map(String);
  const wantsHelp = parsed.help === true || words[0] === 'help';
  const [name, ...operands] = words[0] === 'help' ? words.slice(1) : words;
  const command = commandNamed(name);
  const usageError = (message: string): InputError =>
    new InputError(`${message}\nRun "sasslift ${command ? `${name} ` : ''}--help" for the usage.`);

  if (parsed.version) return { text: (await import('../version.js')).version, asked: true };
  if (name !== undefined && !command) throw usageError(unknownCommand(name));
  if (wantsHelp) return { text: await helpOf(name), asked: true };
  const flags = [...EVERYWHERE, ...(command ? flagsOf(command) : [])];
  const known = new Set(['_', ...flags.flatMap(([flagName, { alias }]) => [flagName, alias])]);
  const unknown = Object.keys(parsed).find((key) => !known.has(key));
  if (unknown !== undefined) throw usageError(unknownOption(dashed(unknown), flags));
  if (error) throw usageError(reworded(error.message));
  if (!command) return { text: await helpOf(), asked: false };
  if (operands.length > command.mostOperands) throw usageError(`Unexpected argument "${operands.at(-1)}".`);

  const settings = flags
    .filter(([flagName, { sets }]) => sets && parsed[flagName] !== undefined)
    .map(([flagName, flag]) => [flag.sets, valueOf(`--${flagName}`, flag, parsed[flagName], usageError)]);
  return { command, operands, flags: Object.fromEntries(settings) as Flags };
}

/** Knows the flags of all commands, since the command's name may follow some. */
function tokenise(args: string[]): yargsParser.DetailedArguments {
  const flags = [...EVERYWHERE, ...Object.values(COMMANDS).flatMap(flagsOf)];
  const withValue = flags.filter(([, { read }]) => read).map(([name]) => name);
  return yargsParser.detailed(args, {
    string: withValue,
    // A flag takes one word at a time, so that it never swallows the paths.
    narg: Object.fromEntries(withValue.map((name) => [name, 1])),
    boolean: flags.filter(([, { read }]) => !read).map(([name]) => name),
    alias: Object.fromEntries(flags.flatMap(([name, { alias }]) => (alias ? [[name, alias]] : []))),
    configuration: { 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false },
  });
}

function valueOf(name: string, flag: Flag, given: unknown, usageError: (message: string) => Error): unknown {
  const words = [given].flat();
  if (!flag.read || (flag.negatable && words.at(-1) === false)) return words.at(-1);
  if (!words.every((word) => typeof word === 'string') || words.includes(''))
    throw usageError(`${name} needs a value.`);
  return flag.read(words, (expected, word) => {
    throw usageError(`${name} takes ${expected}, not "${word}".`);
  });
}

/** Sass takes `-Ilib`, which yargs would read as four flags. Nor does yargs know of a value that may be left out. */
function inLongForm(args: readonly string[]): string[] {
  const flagsEnd = args.includes('--') ? args.indexOf('--') : args.length;
  const flags = Object.values(COMMANDS).flatMap(flagsOf);
  return args.map((arg, index) => {
    if (index >= flagsEnd) return arg;
    const bare = flags.find(([name]) => arg === `--${name}`)?.[1].bare;
    return bare && (args[index + 1] ?? '-').startsWith('-')
      ? `${arg}=${bare}`
      : arg.replace(/^-I=?(?=.)/, '--load-path=');
  });
}

function unknownCommand(name: string): string {
  const looksLikePath = /[./\\]/.test(name);
  const hint = looksLikePath ? ' Paths follow "migrate" or "check".' : suggestion(name, Object.keys(COMMANDS));
  return `Unknown command "${name}".${hint}`;
}

/** Says where the flag belongs, or what it is close to. */
function unknownOption(flag: string, known: NamedFlag[]): string {
  const namesOf = (flags: NamedFlag[]): string[] => flags.map(([name]) => `--${name}`);
  const has = (command: Command): boolean =>
    flagsOf(command).some(([name, { alias = name }]) => [name, alias].map(dashed).includes(flag));
  const [owner] = Object.entries(COMMANDS).find(([, command]) => has(command)) ?? [];
  return `Unknown option ${flag}.${owner ? ` It belongs to "sasslift ${owner}".` : suggestion(flag, namesOf(known))}`;
}

function reworded(message: string): string {
  return message.replace(
    /^Not enough arguments following: (.+)/,
    (_, name: string) => `${dashed(name)} needs a value.`,
  );
}

function dashed(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}

function suggestion(word: string, known: readonly string[]): string {
  const near = known.find((candidate) => distance(word, candidate) <= 2);
  return near ? ` Did you mean ${near}?` : '';
}
