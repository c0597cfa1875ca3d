// Each migration minds the target. This checks that all they wrote together does, whatever wrote it.
import coerce from 'semver/functions/coerce.js';
import gt from 'semver/functions/gt.js';
import { type Need, needsOf, NEW_IF } from '../../../migrations/toolchain/needs.js';
import { levelOf, nameOfCompiler, predates } from '../../compiler/build-compiler.js';
import { ExpectedCss } from '../../compiler/css/difference.js';
import type { Fault, Requirement } from '../../compiler/proof.js';
import { VERSIONS } from '../../compiler/types.js';
import { InputError, orError } from '../../errors.js';
import { entryOf } from '../../project/entry-key.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry, Project, Source } from '../../project/types.js';
import type { Run } from '../run.js';
import { prettierReason } from './limits.js';

function formerly({ workspace }: Run, { id }: Source): Source | undefined {
  const source = orError(() => workspace.project.source(id));
  return source instanceof InputError ? undefined : source;
}

/** What the entry point loads that is new or edited. */
export function changedFor(run: Run, project: Project, entry: Entry): Source[] {
  const closure = loadGraph(project).closureOf(entry);
  return closure.filter((source) => source.editable && formerly(run, source)?.text !== source.text);
}

/** The features that a source did not have before. One that does not parse is for the compilers to reject. */
function newNeedsOf(run: Run, source: Source): Need[] {
  const [before, after] = [formerly(run, source), source].map((one) => {
    const needs = one && orError(() => needsOf(one));
    return Array.isArray(needs) ? needs : [];
  });
  return after!.filter(({ feature }) => !before!.some((known) => known.feature === feature));
}

/** From the text alone. */
function beyondTarget(run: Run, project: Project, entry: Entry): Fault | undefined {
  const { after } = run.toolchain.of(entry);
  const { options } = run.workspace.packages.named(entry.scope);
  const target = coerce(options.target)?.version ?? levelOf(after);
  const name = options.target === undefined ? nameOfCompiler(after) : `Sass ${target}`;
  for (const source of changedFor(run, project, entry)) {
    const prettier = prettierReason(run.toolchain, source.path, options);
    if (!prettier && !gt(VERSIONS[1], target)) continue;
    for (const { version, feature, node } of newNeedsOf(run, source)) {
      const detail = `It needs Sass ${version}, for ${feature}.`;
      const error = { source: source.id, span: node, message: detail, trace: '', overLimit: false };
      if (gt(version, target)) return { summary: `does not compile on ${name}`, detail, error };
      if (prettier && feature === NEW_IF.feature)
        return { summary: 'would not survive Prettier', detail: `${prettier}.`, error };
    }
  }
  return undefined;
}

/** Where the build keeps an old compiler that can be run, the result must give the original's CSS on it too. */
async function onOwnCompiler(run: Run, original: Project, project: Project, key: string): Promise<Fault | undefined> {
  const { old } = run.toolchain;
  const entry = entryOf(project, key);
  const { after } = run.toolchain.of(entry);
  if (!old?.canRun(after) || !predates(after) || changedFor(run, project, entry).length === 0) return undefined;
  const expected = await old.compile(after, original, entryOf(original, key));
  if (expected.error) return undefined;
  const { css, error } = await old.compile(after, project, entry);
  if (error) return { summary: `does not compile on ${nameOfCompiler(after)}`, detail: error.message, error };
  const difference = await new ExpectedCss(expected.css, run.options.dedupe).differenceTo(css);
  return difference && { summary: `gives other CSS on ${nameOfCompiler(after)}`, detail: difference.description };
}

export function takenByToolchain(run: Run): Requirement {
  return async (original, project, key) =>
    beyondTarget(run, project, entryOf(project, key)) ?? onOwnCompiler(run, original, project, key);
}

/** The last guard, which a run without the proof has too. */
export function requireWithinTarget(run: Run, project: Project): void {
  for (const entry of project.entries) {
    const { summary, detail, error } = beyondTarget(run, project, entry) ?? {};
    if (!error) continue;
    const message = `The migrated stylesheet ${summary}, so nothing was written. ${detail}`;
    throw new InputError(message, project.locate(error.source, error.span));
  }
}
