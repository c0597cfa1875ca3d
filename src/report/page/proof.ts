// The part of the page that says what is proven, and what the proof stood on.
import type { CompilerUse, MigrateResult, RealBuild, UnprovenEdit, Verdict } from '../../results.js';
import { caveatOf, isFullyProven, proofOf, realBuildSentence, trialsSentence, unprovenSentence } from '../outcome.js';
import type { FileLinks } from './file-links.js';
import { type Content, markup, multiline, prose } from './html.js';
import { none, place, sourceLine, table } from './pieces.js';

export function verdictsPart(links: FileLinks, result: MigrateResult): Content {
  const { verdicts, unproven } = result;
  const doubtfulFirst = verdicts.toSorted((a, b) => Number(isFullyProven(a)) - Number(isFullyProven(b)));
  const row = (verdict: Verdict): Content[] => [
    markup`${links.link(verdict.file)}${verdict.variant && markup` <span class="quiet">${verdict.variant}</span>`}`,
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
    result.provenByTrials.length > 0 && markup`<p>${trialsSentence(result)}</p>`,
    unproven.length > 0 &&
      markup`<details id="unproven"><summary class="doubt">${unprovenSentence(unproven.length)}</summary>
        ${table(['Migration', 'Place', 'As it was'], unproven.map(unprovenRow))}</details>`,
  ];
}

export function buildsPart({ builds, compilers, realBuild }: MigrateResult): Content {
  return [
    builds.length > 0 && markup`<p>The settings were read from: ${builds.join(', ')}</p>`,
    compilers.length > 0 && table(['Compiler', 'Known by', 'After the patch'], compilers.map(compilerRow)),
    realBuild ? realBuildPart(realBuild) : none('The real build was not run.'),
  ];
}

function compilerRow({ name, evidence, assumed, next, wasRun }: CompilerUse): Content[] {
  const run = wasRun !== undefined && none(`The proof ${wasRun ? 'ran' : 'did not run'} it.`);
  return [[name, run], prose(assumed ? `Assumed: ${evidence}` : evidence), next ?? 'The same'];
}

function realBuildPart(build: RealBuild): Content {
  const rows = build.differences.map(({ sheet, rule, description }) => [
    markup`<code>${sheet}</code>`,
    markup`<code>${rule}</code>`,
    markup`<pre>${multiline(description)}</pre>`,
  ]);
  return [
    markup`<p class="prose ${build.passed ? 'good' : 'bad'}">${prose(realBuildSentence(build))}</p>`,
    rows.length > 0 && table(['Stylesheet', 'Rule', 'Difference'], rows),
  ];
}
