// Whether an `@extend` can be repeated in a file further down, and in which.
import type { Extension, Reference, Stylesheet, Statement } from '../../../src/analysis/scope/model.js';
import { pathTo, type Step, type Trace } from '../../../src/analysis/scope/steps.js';
import { contains } from '../../../src/print/edits.js';
import type { Node } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import type { Module } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import { headsAround, referencesAround } from '../layout/needs.js';
import type { Target } from './reach.js';

/** Whether its own file surely holds each selector that an `@extend` names, so that it cannot fail there. */
export function hasTargetBeside({ statement, targets: wanted }: Extension, targets: Target[]): boolean {
  const beside = targets.flatMap(({ emission }) =>
    emission &&
    (emission.step.statement === statement ||
      (emission.step.statement.stylesheet === statement.stylesheet && emission.step.certain))
      ? emission.step.selectors.flat()
      : [],
  );
  return wanted.every((one) => typeof one === 'string' && beside.includes(one));
}

/** A mixin that notes each of its calls in a global, and passes its content on as it is or not at all. */
function isOnceGuard({ members }: Layout, { references }: Statement, include: Node): boolean {
  const reference = references.find(({ node }) => node === include);
  const member = reference && members.of(reference);
  if (member?.type !== 'callable') return false;
  const { node, statement } = member.definitions[0]!;
  let transparent = true;
  walk(node, (one, ancestors) => {
    if (one.kind === 'ContentRule')
      transparent &&= !one.arguments && ancestors.every((outer) => outer === node || CONDITIONAL.includes(outer.kind));
  });
  return transparent && statement.definitions.some(({ form }) => form === 'global');
}

const CONDITIONAL = ['Block', 'IfRule', 'IfClause'];
const REPEATABLE = [...CONDITIONAL, 'StyleRule', 'EachRule', 'ForRule'];

/** Whether the selectors and conditions around an `@extend` say the same when repeated in another file. */
export function canRelocate(layout: Layout, extension: Extension, step: Step, cautious: boolean): boolean {
  const { ancestors, statement } = extension;
  const isRepeatable = (node: Node): boolean =>
    REPEATABLE.includes(node.kind) ||
    (node.kind === 'AtRule' && ['media', 'supports'].includes(node.plainName ?? '')) ||
    (!cautious && node.kind === 'IncludeRule' && isOnceGuard(layout, statement, node));
  if (statement !== step.statement || !ancestors.every(isRepeatable)) return false;
  if (
    pathTo(step.run).some((load) => load.nested) ||
    layout.facts.tracesOf.get(statement.stylesheet)!.some(({ run }) => run.stylesheet.readOnly)
  )
    return false;

  // Only a loop's variable, or a global that never changes, has the same value there.
  const isSteady = (reference: Reference): boolean => layout.members.of(reference)?.definitions.length === 1;
  const globals = new Set<Node | undefined>(
    referencesAround(extension)
      .filter(isSteady)
      .map((reference) => reference.node),
  );
  const loopNames = ancestors
    .flatMap((one) => (one.kind === 'EachRule' ? one.variables : one.kind === 'ForRule' ? [one.variable] : []))
    .map(({ key }) => key);
  const heads = headsAround(extension);
  let selfContained = true;
  walk(statement.node, (one) => {
    if (one.kind !== 'Variable' || one.namespace || !heads.some((head) => contains(head, one))) return;
    selfContained &&= globals.has(one) || loopNames.includes(one.name.key);
  });
  return selfContained;
}

/**
 * A package's `.a { @extend .b; }` may be said again in the project if that rids it of an import. Its loops and
 * conditions may not, since they would tie the project to the package's insides.
 */
export function copiesPackageCode(extension: Extension): boolean {
  const { stylesheet } = extension.statement;
  const isPlain = extension.ancestors.every(({ kind }) => ['Block', 'StyleRule', 'AtRule'].includes(kind));
  return stylesheet.readOnly && (stylesheet.source.editable || !isPlain || referencesAround(extension).length > 0);
}

/** The innermost file that loads the `@extend` and all its targets, if it loads the `@extend` in all `traces`. */
export function commonImporter(
  layout: Layout,
  { statement }: Extension,
  targets: Target[],
  traces: readonly Trace[],
): Module | undefined {
  const stylesheetsTo = (run: Step['run']): Stylesheet[] => [
    ...pathTo(run).map((load) => load.statement.stylesheet),
    run.stylesheet,
  ];
  const paths = [
    ...traces.map((trace) => stylesheetsTo(trace.firstRuns.get(statement.stylesheet)!)),
    ...targets.map(({ emission, owner }) => (emission ? stylesheetsTo(emission.step.run) : [owner.module.stylesheet])),
  ];
  const stylesheet = paths[0]!.findLast(
    (one) =>
      one !== statement.stylesheet &&
      !one.readOnly &&
      !layout.isWrapped(layout.moduleOf(one)) &&
      paths.every((path) => path.includes(one)),
  );
  return stylesheet && layout.moduleOf(stylesheet);
}

/** The modules that repeat an `@extend` with `host` among them, and without those that it makes needless. */
export function withHost({ relocations, facts }: Layout, extension: Extension, host: Module): Module[] {
  const isBelow = (inner: Module, outer: Module): boolean =>
    facts.tracesOf
      .get(inner.stylesheet)!
      .every(({ firstRuns }) =>
        pathTo(firstRuns.get(inner.stylesheet)!).some(({ statement }) => statement.stylesheet === outer.stylesheet),
      );
  const hosts = [...new Set([...(relocations.get(extension)?.hosts ?? []), host])];
  return hosts.filter((one) => !hosts.some((other) => isBelow(one, other)));
}
