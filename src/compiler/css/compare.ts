// Finds the first thing that two meanings disagree on.
import type { Difference } from './difference.js';
import type { Fact, Meaning, Pin } from './meaning.js';
import { collapseSpace } from './spelling.js';

const LONGEST_SHOWN = 240;

function show({ context, node }: Fact): string {
  const own = collapseSpace(node.toString());
  const text = own.length > LONGEST_SHOWN ? `${own.slice(0, LONGEST_SHOWN)}…` : own;
  return context.reduceRight((inner, head) => `${head} { ${inner} }`, text);
}

function at(fact: Fact | undefined, description: string): Difference {
  const start = fact?.node.source?.start;
  return { description, position: start && { line: start.line, column: start.column } };
}

const NONE: ReadonlyMap<string, Fact> = new Map();

function changedFact(before: Meaning, after: Meaning): Difference | undefined {
  for (const name of new Set([...before.groups.keys(), ...after.groups.keys()])) {
    const was = before.groups.get(name) ?? NONE;
    const is = after.groups.get(name) ?? NONE;
    const lost = [...was.values()].find(({ key }) => !is.has(key));
    const gained = [...is.values()].find(({ key }) => !was.has(key));
    if (lost || gained)
      return at(gained, [lost && `- ${show(lost)}`, gained && `+ ${show(gained)}`].filter(Boolean).join('\n'));
  }
  return undefined;
}

function changedOrder(before: Meaning, after: Meaning): Difference | undefined {
  for (const [name, was] of before.groups) {
    const is = after.groups.get(name)!.values();
    for (const expected of was.values()) {
      const found = is.next().value!;
      if (found.key !== expected.key) return at(found, `${show(found)}\nnow comes before\n${show(expected)}`);
    }
  }
  return undefined;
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
  return moved && at(firstsAfter.get(moved.key), `${show(moved)}\nno longer stands at the same rules`);
}

export function compareMeanings(before: Meaning, after: Meaning): Difference | undefined {
  return changedFact(before, after) ?? changedOrder(before, after) ?? movedComment(before, after);
}
