// Stylesheets that Sass would never finish, as far as the text shows. The limit on compile time stops the rest.
import { relativePosix } from '../disk/paths.js';
import { InputError, orError } from '../errors.js';
import type { Node, WhileRule } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import { type Load, loadGraph } from '../project/load-graph.js';
import type { Project, Source } from '../project/types.js';

const MAX_LOAD_DEPTH = 500;

export interface Endless {
  source: string;
  error: InputError;
}

export function findEndless(project: Project): Endless[] {
  const loops = loadGraph(project).sources.flatMap((source) => {
    const loop = endlessWhileIn(source);
    const message = 'This loop never ends: its condition is always true.';
    return loop ? { source: source.id, error: new InputError(message, project.locate(source.id, loop.condition)) } : [];
  });
  return [...loops, ...findEndlessLoads(project)];
}

/** A `@while true` that runs whenever its file does. Only a function can leave such a loop. */
function endlessWhileIn(source: Source): WhileRule | undefined {
  const tree = source.text.includes('@while') ? orError(() => source.tree) : undefined;
  if (!tree || tree instanceof InputError) return undefined;
  const alwaysRuns = ({ kind }: Node): boolean => kind === 'Stylesheet' || kind === 'StyleRule' || kind === 'Block';
  let found: WhileRule | undefined;
  walk(tree, (node) => {
    if (node.kind === 'WhileRule' && source.text.slice(node.condition.start, node.condition.end) === 'true')
      found ??= node;
    return alwaysRuns(node);
  });
  return found;
}

/** Loops of loads, and chains that are too long. Depth first with a stack of its own. */
function findEndlessLoads(project: Project): Endless[] {
  const graph = loadGraph(project);
  const found: Endless[] = [];
  /** For each finished source, the length of the longest chain of loads that starts there. */
  const depths = new Map<string, number>();
  const loadsOf = (id: string): Load[] => graph.loadsOf(id).filter(({ node }) => node.kind !== 'IncludeRule');
  const refuse = (source: string, { urlSpan }: Load, message: string): void =>
    void found.push({ source, error: new InputError(message, project.locate(source, urlSpan)) });
  const finish = (id: string): void => {
    const depthOf = ({ target }: Load): number => 1 + (depths.get(target ?? '') ?? 0);
    const depth = loadsOf(id).reduce((deepest, load) => Math.max(deepest, depthOf(load)), 0);
    depths.set(id, depth);
    if (depth !== MAX_LOAD_DEPTH + 1) return;
    const message = `Loads are nested more than ${MAX_LOAD_DEPTH} files deep from here, which is the limit.`;
    refuse(
      id,
      loadsOf(id).find((load) => depthOf(load) === depth)!,
      message,
    );
  };

  for (const source of graph.sources) {
    if (depths.has(source.id)) continue;
    const open = new Map([[source.id, loadsOf(source.id).reverse()]]);
    const chain = [source.id];
    for (let id; (id = chain.at(-1)) !== undefined;) {
      const load = open.get(id)!.pop();
      const target = load?.target;
      if (!load) {
        open.delete(chain.pop()!);
        finish(id);
      } else if (target !== undefined && open.has(target)) {
        const names = [...chain.slice(chain.indexOf(target)), target].map((one) => relativePosix(project.root, one));
        refuse(id, load, `This file is already being loaded. The loop is ${names.join(' → ')}.`);
      } else if (target !== undefined && !depths.has(target)) {
        open.set(target, loadsOf(target).reverse());
        chain.push(target);
      }
    }
  }
  return found;
}
