// Wording that all reports share.
import { RENAMING_IDS } from '../../migrations/renaming/ids.js';
import { relativePosix } from '../disk/paths.js';
import type { Location } from '../errors.js';
import type { Effect, Finding } from '../results.js';
import { excerptOf, fixedLineOf } from './excerpt.js';

export const EFFECTS: Record<Effect, string> = { 'wrong-css': 'wrong CSS', error: 'an error', warning: 'a warning' };

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function placeOf(from: string, { file, line, column }: Location): string {
  return `${relativePosix(from, file)}:${line}:${column}`;
}

/** False for a change that a flag asked for, which has nothing to do with Sass 2. */
export function isDeprecation({ id }: Finding): boolean {
  return !RENAMING_IDS.includes(id);
}

export function consequenceOf({ effect, possible }: Finding): string {
  return `${possible ? 'possibly ' : ''}${EFFECTS[effect]}`;
}

/** All that there is to say of a finding, for formats that have a single field for it. */
export function describe(finding: Finding): string {
  const fixed = fixedLineOf(finding);
  const result = fixed ? `\n${Object.values(excerptOf(fixed)).join('').trim()}` : '';
  return `${finding.message}\nOn Sass 2: ${consequenceOf(finding)}.\nFix: ${finding.fix}${result}`;
}

/** An error breaks the build or its CSS on Sass 2, unless the user has said which kinds are fatal. */
export function severityOf({ effect, possible, fatal }: Finding): 'error' | 'warning' {
  return (fatal ?? (effect !== 'warning' && !possible)) ? 'error' : 'warning';
}
