// Exact forms that are written once, as functions of a new partial. A module of its own works the same under `@import`
// and `@use`, in any number of entry points, and adds no name to a library's public API.
import path from 'node:path';
import { getOrAdd } from '../../collections.js';
import { ancestorsOf } from '../../disk/paths.js';
import { type Edit, insert } from '../../print/edits.js';
import { addUses } from '../../print/header.js';
import { type Style, styleOf } from '../../print/style.js';
import { homeFolder } from '../../project/home-folder.js';
import { loadGraph } from '../../project/load-graph.js';
import { freePartial, stemOf } from '../../project/names.js';
import { sharedFolder } from '../../project/shared-folder.js';
import type { Project, Source } from '../../project/types.js';
import type { Statement } from '../../syntax/nodes.js';

export const HELPER_MODULE = 'compat';

export interface Helper {
  name: string;
  /** One line, for the comment above it. */
  purpose: string;
  parameters: string;
  /** The built-in modules that the body uses. */
  modules: string[];
  /** With strings in double quotes, and without the new `if()`, which an older `--target` lacks. */
  body: Code[];
}

/** A statement without its semicolon, or the head of a block and its statements. */
export type Code = string | [string, ...Code[]];

function linesOf(code: Code, style: Style): string[] {
  const { indent, semicolon } = style;
  if (typeof code === 'string') return [code + semicolon];
  const [head, ...statements] = code;
  const inner = statements.flatMap((statement) => linesOf(statement, style)).map((line) => indent + line);
  return semicolon ? [`${head} {`, ...inner, '}'] : [head, ...inner];
}

/** In the nearest folder above all its users, in their syntax, and under a name that no load can already mean. */
export function helperPath(project: Project, users: readonly Source[]): string {
  const files = users.map((source) => source.path);
  const folder = homeFolder(project, sharedFolder(project, files) ?? project.root);
  const syntax = users.every((source) => source.syntax === 'indented') ? 'indented' : 'scss';
  const loaded = loadGraph(project).sources.flatMap((source) => source.path.split(path.sep).slice(-2));
  return freePartial(folder, HELPER_MODULE, syntax, (file) => project.exists(file), new Set(loaded.map(stemOf)));
}

/** The partials that an earlier run wrote: they hold only functions, each with a comment that names Sass 1. */
function findHelperFiles(project: Project): Source[] {
  const isHelper = (node: Statement, index: number, nodes: Statement[], text: string): boolean => {
    const comment = nodes[index - 1];
    if (node.kind !== 'FunctionRule') return node.kind === 'UseRule' || node.kind === 'Comment';
    return comment?.kind === 'Comment' && text.slice(comment.start, comment.end).includes(' of Sass 1');
  };
  return loadGraph(project).sources.filter((source) => {
    if (!source.editable || path.parse(source.path).name !== `_${HELPER_MODULE}`) return false;
    const { children, text } = source.tree;
    return children.at(-1)?.kind === 'FunctionRule' && children.every((node, at) => isHelper(node, at, children, text));
  });
}

const helperFiles = new WeakMap<Project, Source[]>();

export const helperFilesIn = (project: Project): Source[] =>
  getOrAdd(helperFiles, project, () => findHelperFiles(project));

/** The folder of the package that holds a source. Each has its own helpers, since it may be published by itself. */
export function packageOf(project: Project, source: Source): string | undefined {
  return ancestorsOf(path.dirname(source.path)).find((folder) => project.exists(path.join(folder, 'package.json')));
}

export const helperFileFor = (project: Project, user: Source): Source | undefined =>
  helperFilesIn(project).find((file) => packageOf(project, file) === packageOf(project, user));

function useLines(helpers: readonly Helper[], { quote, semicolon }: Style, present: string[] = []): string[] {
  const urls = new Set(helpers.flatMap(({ modules }) => modules.map((module) => `sass:${module}`)));
  return [...urls].sort().flatMap((url) => (present.includes(url) ? [] : `@use ${quote}${url}${quote}${semicolon}`));
}

/** Each with a blank line above it. */
function functionsText(helpers: readonly Helper[], style: Style): string {
  const lines = helpers
    .toSorted((a, b) => a.name.localeCompare(b.name))
    .flatMap(({ name, purpose, parameters, body }) => [
      '',
      `// ${purpose}`,
      ...linesOf([`@function ${name}(${parameters})`, ...body], style),
    ]);
  return lines.map((line) => line.replaceAll('"', style.quote) + style.newline).join('');
}

export function helperText(helpers: readonly Helper[], style: Style): string {
  const uses = useLines(helpers, style).map((line) => line + style.newline);
  return (uses.join('') + functionsText(helpers, style)).trimStart();
}

/** Adds those of `helpers` that the file lacks. */
export function helperEdits(helpers: readonly Helper[], { tree }: Source): Edit[] {
  const { children, text } = tree;
  const names = children.flatMap((node) => (node.kind === 'FunctionRule' ? node.name.key : []));
  const urls = children.flatMap((node) => (node.kind === 'UseRule' ? node.url.value : []));
  const missing = helpers.filter(({ name }) => !names.includes(name));
  if (missing.length === 0) return [];
  const style = styleOf(tree);
  const added = (text.endsWith(style.newline) ? '' : style.newline) + functionsText(missing, style);
  return [...addUses(tree, useLines(missing, style, urls)), insert(text.length, added)];
}
