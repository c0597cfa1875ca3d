// Markup that several parts of the page share.
import type { Location } from '../../errors.js';
import { excerptOf } from '../excerpt.js';
import { plural } from '../words.js';
import type { FileLinks } from './file-links.js';
import { type Content, markup, type Markup } from './html.js';

/** A longer table starts folded, so that it does not bury the sections below. */
const ROWS_UNFOLDED = 25;

export function place(links: FileLinks, { file, line, column }: Location): Markup {
  return links.link(file, `:${line}:${column}`);
}

export function sourceLine(location: Location): Markup {
  const { before, marked, after } = excerptOf(location);
  return markup`<pre>${before.trimStart()}<mark>${marked}</mark>${after}</pre>`;
}

export function none(sentence: string): Markup {
  return markup`<p class="quiet">${sentence}</p>`;
}

export function table(headings: string[], rows: Content[][]): Markup {
  const of = (shown: Content[][]): Markup => markup`<table>
    <thead><tr>${headings.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${shown.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody></table>`;
  const rest = rows.slice(ROWS_UNFOLDED);
  return markup`${of(rows.slice(0, ROWS_UNFOLDED))}${
    rest.length > 0 && markup`<details><summary>${plural(rest.length, 'more row')}</summary>${of(rest)}</details>`
  }`;
}
