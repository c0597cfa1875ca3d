import type { Migration } from '../../src/plan/migration.js';

/** Its sites come from the compiled CSS; `cascade/` plans them. */
export const mixedDecls: Migration = {
  id: 'mixed-decls',
  summary: 'A declaration after a nested rule that it now overrides',
  explanation: `Before 1.92, Sass lifted a declaration above the nested rules ahead of it, as LibSass does. Now it stays where it is written. That matters where the two have equal specificity, competing properties and other values: the nested rule used to win, and would now lose. Only there, and only when the project comes from such a compiler, the declaration moves up or the nested rule down, whichever moves fewer lines.

Where one mixin writes both a nested rule and a declaration that has to lose, no order of the statements may give the old result. The declaration then leaves its mixin, or the nested rule is repeated after it, and the summary says so.`,
  examples: [
    {
      before:
        '.price {\n  @media (width >= 50em) {\n    font-size: 18px;\n  }\n\n  color: teal;\n  font-size: 14px;\n}\n',
      after:
        '.price {\n  font-size: 14px;\n\n  @media (width >= 50em) {\n    font-size: 18px;\n  }\n\n  color: teal;\n}\n',
    },
  ],
  effect: 'wrong-css',
  deprecatedIn: '1.77.7',
  needs: '1.0.0',
};
