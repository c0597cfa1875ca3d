// Rewrites what only old compilers accept: first all that the text shows, then each place where Sass 1.109 still stops.
import { deepCombinators, deepCombinatorsWith } from '../../../migrations/old-code/deep-combinators.js';
import { oldCodeRules } from '../../../migrations/old-code/index.js';
import type { OldCodeRule } from '../../../migrations/old-code/rule.js';
import { distinctBy } from '../../collections.js';
import { predates } from '../../compiler/build-compiler.js';
import type { CompileError, Compilers } from '../../compiler/compilers.js';
import { InputError, orError } from '../../errors.js';
import { planValues } from '../../plan/rules/plan-values.js';
import type { Context } from '../../plan/rules/context.js';
import type { Rule } from '../../plan/rules/rule.js';
import { contains } from '../../print/edits.js';
import { lineEnd, lineStart } from '../../print/lines.js';
import type { Project, Source } from '../../project/types.js';
import type { Node } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import { Attempt } from '../attempt.js';
import type { Run } from '../run.js';
import { ownSources } from '../stages.js';
import { deepFormFor } from './deep-form.js';
import { leftBy } from './left.js';

/** Each round mends at least one site, so only a rewrite that is a site itself could go on for ever. */
const MAX_ROUNDS = 500;
const DROPS_ARROWS_SINCE = '1.54.0';

const parses = (source: Source): boolean => !(orError(() => source.tree) instanceof InputError);

/** The rules, as they would look at nothing but the node at which the compiler stopped. */
function atError(rules: readonly OldCodeRule[], error: CompileError, source: Source): Rule[] {
  let stop: Node = source.tree;
  walk(source.tree, (node) => {
    if (contains(node, error.span)) stop = node;
    return stop === node;
  });
  return rules.map((rule) => ({
    ...rule,
    calls: {},
    nodes: { [stop.kind]: (node: Node, context: Context) => node === stop && rule.atError?.(context, error.message) },
  }));
}

/** Whether an earlier attempt has had to leave a site on the line of this error. */
function isKnown(attempts: readonly Attempt[], source: Source, error: CompileError): boolean {
  const lineAt = ({ text }: Source, offset: number): string =>
    text.slice(lineStart(text, offset), lineEnd(text, offset));
  return leftBy(attempts).some(
    ({ site, project }) =>
      site.source === source.id &&
      lineAt(project.source(source.id), site.span.start) === lineAt(source, error.span.start),
  );
}

/** Whether a compiler that prints `>>>` gives way to one that drops it. Where none is named, `/deep/` shows LibSass. */
function losesArrows(run: Run): boolean {
  const { project } = run.workspace;
  const hasDeep = ownSources(run, project).some(({ text }) => text.includes('/deep/'));
  return project.entries.some((entry) => {
    const { before, after } = run.toolchain.of(entry);
    return (
      (predates(before, DROPS_ARROWS_SINCE) || (before.assumed && hasDeep)) && !predates(after, DROPS_ARROWS_SINCE)
    );
  });
}

export function rulesFor(run: Run): OldCodeRule[] {
  const { selection, workspace } = run;
  const deep = deepCombinatorsWith({
    formFor: ({ path }) => deepFormFor(path, workspace.project.root),
    printsArrows: losesArrows(run),
  });
  return oldCodeRules.map((rule) => (rule === deepCombinators ? deep : rule)).filter(({ id }) => selection.covers(id));
}

export async function attemptRules(
  run: Run,
  project: Project,
  rules: Rule[],
  sources = ownSources(run, project),
): Promise<Attempt> {
  const plan = await planValues(project, sources.filter(parses), { options: run.options, migrations: rules });
  return new Attempt(project, plan, run.selection);
}

/** The first attempt holds every site that the text shows. */
export async function rewriteOldCode(run: Run, compilers: Compilers, rules: OldCodeRule[]): Promise<Attempt[]> {
  const attempts = [await attemptRules(run, run.workspace.project, rules)];
  while (attempts.length < MAX_ROUNDS) {
    const { project } = attempts.at(-1)!.output;
    const compiles = await Promise.all(project.entries.map((entry) => compilers.compile(1, project, entry)));
    const errors = distinctBy(
      compiles.flatMap(({ error }) => error ?? []),
      ({ source, span }) => `${span.start} ${source}`,
    );
    let next: Attempt | undefined;
    for (const error of errors) {
      const source = project.source(error.source);
      if (next?.taken[0] || !source.editable || !parses(source) || isKnown(attempts, source, error)) continue;
      const attempt = await attemptRules(run, project, atError(rules, error, source), [source]);
      if (attempt.plan.decisions.length > 0) next = attempt;
    }
    if (next) attempts.push(next);
    if (!next?.taken[0]) break;
  }
  return attempts;
}
