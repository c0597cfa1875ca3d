// Vite before 6.1 inlines the plain CSS imports of a stylesheet only if the file that it was given has the text `@import`.
// A file whose own imports became `@use` would leave those of its partials in the bundle, unresolved.
import type { Plan, Stage } from '../../src/plan/plan.js';
import { quietPlan } from '../../src/plan/quiet-plan.js';
import { type Edit, insert } from '../../src/print/edits.js';
import { indentationAt } from '../../src/print/lines.js';
import { styleOf } from '../../src/print/style.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Entry, Project, Source } from '../../src/project/types.js';
import { walk } from '../../src/syntax/walk.js';

const COMMENT = '// Vite before 6.1 inlines the CSS that partials @import only if that word is in this file.';
const REASON = 'Has a comment with the word @import, because Vite before 6.1 would no longer inline its CSS imports.';
const REMOTE = /^(?:url\(\s*)?["']?(?:[a-z]+:|\/\/)/i;

/** `original` is the project as the build has it today. */
export const cssImportStage = (original: Project): Stage => ({
  title: 'Keeping plain CSS imports as the build reads them',
  plan: (project) => Promise.resolve(planFor(original, project)),
});

function importsLocalCss(source: Source): boolean {
  let found = false;
  if (!source.text.includes('@import')) return found;
  walk(source.tree, (node) => {
    found ||= node.kind === 'CssImport' && !REMOTE.test(source.text.slice(node.start, node.end));
  });
  return found;
}

function planFor(original: Project, project: Project): Plan {
  const hasWord = (one: Project, { id }: Entry): boolean => one.source(id).text.includes('@import');
  const losers = project.entries.filter(
    (entry) =>
      entry.inlinesByWord &&
      hasWord(original, entry) &&
      !hasWord(project, entry) &&
      loadGraph(project).closureOf(entry).some(importsLocalCss),
  );
  return quietPlan(new Map(losers.map(({ id }) => [id, [commentIn(project.source(id))]])), (id) => [
    { kind: 'build', file: project.source(id).path, reason: REASON },
  ]);
}

function commentIn({ text, tree }: Source): Edit {
  const { start } = tree.children.find(({ kind }) => kind !== 'Comment')!;
  return insert(start, COMMENT + styleOf(tree).newline + indentationAt(text, start));
}
