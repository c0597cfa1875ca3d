// What the summary and the review page both say of a migration.
import type { MigratedFile, MigrateResult, RealBuild, Verdict } from '../results.js';
import { groupBy, sum } from '../collections.js';
import { plural } from './words.js';

export function changeSentence({ files, written, exitCode }: MigrateResult): string {
  if (files.length === 0) return exitCode === 0 ? 'Nothing to migrate.' : 'No file was changed.';
  const created = files.filter((file) => !file.before).length;
  const edited = files.length - created;
  const [change, create] = written ? ['Changed', 'created'] : ['Would change', 'create'];
  return `${change} ${plural(edited, 'file')}${created > 0 ? ` and ${create} ${created}` : ''}.`;
}

/** How many sites each migration changed, most first. */
export function siteCounts(files: readonly MigratedFile[]): [id: string, sites: number][] {
  const counts = files.flatMap((file) => Object.entries(file.counts));
  return [...groupBy(counts, ([id]) => id)]
    .map(([id, group]): [string, number] => [id, sum(group.map(([, count]) => count))])
    .filter(([, sites]) => sites > 0)
    .sort(([, a], [, b]) => b - a);
}

export function byFile<Change extends { file: string }>(changes: readonly Change[]): Change[] {
  return changes.toSorted((a, b) => (a.file < b.file ? -1 : Number(a.file > b.file)));
}

export function isFullyProven({ provenOn, reason }: Verdict): boolean {
  return provenOn.length > 0 && !reason;
}

export function proofOf({ provenOn }: Verdict): string {
  return provenOn.length > 0
    ? `Proven: the same CSS on ${provenOn.join(' and ').replace(/^(?=\d)/, 'Sass ')}`
    : 'Not verified';
}

/** For a verdict with a reason why its proof falls short. */
export function caveatOf({ provenOn, reason }: Verdict): string {
  return `${provenOn.length > 0 ? 'Not on Sass 2' : 'Reason'}: ${reason}.`;
}

/** Further lines are the end of what a failing build printed. */
export function realBuildSentence({ command, passed, sheets, failure, varies }: RealBuild): string {
  const build = `the real build, \`${command}\`,`;
  if (failure) return `${failure.when === 'before' ? 'Even before' : 'After'} the change, ${build} ${failure.message}`;
  if (passed) return `Proven: ${build} gives the same CSS in ${plural(sheets.length, 'stylesheet')}.`;
  const excuse = varies ? ' It also does from the old sources, so it differs from run to run.' : '';
  return `After the change, ${build} gives other CSS.${excuse}`;
}

export function trialsSentence({ provenByEntries, provenByTrials }: MigrateResult): string {
  return `${plural(provenByEntries, 'edit is', 'edits are')} proven by entry points, and ${provenByTrials.length} by trial calls.`;
}

export function unprovenSentence(edits: number): string {
  return `${plural(edits, 'edit is', 'edits are')} in code that no entry point runs, and so unproven.`;
}

/** What stands between the result and Sass 2, as a phrase; empty when nothing does. */
export function workLeft({ leftovers, dependencies, notices, toCopy = [] }: MigrateResult): string {
  const awaitsRerun = toCopy.length > 0 || notices.some(({ rerun }) => rerun);
  const tasks = notices.filter((notice) => notice.blocking);
  const parts = [
    leftovers.length > 0 && `${plural(leftovers.length, 'site')} to migrate${awaitsRerun ? '' : ' by hand'}`,
    dependencies.length > 0 && `${plural(dependencies.length, 'dependency', 'dependencies')} to upgrade or vendor`,
    tasks.length > 0 && `${plural(tasks.length, 'task')} marked "to do"`,
  ];
  return parts.filter(Boolean).join(', ');
}
