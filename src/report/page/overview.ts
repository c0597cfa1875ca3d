// The parts of the page that say what happened: what is left, structural changes and copies.
import type { Notice, StructuralChange } from '../../project/types.js';
import type { Leftover, MigrateResult } from '../../results.js';
import { type CopiedFiles, copySentence, dependencySentences } from '../copies.js';
import { diffOf } from '../file-diff.js';
import { byFile } from '../outcome.js';
import { consequenceOf, isDeprecation } from '../words.js';
import type { FileLinks } from './file-links.js';
import { markup, multiline, prose, type Content, type Markup } from './html.js';
import { none, place, sourceLine, table } from './pieces.js';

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

export function leftPart(links: FileLinks, result: MigrateResult): Content {
  const { leftovers, notices, installs } = result;
  const cards = [
    ...installs.map(({ command, folder }) =>
      card(
        markup`<span class="tag">install</span>`,
        `Install the new compiler: \`${command}\` in ${links.name(folder) || 'the root'}.`,
      ),
    ),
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
