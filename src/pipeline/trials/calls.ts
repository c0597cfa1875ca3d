// One trial call, and how it is written.
import { walk } from '../../syntax/walk.js';
import type { Value } from './arguments.js';
import type { Callee } from './targets.js';

export interface TrialCall {
  callee: Callee;
  /** For each parameter. */
  values: readonly Value[];
  /** A mixin is included outside any style rule. */
  atRoot: boolean;
}

export const isPlausible = ({ values }: TrialCall): boolean => values.every(({ plausible }) => plausible);

export const calleesOf = (calls: readonly TrialCall[]): Callee[] => [...new Set(calls.map(({ callee }) => callee))];

function argumentsOf({ callee, values }: TrialCall): string[] {
  const firstLeftOut = values.findIndex(({ text }) => text === undefined);
  return (callee.node.parameters?.items ?? []).flatMap(({ name, rest }, position) => {
    const { text } = values[position]!;
    const byName = firstLeftOut >= 0 && firstLeftOut < position;
    if (text === undefined || (rest && byName)) return [];
    return byName ? `$${name.text}: ${text}` : text + (rest && text.endsWith(',)') ? '...' : '');
  });
}

function takesContent({ node }: Callee): boolean {
  let found = false;
  walk(node, ({ kind }) => void (found ||= kind === 'ContentRule'));
  return found;
}

/** As a person would write it. */
export function showCall(call: TrialCall): string {
  const { kind, name } = call.callee.node;
  return `${kind === 'MixinRule' ? '@include ' : ''}${name.text}(${argumentsOf(call).join(', ')})`;
}

/** A statement that puts its result into the CSS. `reference` is an expression that gives the callee. */
export function callText(call: TrialCall, index: number, reference: string): string {
  const list = [reference, ...argumentsOf(call)].join(', ');
  if (call.callee.node.kind === 'FunctionRule') return `.trial-${index} { result: meta.inspect(meta.call(${list})); }`;
  const block = call.atRoot ? '.content { content: given; }' : 'content: given;';
  const include = `@include meta.apply(${list})${takesContent(call.callee) ? ` using ($given...) { ${block} }` : ';'}`;
  return call.atRoot ? include : `.trial-${index} { ${include} }`;
}
