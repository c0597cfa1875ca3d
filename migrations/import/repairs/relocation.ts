// Whether an `@extend` can be repeated in a file further down, and in which.
import type { Extension, Reference, Sheet, Unit } from '../../../src/analysis/scope/model.js';
import { pathTo, type Step } from '../../../src/analysis/scope/steps.js';
import { contains } from '../../../src/print/edits.js';
import type { Node } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import type { Layout, Module } from '../layout.js';
import { headsAround, referencesAround } from '../needs.js';
import type { Target } from './reach.js';

/** Whether its own file surely holds each selector that an `@extend` names, so that it cannot fail there. */
export function hasTargetBeside({ unit, targets: wanted }: Extension, targets: Target[]): boolean {
  const beside = targets.flatMap(({ emission }) =>
    emission && (emission.step.unit === unit || (emission.step.unit.sheet === unit.sheet && emission.step.certain))
      ? emission.step.selectors.flat()
      : [],
  );
  return wanted.every((one) => typeof one === 'string' && beside.includes(one));
}

/** A mixin that notes each of its calls in a global, and passes its content on as it is or not at all. */
function isOnceGuard({ cells }: Layout, { references }: Unit, include: Node): boolean {
  const reference = references.find(({ node }) => node === include);
  const cell = reference && cells.of(reference);
  if (cell?.type !== 'callable') return false;
  const { node, unit } = cell.definitions[0]!;
  let transparent = true;
  walk(node, (one, ancestors) => {
    if (one.kind === 'ContentRule')
      transparent &&= !one.arguments && ancestors.every((outer) => outer === node || CONDITIONAL.includes(outer.kind));
  });
  return transparent && unit.definitions.some(({ form }) => form === 'global');
}

const CONDITIONAL = ['Block', 'IfRule', 'IfClause'];
const REPEATABLE = [...CONDITIONAL, 'StyleRule', 'EachRule', 'ForRule'];

/** Whether the selectors and conditions around an `@extend` say the same when repeated in another file. */
export function canRelocate(layout: Layout, extension: Extension, step: Step, cautious: boolean): boolean {
  const { ancestors, unit } = extension;
  const isRepeatable = (node: Node): boolean =>
    REPEATABLE.includes(node.kind) ||
    (node.kind === 'AtRule' && ['media', 'supports'].includes(node.plainName ?? '')) ||
    (!cautious && node.kind === 'IncludeRule' && isOnceGuard(layout, unit, node));
  if (unit !== step.unit || !ancestors.every(isRepeatable)) return false;
  if (
    pathTo(step.run).some((load) => load.nested) ||
    layout.facts.tracesOf.get(unit.sheet)!.some(({ run }) => run.sheet.frozen)
  )
    return false;

  // Only a loop's variable, or a global that never changes, has the same value there.
  const isSteady = (reference: Reference): boolean => layout.cells.of(reference)?.definitions.length === 1;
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
  walk(unit.node, (one) => {
    if (one.kind !== 'Variable' || one.namespace || !heads.some((head) => contains(head, one))) return;
    selfContained &&= globals.has(one) || loopNames.includes(one.name.key);
  });
  return selfContained;
}

/** The innermost file that loads the `@extend` and all its targets, if it loads the `@extend` for every entry point. */
export function commonImporter(layout: Layout, { unit }: Extension, targets: Target[]): Module | undefined {
  const sheetsTo = (run: Step['run']): Sheet[] => [...pathTo(run).map((load) => load.unit.sheet), run.sheet];
  const paths = [
    ...layout.facts.tracesOf.get(unit.sheet)!.map((trace) => sheetsTo(trace.firstRuns.get(unit.sheet)!)),
    ...targets.map(({ emission, owner }) => (emission ? sheetsTo(emission.step.run) : [owner.module.sheet])),
  ];
  const sheet = paths[0]!.findLast(
    (one) =>
      one !== unit.sheet &&
      !one.frozen &&
      !layout.wrapped.has(layout.moduleOf(one)) &&
      paths.every((path) => path.includes(one)),
  );
  return sheet && layout.moduleOf(sheet);
}
