// The diff by file, with its filters.
import { hunkHeader, type Hunk } from '../../print/hunks.js';
import type { MigratedFile } from '../../results.js';
import { diffOf, markWords, type MarkedLine } from '../file-diff.js';
import { siteCounts } from '../outcome.js';
import type { FileLinks } from './file-links.js';
import { markup, type Content, type Markup } from './html.js';

export function changesPart(links: FileLinks, files: readonly MigratedFile[]): Content {
  if (files.length === 0) return markup`<p class="quiet">No file changes.</p>`;
  const choice = (id: string, label: Content): Markup =>
    markup`<label><input type="radio" name="migration" value="${id}"${id === '' && ' checked'}> ${label}</label>`;
  return markup`<form id="filters" autocomplete="off" hidden>
      <div role="radiogroup" aria-label="Migration">
        ${choice('', 'All')}
        ${siteCounts(files).map(([id, sites]) => choice(id, markup`${id} <span class="quiet">${sites}</span>`))}
      </div>
      <div>
        <input type="search" name="file" aria-label="Filter by file name" placeholder="Filter by file name">
        <button type="button" id="fold">Collapse all</button>
        <output id="shown"></output>
        <span class="quiet keys"><kbd>j</kbd> <kbd>k</kbd> next and previous file, <kbd>Enter</kbd> fold, <kbd>/</kbd> filter</span>
      </div>
    </form>
    ${files.map((file) => fileSection(links, file))}`;
}

function fileSection(links: FileLinks, file: MigratedFile): Markup {
  const { hunks, added, removed } = diffOf(file);
  const counts = Object.entries(file.counts);
  const name = links.name(file.path);
  const ids = counts.map(([id]) => id);
  const linesById = new Map(ids.map((id) => [id, file.before && file.lines?.[id] && new Set(file.lines[id])]));
  return markup`<details class="file" id="${links.anchor(file.path)}" data-name="${name}" data-ids="${ids.join(' ')}" open>
    <summary><code>${name}</code> ${!file.before && markup`<span class="tag new">new</span>`}
      <span class="good">+${added}</span> <span class="bad">−${removed}</span>
      ${counts.map(([id, sites]) => markup`<span class="tag">${id} ${sites > 0 && sites}</span> `)}</summary>
    ${hunks.map((hunk) =>
      hunkSection(
        hunk,
        ids.filter((id) => touches(hunk, linesById.get(id))),
      ),
    )}</details>`;
}

/** A migration that gives no lines, as `import` does, may be anywhere in the file. */
function touches({ beforeStart, beforeEnd }: Hunk, lines: ReadonlySet<number> | undefined): boolean {
  if (!lines) return true;
  for (let line = beforeStart + 1; line <= beforeEnd; line++) if (lines.has(line)) return true;
  return false;
}

function hunkSection(hunk: Hunk, ids: string[]): Markup {
  let { beforeStart: before, afterStart: after } = hunk;
  // The line numbers are attributes that the style sheet shows, so that copied code comes without them.
  const row = (line: MarkedLine): Markup => {
    if (line.sign === '-') return markup`<del data-old="${++before}">${wordsOf(line)}</del>`;
    if (line.sign === '+') return markup`<ins data-new="${++after}">${wordsOf(line)}</ins>`;
    return markup`<div data-old="${++before}" data-new="${++after}">${wordsOf(line)}</div>`;
  };
  return markup`<div class="hunk" data-ids="${ids.join(' ')}" style="--rows:${hunk.lines.length + 1}"><p>${hunkHeader(hunk)}</p>${markWords(hunk).map(row)}</div>`;
}

function wordsOf({ parts }: MarkedLine): Content {
  return parts.map((part, index) => (index % 2 ? markup`<mark>${part}</mark>` : part));
}
