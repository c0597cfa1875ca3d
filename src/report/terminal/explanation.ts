import type { Example, Migration } from '../../plan/migration.js';
import { EFFECTS } from '../words.js';
import { indent, paragraphs, table, type View } from './view.js';

const LINE_WIDTH = 100;

export function indexOf({ paint }: View, migrations: readonly Migration[]): string {
  const rows = migrations.map(({ id, summary, optIn }) => [
    paint.bold(id),
    summary + (optIn ? ' (only with --only)' : ''),
  ]);
  return paragraphs([table(rows), ['Run "sasslift explain <id>" for the details and an example.']]);
}

export function explanationOf(view: View, migration: Migration): string {
  const { id, summary, explanation, examples, effect, deprecatedIn, needs, optIn } = migration;
  const facts = [
    ['On Sass 2:', effect ? EFFECTS[effect] : 'nothing changes'],
    ...(deprecatedIn ? [['Warns since:', `Sass ${deprecatedIn}`]] : []),
    ['The fix needs:', `Sass ${needs}`],
    ...(optIn ? [['Runs only with:', `--only ${id}`]] : []),
  ];
  return paragraphs([
    [view.paint.bold(`${id}: ${summary}`), ...indent(table(facts))],
    ...explanation
      .trim()
      .split(/\n{2,}/)
      .map(wrapped),
    ...examples.map((example) => exampleLines(view, example)),
  ]);
}

/** Fills a Markdown paragraph, or each item of a list. Tables and code stay as they are. */
function wrapped(paragraph: string): string[] {
  if (/^(\||```| {4})/.test(paragraph)) return paragraph.split('\n');
  return paragraph.split(/\n(?=- )/).flatMap((item) => {
    const [first = '', ...words] = item.trim().split(/\s+/);
    const lines = [first];
    for (const word of words) {
      if (lines.at(-1)!.length + word.length < LINE_WIDTH) lines[lines.length - 1] += ` ${word}`;
      else lines.push(first === '-' ? `  ${word}` : word);
    }
    return lines;
  });
}

function exampleLines({ paint }: View, { caption, before, after, files = {} }: Example): string[] {
  const code = (text: string): string[] => indent(text.trimEnd().split('\n'));
  const others = Object.entries(files);
  const otherFile = (name: string, text: string): string[] => ['', ...code(`${paint.dim(`// ${name}`)}\n${text}`)];
  return [
    paint.bold(caption ? `Example: ${caption}` : 'Example'),
    ...indent([
      paint.red('Before:'),
      ...code(before),
      ...others.flatMap(([name, file]) => (file.before ? otherFile(name, file.before) : [])),
      paint.green('After:'),
      ...code(after),
      ...others.flatMap(([name, file]) => (file.after ? otherFile(name, file.after) : [])),
    ]),
  ];
}
