// What the layouts of a Hugo site compile, file by file.
import path from 'node:path';
import { InputError, type Location, orError } from '../../errors.js';
import { go } from '../../project/templates/languages/go.js';
import { parseTemplate } from '../../project/templates/parse.js';
import { isFile, locationIn, readText, shownFrom } from '../files.js';
import type { Reader } from '../reader.js';
import { SASS_CALL, type SassCall, sassCallsIn } from './hugo-calls.js';
import type { Mounts } from './hugo-files.js';
import type { Table } from './data.js';

export interface Compile extends SassCall {
  location: Location;
  /** The folder that its URLs start from, by its name in Hugo's tree. */
  base: string;
  /** One file, or those that the layout joins. None where only the build knows them. */
  files: string[];
}

const GLOB_SIGNS: Record<string, string> = { '**': '.*', '*': '[^/]*', '{': '(?:', '}': ')', ',': '|' };
const PARTLY_JOINED =
  'This layout joins stylesheets with text that only the real build knows, so they share their globals with it. Load them all from one file instead.';

/** The files that match in a component such as `assets`, by their names in Hugo's tree. */
export function filesBelow(reader: Reader, mounts: Mounts, component: string, pattern: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const { source, target } of mounts.all.filter((mount) => mount.target.split('/')[0] === component)) {
    for (const file of isFile(source) ? [source] : reader.glob(pattern, { cwd: source, ignore: ['**/node_modules'] })) {
      const name = path.posix.join(target, shownFrom(source, file));
      if (!found.has(name)) found.set(name, file);
    }
  }
  return found;
}

export function compilesIn(
  reader: Reader,
  layout: string,
  config: Table,
  assets: ReadonlyMap<string, string>,
): Compile[] {
  const text = readText(layout) ?? '';
  const nodes = SASS_CALL.test(text) ? orError(() => parseTemplate(layout, text, 0, go)) : [];
  if (nodes instanceof InputError) reader.cannotRead(layout, nodes.message, nodes.location);
  const calls = nodes instanceof InputError ? [] : sassCallsIn(nodes, config);
  if (calls.length > 0 && !/\bFromString\b/.test(text)) (reader.build.understood ??= []).push(layout);

  let searched = 0;
  return calls.flatMap((call): Compile[] => {
    // The same pipeline often stands in both branches of a condition.
    const found = text.includes(call.code, searched) ? text.indexOf(call.code, searched) : text.indexOf(call.code);
    const start = found + Math.max(0, call.code.search(SASS_CALL));
    searched = found + 1;
    const location = locationIn(layout, text, { start, end: start });
    const { patterns, joinedAs } = call.resource;
    const matches = patterns.flatMap((glob) => (glob === undefined ? [] : matchesOf(glob, assets)));
    const isKnown = !patterns.includes(undefined);
    const files = matches.map(([, file]) => file);
    if (joinedAs === undefined && matches.length > 0) {
      return matches.map(([name, file]) => ({ ...call, location, base: path.posix.dirname(name), files: [file] }));
    }
    if (!isKnown && files[0]) (reader.build.holds ??= []).push({ sources: files, reason: PARTLY_JOINED, location });
    return [{ ...call, location, base: path.posix.dirname(`assets/${joinedAs ?? '_'}`), files: isKnown ? files : [] }];
  });
}

function matchesOf(glob: string, assets: ReadonlyMap<string, string>): [name: string, file: string][] {
  const source = glob.replace(/\*\*|[*{},$()+.?[\\\]^|]/g, (sign) => GLOB_SIGNS[sign] ?? `\\${sign}`);
  const pattern = new RegExp(`^assets/${source}$`, 'i');
  return [...assets].filter(([name]) => pattern.test(name)).sort(([a], [b]) => (a < b ? -1 : 1));
}
