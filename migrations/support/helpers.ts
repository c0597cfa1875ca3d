// Exact forms that are written once, as functions of a new partial. A module of its own works the same under `@import`
// and `@use`, in any number of entry points, and adds no name to a library's public API.
import path from 'node:path';
import type { Style } from '../../src/print/style.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Project, Source } from '../../src/project/types.js';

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

function commonFolder(files: readonly string[]): string {
  let folder = path.dirname(files[0]!);
  const holds = (file: string): boolean => !path.relative(folder, file).startsWith('..');
  while (!files.every(holds) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}

/** In the nearest folder above all its users, in their syntax, and under a name that no load can already mean. */
export function helperPath(project: Project, users: readonly Source[]): string {
  const folder = commonFolder(users.map((source) => source.path));
  const extension = users.every(({ syntax }) => syntax === 'indented') ? '.sass' : '.scss';
  const loaded = loadGraph(project).sources.flatMap((source) => source.path.split(path.sep).slice(-2));
  const stems = new Set(loaded.map((name) => path.parse(name).name.replace(/^_/, '')));
  const isTaken = (name: string): boolean =>
    stems.has(name) ||
    ['', '.scss', '.sass', '.css'].some((end) =>
      ['', '_'].some((start) => project.exists(path.join(folder, start + name + end))),
    );

  let name = HELPER_MODULE;
  for (let count = 2; isTaken(name); count++) name = `${HELPER_MODULE}-${count}`;
  return path.join(folder, `_${name}${extension}`);
}

export function helperText(helpers: readonly Helper[], style: Style): string {
  const { quote, newline, semicolon } = style;
  const modules = [...new Set(helpers.flatMap((helper) => helper.modules))].sort();
  const functions = helpers
    .toSorted((a, b) => a.name.localeCompare(b.name))
    .map(({ name, purpose, parameters, body }) => [
      `// ${purpose}`,
      ...linesOf([`@function ${name}(${parameters})`, ...body], style),
    ]);
  const blocks = [modules.map((module) => `@use "sass:${module}"${semicolon}`), ...functions];
  const text = blocks.filter((lines) => lines.length > 0).map((lines) => lines.join(newline) + newline);
  return text.join(newline).replaceAll('"', quote);
}
