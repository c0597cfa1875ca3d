// An entry point of a snapshot, made ready to run trial calls. Each callee hands over a reference to itself where it is
// declared, and the calls run through those at the end. So they need neither its namespace nor that it is public.
import type { Compiled, Compilers, Release } from '../../compiler/compilers.js';
import { type WithModule, withModule } from '../../compiler/with-module.js';
import { append } from '../../collections.js';
import type { Gate } from '../../plan/rules/coverage.js';
import { applyWithin, contains, type Edit, insert, replace } from '../../print/edits.js';
import { indentationAt } from '../../print/lines.js';
import { entryOf, keyOf } from '../../project/entry-key.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry, Project, Source } from '../../project/types.js';
import type { Node, Statement } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import { callText, type TrialCall } from './calls.js';
import { excerptFor } from './excerpt.js';
import { type Switches, switchEdits } from './switches.js';
import { type Callee, counterpartOf } from './targets.js';

const MODULE = 'sasslift-trials';

/** A made-up argument can keep a loop from ending. Counting its steps stops it at the same point on every machine. */
const MAX_STEPS = { load: 500_000, call: 3_000 };

const RUNTIME = `@forward "sass:meta" show get-function, get-mixin;
@use "sass:map";
@use "sass:meta";
$unused: null;
$callees: ();
$seen: ();
$steps: ${MAX_STEPS.load};
@function keep($id, $callee) { $callees: map.set($callees, $id, $callee) !global; @return null; }
@function next() { $seen: () !global; $steps: ${MAX_STEPS.call} !global; @debug "${MODULE} next"; @return null; }
@function pass($id, $value: null) {
  $steps: $steps - 1 !global;
  @if $steps < 0 { @error "It does not end."; }
  @if not map.has-key($seen, $id) { $seen: map.set($seen, $id, true) !global; @debug "${MODULE} #{$id}"; }
  @return $value;
}
`;

export interface Setup {
  entry: Entry;
  switches: Switches;
  /** As the original has them. */
  callees: readonly Callee[];
  /** Compile all of the entry point, and not just what the callees need. */
  whole: boolean;
}

export interface Run extends Compiled {
  /** The gates that were passed: while loading, then in each call that began, and a last set if all calls ended. */
  passed: Set<Node>[];
}

/** Every block, since a call that enters a new one may be on its way to an edit. */
function blocksIn(statement: Statement): Gate[] {
  const gates: Gate[] = [];
  walk(statement, (node, ancestors) => {
    const isBody = node.kind === 'Block' && /Clause|(Function|Mixin|Each|For|While)Rule/.test(ancestors.at(-1)!.kind);
    const first = isBody && node.children.find(({ kind }) => kind !== 'Comment');
    if (first) gates.push({ node: first, isStatement: true });
  });
  return gates;
}

export class Rig {
  /** How many characters of the project a compile reads. */
  readonly size: number;
  readonly #gates: Node[] = [];
  readonly #ids = new Map<Callee, number>();
  readonly #staged: WithModule;

  /** `gates` are those to watch, by source id. Without them nothing is watched. */
  constructor(
    private readonly compilers: Compilers,
    project: Project,
    private readonly setup: Setup,
    private readonly gates?: ReadonlyMap<string, readonly Gate[]>,
  ) {
    // A later snapshot may inject other text.
    const entry = entryOf(project, keyOf(setup.entry)) ?? setup.entry;
    const sources = loadGraph(project).closureOf(entry);
    const found: Callee[] = [];
    const handovers = new Map<Node, number[]>();
    for (const callee of setup.callees) {
      const counterpart = counterpartOf(callee, sources);
      if (!counterpart) continue;
      this.#ids.set(callee, found.length);
      append(handovers, counterpart.node, found.length);
      found.push(counterpart);
    }

    const kept = setup.whole ? undefined : excerptFor(project, entry, found);
    const texts = new Map(sources.map((source) => [source, this.#textOf(source, kept, handovers)]));
    const changed = [...texts].filter(([source, text]) => text !== source.text);
    const edits = new Map(
      changed.map(([source, text]) => [source.id, [replace({ start: 0, end: source.text.length }, text)]]),
    );
    const users = changed.flatMap(([{ id }, text]) => (text.includes(`${MODULE}.`) ? id : []));
    this.#staged = withModule(project, MODULE, RUNTIME, edits, users);
    this.size = [...texts.values()].reduce((size, { length }) => size + length, 0);
  }

  async run(release: Release, calls: readonly TrialCall[]): Promise<Run> {
    const { project, modulePath, entryFor } = this.#staged;
    const next = '$unused: next() !global;\n';
    const lines = calls.map((call, index) => callText(call, index, `map.get($callees, ${this.#ids.get(call.callee)})`));
    const text = `@mixin run {\n${lines.map((line) => `${next}${line}\n`).join('')}${next}}\n`;
    const withCalls = project.with({
      edits: new Map([[modulePath, [insert(RUNTIME.length, text)]]]),
      created: new Map(),
    });
    // Under a key of its own, it does not push the compiles of the real entry point out of the cache.
    const compiled = await this.compilers.compile(release, withCalls, {
      ...entryFor(this.setup.entry),
      variant: MODULE,
    });

    const passed = [new Set<Node>()];
    for (const [tag, id] of compiled.debug.map((message) => message.split(' '))) {
      if (tag !== MODULE) continue;
      if (id === 'next') passed.push(new Set());
      else passed.at(-1)!.add(this.#gates[Number(id)]!);
    }
    return { ...compiled, passed };
  }

  #textOf(source: Source, kept: ReadonlySet<Statement> | undefined, handovers: Map<Node, number[]>): string {
    if (source.syntax === 'css') return kept ? '' : source.text;
    const end = source.syntax === 'indented' ? '\n' : ';\n';
    const texts = source.tree.children.flatMap((node) => {
      if (kept?.has(node) === false) return [];
      const switched = switchEdits(node, this.setup.switches);
      const probes = this.#probeEdits(source, node).filter((probe) => !switched.some((one) => contains(one, probe)));
      const lookUp =
        node.kind === 'FunctionRule'
          ? `get-function("${node.name.key}")`
          : node.kind === 'MixinRule' && `get-mixin("${node.name.key}")`;
      return [
        applyWithin(source.text, [...switched, ...probes], node) + (node.kind === 'Comment' ? '\n' : end),
        ...(handovers.get(node) ?? []).map(
          (id) => `${MODULE}.$unused: ${MODULE}.keep(${id}, ${MODULE}.${lookUp})${end}`,
        ),
      ];
    });
    return texts.join('') + (source.id === this.setup.entry.id ? `@include ${MODULE}.run${end}` : '');
  }

  #probeEdits(source: Source, statement: Statement): Edit[] {
    if (!this.gates) return [];
    const wanted = this.gates.get(source.id)?.filter(({ node }) => contains(statement, node)) ?? [];
    const gates = new Map(
      [...(this.setup.whole ? [] : blocksIn(statement)), ...wanted].map((gate) => [gate.node, gate]),
    );
    // The outer of two that start together comes first.
    return [...gates.values()]
      .sort((a, b) => b.node.end - a.node.end)
      .flatMap(({ node, isStatement }) => {
        const call = `${MODULE}.pass(${this.#gates.push(node) - 1}`;
        if (!isStatement) return [insert(node.start, `${call}, `), insert(node.end, ')')];
        const end = source.syntax === 'indented' ? `\n${indentationAt(source.text, node.start)}` : ';';
        return [insert(node.start, `${MODULE}.$unused: ${call})${end}`)];
      });
  }
}
