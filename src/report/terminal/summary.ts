import { applyFolder } from '../../git/patch.js';
import type { Leftover, MigrateResult, UnprovenEdit } from '../../results.js';
import { type CopiedFiles, copySentence, dependencySentences, splitCopies, vendorFlags } from '../copies.js';
import { visible, visibleLines } from '../escape.js';
import { flatSizeSentence } from '../flat-size.js';
import { byFile, changeSentence, siteCounts, trialsSentence, unprovenSentence, workLeft } from '../outcome.js';
import { placeOf, plural } from '../words.js';
import { compilerLines, installLines } from './compilers.js';
import { commandLines, detectedLines, findingLines, firstOfEachKind, noticeLines } from './diagnostics.js';
import { buildsLine, differenceBlocks, notBuiltLines, realBuildLines, verdictLines } from './proof.js';
import { swapLines } from './swaps.js';
import { fileName, indent, labelled, paragraphs, table, type View } from './view.js';

/** The details come first and the verdict last, where the eye lands. */
export function summaryOf(view: View, result: MigrateResult): string {
  const { realBuild } = result;
  if (realBuild?.passed === false) {
    return paragraphs([
      [...detectedLines(result.detected), ...compilerLines(result)],
      ...result.notices.map((notice) => noticeLines(view, notice)),
      ...differenceBlocks(view, realBuild.differences),
      [...realBuildLines(view, realBuild), view.paint.bold('No file was changed.')],
    ]);
  }
  const { own, copies } = splitCopies(result);
  return paragraphs([
    [...detectedLines(result.detected), ...compilerLines(result)],
    structuralLines(view, view.verbose ? result : own),
    ...leftoverBlocks(view, result.leftovers),
    swapLines(view, result),
    dependencySentences(result).flatMap((sentence) => labelled(view.paint.yellow.bold('dependency:'), sentence)),
    ...result.notices.map((notice) => noticeLines(view, notice)),
    [view.paint.bold(changeSentence(own)), ...indent([...siteLines(own), flatSizeSentence(own) ?? []].flat())],
    ...copies.map((copy) => copyLines(view, copy, result.written)),
    [...proofLines(view, result), ...closingLines(view, result)],
  ]);
}

function structuralLines(view: View, { structural }: MigrateResult): string[] {
  if (structural.length === 0) return [];
  const lines = byFile(structural).flatMap(({ file, reason }) =>
    labelled(view.paint.cyan(`${fileName(view, file)}:`), reason),
  );
  return [view.paint.bold('Structural changes:'), ...indent(lines)];
}

function leftoverBlocks(view: View, leftovers: readonly Leftover[]): string[][] {
  if (leftovers.length === 0) return [];
  const { shown, rest } = firstOfEachKind(view, leftovers);
  const details = ({ reason, difference }: Leftover, previous: Leftover | undefined): string[] => {
    const why = labelled('Left because:', reason);
    if (!difference) return why;
    if (difference === previous?.difference) return [...why, 'With the rewrite: as above'];
    return [...why, 'With the rewrite:', ...indent(visibleLines(difference))];
  };
  return [
    [view.paint.bold(`Left as it was (${plural(leftovers.length, 'site')}):`)],
    ...shown.map((leftover, index) => findingLines(view, leftover, details(leftover, shown[index - 1]))),
    rest,
  ];
}

function copyLines(view: View, copy: CopiedFiles, written: boolean): string[] {
  const { length } = copy.structural;
  const changes = length > 0 && !view.verbose ? [`${plural(length, 'structural change')}; --verbose says which.`] : [];
  const sentence = copySentence(copy, fileName(view, copy.folder), written);
  return [view.paint.bold(visible(sentence)), ...indent([...siteLines(copy), ...changes])];
}

function siteLines({ files }: Pick<MigrateResult, 'files'>): string[] {
  const counts = siteCounts(files);
  return table(counts).map((row, index) => `${row} ${counts[index]![1] === 1 ? 'site' : 'sites'}`);
}

function proofLines(view: View, result: MigrateResult): string[] {
  return [
    ...verdictLines(view, result.verdicts),
    ...(result.provenByTrials.length > 0 ? [trialsSentence(result)] : []),
    ...unprovenLines(view, result.unproven),
    ...buildsLine(view, result.builds),
    ...(result.realBuild ? realBuildLines(view, result.realBuild) : realBuildOffer(view, result)),
  ];
}

/** A migration that is written and that git can undo is proven against the commit. */
function realBuildOffer(view: View, { files, written, undoPatch, buildCommand }: MigrateResult): string[] {
  if (files.length === 0) return [];
  const command = written && !undoPatch ? view.verifyCommand : view.command;
  return notBuiltLines({ ...view, command }, buildCommand, undoPatch ? 'undo this, and run' : 'run');
}

function unprovenLines({ paint, verbose, cwd }: View, edits: readonly UnprovenEdit[]): string[] {
  if (edits.length === 0) return [];
  const sentence = paint.yellow(unprovenSentence(edits.length));
  if (!verbose) return [`${sentence} --verbose says where.`];
  return [sentence, ...indent(edits.map((edit) => `${visible(placeOf(cwd, edit))} ${edit.id}`))];
}

function closingLines(view: View, result: MigrateResult): string[] {
  const { files, written, undoPatch } = result;
  const folder = applyFolder(view.cwd, files);
  const lines: string[] = [];
  const left = workLeft(result);
  if (left) lines.push(view.paint.yellow.bold(`Left to do: ${left}.`));
  if (!written && files.length > 0) {
    lines.push('Nothing was written. Run again without --dry-run to apply it.');
    if (folder !== view.cwd) lines.push(`The patch reaches outside this folder, so it applies in ${visible(folder)}`);
  }
  if (undoPatch) {
    const where = folder === view.cwd ? '' : ` in ${visible(folder)}`;
    const patch = /\s/.test(undoPatch) ? `"${undoPatch}"` : undoPatch;
    lines.push(`Git does not hold the old files. To undo, run${where}: git apply ${visible(patch)}`);
  }
  return [...lines, ...finishingLines(view, result), ...installLines(view, result)];
}

/** One command with all the flags that the summary asks for. */
function finishingLines(view: View, result: MigrateResult): string[] {
  const { notices, files, written } = result;
  const flags = [...notices.flatMap(({ rerun }) => rerun ?? []), ...vendorFlags(result, view.command)];
  if (flags.length === 0) return [];
  const caution =
    '--target says that you switch the compiler in the same change, as shown above. Without that, the build breaks.';
  return [
    ...(flags.some(([name]) => name === '--target') ? [view.paint.yellow(caution)] : []),
    ...commandLines(view, 'To finish, run:', [...flags, ...(written && files.length > 0 ? [['--allow-dirty']] : [])]),
  ];
}
