// Which loads which, cut down to what a picture can show.
import { groupBy } from '../../collections.js';

export interface Link {
  from: string;
  to: string;
}

export interface Graph {
  nodes: string[];
  /** Every link between the nodes, once. */
  links: Link[];
  /** The links to draw. */
  arrows: Link[];
  /** How many nodes did not fit. */
  omitted: number;
}

const MOST_NODES = 150;
/** With more links than this, the picture leaves out those that others imply. */
const FEW_LINKS = 24;

export function graphOf(allLinks: readonly Link[]): Graph {
  const distinct = [...groupBy(allLinks, ({ from, to }) => `${from}\0${to}`).values()].map((same) => same[0]!);
  const between = distinct.filter(({ from, to }) => from !== to);
  const ends = between.flatMap(({ from, to }) => [from, to]);
  const busiestFirst = [...groupBy(ends, (node) => node)].sort(([, a], [, b]) => b.length - a.length);
  const kept = new Set(busiestFirst.slice(0, MOST_NODES).map(([node]) => node));
  const links = between.filter(({ from, to }) => kept.has(from) && kept.has(to));
  return {
    nodes: [...kept].sort(),
    links,
    arrows: links.length > FEW_LINKS ? withoutShortcuts(links) : links,
    omitted: busiestFirst.length - kept.size,
  };
}

/** Drops each link whose ends a longer way still joins. One goes at a time, since folders may form loops. */
function withoutShortcuts(links: readonly Link[]): Link[] {
  const outgoing = groupBy(links, ({ from }) => from);
  const dropped = new Set<Link>();
  for (const link of links) {
    const reached = new Set([link.from]);
    for (const node of reached) {
      for (const next of outgoing.get(node) ?? []) if (next !== link && !dropped.has(next)) reached.add(next.to);
    }
    if (reached.has(link.to)) dropped.add(link);
  }
  return links.filter((link) => !dropped.has(link));
}
