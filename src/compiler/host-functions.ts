// The functions that a build gives to Sass, as callbacks on the protocol's own values.
import { createHash } from 'node:crypto';
import type { HostFunctions } from '../options.js';
import { STAND_IN } from '../project/unknown-values.js';
import { ArgumentListValue, FunctionCall, Reply, StringValue, Value } from './protocol.js';
import type { Fields, Message } from './wire.js';

type Result = Fields | Uint8Array;
type Callback = (args: Message[]) => Result | Promise<Result>;

/** By signature. */
export type Callbacks = Record<string, Callback>;

const nameOf = (signature: string): string => signature.split('(')[0]!.trim().replaceAll('_', '-');

/** Stands for a function of which only the name is known: the same arguments give the same text, and others do not. */
function standIn(name: string): Callback {
  return (args) => {
    const hash = createHash('sha1');
    for (const arg of args) hash.update(arg.bytes);
    return { [Value.string]: { [StringValue.text]: `${name}-${STAND_IN}-${hash.digest('hex').slice(0, 8)}` } };
  };
}

export function hostCallbacks(functions: HostFunctions): Callbacks {
  const callbacks: Callbacks = {};
  for (const [key, real] of Object.entries(functions)) {
    const hasSignature = key.includes('(');
    callbacks[hasSignature ? key : `${key}($args...)`] = !real
      ? standIn(nameOf(key))
      : async (args) => {
          const { fromWire, toWire } = await import('./host-values.js');
          const given = hasSignature ? args : args[0]!.message(Value.argumentList).messages(ArgumentListValue.contents);
          return toWire(await real(given.map(fromWire) as never[]));
        };
  }
  return callbacks;
}

/** Runs the callback that `request` names, and returns the reply. What it throws becomes a Sass error at the call. */
export async function answerCall(callbacks: Callbacks, request: Message): Promise<Fields> {
  const name = nameOf(request.string(FunctionCall.name));
  const [, callback] = Object.entries(callbacks).find(([signature]) => nameOf(signature) === name)!;
  const args = request.messages(FunctionCall.arguments);
  const id = request.number(Reply.id);
  // Sass rejects keyword arguments in a list that the function did not claim to have read.
  const lists = args.filter((arg) => arg.has(Value.argumentList));
  const listIds = lists.map((list) => list.message(Value.argumentList).number(ArgumentListValue.id));
  try {
    return { [Reply.id]: id, [Reply.success]: await callback(args), [Reply.accessedArgumentLists]: listIds };
  } catch (error) {
    return { [Reply.id]: id, [Reply.error]: String(error) };
  }
}
