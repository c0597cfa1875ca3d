import { writeInitialConfig } from '../../pipeline/init.js';
import { shown } from '../../disk/paths.js';
import { visible } from '../../report/escape.js';
import { detectedLines, noticeLines } from '../../report/terminal/diagnostics.js';
import { paragraphs } from '../../report/terminal/view.js';
import type { Flags } from '../flag-kinds.js';
import { viewFor } from '../terminal.js';

export async function run(_operands: string[], { color }: Flags): Promise<number> {
  const { file, detected, notices } = await writeInitialConfig({});
  const view = viewFor(process.stderr, color);
  const told = notices.map((notice) => noticeLines(view, notice));
  process.stderr.write(paragraphs([detectedLines(detected), ...told, [`Wrote ${visible(shown(file))}.`]]));
  return notices.some(({ blocking }) => blocking) ? 1 : 0;
}
