// The order in which CSS comes out, given that a module's CSS comes once and an import's each time.
import type { Load } from './model.js';
import { type Emission, mix, type Output } from './steps.js';

/** Only the last of several equal emissions counts, as in the cascade. `onUse` sees what each `@use` adds. */
export function flatten<E extends Emission, Why>(
  output: Output<E, Why>,
  onUse?: (why: Why, added: E[] | 'loaded before') => void,
): Map<number, E> {
  const emissions = new Map<number, E>();
  const log: E[] = [];
  const asides: number[] = [];
  /** Those that conditional CSS of their kind has followed, so that a repeat may matter. */
  const overruled = new Set<number>();
  const seen = new Set<Output<E, Why>>();
  const add = ({ parts }: Output<E, Why>): void => {
    for (const part of parts) {
      if (!('used' in part)) {
        const earlier = emissions.get(part.key);
        const keepsPlace = earlier && part.step.once && !overruled.has(part.key);
        if (!keepsPlace) emissions.delete(part.key);
        const times = (earlier?.times ?? 1) + (part.times ?? 1);
        emissions.set(part.key, earlier ? { ...(keepsPlace ? earlier : part), times } : part);
        if (part.step.mayWriteAside && !earlier) for (const key of asides.splice(0)) overruled.add(key);
        if (part.step.once && !earlier) asides.push(part.key);
        log.push(part);
        continue;
      }
      const first = !seen.has(part.used);
      const mark = log.length;
      seen.add(part.used);
      if (first) add(part.used);
      onUse?.(part.why, first ? log.slice(mark) : 'loaded before');
    }
  };
  add(output);
  return emissions;
}

/** The same statement writes other CSS inside each block that loads it. */
export function nestedIn<E extends Emission>(load: Load, emission: E): E {
  return load.nested && emission.step.output === 'css' ? { ...emission, key: mix(emission.key, load.id) } : emission;
}
