// Loaded only when the help is shown, since yargs takes longer to start than a small project takes to check.
import yargs, { type Argv } from 'yargs';
import { type Command, COMMANDS } from './commands/index.js';

const WIDEST_HELP = 110;

/** The published types of yargs lack this method. */
type Configurable = Argv & { usageConfiguration(settings: { 'hide-types': boolean }): Argv };

/** The help of one command, or without a name that of sasslift. */
export function helpOf(name?: string): Promise<string> {
  const parser = (yargs([]) as Configurable)
    .usageConfiguration({ 'hide-types': true })
    .scriptName('sasslift')
    .locale('en')
    .alias({ help: 'h', version: 'v' })
    .wrap(Math.min(process.stdout.columns || WIDEST_HELP, WIDEST_HELP));
  if (name === undefined) describeAll(parser);
  else describeOne(parser, name, COMMANDS[name]!);
  return parser.getHelp();
}

function describeAll(parser: Argv): void {
  parser
    .usage('$0 <command> [options]\n\nTakes a legacy Sass project to Sass 2, and proves that its CSS is unchanged.')
    .epilogue('Run "sasslift <command> --help" for the options of a command.');
  for (const [name, { summary, examples }] of Object.entries(COMMANDS)) {
    parser.command(name, summary);
    for (const [example, effect] of examples.slice(0, 2)) parser.example(`$0 ${example}`, effect);
  }
}

function describeOne(parser: Argv, name: string, { operands, summary, flags, examples, epilogue }: Command): void {
  parser.usage(`$0 ${name} [options] ${operands}\n\n${summary}.`);
  for (const [group, members] of Object.entries(flags)) {
    for (const [flagName, { alias, describe }] of Object.entries(members)) {
      if (describe) parser.option(flagName, { group, describe, ...(alias && { alias }) });
    }
  }
  for (const [example, effect] of examples) parser.example(`$0 ${example}`, effect);
  if (epilogue) parser.epilogue(epilogue);
}
