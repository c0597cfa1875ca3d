// The parts of the page that say what happened: verdicts, what is left, and structural changes.
import type { Location } from '../../errors.js';
import type { Notice, StructuralChange } from '../../project/types.js';
import type { Leftover, MigrateResult, UnprovenEdit, Verdict } from '../../results.js';
import { type CopiedFiles, copySentence, dependencySentences } from '../copies.js';
import { excerptOf } from '../excerpt.js';
import { diffOf } from '../file-diff.js';
import { byFile, caveatOf, isFullyProven, proofOf, unprovenSentence } from '../outcome.js';
import { consequenceOf, isDeprecation, plural } from '../words.js';
import type { FileLinks } from './file-links.js';
import { markup, multiline, prose, type Content, type Markup } from './html.js';

const KINDS: Record<StructuralChange['kind'], string> = {
  moved: 'Moved',
  'new-file': 'New file',
  'load-css': 'load-css',
  mixin: 'Now a mixin',
  renamed: 'Renamed',
  removed: 'Removed',
  'late-binding': 'Late binding',
  build: 'Build',
  vendored: 'Vendored',
};

/** A longer table starts folded, so that it does not bury the sections below. */
const ROWS_UNFOLDED = 25;

export function verdictsPart(links: FileLinks, { verdicts, unproven }: MigrateResult): Content {
  const doubtfulFirst = verdicts.toSorted((a, b) => Number(isFullyProven(a)) - Number(isFullyProven(b)));
  const row = (verdict: Verdict): Content[] => [
    links.link(verdict.file),
    markup`<span class="${isFullyProven(verdict) ? 'good' : 'doubt'}">${proofOf(verdict)}</span>
      ${verdict.reason && markup`<p class="prose">${multiline(caveatOf(verdict))}</p>`}`,
  ];
  const unprovenRow = (edit: UnprovenEdit): Content[] => [
    markup`<span class="tag">${edit.id}</span>`,
    place(links, edit),
    sourceLine(edit),
  ];
  return [
    verdicts.length > 0
      ? table(['Entry point', 'Verdict'], doubtfulFirst.map(row))
      : none('No entry point was compiled.'),
    unproven.length > 0 &&
      markup`<details id="unproven"><summary class="doubt">${unprovenSentence(unproven.length)}</summary>
        ${table(['Migration', 'Place', 'As it was'], unproven.map(unprovenRow))}</details>`,
  ];
}

export function leftPart(links: FileLinks, result: MigrateResult): Content {
  const { leftovers, notices } = result;
  const cards = [
    ...dependencySentences(result).map((sentence) => card(markup`<span class="tag">dependency</span>`, sentence)),
    ...notices.map((notice) => noticeCard(links, notice)),
    ...leftovers.map((leftover) => leftoverCard(links, leftover)),
  ];
  return cards.length > 0 ? cards : none('Nothing.');
}

export function structuralPart(links: FileLinks, { structural }: Pick<MigrateResult, 'structural'>): Content {
  if (structural.length === 0) return none('None: no code was moved or restructured.');
  const rows = byFile(structural).map(({ kind, file, reason }) => [
    markup`<span class="tag">${KINDS[kind]}</span>`,
    links.link(file),
    prose(reason),
  ]);
  return table(['Change', 'File', 'Reason'], rows);
}

/** Its text is new from top to bottom, so a diff would show nothing of use. */
export function copyPart(links: FileLinks, copy: CopiedFiles, written: boolean): Markup {
  const rows = copy.files.map((file) => [links.link(file.path), diffOf(file).added]);
  return markup`<details class="copy"><summary>${copySentence(copy, links.name(copy.folder), written)}</summary>
    ${copy.structural.length > 0 && structuralPart(links, copy)}${table(['File', 'Lines'], rows)}</details>`;
}

function noticeCard(links: FileLinks, { message, blocking, location }: Notice): Markup {
  const heading = markup`<span class="tag">${blocking ? 'to do' : 'note'}</span> ${location && place(links, location)}`;
  return card(heading, message, location && sourceLine(location));
}

function leftoverCard(links: FileLinks, leftover: Leftover): Markup {
  const { id, message, reason, difference, fix } = leftover;
  return card(
    markup`<span class="tag">${id}</span> ${place(links, leftover)}`,
    message,
    markup`${sourceLine(leftover)}<dl>
      ${isDeprecation(leftover) && markup`<dt>On Sass 2</dt><dd>${consequenceOf(leftover)}</dd>`}
      <dt>Left because</dt><dd class="prose">${prose(reason)}</dd>
      ${difference && markup`<dt>With the rewrite</dt><dd><pre>${multiline(difference)}</pre></dd>`}
      <dt>Fix</dt><dd class="prose">${prose(fix)}</dd></dl>`,
  );
}

function card(heading: Content, message: string, details?: Content): Markup {
  return markup`<article><h3>${heading}</h3><p class="prose">${prose(message)}</p>${details}</article>`;
}

function place(links: FileLinks, { file, line, column }: Location): Markup {
  return links.link(file, `:${line}:${column}`);
}

function sourceLine(location: Location): Markup {
  const { before, marked, after } = excerptOf(location);
  return markup`<pre>${before.trimStart()}<mark>${marked}</mark>${after}</pre>`;
}

function none(sentence: string): Markup {
  return markup`<p class="quiet">${sentence}</p>`;
}

function table(headings: string[], rows: Content[][]): Markup {
  const of = (shown: Content[][]): Markup => markup`<table>
    <thead><tr>${headings.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${shown.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody></table>`;
  const rest = rows.slice(ROWS_UNFOLDED);
  return markup`${of(rows.slice(0, ROWS_UNFOLDED))}${
    rest.length > 0 && markup`<details><summary>${plural(rest.length, 'more row')}</summary>${of(rest)}</details>`
  }`;
}
