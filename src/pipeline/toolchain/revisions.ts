// For `verify`: compiles each of two revisions of an entry point with the compiler that its build has.
import coerce from 'semver/functions/coerce.js';
import { needsOf } from '../../../migrations/toolchain/needs.js';
import { type BuildCompiler, byAge, nameOfCompiler, predates } from '../../compiler/build-compiler.js';
import { ExpectedCss } from '../../compiler/css/difference.js';
import { describeDrift, driftOf } from '../../compiler/drift/drift.js';
import { parseCss, type Style, stylesIn } from '../../compiler/drift/styles.js';
import { liftedStyles, traceOf } from '../../compiler/drift/trace.js';
import type { Compiled } from '../../compiler/types.js';
import { InputError, orError } from '../../errors.js';
import { loadGraph } from '../../project/load-graph.js';
import { FENCE, withoutFences } from '../../project/templates/segments.js';
import type { Entry } from '../../project/types.js';
import type { CompilerUse, CssDifference } from '../../results.js';
import type { Workspace } from '../../workspace/types.js';
import { LIFTS_UNTIL } from '../catch-up/changes.js';
import { withoutWrongGuesses } from '../guesses.js';
import type { Run } from '../run.js';
import { ASSUMED } from './toolchain.js';

export interface Side {
  run: Run;
  entry: Entry;
}

/** `--from` names the commit's compiler, and `--target` that of the working tree. */
function compilersOf(was: Side, is: Side): [before: BuildCompiler, after: BuildCompiler] {
  const { before, found: foundBefore } = was.run.toolchain.of(was.entry);
  const { found = ASSUMED } = is.run.toolchain.of(is.entry);
  const version = coerce(is.run.workspace.packages.named(is.entry.scope).options.target)?.version;
  if (version) return [before, { kind: 'dart', version, evidence: '--target' }];
  // What was overruled for the commit is overruled for the working tree.
  const isOverruled = foundBefore && byAge(foundBefore, found) === 0 && byAge(found, before) < 0;
  return [before, isOverruled ? before : found];
}

export function useBetween(was: Side, is: Side): CompilerUse {
  const [before, after] = compilersOf(was, is);
  return was.run.toolchain.useOf(before, after);
}

/** The commit's entry points. Those that only its own compiler builds count too. */
export async function entriesOfCommit(run: Run): Promise<Workspace> {
  const { workspace, toolchain } = run;
  const { entries } = workspace.project;
  const compiled = await Promise.all(entries.map((entry) => compileOnOwn({ run, entry }, toolchain.of(entry).before)));
  const built = entries.filter((_, index) => compiled[index] && !compiled[index].error);
  if (built.length === 0) return withoutWrongGuesses(run);
  const others = workspace.project.withEntries(entries.filter((entry) => !built.includes(entry)));
  const rest = await withoutWrongGuesses({ ...run, workspace: { ...workspace, project: others } }).then(
    ({ project }) => project.entries,
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return [];
    },
  );
  return { ...workspace, project: workspace.project.withEntries([...built, ...rest]) };
}

/** What the text shows that the compiler cannot take. LibSass would print it as it stands. */
function beyond({ run, entry }: Side, compiler: BuildCompiler): InputError | undefined {
  const { project } = run.workspace;
  for (const source of loadGraph(project).closureOf(entry)) {
    const needs = source.editable ? orError(() => needsOf(source)) : [];
    const need = Array.isArray(needs) ? needs.find(({ version }) => predates(compiler, version)) : undefined;
    if (!need) continue;
    const message = `This needs Sass ${need.version}, for ${need.feature}, and the build has ${nameOfCompiler(compiler)}.`;
    return new InputError(message, project.locate(source.id, need.node));
  }
  return undefined;
}

/** Undefined where that compiler cannot be run. */
async function compileOnOwn({ run, entry }: Side, compiler: BuildCompiler): Promise<Compiled | undefined> {
  const { old } = run.toolchain;
  const compiled = old?.canRun(compiler) ? await old.compile(compiler, run.workspace.project, entry) : undefined;
  return !compiled || compiled.error?.overLimit ? undefined : { ...compiled, css: withoutFences(compiled.css) };
}

/** Without the compiler's own CSS, those of Sass 1.109 in that compiler's order. */
async function stylesOf({ run, entry }: Side, compiler: BuildCompiler, own?: Compiled): Promise<Style[] | undefined> {
  const root = own && parseCss(own.css);
  if (root) return stylesIn(root);
  const trace = await traceOf(run.compilers!, run.workspace.project, entry);
  const styles = trace && (predates(compiler, LIFTS_UNTIL) ? liftedStyles(trace) : trace.styles);
  return styles?.filter(({ property }) => property !== FENCE);
}

export type OldComparison =
  { error: InputError } | { failed: Compiled } | { differences: Omit<CssDifference, 'sheet'>[]; provenOn: string };

/** Undefined where no old compiler has anything to add to what the bundled ones say. */
export async function compareOnOwnCompilers(was: Side, is: Side): Promise<OldComparison | undefined> {
  const [before, after] = compilersOf(was, is);
  if (!predates(before) && !predates(after)) return undefined;
  // Where the commit was beyond its compiler too, that is not the one that builds it.
  const error = beyond(was, before) ? undefined : beyond(is, after);
  if (error) return { error };
  const [expected, actual] = [await compileOnOwn(was, before), await compileOnOwn(is, after)];
  if (expected?.error) return undefined;
  if (actual?.error) return { failed: actual };

  if (byAge(before, after) === 0) {
    if (!expected || !actual) return undefined;
    const found = await new ExpectedCss(expected.css).differencesTo(actual.css);
    const differences = [...found].map(({ rule, description }) => ({ rule, description }));
    return { differences, provenOn: after.version ?? nameOfCompiler(after) };
  }
  const [old, now] = [await stylesOf(was, before, expected), await stylesOf(is, after, actual)];
  if (!now) return { failed: await is.run.compilers!.compile(1, is.run.workspace.project, is.entry) };
  if (!old) return undefined;
  const differences = driftOf(old, now).map((drift) => ({
    rule: (drift.after ?? drift.before)!.heads.join(' '),
    description: describeDrift(drift),
  }));
  return { differences, provenOn: actual ? (after.version ?? nameOfCompiler(after)) : ASSUMED.version! };
}
