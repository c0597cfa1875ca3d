// Turns the settings that inject Sass into Injections.
import path from 'node:path';
import { isInside, relativePosix } from '../disk/paths.js';
import type { Span, Syntax } from '../syntax/nodes.js';
import { isSassFile } from '../project/names.js';
import { UNKNOWN_SETTING } from '../project/unknown-values.js';
import { isFile, isFolder } from './files.js';
import type { Reader } from './reader.js';
import {
  Closure,
  Either,
  isString,
  itemsOf,
  locate,
  Opaque,
  optionsOf,
  Template,
  type Origin,
  type Slot,
  type Value,
} from './script/values.js';
import type { Build, Injection, Removal } from './types.js';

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
    !(reader.findings.sveltePreprocesses && file.endsWith('.svelte')) && scope(file, syntax);

/** A setting such as `additionalData`: a string, or a function from the stylesheet's text to the whole. */
export function addText(reader: Reader, setting: string, slot: Slot, separator: string, appliesTo: Scope): void {
  const { value, origin } = slot;
  if (origin) reader.findings.understood.add(origin.node);
  const options = optionsOf(value).filter(Boolean);
  if (options.length === 0) return;
  const common = { setting, location: locate(origin), resources: [], appliesTo, removals: undefined };
  if (isString(value)) {
    return void reader.build.injections.push({
      ...common,
      form: 'literal',
      text: value + separator,
      removals: removalsOf(reader, setting, origin),
    });
  }
  const [first] = options;
  const isFunction = first instanceof Closure;
  const sampled = sample(isFunction ? prefixAddedBy(first, reader) : first);
  const text = sampled && sampled.text + (isFunction ? '' : separator);
  reader.build.injections.push({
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

/** Imports that a framework's plugin puts in front of every stylesheet, behind any text of the user's own. */
export function addPluginImports(
  reader: Reader,
  plugin: Pick<Injection, 'setting' | 'location' | 'permanent'>,
  urls: string[],
): void {
  for (const syntax of ['scss', 'indented'] as const) {
    const text = urls.map((url) => `@import '${url}'${syntax === 'scss' ? ';' : ''}\n`).join('');
    reader.build.injections.push({
      ...plugin,
      form: 'literal',
      text,
      resources: [],
      appliesTo: inSyntax(syntax),
      removals: undefined,
    });
  }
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
  if (origin) reader.findings.understood.add(origin.node);
  const patterns = itemsOf(settings.patterns).map(({ value }) => value);
  const common = { setting, location: locate(origin), text: undefined, appliesTo };
  if (!patterns.every(isString) || !prepends) {
    return void reader.build.injections.push({ ...common, form: 'computed', resources: [], removals: undefined });
  }
  const missing: string[] = [];
  const files = patterns.flatMap((pattern) => {
    const place = settings.resolve(pattern);
    if (isFile(place)) return [place];
    if (isSassFile(pattern) && !/[*?{[(]/.test(pattern)) missing.push(pattern);
    // The folder's own name may hold characters that mean something in a glob.
    return reader.glob(relativePosix(reader.root, place));
  });
  const resources = [...new Set(files)].filter((file) => /\.(?:s[ac]ss|css)$/.test(file));
  for (const file of missing) {
    const message = `\`${setting}\` injects ${file}, which is not there. Install the dependencies, or correct the path.`;
    reader.findings.gaps.add(message);
  }
  if (resources.length === 0 && missing.length === 0) return;
  const isPlain = !(settings.patterns.value instanceof Either);
  const removals = isPlain ? removalsOf(reader, setting, origin, replacement) : undefined;
  reader.build.injections.push({
    ...common,
    form: isPlain ? 'literal' : 'computed',
    resources,
    missing,
    hoistsUse,
    removals,
  });
}

function removalsOf(
  reader: Reader,
  setting: string,
  origin: Origin | undefined,
  replacement?: string,
): Removal[] | undefined {
  // A config outside the package may also serve packages that this run does not see.
  if (!origin || !isInside(reader.root, origin.file.path)) return undefined;
  const cut = origin.file.cutFor(origin.node);
  return cut && [{ setting, file: origin.file, cut: { replacement, ...cut } }];
}

/** Injected text reaches files in all folders, so a path in it such as `./src/a` can only mean the package's `src`. */
export function addRootOfInjectedPaths({ root, injections, loadPaths }: Build): void {
  const texts = injections.map(({ text = '' }) => text).join('\n');
  const starts = [...texts.matchAll(/@(?:import|use)\s+["']?(?:\.\/([^/"'\s]+)|(src))\//g)];
  const startsAtRoot = starts.some(([, dotted, bare]) => isFolder(path.join(root, dotted ?? bare!)));
  if (startsAtRoot && !loadPaths.includes(root)) loadPaths.push(root);
}
