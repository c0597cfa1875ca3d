import path from 'node:path';
import { applyEdits, remove, replace, type Edit } from '../print/edits.js';
import type { Span, Syntax } from '../syntax/nodes.js';
import { loadNodesOf } from '../project/load-nodes.js';
import { isSassFile } from '../project/names.js';
import type { Source } from '../project/types.js';
import { shownFrom, slashed } from './files.js';
import type { Build, Injection } from './types.js';

/** The text settings of a build that could each reach a file. A file gets only one: the others are for other builds. */
export function rivalsFor(build: Build, file: string, syntax: Syntax): Injection[] {
  return build.injections.filter(
    (one) => one.location && !one.permanent && one.resources.length === 0 && one.appliesTo(file, syntax),
  );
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
  const hoists = injections.some((one) => one.hoistsUse) && isSassFile(file);
  // Hoisting also drops each `@use` that repeats an earlier one.
  const used = new Set(hoists ? useRulesOf(sourceOf(file)).map(({ text }) => text) : []);
  const repeatsIn = (resource: Source): Edit[] =>
    used.size === 0
      ? []
      : useRulesOf(resource)
          .filter(({ text }) => used.has(text) || !used.add(text))
          .map(remove);
  const pasted = [...resources].map(sourceOf).map((resource) => {
    return `${applyEdits(resource.text, [...repeatsIn(resource), ...rebasing(resource, path.dirname(file))])}\n`;
  });
  return [...injections.map((one) => one.text ?? ''), ...pasted].join('');
}

/** Pasted files as the text of an `inject` setting. */
export const importsOf = (resources: readonly string[]): string =>
  resources.map((file) => `@import "${slashed(file)}";`).join(' ');

function useRulesOf({ tree, text }: Source): (Span & { text: string })[] {
  return tree.children.flatMap(({ kind, start, end }) =>
    kind === 'UseRule' ? [{ start, end, text: text.slice(start, end) }] : [],
  );
}

/** The loaders point a resource's `@import`s at the same files from the entry point's folder. */
function rebasing({ tree, path: file }: Source, folder: string): Edit[] {
  return loadNodesOf(tree).flatMap(({ node, url }) => {
    if (node.kind !== 'SassImport' || /^[~/@]/.test(url)) return [];
    const { quote } = node.url;
    return [replace(node.url, quote + shownFrom(folder, path.resolve(path.dirname(file), url)) + quote)];
  });
}
