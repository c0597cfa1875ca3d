// Turns the settings that inject Sass into Injections.
import path from 'node:path';
import type { Node } from '@babel/types';
import glob from 'fast-glob';
import { isInside, relativePosix } from '../disk/paths.js';
import type { Span, Syntax } from '../syntax/nodes.js';
import { UNKNOWN_SETTING } from '../project/unknown-values.js';
import { isFile, isFolder, locationIn, readText } from './files.js';
import { locate, type Reader } from './reader.js';
import { contains, nameOf, parentsIn, spanOf, type Parents } from './script/tree.js';
import {
  Closure,
  Either,
  isString,
  itemsOf,
  Opaque,
  optionsOf,
  Template,
  type Origin,
  type Slot,
  type Value,
} from './script/values.js';
import type { Injection, Removal } from './types.js';

export type Scope = Injection['appliesTo'];

export const anyEntry: Scope = () => true;
export const inSyntax =
  (wanted: Syntax): Scope =>
  (_, syntax) =>
    syntax === wanted;

/** Settings of a bundler do not reach components that svelte-preprocess has compiled already. */
export const bundled =
  (reader: Reader, scope: Scope): Scope =>
  (file, syntax) =>
    !(reader.sveltePreprocesses && file.endsWith('.svelte')) && scope(file, syntax);

/** A setting such as `additionalData`: a string, or a function from the stylesheet's text to the whole. */
export function addText(reader: Reader, setting: string, slot: Slot, separator: string, appliesTo: Scope): void {
  const { value, origin } = slot;
  if (origin) reader.understood.add(origin.node);
  const options = optionsOf(value).filter(Boolean);
  if (options.length === 0) return;
  const common = { setting, location: locate(origin), resources: [], appliesTo, removals: undefined };
  if (isString(value)) {
    return add(reader, { ...common, form: 'literal', text: value + separator, removals: removalsOf(reader, origin) });
  }
  const [first] = options;
  const isFunction = first instanceof Closure;
  const sampled = sample(isFunction ? prefixAddedBy(first, reader) : first);
  const text = sampled && sampled.text + (isFunction ? '' : separator);
  add(reader, {
    ...common,
    form: isFunction ? 'function' : 'computed',
    text,
    samples: sampled?.samples,
    varies: options.length > 1,
  });
}

/** What a function puts in front of the text that it is given. */
function prefixAddedBy(closure: Closure, reader: Reader): Value {
  const content = new Opaque('content');
  const results = optionsOf(reader.script.call(closure, [content, new Opaque('context')]));
  const [first, ...others] = results.filter((result) => result !== content);
  if (!(first instanceof Template) || others.length > 0) return undefined;
  const at = first.parts.indexOf(content);
  const addsNoMore = first.parts.slice(at + 1).every((part) => isString(part) && part.trim() === '');
  return at >= 0 && addsNoMore ? new Template(first.parts.slice(0, at)) : undefined;
}

/** The text as a production build might have it. Undefined when none of it is known. */
function sample(value: Value): { text: string; samples: Span[] } | undefined {
  if (isString(value)) return { text: value, samples: [] };
  if (!(value instanceof Template)) return undefined;
  let text = '';
  const samples: Span[] = [];
  for (const part of value.parts) {
    const start = text.length;
    if (isString(part)) text += part;
    else if (part instanceof Either) text += part.options.find(isString) ?? UNKNOWN_SETTING;
    else text += /\.(?:NODE_ENV|mode)$/.test(part.name) ? 'production' : UNKNOWN_SETTING;
    if (!isString(part)) samples.push({ start, end: text.length });
  }
  return { text, samples };
}

interface Resources {
  setting: string;
  patterns: Slot;
  /** Where a pattern points. */
  resolve: (pattern: string) => string;
  /** The code to take out, or to replace, for the pasting to stop. */
  origin: Origin | undefined;
  replacement?: string;
  hoistsUse?: boolean;
  /** False when the files go anywhere but in front. */
  prepends?: boolean;
  appliesTo: Scope;
}

/** A loader that pastes files in front of each entry point. */
export function addResources(reader: Reader, settings: Resources): void {
  const { setting, origin, replacement, hoistsUse, appliesTo, prepends = true } = settings;
  if (origin) reader.understood.add(origin.node);
  const patterns = itemsOf(settings.patterns).map(({ value }) => value);
  const common = { setting, location: locate(origin), text: undefined, appliesTo };
  if (!patterns.every(isString) || !prepends) {
    return add(reader, { ...common, form: 'computed', resources: [], removals: undefined });
  }
  const files = patterns.map(settings.resolve).flatMap((pattern) => {
    if (isFile(pattern)) return [pattern];
    // The folder's own name may hold characters that mean something in a glob.
    const relative = relativePosix(reader.root, pattern);
    const matches = glob.sync(relative, { cwd: reader.root, suppressErrors: true });
    return matches.sort((a, b) => a.localeCompare(b, 'en')).map((file) => path.resolve(reader.root, file));
  });
  const resources = [...new Set(files)].filter((file) => /\.(?:s[ac]ss|css)$/.test(file));
  if (resources.length === 0) return;
  const isPlain = !(settings.patterns.value instanceof Either);
  const removals = isPlain ? removalsOf(reader, origin, replacement) : undefined;
  add(reader, { ...common, form: isPlain ? 'literal' : 'computed', resources, hoistsUse, removals });
}

