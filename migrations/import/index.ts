import type { Site } from '../../src/plan/plan.js';
import { loadNodesOf } from '../../src/project/load-nodes.js';
import type { Source } from '../../src/project/types.js';
import type { SassImport } from '../../src/syntax/nodes.js';
import type { Migration } from '../../src/plan/migration.js';

export const importMigration: Migration = {
  id: 'import',
  summary: '`@import` of a Sass file',
  explanation: `\`@import\` runs a file in one global scope, as often as it is named. \`@use\` loads a module once and gives its members a namespace.

Each file gets a \`@use\` for what it needs, and a file that only gathers imports gets \`@forward\`. An override becomes \`with (…)\`. Where that would change the CSS, declarations move to a new partial, the import becomes \`meta.load-css\`, or the file's rules become a mixin. Plain CSS imports stay.`,
  examples: [
    {
      before: '$accent: teal;\n\n@import "theme";\n\n.setting {\n  color: $accent;\n}\n',
      after: '@use "theme" with ($accent: teal);\n\n.setting {\n  color: theme.$accent;\n}\n',
      files: { '_theme.scss': { before: '$accent: blue !default;\n' } },
    },
  ],
  effect: 'warning',
  deprecatedIn: '1.80.0',
  needs: '1.23.0',
};

export function siteOf(source: Source, node: SassImport): Site {
  return {
    id: 'import',
    source: source.id,
    span: node.url,
    effect: 'warning',
    message: '@import of a Sass file is deprecated.',
    fix: 'Load it with @use or @forward, and give its members their namespace.',
  };
}

export function findImports(source: Source): Site[] {
  return loadNodesOf(source.tree).flatMap(({ node }) => (node.kind === 'SassImport' ? [siteOf(source, node)] : []));
}
