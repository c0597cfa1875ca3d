// Turns the `node-sass` commands of an npm script into `sass` commands that write the same files.
import path from 'node:path';

/** Thrown for what Dart Sass's command cannot do. The message ends a sentence. */
export class Untranslatable extends Error {}

/** At the start of a command, which may stand in quotes. */
const START = String.raw`(?<=(?:^|[&|;("']|\s--(?=\s))\s*(?:(?:npx|yarn|pnpm|exec|cross-env|\w+=\S*)\s+)*)`;
const COMMAND = String.raw`${START}((?:\./)?node_modules/\.bin/)?node-sass`;
const WORD = String.raw`(?:"[^"\s][^"]*"(?!\w)|'[^'\s][^']*'(?!\w)|[^\s"'&|;<>()\\])+`;
const ARGUMENTS = String.raw`((?:[ \t]+(?!\d>)${WORD})*)`;

const RENAMED: Record<string, string> = {
  '-w': '--watch',
  '--watch': '--watch',
  '-q': '--quiet',
  '--quiet': '--quiet',
  '--source-map-contents': '--embed-sources',
  '--source-map-embed': '--embed-source-map',
};
const DROPPED = /^(?:-[rxi]|--(?:recursive|omit-source-map-url|indented-syntax|source-comments|follow|error-bell))$/;
const DROPPED_WITH_VALUE = /^--(?:precision|indent-type|indent-width|linefeed|source-map-root)$/;

const unquoted = (word: string): string => word.replace(/["']/g, '');

interface Arguments {
  paths: string[];
  flags: string[];
  outputFolder?: string;
  sourceMap: boolean;
  indented: boolean;
}

function readArguments(text: string): Arguments {
  const words = [...text.matchAll(new RegExp(WORD, 'g'))].flatMap(([word]) => {
    if (/^-[a-z]{2,}$/.test(word)) return [...word.slice(1)].map((letter) => `-${letter}`);
    return /^(--[\w-]+)=(.*)$/.exec(word)?.slice(1) ?? [word];
  });
  const read: Arguments = {
    paths: [],
    flags: [],
    sourceMap: false,
    indented: /\s(?:-i|--indented-syntax)\b/.test(text),
  };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (!word.startsWith('-')) read.paths.push(word);
    else if (word === '-o' || word === '--output') read.outputFolder = words.shift();
    else if (word === '--include-path') read.flags.push(`--load-path=${words.shift()}`);
    else if (word === '--output-style') read.flags.push(...styleFlags(words.shift()));
    else if (word === '--source-map') read.sourceMap = words[0]?.startsWith('-') ? true : words.shift() !== 'false';
    else if (DROPPED_WITH_VALUE.test(word)) words.shift();
    else if (word in RENAMED || DROPPED.test(word)) {
      const value = /^(?:true|false)$/.test(words[0] ?? '') ? words.shift() : 'true';
      if (value === 'true' && word in RENAMED) read.flags.push(RENAMED[word]!);
    } else throw new Untranslatable(`the \`sass\` command has nothing like ${word}`);
  }
  return read;
}

function styleFlags(style = ''): string[] {
  return /nested|compact/.test(style) ? [] : [`--style=${style}`];
}

function pathsOf({ paths, outputFolder, indented }: Arguments, isFolder: (path: string) => boolean): string[] {
  const [input, output] = paths;
  if (paths.length > 2 || input?.includes('*')) throw new Untranslatable('its input is no single file or folder');
  if (input === undefined) return ['--stdin', ...(indented ? ['--indented'] : [])];
  if (isFolder(unquoted(input))) {
    if (!outputFolder) throw new Untranslatable('it names no output folder');
    return [`${input}:${outputFolder}`];
  }
  if (!outputFolder) return paths;
  if (!/\.s[ac]ss$/.test(unquoted(input))) throw new Untranslatable(`${input} is no stylesheet or folder`);
  const name = output ? unquoted(output) : `${path.posix.parse(unquoted(input)).name}.css`;
  const file = path.posix.join(unquoted(outputFolder), name);
  return [input, /\s/.test(file) ? `"${file}"` : file];
}

export interface ScriptContext {
  /** Of a path as the script has it. */
  isFolder: (path: string) => boolean;
  /** Whether a stylesheet counts on node-sass's search of the working directory. */
  searchesCwd: boolean;
  /** The scripts that end in a `node-sass` command, and so pass it their arguments. */
  forwarding: readonly string[];
  /** Whether a script is named `node-sass`, which Yarn and pnpm then run in place of the command. */
  hasNamesake?: boolean;
}

export const endsInNodeSass = (script: string): boolean => new RegExp(`${COMMAND}${ARGUMENTS}\\s*$`).test(script);

export function withDartSass(
  script: string,
  { isFolder, searchesCwd, forwarding, hasNamesake }: ScriptContext,
): string {
  const call = (whole: string, bin = '', text: string, offset: number): string => {
    if (hasNamesake && /\b(?:yarn|pnpm)\s+$/.test(script.slice(0, offset))) return whole;
    const read = readArguments(text);
    const paths = pathsOf(read, isFolder);
    const embeds = read.flags.includes('--embed-source-map');
    const writesFile = read.outputFolder !== undefined || read.paths.length > 1;
    const hasMap = embeds || (read.sourceMap && writesFile);
    const flags = [
      ...(searchesCwd ? ['--load-path=.'] : []),
      ...read.flags.filter((flag) => hasMap || flag !== '--embed-sources'),
      ...(writesFile && !hasMap ? ['--no-source-map'] : []),
    ];
    return [`${bin}sass`, ...flags, ...paths].join(' ');
  };
  const forward = (whole: string, run: string, name: string, text: string): string => {
    if (!forwarding.includes(name)) return whole;
    const { paths, outputFolder, sourceMap, flags } = readArguments(text);
    if (paths.length > 0 || outputFolder) throw new Untranslatable(`it passes paths to the script "${name}"`);
    const kept = [...flags, ...(sourceMap ? ['--source-map'] : [])];
    return kept.length > 0 ? [run, ...kept].join(' ') : run.replace(/\s+--$/, '');
  };
  return script
    .replace(new RegExp(String.raw`${COMMAND}(?![\w:-])${ARGUMENTS}`, 'g'), call)
    .replace(
      new RegExp(
        String.raw`\b((?:npm|yarn|pnpm)\s+(?:run(?:-script)?\s+)?([\w:.-]+)(?:\s+--(?=\s))?)${ARGUMENTS}`,
        'g',
      ),
      forward,
    );
}
