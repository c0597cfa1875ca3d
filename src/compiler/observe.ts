// Asks the compiler what reaches given places: they are wrapped in memory, and the entry points are compiled.
// The bookkeeping is Sass code, which reports each fact once with `@debug`, so the compiler never waits for us.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Edit, insert } from '../print/edits.js';
import { indentationAt } from '../print/lines.js';
import { editsOf, type Patch, type Piece } from '../print/patches.js';
import { loadGraph } from '../project/load-graph.js';
import type { Entry, Project, Source } from '../project/types.js';
import type { Span } from '../syntax/nodes.js';
import type { Compiled, Compilers, Release } from './compilers.js';

/** A Sass function that stands in for an expression. Its code may use the built-in modules. */
export interface Observer {
  parameters: string;
  /** What to record: an expression that gives a short string. */
  fact: string;
  /** What the expression would have given. */
  result: string;
}

interface Place {
  source: string;
  span: Span;
}

export type Probe =
  /** Replaces the span with a call of the observer. */
  | (Place & { kind: 'value'; observer: Observer; arguments: readonly Piece[] })
  /** Records whether a statement runs. */
  | (Place & { kind: 'statement' })
  /** Records whether a literal such as `16/9`, which Sass 1 keeps both ways, is ever used as its quotient. */
  | (Place & { kind: 'quotient' });

/** The distinct facts of each probe: none if it never ran, and undefined if an entry point that loads it fails. */
export type Observations = Map<Probe, string[] | undefined>;

/** Probes reach the functions of `sass:meta` that look at the caller's scope through this namespace. */
export const PROBES = 'sasslift-probes';

const MODULES = ['color', 'list', 'map', 'math', 'meta', 'string'];
/** Divisors from here up mark a quotient probe in the text of a warning. */
const TRACER = 7_000_000;

function probeModule(observers: readonly Observer[]): string {
  const functions = observers.map(
    ({ parameters, fact, result }, index) => `@function observe-${index}($group, $id, ${parameters}) {
      $fact: ${fact};
      @if not map.has-key($seen, $group, $id, $fact) {
        $seen: map.set($seen, $group, $id, $fact, report($id, $fact)) !global;
      }
      @return ${result};
    }`,
  );
  return [
    '@forward "sass:meta" show get-function, function-exists, global-variable-exists, type-of;',
    ...MODULES.map((module) => `@use "sass:${module}";`),
    '$seen: ();',
    '$unused: null;',
    `@function report($id, $fact) { @debug "${PROBES} #{$id} #{$fact}"; @return true; }`,
    ...functions,
  ].join('\n');
}

/** `callOf` gives the start of a call of an observer, up to the arguments that it declares. */
function patchFor(probe: Probe, id: number, source: Source, callOf: (observer: Observer) => string): Patch {
  const { span } = probe;
  if (probe.kind === 'quotient') return { span, pieces: [span, `/${TRACER + id}/${1 / (TRACER + id)}`] };
  if (probe.kind === 'value') return { span, pieces: [callOf(probe.observer), ...probe.arguments, ')'] };
  const end = source.syntax === 'indented' ? `\n${indentationAt(source.text, span.start)}` : ';';
  return { span: { start: span.start, end: span.start }, pieces: [`${PROBES}.$unused: ${callOf(RAN)}null)${end}`] };
}

function* factsIn({ debug, warnings }: Compiled): Generator<[number, string]> {
  for (const message of debug) {
    const [tag, id, ...fact] = message.split(' ');
    if (tag === PROBES) yield [Number(id), fact.join(' ')];
  }
  for (const { id, message } of warnings) {
    if (id !== 'slash-div') continue;
    for (const [, divisor] of message.matchAll(/\), (\d{7})\)/g)) yield [Number(divisor) - TRACER, 'divided'];
  }
}

/** Probes that share a span are given outermost first. Only the entry points that load a probe are compiled. */
export async function observe(
  project: Project,
  compilers: Compilers,
  probes: readonly Probe[],
  release: Release = 1,
): Promise<Observations> {
  if (probes.length === 0) return new Map();
  const observers = [...new Set(probes.map((probe) => (probe.kind === 'value' ? probe.observer : RAN)))];
  // Sass copies a map on each change, so the facts are spread over many small ones.
  const groups = Math.ceil(Math.sqrt(probes.length));
  const patches = new Map<string, Patch[]>(probes.map(({ source }) => [source, []]));
  for (const [id, probe] of probes.entries()) {
    const callOf = (observer: Observer): string =>
      `${PROBES}.observe-${observers.indexOf(observer)}(${id % groups}, ${id}, `;
    patches.get(probe.source)!.push(patchFor(probe, id, project.source(probe.source), callOf));
  }

  const modulePath = path.join(project.root, `${PROBES}.scss`);
  const load = ({ syntax }: Source): string =>
    `@use ${JSON.stringify(pathToFileURL(modulePath).href)}${syntax === 'indented' ? '' : ';'}\n`;
  const injectedInto = new Set(project.entries.filter(({ injected }) => injected).map(({ id }) => id));
  const edits = new Map<string, Edit[]>();
  for (const [id, own] of patches) {
    const source = project.source(id);
    const wrapped = editsOf({ text: source.text, newline: '\n', commentsIn: () => [] }, own);
    edits.set(id, injectedInto.has(id) ? wrapped : [insert(0, load(source)), ...wrapped]);
  }
  const probed = project.with({ edits, created: new Map([[modulePath, probeModule(observers)]]) });

  // A `@use` must come before injected text, which may itself be pasted from files with probes.
  const withLoadFirst = (entry: Entry): Entry => {
    const line = load(project.source(entry.id));
    return entry.injected ? { ...entry, injected: line + entry.injected.replaceAll(line, '') } : entry;
  };
  const graph = loadGraph(project);
  const entryIdsOf = (source: string): string[] => graph.entriesOf(source).map(({ id }) => id);
  const needed = new Set([...patches.keys()].flatMap(entryIdsOf));
  const traced = new Set(probes.flatMap(({ kind, source }) => (kind === 'quotient' ? source : [])));
  const verbose = new Set([...traced].flatMap(entryIdsOf));

  const facts = probes.map(() => new Set<string>());
  const failed = new Set<string>();
  const compile = async (entry: Entry): Promise<void> => {
    const compiled = await compilers.compile(release, probed, withLoadFirst(entry), {
      allWarnings: verbose.has(entry.id),
    });
    for (const [id, fact] of factsIn(compiled)) facts[id]?.add(fact);
    if (compiled.error) for (const { id } of graph.closureOf(entry)) failed.add(id);
  };
  await Promise.all(probed.entries.filter(({ id }) => needed.has(id)).map(compile));
  return new Map(probes.map((probe, id) => [probe, failed.has(probe.source) ? undefined : [...facts[id]!].sort()]));
}

/** Records a value as interpolation would print it. */
export const TEXT: Observer = { parameters: '$value', fact: '"#{$value}"', result: '$value' };
export const RAN: Observer = { parameters: '$value', fact: 'ran', result: '$value' };
export const TYPE: Observer = { parameters: '$value', fact: 'meta.type-of($value)', result: '$value' };

export function probeOf(source: string, span: Span, observer: Observer, pieces: readonly Piece[] = [span]): Probe {
  return { kind: 'value', source, span, observer, arguments: pieces };
}
