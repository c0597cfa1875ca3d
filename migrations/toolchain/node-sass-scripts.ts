// Makes build configs and other scripts load Dart Sass in place of node-sass.
import { Untranslatable } from './node-sass-command.js';

const LOADS_NODE_SASS =
  /(?<=(?:\brequire(?:\.resolve)?\s*\(?|\bimport\s*\(?|\bfrom|\bimplementation\s*:)\s*(['"`]))node-sass(?=\1)/g;
const SETS_COMPILER = /^[ \t]*[\w$.]+\.compiler\s*=.*\r?\n?/gm;
const REQUIRES_GULP_SASS = /\brequire\s*\(\s*(['"])gulp-sass\1\s*\)(?!\s*\()/g;
const STYLE_OF_LIBSASS = /(?<=\boutputStyle['"]?\s*:[^,}\n]*(['"]))(?:nested|compact)(?=\1)/g;

/** From version 5, gulp-sass is handed its compiler. */
export function withGulpSassCompiler(script: string): string {
  if (/\b(?:from|import)\s*['"]gulp-(?:sass|load-plugins)['"]|require\s*\(\s*['"]gulp-load-plugins/.test(script)) {
    if (script.search(REQUIRES_GULP_SASS) < 0) throw new Untranslatable('it loads gulp-sass without `require`');
  }
  if (script.search(REQUIRES_GULP_SASS) < 0) return script;
  return script.replace(SETS_COMPILER, '').replace(REQUIRES_GULP_SASS, '$&(require($1sass$1))');
}

export function withoutNodeSass(script: string): string {
  if (/['"]node-sass\//.test(script)) throw new Untranslatable('it loads a file from inside node-sass');
  return script.replace(LOADS_NODE_SASS, 'sass').replace(STYLE_OF_LIBSASS, 'expanded');
}
