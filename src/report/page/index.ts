// The review page: one file that loads nothing else, so that it can be attached to a pull request.
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { MigrateResult } from '../../results.js';
import { version } from '../../version.js';
import { splitCopies } from '../copies.js';
import { changeSentence, isFullyProven, workLeft } from '../outcome.js';
import { plural } from '../words.js';
import { changesPart } from './changes.js';
import { FileLinks } from './file-links.js';
import { Markup, markup, type Content } from './html.js';
import { copyPart, leftPart, structuralPart } from './overview.js';
import { picturesPart } from './pictures.js';
import { buildsPart, verdictsPart } from './proof.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';
import { swapsPart } from './swaps.js';

export function reviewPage(result: MigrateResult): string {
  const { own, copies } = splitCopies(result);
  const links = new FileLinks(own);
  const parts: [id: string, heading: string, content: Content][] = [
    ['entries', 'Entry points', verdictsPart(links, result)],
    ['builds', 'Builds and compilers', buildsPart(result)],
    ['swaps', 'Swapped rules', swapsPart(links, result)],
    ['left', 'Left for a person', leftPart(links, result)],
    ['structure', 'Structural changes', structuralPart(links, own)],
    ['dependencies', 'Dependencies', picturesPart(links, result)],
    ['changes', 'Changes', changesPart(links, own.files)],
    ['copies', 'Vendored copies', copies.length > 0 && copies.map((copy) => copyPart(links, copy, result.written))],
  ];
  const sections = parts.filter(([, , content]) => content);
  const title = `Sass 2 migration of ${path.basename(result.root)}`;
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64');

  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<p class="quiet">By sasslift ${version}${!result.written && !isRefuted(result) && ', as a dry run'}.${result.detected.map((build) => ` Build: ${build}`)}</p>
${overallVerdict(own)}
<nav aria-label="Sections">${sections.map(([id, heading]) => markup`<a href="#${id}">${heading}</a>`)}</nav>
</header>
<main>
${sections.map(([id, heading, content]) => markup`<section id="${id}"><h2>${heading}</h2>${content}</section>`)}
</main>
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.text;
}

const isRefuted = ({ realBuild }: MigrateResult): boolean => realBuild?.passed === false;

function overallVerdict(result: MigrateResult): Markup {
  if (isRefuted(result)) {
    return markup`<div id="verdict" class="doubt">
      <p><strong>The real build did not bear this change out, so no file was changed.</strong></p></div>`;
  }
  const { verdicts } = result;
  const left = workLeft(result);
  const proven = verdicts.filter(({ provenOn }) => provenOn.length > 0).length;
  const isReordered = Boolean(result.swaps?.length);
  const isAllWell = !left && !isReordered && verdicts.length > 0 && verdicts.every(isFullyProven);
  const proof =
    proven === 0
      ? 'The CSS was not verified.'
      : `The CSS is proven unchanged for ${proven} of ${plural(verdicts.length, 'entry point')}${isReordered ? ', apart from the rules that --dedupe swapped' : ''}.`;
  return markup`<div id="verdict" class="${isAllWell ? 'good' : 'doubt'}">
    <p><strong>${left ? `Left to do: ${left}.` : 'Nothing is left to do.'}</strong></p>
    <p>${changeSentence(result)} ${proof}</p></div>`;
}
