import { distance } from 'fastest-levenshtein';
import yargs, { type Argv } from 'yargs';
import { InputError } from '../errors.js';
import { version } from '../version.js';
import { COMMANDS, type Command } from './commands/index.js';
import type { Flag, Flags } from './flag-kinds.js';

export type Request =
  | { command: Command; operands: string[]; flags: Flags }
  /** The help or the version. `asked` is false for the help that answers a missing command. */
  | { text: string; asked: boolean };

const WIDEST_HELP = 110;

/** Throws an InputError for bad usage. */
export async function parseArguments(args: readonly string[]): Promise<Request> {
  const parser = commandLine();
  let text = '';
  let failure: Error | undefined;
  // With a callback, yargs neither prints nor exits.
  const parsed = await parser.parseAsync(withLoadPathsSeparate(args), {}, (error, _, output) => {
    failure = error;
    text = output;
  });

  const [name, ...operands] = parsed._.map(String);
  const command = name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  const usageError = (message: string): InputError =>
    new InputError(`${message}\nRun "sasslift ${command ? `${name} ` : ''}--help" for the usage.`);

  if (text && !failure) return { text, asked: true };
  if (name !== undefined && !command) {
    throw usageError(`Unknown command "${name}".${suggestion(name, Object.keys(COMMANDS))}`);
  }
  if (failure) throw usageError(reworded(failure.message, command));
  if (!command) return { text: await parser.getHelp(), asked: false };
  if (operands.length > command.mostOperands) throw usageError(`Unexpected argument "${operands.at(-1)}".`);

  const settings = flagsOf(command)
    .filter(([flagName, { sets }]) => sets && parsed[flagName] !== undefined)
    .map(([flagName, flag]) => [flag.sets, valueOf(`--${flagName}`, flag, parsed[flagName], usageError)]);
  return { command, operands, flags: Object.fromEntries(settings) as Flags };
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

/** The published types of yargs lack this method. */
type Configurable = Argv & { usageConfiguration(settings: { 'hide-types': boolean }): Argv };

function commandLine(): Argv {
  const parser = (yargs() as Configurable)
    .usageConfiguration({ 'hide-types': true })
    .scriptName('sasslift')
    .usage('$0 <command> [options]\n\nTakes a legacy Sass project to Sass 2, and proves that its CSS is unchanged.')
    .locale('en')
    .parserConfiguration({ 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false })
    .strictOptions()
    .showHelpOnFail(false)
    .version(version)
    .alias({ help: 'h', version: 'v' })

    .wrap(Math.min(process.stdout.columns || WIDEST_HELP, WIDEST_HELP))
    .epilogue('Run "sasslift <command> --help" for the options of a command.');
  for (const [name, command] of Object.entries(COMMANDS)) {
    parser.command(name, command.summary, (subcommand) => declare(subcommand, name, command));
    for (const [example, effect] of command.examples.slice(0, 2)) parser.example(`$0 ${example}`, effect);
  }
  return parser;
}

function declare(parser: Argv, name: string, { operands, summary, flags, examples, epilogue }: Command): void {
  parser.usage(`$0 ${name} [options] ${operands}\n\n${summary}.`);
  for (const [group, members] of Object.entries(flags)) {
    for (const [flagName, { alias, describe, read }] of Object.entries(members)) {
      // A flag takes one word at a time, so that it never swallows the paths.
      const takes = read ? ({ type: 'string', nargs: 1 } as const) : ({ type: 'boolean' } as const);
      parser.option(flagName, { ...takes, group, describe, hidden: !describe, ...(alias && { alias }) });
    }
  }
  for (const [example, effect] of examples) parser.example(`$0 ${example}`, effect);
  if (epilogue) parser.epilogue(epilogue);
}

function flagsOf(command: Command): [name: string, flag: Flag][] {
  return Object.values(command.flags).flatMap((members) => Object.entries(members));
}

/** Sass takes `-Ilib`, which yargs would read as four flags. */
function withLoadPathsSeparate(args: readonly string[]): string[] {
  const flagsEnd = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((arg, index) => (index < flagsEnd ? arg.replace(/^-I=?(?=.)/, '--load-path=') : arg));
}

/** A message of yargs in our words. Of an unknown flag it says where it belongs, or what it is close to. */
function reworded(message: string, command: Command | undefined): string {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  if (!unknown)
    return message.replace(
      /^Not enough arguments following: (.+)/,
      (_, name: string) => `${dashed(name)} needs a value.`,
    );
  const namesOf = (owner: Command): string[] => flagsOf(owner).map(([name]) => `--${name}`);
  const flag = dashed(unknown);
  const [owner] = Object.entries(COMMANDS).find(([, other]) => namesOf(other).includes(flag)) ?? [];
  const hint = owner ? ` It belongs to "sasslift ${owner}".` : suggestion(flag, command ? namesOf(command) : []);
  return `Unknown option ${flag}.${hint}`;
}

function dashed(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}

function suggestion(word: string, known: readonly string[]): string {
  const near = known.find((candidate) => distance(word, candidate) <= 2);
  return near ? ` Did you mean ${near}?` : '';
}
