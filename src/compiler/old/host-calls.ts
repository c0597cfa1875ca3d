// An old compiler cannot call the host's functions as the bundled ones do: LibSass takes none, and the legacy API has
// other values. So it logs its calls, a bundled compiler makes them, and the old one runs again with their results.
import path from 'node:path';
import type { Entry, Project } from '../../project/types.js';
import { chanceCallbacks } from '../chance.js';
import type { Compilers } from '../compilers.js';

const LITERAL = `
  @use "sass:meta";
  @use "sass:string";
  @function -literal($value) {
    $text: meta.inspect($value);
    @if meta.type-of($value) != string or $text != $value { @return $text; }
    @return "unquote(#{meta.inspect(string.quote($value))})";
  }`;

export function hostFunctionNames({ functions }: Entry): string[] {
  return Object.keys({ ...functions, ...chanceCallbacks() }).map((signature) => signature.split('(')[0]!.trim());
}

/** What the calls give, as Sass expressions. They end at the first that fails. */
export async function resultsOf(
  calls: readonly string[],
  compilers: Compilers,
  project: Project,
  entry: Entry,
): Promise<string[]> {
  const id = path.join(project.root, 'sasslift-host-calls.scss');
  const text = LITERAL + calls.map((call) => `\n@debug -literal(${call});`).join('');
  const withCalls = project.with({ edits: new Map(), created: new Map([[id, text]]) });
  return (await compilers.compile(1, withCalls, { ...entry, id, injected: '', hoistsUse: false })).debug;
}
