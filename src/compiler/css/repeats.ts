// Tells whether a stylesheet is another with some repeats taken out, which is all that `--dedupe` may do.
import { append } from '../../collections.js';
import type { Fact, Meaning, Pin } from './meaning.js';

/** Nothing is gained or lost, and facts that compete stand in an order in which some of their copies stood. */
export function onlyRepeatsWent(before: Meaning, after: Meaning): boolean {
  const copies = new Map<string, number[]>();
  for (const [position, { key }] of before.facts.entries()) append(copies, key, position);

  const keepsItsFacts = ([name, was]: [string, Map<string, Fact>]): boolean => {
    const is = [...(after.groups.get(name)?.keys() ?? [])];
    if (is.length !== was.size || !is.every((key) => was.has(key))) return false;
    // Layers rank by where they are first named, which no repeat changes.
    if (name === 'layer order') return [...was.keys()].every((key, index) => key === is[index]);
    let at = -1;
    return is.every((key) => (at = copies.has(key) ? (copies.get(key)!.find((one) => one > at) ?? NaN) : at) >= -1);
  };
  return (
    before.groups.size === after.groups.size &&
    [...before.groups].every(keepsItsFacts) &&
    isSubset(barrierPlacesIn(after), barrierPlacesIn(before)) &&
    isSubset(directivePlacesIn(after), directivePlacesIn(before))
  );
}

const isSubset = (some: string[], all: string[]): boolean => new Set([...all, ...some]).size === new Set(all).size;

const barrierPlacesIn = ({ facts }: Meaning): string[] =>
  facts.map(({ key, barriersAhead }) => `${barriersAhead} ${key}`);

function directivePlacesIn({ pins, facts }: Meaning): string[] {
  const placeOf = ({ key, subject, position }: Pin): string => `${key}\n${subject ?? facts[position]?.key}`;
  return pins.filter(({ kind }) => kind === 'directive').map(placeOf);
}
