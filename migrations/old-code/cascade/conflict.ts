// The two statements behind a change of winner.
import type { Upset } from '../../../src/compiler/drift/rivals.js';
import { type Step, stepsTo, type Trace } from '../../../src/compiler/drift/trace.js';
import type { Statement } from '../../../src/syntax/nodes.js';

export interface Conflict {
  upset: Upset;
  /** What writes the declaration that has to lose. */
  late: Step;
  /** From `late` to the declaration itself, through the mixins between them. */
  path: readonly Step[];
  /** What writes the nested rule, where that stands earlier in the same block. */
  nested: Statement | undefined;
}

export function conflictOf(upset: Upset, trace: Trace): Conflict | undefined {
  const run = trace.runOf(upset[1])!;
  const [toNested, toLate] = upset.map((style) => stepsTo(style, run)) as [Step[], Step[]];
  const parting = toLate.findIndex((step, index) => step !== toNested[index]);
  const [nested, late] = [toNested[parting], toLate[parting]];
  if (late?.source.editable && nested?.block === late.block && nested.statement.start < late.statement.start) {
    return { upset, late, path: toLate.slice(parting), nested: nested.statement };
  }
  const own = toLate.find(({ source }) => source.editable) ?? toLate[0];
  return own && { upset, late: own, path: toLate, nested: undefined };
}
