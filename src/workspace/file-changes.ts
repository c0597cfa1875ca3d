import { shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { allowsUse, isModuleRule } from '../analysis/member-names.js';
import { hasStandIn } from '../project/hosts/stand-ins.js';
import { injectedSource } from '../project/load-graph.js';
import type { Snapshot } from '../project/snapshot.js';
import type { BlockSource } from '../project/source.js';
import type { FileChange } from '../disk/file-change.js';
import type { Entry } from '../project/types.js';
import type { TemplateFile } from '../project/templates/files.js';

/** The files in which `result` differs from the disk, sorted by path. */
export function fileChangesOf(result: Snapshot): FileChange[] {
  const sources = result.changedSources;
  if (sources.length === 0) return [];
  for (const source of sources) assertWritable(source);
  for (const entry of result.entries) assertUseRulesLead(result, entry);
  const files = [...new Set(sources.map((source) => source.file))];
  const plain = files.flatMap((file) => (file.templates ? [] : { file, afterText: result.textOf(file).text }));
  return [...plain, ...templatesIn(result)]
    .flatMap(({ file, afterText }) => {
      if (file.bytes && afterText === file.text) return [];
      const beforeText = file.bytes ? file.text : '';
      return { path: file.path, before: file.bytes, after: file.encode(afterText), beforeText, afterText };
    })
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The files behind the renderings that have changed, included ones too. */
function templatesIn(result: Snapshot): { file: TemplateFile; afterText: string }[] {
  const changed = result.changedSources.find(({ file }) => file.templates);
  const templates = changed?.file.templates;
  if (!templates) return [];
  const texts = templates.textsFor((id) => result.source(id).text);
  if (!texts) throw templateMoved(changed);
  return templates.changedBy(texts).map((file) => ({ file, afterText: templates.textOf(file.path, texts) }));
}

/** Without the proof, nothing else would notice a new `@use` behind what the build still injects. */
function assertUseRulesLead(result: Snapshot, entry: Entry): void {
  if (!entry.injected || entry.hoistsUse) return;
  const injected = injectedSource(result, entry).tree.children;
  const barrier = injected.findIndex((node) => !allowsUse(node));
  const source = result.source(entry.id);
  if (barrier < 0 || ![...injected.slice(barrier), ...source.tree.children].some(isModuleRule)) return;
  throw new InputError(
    `${shown(source.path)} would have a \`@use\` behind what the build injects, which Sass does not allow. ` +
      'Migrate the imports in the same run, which moves the injection, or leave out --no-verify.',
  );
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
    `Migrating ${shown(path)} would move or copy the code of a template, which works only where it stands. ${advice}`,
  );
}
