// A file of comments alone is there to be filled in. Under `@import`, a variable set in it overrode a default.
import { getOrAdd } from '../collections.js';
import { shown } from '../disk/paths.js';
import { keyOf } from '../project/entry-key.js';
import { type Load, loadGraph } from '../project/load-graph.js';
import type { Entry, Notice, Project, Source } from '../project/types.js';

/** What Sass meets as it runs an entry point. A variable's `id` is that of the module which has it. */
type Step =
  | { kind: 'start'; id: string; from?: string; load?: Load }
  | { kind: 'end'; id: string }
  | { kind: 'default'; id: string; name: string };

const isHook = ({ editable, tree }: Source): boolean =>
  editable && tree.children.every(({ kind }) => kind === 'Comment');

const MOST_ADVISED = 3;

/** Says what to write in the hooks that modules have cut off. Of many, the first stand for the rest. */
export function hookNotices(original: Project, result: Project): Notice[] {
  const hooks = cutOffHooks(original, result);
  const advised = hooks.slice(0, MOST_ADVISED).map(({ source: { id, path }, advice }) => ({
    message: `${shown(path)} is a hook, and variables that are set in it no longer override the defaults, since modules share no globals. ${advice}`,
    location: original.locate(id, { start: 0, end: 0 }),
    blocking: false,
  }));
  const rest = hooks.slice(MOST_ADVISED).map(({ source }) => shown(source.path));
  if (rest.length === 0) return advised;
  return [
    ...advised,
    { message: `These hooks no longer override the defaults either: ${rest.join(', ')}`, blocking: false },
  ];
}

function cutOffHooks(original: Project, result: Project): { source: Source; advice: string }[] {
  const graph = loadGraph(original);
  const [stepsBefore, stepsAfter] = [new Map<Entry, Step[]>(), new Map<Entry, Step[]>()];
  return graph.sources.filter(isHook).flatMap((source) => {
    const { id, path } = source;
    const entry = result.entries.find((one) => keyOf(one) === keyOf(graph.firstEntryOf(id)!));
    if (!entry) return [];
    const before = getOrAdd(stepsBefore, entry, () => stepsOf(original, entry));
    const isImport = (step: Step): boolean => step.kind === 'start' && step.id === id && step.load?.kind === 'import';
    const at = before.findIndex(isImport);
    if (at < 0) return [];

    // A theme's users also fill in a hook that follows the defaults. In an application, such a file is only empty.
    const reached = [...before.slice(at), ...(original.publishedFolderOf(path) ? before : [])];
    const variable = reached.find((step) => step.kind === 'default')?.name;
    if (variable === undefined) return [];
    const after = getOrAdd(stepsAfter, entry, () => stepsOf(result, entry));
    const advice = !after.some(isImport) && adviceFor(id, variable, after, result, entry);
    return advice ? { source, advice } : [];
  });
}

function adviceFor(hook: string, variable: string, steps: Step[], result: Project, entry: Entry): string | undefined {
  const owner = steps.find((step) => step.kind === 'default' && step.name === variable)?.id;
  if (owner === undefined) return undefined;
  const positionOf = (kind: Step['kind'], id: string): number =>
    steps.findIndex((step) => step.kind === kind && step.id === id);
  const use = (from: string): string => `@use "${result.urlFor(owner, from, entry)}"`;
  const setting = `$${variable}: …`;

  const at = positionOf('start', hook);
  if (at > positionOf('end', owner)) return `Start it with \`${use(hook)} as *;\` to read or set them.`;
  const { from, load } = steps[positionOf('start', owner)] as Extract<Step, { kind: 'start' }>;
  if (from === undefined) return `Write \`${use(hook)} with (${setting});\` in a stylesheet of your own instead.`;
  const isConfigured = load && 'configuration' in load.node && load.node.configuration;
  if (!isConfigured && at >= 0 && at < positionOf('start', owner)) {
    return `Write this in it instead: \`${use(hook)} with (${setting});\``;
  }
  return `Write \`${setting}\` in a \`with (…)\` instead, where ${shown(result.source(from).path)} loads "${load!.url}".`;
}

function stepsOf(project: Project, entry: Entry): Step[] {
  const graph = loadGraph(project);
  const steps: Step[] = [];
  const seen = new Set<string>();
  const run = (id: string, module: string, from?: string, load?: Load): void => {
    if (seen.has(id)) return;
    seen.add(id);
    steps.push({ kind: 'start', id, from, load });
    for (const node of project.source(id).tree.children) {
      if (node.kind === 'VariableDeclaration' && node.flags.some(({ name }) => name === 'default')) {
        steps.push({ kind: 'default', id: module, name: node.name.key });
      }
      for (const one of graph.loadsOf(id, entry)) {
        const isHere = node.start <= one.urlSpan.start && one.urlSpan.end <= node.end;
        if (one.target && isHere) run(one.target, one.kind === 'import' ? module : one.target, id, one);
      }
    }
    steps.push({ kind: 'end', id });
  };
  run(entry.id, entry.id);
  return steps;
}
