import { distance } from 'fastest-levenshtein';
import yargs, { type Argv } from 'yargs';
import { InputError } from '../errors.js';
import { version } from '../version.js';
import { COMMANDS, type Command } from './commands/index.js';
import type { Flag, Flags } from './flags.js';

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
  const parsed = await parser.parseAsync(args.map(separateLoadPath), {}, (error, _, output) => {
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

  const given = flagsOf(command).filter(([flag, { sets }]) => sets && parsed[flag] !== undefined);
  return {
    command,
    operands,
    flags: Object.fromEntries(given.map(([flag, { sets }]) => [sets, parsed[flag]])) as Flags,
  };
}

function commandLine(): Argv {
  const parser = yargs()
    .scriptName('sasslift')
    .usage('$0 <command> [options]\n\nTakes a legacy Sass project to Sass 2, and proves that its CSS is unchanged.')
    .locale('en')
    .parserConfiguration({ 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false })
    .strictOptions()
    .showHelpOnFail(false)
    .version(version)
    .alias({ help: 'h', version: 'v' })
    .usageConfiguration({ 'hide-types': true })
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
    for (const [flag, option] of Object.entries(members)) parser.option(flag, { ...option, group });
  }
  for (const [example, effect] of examples) parser.example(`$0 ${example}`, effect);
  if (epilogue) parser.epilogue(epilogue);
}

function flagsOf(command: Command): [name: string, flag: Flag][] {
  return Object.values(command.flags).flatMap((members) => Object.entries(members));
}

/** Sass takes `-Ilib`, which yargs would read as four flags. */
function separateLoadPath(arg: string): string {
  return arg.replace(/^-I=?(?=.)/, '--load-path=');
}

/** Says of an unknown flag where it belongs, or what it is close to. */
function reworded(message: string, command: Command | undefined): string {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  if (!unknown) return message;
  const namesOf = (owner: Command): string[] => flagsOf(owner).map(([name]) => `--${name}`);
  const flag = unknown.length === 1 ? `-${unknown}` : `--${unknown}`;
  const [owner] = Object.entries(COMMANDS).find(([, other]) => namesOf(other).includes(flag)) ?? [];
  const hint = owner ? ` It belongs to "sasslift ${owner}".` : suggestion(flag, command ? namesOf(command) : []);
  return `Unknown option ${flag}.${hint}`;
}

function suggestion(word: string, known: readonly string[]): string {
  const near = known.find((candidate) => distance(word, candidate) <= 2);
  return near ? ` Did you mean ${near}?` : '';
}
