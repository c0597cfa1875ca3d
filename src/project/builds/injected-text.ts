import path from 'node:path';
import { applyEdits, replace, type Edit } from '../../print/edits.js';
import type { Syntax } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import type { Source } from '../types.js';
import { shownFrom } from './files.js';
import type { Build, Injection } from './types.js';

/** The text settings of a build that could each reach a file. A file gets only one: the others are for other builds. */
export function rivalsFor(build: Build, file: string, syntax: Syntax): Injection[] {
  return build.injections.filter((one) => one.location && one.resources.length === 0 && one.appliesTo(file, syntax));
}

/** What an entry point gets, in order. Pasting is done first, so pasted files end up behind any text. */
export function injectionsFor(build: Build, file: string, syntax: Syntax): Injection[] {
  const applying = build.injections.filter((one) => one.appliesTo(file, syntax));
  const rivals = rivalsFor(build, file, syntax);
  const chosen = rivals.find((one) => one.text !== undefined) ?? rivals[0];
  return [
    ...applying.filter((one) => one.resources.length === 0 && (one === chosen || !rivals.includes(one))),
    ...applying.filter((one) => one.resources.length > 0),
  ];
}

/** All that the build puts in front of an entry point. `sourceOf` gives a resource as the snapshot has it. */
export function injectedText(build: Build, file: string, syntax: Syntax, sourceOf: (path: string) => Source): string {
  return textOf(injectionsFor(build, file, syntax), file, sourceOf);
}

export function textOf(injections: readonly Injection[], file: string, sourceOf: (path: string) => Source): string {
  const resources = new Set(injections.flatMap((one) => one.resources));
  const pasted = [...resources].map((resource) => `${rebased(sourceOf(resource), path.dirname(file))}\n`);
  return [...injections.map((one) => one.text ?? ''), ...pasted].join('');
}

/** The loaders point a resource's `@import`s at the same files from the entry point's folder. */
function rebased(resource: Source, folder: string): string {
  if (!resource.text.includes('@import')) return resource.text;
  const edits: Edit[] = [];
  walk(resource.tree, (node) => {
    if (node.kind !== 'SassImport' || /^[~/]/.test(node.url.value)) return;
    const { quote, value } = node.url;
    edits.push(replace(node.url, quote + shownFrom(folder, path.resolve(path.dirname(resource.path), value)) + quote));
  });
  return applyEdits(resource.text, edits);
}
