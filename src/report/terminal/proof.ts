// What a proof stood on and what it found, for `migrate` and `verify` alike.
import { groupBy } from '../../collections.js';
import type { CssDifference, RealBuild, Verdict } from '../../results.js';
import { visible, visibleLines } from '../escape.js';
import { caveatOf, isFullyProven, proofOf, realBuildSentence } from '../outcome.js';
import { plural } from '../words.js';
import { commandLines } from './diagnostics.js';
import { fileName, indent, labelled, type View } from './view.js';

const NAMES_SHOWN = 5;
const RULES_SHOWN = 20;

function firstNames({ verbose }: View, names: readonly string[]): string {
  const shown = verbose ? names : names.slice(0, NAMES_SHOWN);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}

/** Entry points that share a verdict share a line. */
export function verdictLines(view: View, verdicts: readonly Verdict[]): string[] {
  const alike = groupBy(verdicts, (verdict) => `${proofOf(verdict)} ${verdict.reason}`);
  return [...alike.values()].flatMap((group) => {
    const verdict = group[0]!;
    const tint = isFullyProven(verdict) ? view.paint.green : view.paint.yellow;
    const names = group.map(({ file, variant }) => fileName(view, file) + (variant ? ` (${visible(variant)})` : ''));
    return [
      `${tint(proofOf(verdict))}, for ${plural(group.length, 'entry point')}: ${firstNames(view, names)}`,
      ...indent(verdict.reason ? visibleLines(caveatOf(verdict)) : []),
    ];
  });
}

export function buildsLine(view: View, builds: readonly string[]): string[] {
  if (builds.length === 0) return [];
  return labelled(`With the settings read from ${plural(builds.length, 'build')}:`, firstNames(view, builds));
}

export function realBuildLines(view: View, build: RealBuild): string[] {
  const [sentence, ...output] = visibleLines(realBuildSentence(build));
  const tint = build.passed ? view.paint.green : view.paint.red.bold;
  const label = 'The patch upgrades the compiler, which this command does not install. Run:';
  const offer = build.withInstall ? commandLines(view, label, [['--build', build.withInstall]]) : [];
  return [tint(sentence), ...indent(output), ...offer];
}

export function notBuiltLines(view: View, command: string | undefined, action: string): string[] {
  if (command === undefined) return ['The real build was not run. --build "<command>" runs it before and after.'];
  return commandLines(view, `The real build was not run. To prove that too, ${action}:`, [['--build', command]]);
}

export function differenceBlocks(view: View, differences: readonly CssDifference[]): string[][] {
  const rules = [...groupBy(differences, ({ sheet, rule }) => `${sheet}\n${rule}`).values()];
  const shown = view.verbose ? rules : rules.slice(0, RULES_SHOWN);
  const blocks = shown.map((group) => {
    const { sheet, rule } = group[0]!;
    const head = view.paint.bold(visible(rule ? `${sheet}: ${rule}` : `${sheet}:`));
    return [head, ...indent(group.flatMap(({ description }) => visibleLines(description)))];
  });
  const rest = rules.length - shown.length;
  return rest > 0 ? [...blocks, [`Not shown: ${plural(rest, 'more rule')}. Pass --verbose to see them all.`]] : blocks;
}
