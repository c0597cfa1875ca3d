// The project's other text: all that a person wrote for a tool which might compile Sass.
import fs from 'node:fs';
import { relativePosix } from '../../disk/paths.js';
import { statOf } from '../../disk/read.js';
import type { Territory } from '../../project/territory.js';

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

const STYLESHEETS = 's[ac]ss p?css less styl';
const PROSE = 'md mdx markdown mdown rst adoc asciidoc textile rdoc org tex txt pot? xlf xliff';
const DATA = 'map lock lockb log snap csv tsv sql patch diff svg har ipynb tsbuildinfo';
const BINARY = `png jpe?g gif webp avif ico icns bmp tiff? psd ai pdf eot ttf otf woff2? mp[34] webm ogg wav mov
  zip gz tgz bz2 xz jar wasm exe dll so dylib class pyc mo db sqlite3? bin`;
/** They list files, or say how to lint them, and compile nothing. */
const LISTS = String.raw`.*lock\.(?:json|yaml) npm-shrinkwrap\.json \.pnp\..* \..*ignore \.git[a-z]* \.editorconfig CODEOWNERS MANIFEST(?:\.in)?
  .*lint.* .*prettier.* .*sassdoc.* .*sasslift.* \.?(?:bower|composer|component|sache|manifest|labeler|knip|cspell|biome|renovate)\.\w+
  .*\.(?:gemspec|\w+proj|iml|sln) (?:README|CHANGELOG|CHANGES|HISTORY|NEWS|LICEN[CS]E|NOTICE|AUTHORS|TODO)(?:\..*)?`;
const GENERATED = String.raw`.*[.-](?:min|bundle|chunk)\.js .*\.d\.[cm]?ts`;

const PASSED_OVER = new RegExp(
  String.raw`^(?!CMakeLists\.txt$)(?:.*\.${anyOf(`${STYLESHEETS} ${PROSE} ${DATA} ${BINARY}`)}|${anyOf(`${LISTS} ${GENERATED}`)})$`,
  'i',
);
const PASSED_OVER_FOLDER =
  /(?:^|\/)(?:\.(?:idea|vscode|yarn|sass-cache|cache)|dist|coverage|_site|locales?|i18n|translations)\//;
const DOCUMENTATION = /(?:^|\/)(?:docs?|documentation|guides?|stories)\/|\.stories\./;
/** A person does not write more. */
const MOST_BYTES = 300_000;
const SIGNS = ['.scss', '.sass', '@import', '@use', '@forward'];

export interface SearchedFile {
  file: string;
  text: string;
  isDocumentation: boolean;
}

/** Those that have a sign of Sass. */
export function* searchedFiles(territory: Territory): Generator<SearchedFile> {
  for (const file of territory.filesIn(territory.root, (name) => !PASSED_OVER.test(name))) {
    const name = relativePosix(territory.root, file);
    if (PASSED_OVER_FOLDER.test(name)) continue;
    const bytes = bytesOf(file);
    if (!bytes || !SIGNS.some((sign) => bytes.includes(sign)) || bytes.includes(0)) continue;
    yield { file, text: bytes.toString(), isDocumentation: DOCUMENTATION.test(name) };
  }
}

function bytesOf(file: string): Buffer | undefined {
  try {
    return statOf(file)!.size <= MOST_BYTES ? fs.readFileSync(file) : undefined;
  } catch {
    // What cannot be read here, no build of this user reads either.
    return undefined;
  }
}
