import type { Syntax } from '../../syntax/nodes.js';
import type { Source } from '../types.js';
import type { Build } from './types.js';

/** All that the build puts in front of an entry point. `sourceOf` gives a resource as the snapshot has it. */
export function injectedText(build: Build, path: string, syntax: Syntax, sourceOf: (path: string) => Source): string {
  return build.injections
    .filter((injection) => injection.appliesTo(path, syntax))
    .map(({ text, resources }) => text ?? resources.map((file) => `${sourceOf(file).text}\n`).join(''))
    .join('');
}
