// Writes docs/migrations.md from the migration files. It reads build/, so build first.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { diffLines } from 'diff';
import { format, resolveConfig } from 'prettier';
import { migrations } from '../build/migrations/index.js';
import { UNMIGRATED } from '../build/migrations/unmigrated.js';
import { EFFECTS } from '../build/src/report/words.js';

export const PAGE = fileURLToPath(new URL('../docs/migrations.md', import.meta.url));

const table = (head, rows) => [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

function diffBlock(before, after) {
  const lines = diffLines(before, after).flatMap(({ added, removed, value }) => {
    const sign = added ? '+' : removed ? '-' : ' ';
    return value.split(/(?<=\n)/).map((line) => (sign + line).trimEnd());
  });
  return ['```diff', ...lines, '```'].join('\n');
}

function exampleBlocks({ caption, before, after, files = {} }) {
  return [
    ...(caption ? [`${caption}:`] : []),
    diffBlock(before, after),
    ...Object.entries(files).flatMap(([name, file]) => [
      `\`${name}\`:`,
      diffBlock(file.before, file.after ?? file.before),
    ]),
  ];
}

const indexRow = ({ id, summary, effect, deprecatedIn, needs }) => [
  `[${id}](#${id})`,
  summary,
  effect ? EFFECTS[effect] : 'nothing changes',
  deprecatedIn ?? '',
  needs,
];

export async function migrationsPage() {
  const blocks = [
    '<!-- Generated from migrations/ by `npm run docs`. -->',
    '# Migrations',
    'Each migration is named by its Sass deprecation id, which `--only`, `--skip` and `sasslift explain` take. `--target` holds back those that need a later Sass. The examples run as tests.',
    table(['Id', 'What', 'On Sass 2', 'Warns since', 'The fix needs'], migrations.map(indexRow)),
    ...migrations.flatMap(({ id, explanation, examples }) => [
      `## ${id}`,
      explanation,
      ...examples.flatMap(exampleBlocks),
    ]),
    '## Deprecations without a migration',
    table(['Id', 'Why'], [...UNMIGRATED]),
  ];
  return format(blocks.join('\n\n'), { ...(await resolveConfig(PAGE)), parser: 'markdown', proseWrap: 'always' });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) fs.writeFileSync(PAGE, await migrationsPage());
