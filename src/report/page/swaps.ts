// The pairs of rules whose order `--dedupe` has changed.
import type { MigrateResult } from '../../results.js';
import { likelyFirst, swapsSentence } from '../swaps.js';
import type { FileLinks } from './file-links.js';
import { type Content, markup } from './html.js';
import { table } from './pieces.js';

export function swapsPart(links: FileLinks, { swaps }: MigrateResult): Content {
  if (!swaps) return undefined;
  const rows = likelyFirst(swaps).map(({ file, winsNow, wonBefore, properties }) => [
    links.link(file),
    markup`<code>${winsNow}</code>`,
    markup`<code>${wonBefore}</code>`,
    properties.join(', '),
  ]);
  return [
    markup`<p class="${rows.length > 0 ? 'doubt' : 'good'}">${swapsSentence(swaps)}</p>`,
    rows.length > 0 && table(['Entry point', 'Wins now', 'Won before', 'Properties'], rows),
  ];
}
