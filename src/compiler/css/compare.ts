// Finds what two meanings disagree on.
import { groupBy } from '../../collections.js';
import type { Fact, Meaning, Pin } from './meaning.js';
import { collapseSpace } from './spelling.js';

export interface Difference {
  /** One or a few lines for a person. */
  description: string;
  /** The selector that it is about, inside its at-rules; empty where there is none. */
  rule: string;
  /** In the second stylesheet, counted from 1; undefined for something that it lacks. */
  position: { line: number; column: number } | undefined;
}

const LONGEST_SHOWN = 240;

function show({ context, node }: Fact): string {
  const own = collapseSpace(node.toString());
  const text = own.length > LONGEST_SHOWN ? `${own.slice(0, LONGEST_SHOWN)}…` : own;
  return context.reduceRight((inner, head) => `${head} { ${inner} }`, text);
}

function at(fact: Fact | undefined, description: string, { context }: Fact = fact!): Difference {
  const start = fact?.node.source?.start;
  return { description, rule: context.join(' '), position: start && { line: start.line, column: start.column } };
}

const NONE: ReadonlyMap<string, Fact> = new Map();

function* changedFacts(before: Meaning, after: Meaning): Generator<Difference> {
  const told = new Set<string>();
  const onlyIn = (group: ReadonlyMap<string, Fact>, other: ReadonlyMap<string, Fact>): Fact[] =>
    [...group.values()].filter(({ key }) => !other.has(key) && !told.has(key) && told.add(key));
  const subjectOf = ({ context, node }: Fact): string => [...context, node.type === 'decl' && node.prop].join('\n');

  for (const name of new Set([...before.groups.keys(), ...after.groups.keys()])) {
    const was = before.groups.get(name) ?? NONE;
    const is = after.groups.get(name) ?? NONE;
    const gained = groupBy(onlyIn(is, was), subjectOf);
    for (const lost of onlyIn(was, is)) {
      const successor = gained.get(subjectOf(lost))?.shift();
      yield at(successor, `- ${show(lost)}${successor ? `\n+ ${show(successor)}` : ''}`, lost);
    }
    for (const fact of [...gained.values()].flat()) yield at(fact, `+ ${show(fact)}`);
  }
}

/** The first in each group, among the facts that both sides have. */
function* changedOrder(before: Meaning, after: Meaning): Generator<Difference> {
  for (const [name, was] of before.groups) {
    const is = after.groups.get(name) ?? NONE;
    const expected = [...was.values()].filter(({ key }) => is.has(key));
    const found = [...is.values()].filter(({ key }) => was.has(key));
    const index = found.findIndex(({ key }, place) => key !== expected[place]!.key);
    if (index >= 0) yield at(found[index], `${show(found[index]!)}\nnow comes before\n${show(expected[index]!)}`);
  }
}

/** Both sides have the same barriers, in the same order. */
function* crossedBarrier(before: Meaning, after: Meaning): Generator<Difference> {
  if (before.barriers.length === 0) return;
  const stretchesOf = ({ facts }: Meaning): Map<string, Fact[]> => groupBy(facts, ({ key }) => key);
  const now = stretchesOf(after);
  for (const [key, was] of stretchesOf(before)) {
    for (const end of [0, -1]) {
      const [old, fact] = [was.at(end)!, now.get(key)!.at(end)!];
      if (old.barriersAhead === fact.barriersAhead) continue;
      const barrier = before.barriers[Math.min(old.barriersAhead, fact.barriersAhead)]!;
      yield at(fact, `${show(fact)}\nnow stands on the other side of\n${show(barrier)}`);
      return;
    }
  }
}

/** Tells whether two comments, one on each side, have the same facts ahead of them, in whatever order. */
function sameStarts(before: Meaning, after: Meaning): (was: Pin, is: Pin) => boolean {
  const ranks = new Map<string, number>();
  const distinctBefore = [0];
  for (const { key } of before.facts) {
    if (!ranks.has(key)) ranks.set(key, ranks.size + 1);
    distinctBefore.push(ranks.size);
  }
  // A start of `after` holds exactly the first n facts of `before` when it has n distinct ones and none ranks above n.
  const seen = new Set<string>();
  const distinctAfter = [0];
  let highest = 0;
  for (const { key } of after.facts) {
    highest = Math.max(highest, ranks.get(key)!);
    distinctAfter.push(seen.add(key).size === highest ? highest : -1);
  }
  return (was, is) => distinctBefore[was.position] === distinctAfter[is.position];
}

function movedComment(before: Meaning, after: Meaning): Difference | undefined {
  if (before.pins.length === 0) return undefined;
  const followsTheSame = sameStarts(before, after);
  const anchor = (meaning: Meaning, pin: Pin): string =>
    `${pin.key}\n${pin.subject ?? meaning.facts[pin.position]?.key}`;
  const anchorsIn = (meaning: Meaning): Set<string> => new Set(meaning.pins.map((pin) => anchor(meaning, pin)));
  const firstsIn = (meaning: Meaning): Map<string, Pin> =>
    new Map(meaning.pins.toReversed().map((pin) => [pin.key, pin]));
  const [anchorsBefore, anchorsAfter] = [anchorsIn(before), anchorsIn(after)];
  const [firstsBefore, firstsAfter] = [firstsIn(before), firstsIn(after)];

  const keptItsPlace = (was: Pin): boolean => {
    const isFirst = firstsBefore.get(was.key) === was;
    const is = firstsAfter.get(was.key);
    const precedesTheSame = anchorsAfter.has(anchor(before, was));
    if (was.kind === 'licence') return !isFirst || precedesTheSame || (is !== undefined && followsTheSame(was, is));
    return precedesTheSame && (was.kind === 'directive' || !isFirst || followsTheSame(was, is!));
  };
  const moved =
    before.pins.find((pin) => !keptItsPlace(pin)) ??
    after.pins.find((pin) => pin.kind !== 'licence' && !anchorsBefore.has(anchor(after, pin)));
  return moved && at(firstsAfter.get(moved.key), `${show(moved)}\nno longer stands at the same rules`, moved);
}

/** Lazily, since most callers want only the first. */
export function* differencesBetween(before: Meaning, after: Meaning): Generator<Difference, void> {
  let isAlike = true;
  for (const search of [changedFacts, changedOrder]) {
    for (const difference of search(before, after)) {
      isAlike = false;
      yield difference;
    }
  }
  if (!isAlike) return;
  yield* crossedBarrier(before, after);
  const moved = movedComment(before, after);
  if (moved) yield moved;
}