function removalsOf(reader: Reader, origin: Origin | undefined, replacement?: string): Removal[] | undefined {
  // A config outside the package may also serve packages that this run does not see.
  if (!origin || !isInside(reader.root, origin.file.path) || origin.file.text.includes('\uFFFD')) return undefined;
  const cut = origin.file.cutFor(origin.node);
  return cut && [{ file: origin.file, cut: { replacement, ...cut } }];
}

/** The same injection in several rules or configs counts once. */
function add({ build }: Reader, injection: Injection): void {
  const contentOf = ({ form, text, resources }: Injection): string => [form, text?.trim(), ...resources].join('\0');
  const twin = build.injections.find((other) => contentOf(other) === contentOf(injection));
  if (!twin) {
    // A helper that is called with different text has one place for all, which cannot go for only one of them.
    const placeOf = ({ location }: Injection): string => `${location?.file}:${location?.line}:${location?.column}`;
    for (const other of build.injections.filter((one) => placeOf(one) === placeOf(injection))) {
      other.removals = injection.removals = undefined;
    }
    return void build.injections.push(injection);
  }
  const scopes = [twin, injection].map((one) => one.appliesTo);
  twin.appliesTo = (file, syntax) => scopes.some((applies) => applies(file, syntax));
  if (twin.removals && !injection.removals) twin.location = injection.location;
  twin.removals = twin.removals && injection.removals && [...twin.removals, ...injection.removals];
}

/** Injected text reaches files in all folders, so a path in it such as `./src/a` can only mean the package's `src`. */
export function addRootOfInjectedPaths(reader: Reader): void {
  const texts = reader.build.injections.map(({ text = '' }) => text).join('\n');
  const starts = [...texts.matchAll(/@(?:import|use)\s+["']?(?:\.\/([^/"'\s]+)|(src))\//g)];
  if (starts.some(([, dotted, bare]) => isFolder(path.join(reader.root, dotted ?? bare!)))) reader.addLoadPath('.');
}

const INJECTING = /\b(?:additionalData|prependData|s(?:tyle|ass)-resources-loader)\b/;
const OTHER_LANGUAGE = /\b(?:less|styl|stylus)\b/;
const SASS = /\bs[ac]ss\b/i;

/** An injection that no adapter reached must not pass for none: the migrated entry points would not build with it. */
export function addUnreadInjections(reader: Reader): void {
  const addUnread = (file: string, text: string, setting: string, span: Span): void => {
    const location = locationIn(file, text, span);
    add(reader, {
      setting,
      location,
      form: 'computed',
      text: undefined,
      resources: [],
      appliesTo: anyEntry,
      removals: undefined,
    });
  };
  for (const file of reader.broken) {
    const text = readText(file) ?? '';
    const match = INJECTING.exec(text);
    if (match) addUnread(file, text, match[0], { start: match.index, end: match.index + match[0].length });
  }
  for (const { path: file, text, root } of reader.script.files) {
    if (root.type !== 'Program' || !INJECTING.test(text)) continue;
    const parents = parentsIn(root);
    for (const [node, parent] of parents) {
      const name = nameOf(node) ?? '';
      if (!parent || !INJECTING.test(name) || !setsSomething(node, parent, parents)) continue;
      const ancestors = [parent];
      for (let up = parents.get(parent); up; up = parents.get(up)) ancestors.push(up);
      if (ancestors.some((ancestor) => reader.understood.has(ancestor))) continue;
      // The nearest code that names a language tells which one the setting is for.
      const around = ancestors.map((one) => text.slice(spanOf(one).start, spanOf(one).end));
      const telling = around.find((code) => OTHER_LANGUAGE.test(code) || SASS.test(code)) ?? 'sass';
      if (SASS.test(telling)) addUnread(file, text, name, spanOf(node));
    }
  }
}

/** Whether the name is a setting's key, an assignment's target, or a loader's name. */
function setsSomething(name: Node, parent: Node, parents: Parents): boolean {
  const outer = parents.get(parent);
  if (name.type === 'StringLiteral' && name.value.endsWith('-loader')) return true;
  if (parent.type === 'MemberExpression')
    return outer?.type === 'AssignmentExpression' && contains(spanOf(outer.left), spanOf(name));
  return 'key' in parent && parent.key === name && outer?.type === 'ObjectExpression';
}
