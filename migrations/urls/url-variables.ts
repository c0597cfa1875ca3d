// Vite rebases each url() in a loaded file by its text. It knows `url($a)` for Sass, but takes `url(ns.$a)` for a path.
// Before Vite 6, the same goes for `url(ns.f())`.
import { append } from '../../src/collections.js';
import { type Edit, insert } from '../../src/print/edits.js';
import { styleOf } from '../../src/print/style.js';
import { loadGraph, targetsOf } from '../../src/project/load-graph.js';
import type { Entry, Project, Source } from '../../src/project/types.js';
import type { Node, Span } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import type { Decision, Plan, Stage } from '../../src/plan/plan.js';

/** Writes such a variable as `url("#{ns.$a}")`, or without the quotes where its value has none. */
export const urlVariableStage: Stage = {
  title: 'Keeping url() as the build reads it',
  plan: (project) => Promise.resolve(planFor(project)),
};

function planFor(project: Project): Plan {
  const places = new Map<Decision, { source: Source; span: Span }>();
  for (const source of rebasedSources(project)) {
    const withCalls = loadGraph(project)
      .entriesOf(source.id)
      .some(({ rebasesUrls }) => rebasesUrls === 'in-text-with-calls');
    for (const span of misreadIn(source, withCalls)) places.set({ sites: [], forms: 2 }, { source, span });
  }
  return {
    decisions: [...places.keys()],
    rewrite(formOf) {
      const edits = new Map<string, Edit[]>();
      for (const [decision, { source, span }] of places) {
        const quote = [styleOf(source.tree).quote, ''][formOf(decision)];
        if (quote === undefined) continue;
        append(edits, source.id, insert(span.start, `${quote}#{`));
        append(edits, source.id, insert(span.end, `}${quote}`));
      }
      return { edits, created: new Map(), structural: [] };
    },
  };
}

const rebasesInText = ({ rebasesUrls }: Entry): boolean => rebasesUrls?.startsWith('in-text') ?? false;

function rebasedSources(project: Project): Source[] {
  if (!project.entries.some(rebasesInText)) return [];
  const graph = loadGraph(project);
  const loads = [
    ...graph.sources.flatMap(({ id }) => graph.loadsOf(id)),
    ...project.entries.flatMap((entry) => graph.injectedLoadsOf(entry)),
  ];
  const loaded = new Set(targetsOf(loads));
  return graph.sources.filter(
    ({ id, editable, text }) =>
      editable && loaded.has(id) && text.includes('url(') && graph.entriesOf(id).some(rebasesInText),
  );
}

function misreadIn({ tree }: Source, withCalls: boolean): Span[] {
  const spans: Span[] = [];
  walk(tree, (node) => {
    const value = node.kind === 'Call' && node.name.text === 'url' ? node.arguments.items[0]?.value : undefined;
    if (value && isMisread(value, withCalls)) spans.push(value);
  });
  return spans;
}

/** Vite passes over an argument that has a quote in it. */
function isMisread(argument: Node, withCalls: boolean): boolean {
  let [leads, hasQuote] = [false, false];
  walk(argument, (node) => {
    const isMember = node.kind === 'Variable' || (withCalls && node.kind === 'Call');
    leads ||= isMember && node.start === argument.start && node.namespace !== undefined;
    hasQuote ||= node.kind === 'String' && node.quote !== '';
  });
  return leads && !hasQuote;
}
