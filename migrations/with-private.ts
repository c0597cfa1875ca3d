import { boundSlot } from '../src/analysis/bindings.js';
import { loadGraph } from '../src/project/load-graph.js';
import { reach } from '../src/collections.js';
import type { Source } from '../src/project/types.js';
import type { Node, Span } from '../src/syntax/nodes.js';
import { walk } from '../src/syntax/walk.js';
import type { Context } from '../src/plan/rules/context.js';
import { insideParentheses, literalText } from '../src/plan/rules/expressions.js';
import type { Rule } from '../src/plan/rules/rule.js';
import type { Writer } from '../src/plan/rules/writer.js';

/** The loaded module, and all that shares or passes on its variables. */
function sourcesBehind(load: Node, { source, analysis: { project } }: Context): Source[] {
  const graph = loadGraph(project);
  const target = graph.loadsOf(source.id).find(({ node }) => node === load)?.target;
  const next = (id: string): string[] =>
    graph
      .loadsOf(id)
      .flatMap(({ node, target }) => (node.kind === 'SassImport' || node.kind === 'ForwardRule' ? (target ?? []) : []));
  return [...reach(target === undefined ? [] : [target], next)].map((id) => project.source(id));
}

function renameIn(writer: Writer, source: Source, key: string, name: string, context: Context): void {
  walk(source.tree, (node, ancestors) => {
    if ((node.kind !== 'Variable' && node.kind !== 'VariableDeclaration') || node.name.key !== key) return;
    if (!boundSlot(key, context.analysis.bindings.scopeAt(ancestors))) writer.replaceOnce('rename', node.name, name);
  });
}

/** `write` puts the new name into the configuration. */
function check(
  context: Context,
  load: Node,
  site: Span,
  key: string,
  write: (writer: Writer, name: string) => void,
): void {
  if (!key.startsWith('-')) return;
  const sources = sourcesBehind(load, context);
  const canEdit = sources.length > 0 && sources.every(({ editable }) => editable);
  let name = key.replace(/^-+/, '');
  if (!/^[a-z]/i.test(name)) name = `public${key}`;
  while (context.analysis.bindings.globals.has(name)) name += '-setting';
  const form = (writer: Writer): void => {
    write(writer, name);
    for (const source of sources) renameIn(writer.in(source.id), source, key, name, context);
  };
  context.report(site, {
    message: `Sass 2 does not let the private variable $${key} be configured.`,
    fix: `Make it public, as $${name}.`,
    forms: canEdit ? [form] : [],
    refusal: canEdit ? undefined : 'The variable belongs to a file that is not part of the project.',
  });
}

export const withPrivate: Rule = {
  id: 'with-private',
  summary: 'Configuring a private variable',
  explanation: `A variable whose name starts with \`-\` or \`_\` is private to its module, and Sass 2 no longer lets \`with\` or \`load-css()\` set it. It gets a public name, in the module and wherever it is configured.`,
  examples: [
    {
      before: '@use "grid" with ($-gap: 8px);\n',
      after: '@use "grid" with ($gap: 8px);\n',
      files: {
        '_grid.scss': {
          before: '$-gap: 4px !default;\n\n.grid {\n  gap: $-gap;\n}\n',
          after: '$gap: 4px !default;\n\n.grid {\n  gap: $gap;\n}\n',
        },
      },
    },
  ],
  effect: 'error',
  deprecatedIn: '1.92.0',
  needs: '1.23.0',
  nodes: {
    ConfiguredVariable(node, context) {
      check(context, context.ancestors.at(-2)!, node, node.name.key, (writer, name) => writer.replace(node.name, name));
    },
    IncludeRule(node, context) {
      const settings = node.name.key === 'load-css' ? node.arguments?.items[1]?.value : undefined;
      const map = settings && insideParentheses(settings);
      for (const { key } of map?.kind === 'Map' ? map.entries : []) {
        const text = literalText(key)?.replaceAll('_', '-') ?? '';
        check(context, node, node, text, (writer, name) => writer.replace(key, writer.quoted(name)));
      }
    },
  },
};
