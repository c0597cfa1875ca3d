import { shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { hasStandIn } from './hosts/stand-ins.js';
import type { Snapshot } from './snapshot.js';
import type { BlockSource } from './source.js';
import type { FileChange } from './types.js';

/** The files in which `result` differs from the disk, sorted by path. */
export function fileChangesOf(result: Snapshot): FileChange[] {
  const sources = result.changedSources;
  for (const source of sources) assertWritable(source);
  return [...new Set(sources.map((source) => source.file))]
    .flatMap((file) => {
      const afterText = result.textOf(file).text;
      if (file.bytes && afterText === file.text) return [];
      const beforeText = file.bytes ? file.text : '';
      return { path: file.path, before: file.bytes, after: file.encode(afterText), beforeText, afterText };
    })
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

function assertWritable(source: BlockSource): void {
  const { id, text, file } = source;
  const isNew = !file.bytes && !source.virtual;
  if (!source.editable && !isNew) throw new Error(`${id} is read-only, but was edited`);

  // The proof cannot see a template's own code, so this is its only guard.
  const { standIns = [], text: original } = file.blocks.get(id)!;
  let rest = text;
  for (const standIn of standIns) {
    const at = rest.indexOf(standIn);
    if (at < 0 || hasStandIn(rest.slice(0, at))) throw templateMoved(source);
    rest = rest.slice(at + standIn.length);
  }
  if (hasStandIn(rest) && (isNew || standIns.length > 0 || !hasStandIn(original))) throw templateMoved(source);
}

function templateMoved({ path }: BlockSource): InputError {
  const advice = 'Keep it in plain variable declarations at the top of the entry point, or use --skip import.';
  return new InputError(
    `Migrating ${shown(path)} would move or copy Liquid or a \`\${…}\`, which works only where it stands. ${advice}`,
  );
}
