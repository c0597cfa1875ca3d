import type { Migration } from '../../src/plan/migration.js';

/** Its sites come from the comparison of two compilers' CSS. It is listed so that `--skip` and comments can name it. */
export const changedCss: Migration = {
  id: 'changed-css',
  summary: 'CSS that a current Sass prints differently from your compiler',
  explanation: `\`migrate\` compiles the original with the compiler that you have today, and compares that with a current Sass. A difference that is more than spelling, and that no migration mends, is shown at its source line. While one is left, \`package.json\` keeps its compiler.

Change the source until both agree. Or accept the new CSS: one site with \`// sasslift-ignore changed-css\`, or all with \`--skip changed-css\`.`,
  examples: [],
  effect: 'wrong-css',
  deprecatedIn: undefined,
  needs: '1.0.0',
};
