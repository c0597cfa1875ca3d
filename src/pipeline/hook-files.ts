// A file of comments alone is there to be filled in. Under `@import`, a variable set in it overrode a default.
import { relativePosix } from '../disk/paths.js';
import { loadGraph } from '../project/load-graph.js';
import { stemOf } from '../project/names.js';
import type { Entry, Notice, Project, Source } from '../project/types.js';

/** The start of a file, its end, or one of its `!default` variables, in the order in which Sass meets them. */
interface Step {
  source: Source;
  kind: 'import' | 'use' | 'end' | 'default';
  variable?: string;
}

const isHook = ({ tree, syntax }: Source): boolean =>
  syntax !== 'css' && tree.children.every(({ kind }) => kind === 'Comment');

/** Says what to write in each hook that modules have cut off. */
export function hookNotices(original: Project, result: Project): Notice[] {
  const graph = loadGraph(original);
  const isImported = (project: Project, entry: Entry, id: string): boolean =>
    stepsOf(project, entry).some(({ source, kind }) => source.id === id && kind === 'import');
  return graph.sources
    .filter((source) => source.editable && isHook(source))
    .flatMap((hook) => {
      const before = graph.firstEntryOf(hook.id)!;
      const entry = result.entries.find(({ id, variant }) => id === before.id && variant === before.variant);
      if (!entry || !isImported(original, before, hook.id) || isImported(result, entry, hook.id)) return [];

      const steps = stepsOf(original, before);
      const at = steps.findIndex(({ source }) => source === hook);
      const isDefault = ({ kind }: Step): boolean => kind === 'default';
      // A theme's users also set its variables after their defaults. In an application, such a file is only empty.
      const setting =
        steps.slice(at).find(isDefault) ?? (original.publishedFolderOf(hook.path) ? steps.find(isDefault) : undefined);
      const advice = setting && adviceFor(hook, setting.variable!, result, entry);
      if (!advice) return [];
      const message = `${relativePosix(original.root, hook.path)} is a hook, and a variable that is set in it no longer overrides a default, since modules share no globals. ${advice}`;
      return { message, location: original.locate(hook.id, { start: 0, end: 0 }), blocking: false };
    });
}

function adviceFor(hook: Source, variable: string, result: Project, entry: Entry): string | undefined {
  const steps = stepsOf(result, entry);
  const owner = steps.find((step) => step.variable === variable)?.source;
  if (!owner) return undefined;
  const positionOf = (id: string, isEnd: boolean): number =>
    steps.findIndex(({ source, kind }) => source.id === id && (kind === 'end') === isEnd);
  const use = (from: string): string => `@use "${result.urlFor(owner.id, from, entry)}"`;
  const at = positionOf(hook.id, false);
  if (at >= 0 && at < positionOf(owner.id, false))
    return `Write this in it instead: \`${use(hook.id)} with ($${variable}: …);\``;
  if (at > positionOf(owner.id, true)) {
    const name = stemOf(owner.path);
    return `Write this in it instead: \`${use(hook.id)} as ${name}; ${name}.$${variable}: …;\``;
  }
  const place =
    owner.id === entry.id
      ? 'a stylesheet of your own'
      : `the top of ${relativePosix(result.root, result.source(entry.id).path)}`;
  return `Write this instead, at ${place}: \`${use(entry.id)} with ($${variable}: …);\``;
}

function stepsOf(project: Project, entry: Entry): Step[] {
  const graph = loadGraph(project);
  const steps: Step[] = [];
  const seen = new Set<string>();
  const run = (id: string, kind: Step['kind']): void => {
    if (seen.has(id)) return;
    seen.add(id);
    const source = project.source(id);
    const loads = graph.loadsOf(id, entry);
    steps.push({ source, kind });
    for (const node of source.tree.children) {
      if (node.kind === 'VariableDeclaration' && node.flags.some(({ name }) => name === 'default'))
        steps.push({ source, kind: 'default', variable: node.name.key });
      for (const { urlSpan, target, kind } of loads)
        if (target && node.start <= urlSpan.start && urlSpan.end <= node.end) run(target, kind);
    }
    steps.push({ source, kind: 'end' });
  };
  run(entry.id, 'use');
  return steps;
}
