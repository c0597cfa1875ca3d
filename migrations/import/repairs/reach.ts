// Which rules an `@extend` is after, and whether it reaches them from the module that it runs in.
import type { Extension } from '../../../src/analysis/scope/model.js';
import { insidePseudo, isPlaceholder, isVague, overlap, type Pattern } from '../../../src/analysis/scope/patterns.js';
import type { Step } from '../../../src/analysis/scope/steps.js';
import { append } from '../../../src/collections.js';
import type { Owner, Emitted, Rehearsal } from '../rehearsal.js';

/** A rule that an `@extend` may be after. Without a place, it is a relocated `@extend`. */
export interface Target {
  owner: Owner;
  emission?: Emitted;
}

/** `cautious` counts a wholly interpolated selector as a match for anything. */
export class Reach {
  private readonly exact = new Map<string, Target[]>();
  private readonly partial: { pattern: Pattern; target: Target }[] = [];

  constructor(
    private readonly rehearsal: Rehearsal,
    private readonly cautious: boolean,
  ) {
    const add = (patterns: Iterable<Pattern>, target: Target): void => {
      for (const pattern of patterns) {
        if (typeof pattern === 'string') append(this.exact, pattern, target);
        else if (cautious || !isVague(pattern)) this.partial.push({ pattern, target });
      }
    };
    for (const emission of rehearsal.emissions.values())
      add(new Set(emission.step.selectors.flat()), { owner: emission.owner, emission });
    for (const { extension, owner } of rehearsal.relocated) add(extension.extenders, { owner });
  }

  targetsOf(extension: Extension, step: Step): Target[] {
    const found = new Set<Target>();
    const patterns = this.patternsOf(extension);
    for (const wanted of patterns) {
      const names =
        typeof wanted === 'string' ? [wanted] : [...this.exact.keys()].filter((name) => overlap(name, wanted));
      for (const name of names) for (const target of this.exact.get(name) ?? []) found.add(target);
      for (const { pattern, target } of this.partial)
        if (overlap(pattern, wanted) && (this.cautious || isPlaceholder(pattern) === isPlaceholder(wanted)))
          found.add(target);
    }
    // What was in a module already reached no further then.
    const { root } = step.run;
    const targets = [...found].filter(({ emission }) => !root.from || emission?.step.run.root === root);
    // A placeholder with a computed name is most likely the one that the same file makes.
    const isComputed = (one: Pattern): boolean => typeof one !== 'string' && isPlaceholder(one);
    const beside = targets.filter(({ emission }) => emission?.step.statement.stylesheet === step.statement.stylesheet);
    return !this.cautious && beside.length > 0 && patterns.every(isComputed) ? beside : targets;
  }

  /**
   * Several `@extend`s of something inside an earlier `:not()` each go in ahead of the one before, whereas across
   * modules they go in all at once. Repeating them backwards gives the very same selector.
   */
  pilesUp(extension: Extension, step: Step): boolean {
    if (!this.insidePseudos(extension).some((emission) => emission.step.time < step.time)) return false;
    const all = [...this.rehearsal.emissions.values()].flatMap((one) => one.step.extensions);
    return extension.targets.some((target) => all.filter((other) => other.targets.includes(target)).length > 1);
  }

  /** The rules that have a target inside `:not()` or its kin. */
  insidePseudos({ targets }: Extension): Emitted[] {
    return targets
      .map(insidePseudo)
      .flatMap((inside) => (typeof inside === 'string' && this.exact.get(inside)) || [])
      .flatMap(({ emission }) => emission ?? []);
  }

  private patternsOf({ targets, node, statement }: Extension): Pattern[] {
    const [part] = node.selector.parts;
    if (!part || !targets.some(isVague) || this.cautious) return targets;
    const strings = this.rehearsal.programs.layout.facts.analysis.strings().patternsOf(part.value, statement.source);
    const sigil = statement.source.text.slice(node.selector.start, part.start);
    return strings.flatMap((one) =>
      typeof one === 'string' ? sigil + one : isVague(one) ? [] : { ...one, prefix: sigil + one.prefix },
    );
  }

  reaches(from: Owner, to: Owner): boolean {
    if (from.copy) return from.copy.id === to.copy?.id && this.reaches(from.copy.of, to.copy.of);
    return this.rehearsal.programs.upstreamOf(from.module).has(to.module);
  }
}
