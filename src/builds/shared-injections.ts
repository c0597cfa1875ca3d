import { groupBy } from '../collections.js';
import type { Build, Injection } from './types.js';

/** The same injection in several rules, configs or builds becomes one, which is taken out of them all at once. */
export function shareInjections(builds: readonly Build[]): void {
  const contentOf = ({ form, text, resources }: Injection): string => [form, text?.trim(), ...resources].join('\0');
  const placeOf = ({ location }: Injection): string => `${location?.file}:${location?.line}:${location?.column}`;
  const all = [...new Set(builds.flatMap(({ injections }) => injections))];
  const shared = new Map<string, Injection>();
  for (const [content, twins] of groupBy(all, contentOf)) {
    // A helper that is called with different text has one place for all, which cannot go for only one of them.
    const isFixed = (one: Injection): boolean =>
      !one.removals || all.some((other) => placeOf(other) === placeOf(one) && contentOf(other) !== content);
    const places = twins.every(({ removals }) => removals) ? twins.flatMap(({ removals }) => removals!) : undefined;
    const fixed = twins.find(isFixed);
    shared.set(content, {
      ...(fixed ?? twins[0]!),
      appliesTo: (file, syntax) => twins.some((one) => one.appliesTo(file, syntax)),
      removals: fixed ? undefined : places,
      places,
    });
  }
  for (const build of builds)
    build.injections = [...new Set(build.injections.map((one) => shared.get(contentOf(one))!))];
}
