// The load paths of the `sass` and `node-sass` commands in npm scripts.
import { commandsIn, readManifest } from '../files.js';
import type { Adapter } from '../reader.js';
import { SASS_COMMAND } from '../tools.js';

const LOAD_PATH = /^(?:--load-path|--include-path|-I)=?/;

export const readSassCli: Adapter = (reader) => {
  for (const command of commandsIn(readManifest(reader.root)).filter((one) => SASS_COMMAND.test(one))) {
    const words = [...command.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)].map(([word]) => word.replace(/["']/g, ''));
    for (const [index, word] of words.entries()) {
      if (LOAD_PATH.test(word)) reader.addLoadPath(word.replace(LOAD_PATH, '') || (words[index + 1] ?? '.'));
    }
  }
  return 'Sass in an npm script';
};
