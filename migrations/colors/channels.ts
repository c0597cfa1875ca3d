// Calls that read one channel of a colour.
import type { Call } from '../../src/syntax/nodes.js';
import { argumentFor, calleeOf } from '../../src/plan/rules/expressions.js';
import { LEGACY_FUNCTIONS } from '../../src/plan/rules/legacy-functions.js';
import type { Form } from '../../src/plan/rules/rule.js';

/** The same call, of the helper that is named like the built-in. */
export function callHelper(call: Call): Form {
  return (writer) => writer.replace(calleeOf(call), writer.helper(LEGACY_FUNCTIONS.get(call.name.key)!));
}

export function readChannel(call: Call, channel: string, space?: string, rounded = false): Form {
  const color = argumentFor(call, 'color', 0)?.value;
  if (!color) return callHelper(call);
  return (writer) => {
    const options = `, ${writer.quoted(channel)}${space ? `, $space: ${space}` : ''})`;
    const read = [writer.member('color.channel'), '(', color, options];
    writer.replace(call, ...(rounded ? [writer.member('math.round'), '(', ...read, ')'] : read));
  };
}
