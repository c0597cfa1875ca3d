// Tells a copy of other people's code from the project that holds it.
import type { Source } from '../../src/project/types.js';
import { FOLDERS } from '../vendoring/papers.js';

const depthOf = ({ path }: Source): number => path.split(/[/\\]/).filter((name) => FOLDERS.includes(name)).length;

/** Whether it lies in a vendor folder that one of `others` is outside of. */
export function isVendoredFor(source: Source, others: Source[]): boolean {
  return others.some((other) => depthOf(other) < depthOf(source));
}
