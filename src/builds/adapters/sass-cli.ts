// The `sass` and `node-sass` commands in npm scripts. Each is a build.
import path from 'node:path';
import { isPartial } from '../../project/names.js';
import { isFolder, readManifest, splitCommands } from '../files.js';
import type { Reader } from '../reader.js';
import { concatenate, Opaque } from '../script/values.js';
import type { Tool } from '../tool.js';

const COMMAND = /^\s*(?:(?:do|npx|yarn|pnpm(?: exec)?|cross-env|\w+=\S*)\s+)*(?:\S*\/)?((?:node-|dart-)?sass)\s(.*)/s;
const LOAD_PATH = /^(?:--load-path(?:=|$)|--include-path(?:=|$)|-I=?)/;
const VARIABLE = /\$\{?(\w+)(?::?-[^}]*)?\}?/;
/** The options whose value may be the next word. */
const WITH_VALUE =
  /^(?:-[sop]|--(?:style|output(?:-style)?|pkg-importer|importer|functions|precision|source-map-(?:urls|root)|\w+-deprecation|indent-\w+|linefeed))$/;

export const sassCli: Tool = {
  id: 'sass-cli',
  signs: { script: COMMAND },
  read(reader) {
    for (const [name, script] of Object.entries(readManifest(reader.root)?.scripts ?? {})) {
      let cwd = reader.root;
      for (const command of splitCommands(script)) {
        cwd = path.resolve(cwd, /^\s*cd\s+["']?([^"']+?)["']?\s*$/.exec(command)?.[1] ?? '.');
        if (COMMAND.test(command)) reader.apart(`npm run ${name}`, () => readCommand(reader, command, cwd));
      }
    }
    return 'Sass in an npm script';
  },
};

function readCommand(reader: Reader, command: string, cwd: string): void {
  const pathOf = (word: string): string => {
    const parts = path.resolve(cwd, word).split(VARIABLE);
    const value = concatenate(parts.map((part, index) => (index % 2 ? new Opaque(`process.env.${part}`) : part)));
    return reader.paths.of(value) ?? path.resolve(cwd, word);
  };
  const addLoadPath = (folder: string): void => reader.addLoadPath(pathOf(folder));
  const [, program, rest = ''] = COMMAND.exec(command)!;
  const words = [...rest.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)].map(([word]) => word.replace(/["']/g, ''));
  const operands: string[] = [];
  if (program === 'node-sass') addLoadPath('.');
  for (let word; (word = words.shift()) !== undefined;) {
    if (LOAD_PATH.test(word)) addLoadPath(word.replace(LOAD_PATH, '') || (words.shift() ?? '.'));
    else if (WITH_VALUE.test(word) || (program === 'node-sass' && word === '--source-map')) words.shift();
    else if (!word.startsWith('-')) operands.push(word);
  }
  for (const folder of /\bSASS_PATH=["']?([^\s"']+)/.exec(command)?.[1]?.split(':') ?? []) addLoadPath(folder);

  // Either `input:output` pairs, or one input and its output.
  const pairs = operands.filter((operand) => operand.includes(':'));
  for (const input of pairs.length > 0 ? pairs.map((pair) => pair.split(':')[0]!) : operands.slice(0, 1)) {
    const place = pathOf(input);
    const inFolder = isFolder(place) && reader.glob('**/*.{scss,sass}', { cwd: place, ignore: ['**/node_modules'] });
    for (const file of inFolder ? inFolder.filter((one) => !isPartial(one)) : [place]) reader.addEntry(file, cwd);
  }
}
