// Asks the compiler what reaches given places: they are wrapped in memory, and the entry points are compiled.
// The bookkeeping is Sass code, which reports each fact once with `@debug`, so the compiler never waits for us.
import { availableParallelism } from 'node:os';
import { groupBy } from '../collections.js';
import type { Edit } from '../print/edits.js';
import { indentationAt } from '../print/lines.js';
import { editsOf, type Patch, type Piece } from '../print/patches.js';
import { loadGraph } from '../project/load-graph.js';
import type { Entry, Project, Source } from '../project/types.js';
import type { Span } from '../syntax/nodes.js';
import type { Compiled, Compilers, Release } from './compilers.js';
import { withModule } from './with-module.js';

/** A Sass function that stands in for an expression. Its code may use the built-in modules. */
export interface Observer {
  parameters: string;
  /** What to record: an expression that gives a short string. */
  fact: string;
  /** What the expression would have given. */
  result: string;
  /** A fact after which no other matters. */
  final?: string;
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

function probeModule(observers: readonly Observer[], probes: readonly Probe[]): string {
  const functions = observers.map(({ parameters, fact, result, final }, index) => {
    const record = `$fact: ${fact};
      @if not map.has-key($seen, $group, $id, $fact) {
        $seen: map.set($seen, $group, $id, $fact, report($id, $fact)) !global;
      }`;
    return `@function observe-${index}($group, $id, ${parameters}) {
      ${final ? `@if not map.has-key($seen, $group, $id, ${final}) { ${record} }` : record}
      @return ${result};
    }`;
  });
  return [
    '@forward "sass:meta" show get-function, function-exists, global-variable-exists, type-of;',
    ...MODULES.map((module) => `@use "sass:${module}";`),
    '$seen: ();',
    ...probes.flatMap(({ kind }, id) => (kind === 'statement' ? `$ran-${id}: false;` : [])),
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
  const ran = `${PROBES}.$ran-${id}`;
  return {
    span: { start: span.start, end: span.start },
    pieces: [`${ran}: ${ran} or ${PROBES}.report(${id}, ran)${end}`],
  };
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

const finalFactOf = (probe: Probe): string | undefined =>
  probe.kind === 'value' ? probe.observer.final : probe.kind === 'quotient' ? 'divided' : 'ran';

/** Probes that share a span are given outermost first. Only the entry points that load a probe are compiled. */
export async function observe(
  project: Project,
  compilers: Compilers,
  probes: readonly Probe[],
  release: Release = 1,
): Promise<Observations> {
  if (probes.length === 0) return new Map();
  const observers = [...new Set(probes.flatMap((probe) => (probe.kind === 'value' ? probe.observer : [])))];
  // Sass copies a map on each change, so the facts are spread over many small ones.
  const groups = Math.ceil(Math.sqrt(probes.length));
  const patches = new Map<string, Patch[]>(probes.map(({ source }) => [source, []]));
  for (const [id, probe] of probes.entries()) {
    const callOf = (observer: Observer): string =>
      `${PROBES}.observe-${observers.indexOf(observer)}(${id % groups}, ${id}, `;
    patches.get(probe.source)!.push(patchFor(probe, id, project.source(probe.source), callOf));
  }

  const edits = new Map<string, Edit[]>();
  for (const [id, own] of patches) {
    edits.set(id, editsOf({ text: project.source(id).text, newline: '\n', commentsIn: () => [] }, own));
  }
  const probed = withModule(project, PROBES, probeModule(observers, probes), edits, [...edits.keys()]);

  const graph = loadGraph(project);
  const facts = probes.map(() => new Set<string>());
  const idsBySource = groupBy(probes.keys(), (id) => probes[id]!.source);
  const isOpen = (id: number): boolean => ![...facts[id]!].some((fact) => fact === finalFactOf(probes[id]!));
  const failed = new Set<string>();
  const compile = async (entry: Entry): Promise<void> => {
    const closure = graph.closureOf(entry);
    const open = closure.flatMap(({ id }) => idsBySource.get(id) ?? []).filter(isOpen);
    if (open.length === 0) return;
    const allWarnings = open.some((id) => probes[id]!.kind === 'quotient');
    const compiled = await compilers.compile(release, probed.project, probed.entryFor(entry), { allWarnings });
    for (const [id, fact] of factsIn(compiled)) facts[id]?.add(fact);
    if (compiled.error) for (const { id } of closure) failed.add(id);
  };
  // A few at a time, so that an entry point can be skipped where the earlier ones have settled all that it loads.
  const waiting = project.entries.values();
  const work = async (): Promise<void> => {
    for (const entry of waiting) await compile(entry);
  };
  await Promise.all(Array.from({ length: availableParallelism() + 1 }, work));
  return new Map(probes.map((probe, id) => [probe, failed.has(probe.source) ? undefined : [...facts[id]!].sort()]));
}

/** Records a value as interpolation would print it. */
export const TEXT: Observer = { parameters: '$value', fact: '"#{$value}"', result: '$value' };
export const RAN: Observer = { parameters: '$value', fact: 'ran', result: '$value', final: 'ran' };
export const TYPE: Observer = { parameters: '$value', fact: 'meta.type-of($value)', result: '$value' };

export function probeOf(source: string, span: Span, observer: Observer, pieces: readonly Piece[] = [span]): Probe {
  return { kind: 'value', source, span, observer, arguments: pieces };
}
