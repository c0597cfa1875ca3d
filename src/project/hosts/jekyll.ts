// Jekyll entry points: front matter, then Sass that passes through Liquid.
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Yaml from 'yaml';
import type { FileTree } from '../../disk/file-tree.js';
import { ancestorsOf } from '../../disk/paths.js';
import type { Syntax } from '../../syntax/nodes.js';
import { type Hole, withStandIns } from './stand-ins.js';
import type { SassBlock } from './types.js';

const FRONT_MATTER = /^---[ \t]*\r?\n((?:[^]*?\n)??)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)(?:[ \t]*\r?\n)*/;
const TAG = String.raw`\{%-?\s*comment\s*-?%\}[^]*?\{%-?\s*endcomment\s*-?%\}|\{%[^]*?%\}`;
/** An output takes in the `#` of a colour and the unit of a number. */
const OUTPUT = String.raw`(?<hash>#?)\{\{(?!\{)-?(?<expression>[^]*?)-?\}\}(?<unit>[a-z]*%?)`;
const LIQUID = new RegExp(`${TAG}|${OUTPUT}`, 'g');

/** What follows the front matter, with a stand-in for each piece of Liquid. Undefined without front matter. */
export function findJekyllBlock(files: FileTree, file: string, host: string, syntax: Syntax): SassBlock | undefined {
  const [head, frontMatter = ''] = FRONT_MATTER.exec(host) ?? [];
  if (head === undefined) return undefined;
  const body = host.slice(head.length);
  const holes = [...body.matchAll(LIQUID)].map(({ index, 0: liquid, groups }): Hole => {
    const { hash, expression, unit } = groups!;
    const span = { start: index, end: index + liquid.length };
    if (expression === undefined) return { ...span, isTag: true };
    return { ...span, sample: () => valueOf(expression, files, file, frontMatter)?.replace(/.+/, `${hash}$&${unit}`) };
  });
  return { start: head.length, end: host.length, syntax, ...withStandIns(body, holes, syntax) };
}

/** For `site.a`, `site.data.a.b` and `page.a`, with or without a `default` filter. */
function valueOf(expression: string, files: FileTree, file: string, frontMatter: string): string | undefined {
  const [, name = '', fallback] = /^\s*([\w.-]+)\s*(?:\|\s*default:\s*["']?([^"'|\s]+))?/.exec(expression) ?? [];
  const yamlAt = (stem: string): string | undefined => {
    const places = ancestorsOf(path.dirname(file)).flatMap((folder) =>
      ['.yml', '.yaml', '.json'].map((extension) => path.join(folder, stem + extension)),
    );
    const found = places.find((place) => files.kindOf(place) === 'file');
    return found && new TextDecoder().decode(files.read(found));
  };
  const [object, ...keys] = name.split('.');
  const stem = keys[0] === 'data' ? keys.splice(0, 2).join('/').replace('data', '_data') : '_config';
  const yaml = (object === 'page' ? frontMatter : object === 'site' && yamlAt(stem)) || '';
  const value = (createRequire(import.meta.url)('yaml') as typeof Yaml).parseDocument(yaml).getIn(keys);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? `${value}` : fallback;
}
