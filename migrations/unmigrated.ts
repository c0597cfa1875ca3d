const JS_API = 'It concerns the JavaScript API, not the text of a stylesheet.';

/** The deprecations that have no migration, each with the reason. */
export const UNMIGRATED: ReadonlyMap<string, string> = new Map([
  ['color-4-api', JS_API],
  ['compile-string-relative-url', JS_API],
  ['css-function-mixin', 'A mixin whose name starts with `--` is already an error on Sass 1.109.'],
  ['deprecation-version', 'It concerns an option of the compiler, not the text of a stylesheet.'],
  ['fs-importer-cwd', JS_API],
  ['legacy-js-api', JS_API],
  ['null-alpha', JS_API],
  ['relative-canonical', JS_API],
]);
