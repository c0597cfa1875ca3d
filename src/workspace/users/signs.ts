// Words that show what a script, in any language, does with a stylesheet.

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

/** It calls a Sass compiler. */
export const COMPILES = anyOf(
  /(?:require\(|from |import\()['"](?:node-|gulp-|dart-)?sass\b/,
  /\bimport sass\b|\bsassc?\.(?:compile|render)|\bSassC?::|ScssPhp/,
  /\bsassc? +(?:[-<$]|\S+\.s[ac]ss)/,
  /s[ac]ssify/,
);

/** It gives the compiler text, and not a file. */
export const COMPILES_TEXT = anyOf(
  /compile_?String|\bstring\s*=|render(?:Sync)?\(\s*\{[^}]*\bdata\b|SassC?::Engine/,
  /\bsassc?\b.* (?:--stdin|-s)\b|\|\s*(?:npx )?sassc?\b/,
  /concat\(\s*['"][^'"]*\.s[ac]ss/,
);

/** It reads or writes the text of a file. */
export const HANDLES_TEXT = anyOf(
  /(?:read|write)File|(?:read|write)_text|file_(?:get|put)_contents|\b(?:File|IO)\.(?:read|write)|(?<![.\w])open\(/,
  /\b(?:cat|sed|envsubst)\s/,
  /concat\(\s*['"][^'"]*\.s[ac]ss|raw-loader|\?raw\b/,
);

/** What follows is for a tool that compiles nothing. */
export const CHECKS_ONLY = /lint|prettier|watch/i;
