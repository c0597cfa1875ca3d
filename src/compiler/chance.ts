// Makes `random()` and `unique-id()` repeatable. A host cannot replace a built-in, so each call is wrapped instead: the
// real function still runs, with its release's own warnings, errors and units, and only the drawn number is swapped.
import { createHash } from 'node:crypto';
import { InputError, orError } from '../errors.js';
import { type Edit, insert } from '../print/edits.js';
import { loadGraph } from '../project/load-graph.js';
import type { Entry, Project, Source } from '../project/types.js';
import type { Call, Node } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import type { Callbacks } from './host-functions.js';
import { NumberValue, StringValue, Value } from './protocol.js';
import { Double } from './wire.js';

interface Draw {
  call: Call;
  /** Draws with the same label and limit share a sequence. */
  label: string;
  /** It is called through a built-in module, so no function of the stylesheet's own can be meant. */
  certain: boolean;
}

interface Usage {
  draws: Draw[];
  /** The stylesheet's own functions that are named like the two built-ins. */
  declared: string[];
}

const isChance = (name: string): boolean => name === 'random' || name === 'unique-id';
const usages = new WeakMap<Source, Usage>();

/** The last word of the enclosing variable or function, which stays when code moves or a name loses its prefix. */
function labelOf(ancestors: readonly Node[]): string {
  const owner = ancestors.findLast(
    (node) => node.kind === 'VariableDeclaration' || node.kind === 'ConfiguredVariable' || node.kind === 'FunctionRule',
  );
  return owner?.name.key.split('-').at(-1)!.replace(/\W/g, '') ?? '';
}

function findUsage(source: Source): Usage {
  const usage: Usage = { draws: [], declared: [] };
  const mentionsChance = source.syntax !== 'css' && (source.text.includes('random') || source.text.includes('unique'));
  // What we cannot parse goes to the compiler as it is, which then gives its own error.
  const tree = mentionsChance && orError(() => source.tree);
  if (!tree || tree instanceof InputError) return usage;

  const builtInModules = new Set<string | undefined>();
  walk(tree, (node, ancestors) => {
    if (node.kind === 'UseRule' && node.url.value.startsWith('sass:')) builtInModules.add(node.namespace);
    if (node.kind === 'FunctionRule' && isChance(node.name.key)) usage.declared.push(node.name.key);
    if (node.kind !== 'Call' || !isChance(node.name.key)) return;
    const certain = node.namespace !== undefined && builtInModules.has(node.namespace.key);
    usage.draws.push({ call: node, label: labelOf(ancestors), certain });
  });
  return usage;
}

function usageOf(source: Source): Usage {
  if (!usages.has(source)) usages.set(source, findUsage(source));
  return usages.get(source)!;
}

/** The edits that route the draws in `source` through `chanceCallbacks`. */
export function chanceEdits(project: Project, entry: Entry, source: Source): Edit[] {
  const isShadowed = ({ name }: Call): boolean =>
    [source, ...loadGraph(project).closureOf(entry)].some((other) => usageOf(other).declared.includes(name.key));
  return usageOf(source).draws.flatMap(({ call, label, certain }) => {
    if (!certain && isShadowed(call)) return [];
    const edits = [insert(call.start, `sasslift-draw("${label}", `), insert(call.end, ')')];
    const [limit] = call.arguments.items;
    if (limit && !limit.rest) edits.push(insert(limit.value.start, 'sasslift-limit('), insert(limit.value.end, ')'));
    return edits;
  });
}

/** The host functions for one compilation. */
export function chanceCallbacks(): Callbacks {
  const counts = new Map<string, number>();
  let pendingLimit: number | undefined;

  const next = (sequence: string): number => {
    const count = (counts.get(sequence) ?? 0) + 1;
    counts.set(sequence, count);
    return createHash('sha1').update(`${sequence} ${count}`).digest().readUInt32BE() / 2 ** 32;
  };

  return {
    'sasslift-limit($limit)': ([limit]) => {
      pendingLimit = limit!.has(Value.number) ? limit!.message(Value.number).number(NumberValue.value) : undefined;
      return limit!.bytes;
    },
    'sasslift-draw($label, $drawn)': ([label, drawn]) => {
      const limit = pendingLimit && Math.round(pendingLimit);
      pendingLimit = undefined;
      const fraction = next(`${label!.message(Value.string).string(StringValue.text)} ${limit}`);
      if (drawn!.has(Value.string)) {
        const digits = Math.floor(fraction * 36 ** 6).toString(36);
        return { [Value.string]: { [StringValue.text]: `u${digits.padStart(6, '0')}` } };
      }
      if (!drawn!.has(Value.number)) return drawn!.bytes;
      const number = drawn!.message(Value.number);
      // A limit passed as `$args...` is not seen, but every limit allows 1.
      const whole = Number.isInteger(number.number(NumberValue.value));
      return {
        [Value.number]: {
          [NumberValue.value]: new Double(whole ? Math.floor(fraction * (limit ?? 1)) + 1 : fraction),
          [NumberValue.numerators]: number.strings(NumberValue.numerators),
          [NumberValue.denominators]: number.strings(NumberValue.denominators),
        },
      };
    },
  };
}
