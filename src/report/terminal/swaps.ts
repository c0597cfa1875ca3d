// The pairs of rules whose order `--dedupe` has changed.
import { groupBy } from '../../collections.js';
import type { MigrateResult } from '../../results.js';
import { visible } from '../escape.js';
import { likelyFirst, swapsSentence } from '../swaps.js';
import { plural } from '../words.js';
import { fileName, indent, type View } from './view.js';

const PAIRS_SHOWN = 20;

export function swapLines(view: View, { swaps }: MigrateResult): string[] {
  if (!swaps) return [];
  const shown = likelyFirst(swaps).slice(0, view.verbose ? undefined : PAIRS_SHOWN);
  const lines = [...groupBy(shown, ({ file }) => file)].flatMap(([file, pairs]) => [
    view.paint.cyan(`${fileName(view, file)}:`),
    ...indent(
      pairs.map(({ winsNow, wonBefore, properties }) =>
        visible(`${winsNow} now wins over ${wonBefore}, for ${properties.join(', ')}`),
      ),
    ),
  ]);
  const rest = swaps.length - shown.length;
  if (rest > 0) lines.push(`Not shown: ${plural(rest, 'more pair')}. Pass --verbose to see them all.`);
  return [view.paint.bold(swapsSentence(swaps)), ...indent(lines)];
}
