import type { VerifyResult } from '../../results.js';
import { visible } from '../escape.js';
import { plural } from '../words.js';
import { compilerLines } from './compilers.js';
import { detectedLines, errorLines, noticeLines } from './diagnostics.js';
import { differenceBlocks, notBuiltLines, realBuildLines, verdictLines } from './proof.js';
import { paragraphs, type View } from './view.js';

export function differencesOf(view: View, { differences, realBuild }: VerifyResult): string {
  return paragraphs(differenceBlocks(view, [...differences, ...(realBuild?.differences ?? [])]));
}

export function verificationOf(view: View, result: VerifyResult): string {
  const { differences, errors, realBuild, exitCode } = result;
  const against = visible(result.against);
  const sheets = new Set(differences.map(({ sheet }) => sheet)).size;
  const faults = [
    sheets > 0 && `${plural(differences.length, 'difference')} in ${plural(sheets, 'entry point')}`,
    errors.length > 0 && plural(errors.length, 'error'),
  ].filter(Boolean);
  const refusal = `Not the same CSS as in ${against}${faults.length > 0 ? `: ${faults.join(', ')}` : ''}.`;
  return paragraphs([
    [...detectedLines(result.detected), ...compilerLines(result)],
    ...result.notices.map((notice) => noticeLines(view, notice)),
    ...errors.map((error) => errorLines(view, error)),
    [
      ...verdictLines(view, result.verdicts),
      ...(realBuild ? realBuildLines(view, realBuild) : notBuiltLines(view, result.buildCommand, 'run')),
      exitCode === 0 ? view.paint.bold(`The same CSS as in ${against}.`) : view.paint.red.bold(refusal),
    ],
  ]);
}
