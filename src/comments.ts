const DIRECTIVE =
  /^!?\s*(?:rtl:|autoprefixer\b|purgecss\b|cssnano\b|clean-css\b|postcss-|cssmodules-|critical:|uncss:|webpackIgnore|@noflip|@vite-ignore|@define\b)/i;

/** Whether a later tool reads the comment. `text` is what stands between its delimiters. */
export function isDirective(text: string): boolean {
  return DIRECTIVE.test(text);
}

/** Whether a loud comment, delimiters included, must keep its place in the CSS. */
export function isPinnedComment(comment: string): boolean {
  return comment[2] === '!' || isDirective(comment.slice(2));
}
