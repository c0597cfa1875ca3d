import { getOrAdd, Partition } from '../../collections.js';
import type { Source } from '../../project/types.js';
import type { Definition, Key, Lookup, Stylesheet } from './model.js';
import { ANYTHING, type Pattern } from './patterns.js';
import { argumentOf } from './reflection.js';
import { StringFlow } from './strings.js';

/** The analysis cannot go on; the message says why. */
export class Refusal extends Error {}

/** Shortcuts that nearly always hold, and that only a compile can confirm. */
export interface Assumptions {
  /** A file that is imported again does nothing new: its guards hold, and its merges are made already. */
  repeatsSettle: boolean;
  /**
   * A value that is copied from another variable to override a package's default is not null, and a package file that
   * two modules each hold works out the same defaults in both.
   */
  overridesHold: boolean;
  /** A computed name is made from string literals. */
  namesFromLiterals: boolean;
  /** The user wants each file's CSS once, where it first came. */
  repeatsGo?: boolean;
}

const MOST_STEPS = { always: 200_000, perStatement: 100 };

/** What the traces of all entry points share. */
export class Findings {
  /** Definitions that write one and the same variable. */
  readonly joins = new Partition<Definition>();
  /** Definitions of which one replaces the other at the top level. */
  readonly successions = new Partition<Definition>();
  /** The first `!global` write of each name. */
  readonly firstWrites = new Map<Key, Definition>();
  readonly called = new Set<Definition>();
  private readonly globals = new Map<Stylesheet, Definition[]>();
  private flow: StringFlow | undefined;
  private readonly mostSteps: number;

  constructor(
    readonly assumptions: Assumptions,
    /** Code outside the project may read any variable, so no compile here shows that all values are right. */
    readonly library: boolean,
    readonly parameters: Map<Source, Set<string>>,
    private readonly stylesheets: readonly Stylesheet[],
  ) {
    this.mostSteps = stylesheets.reduce(
      (steps, { statements }) => steps + statements.length * MOST_STEPS.perStatement,
      MOST_STEPS.always,
    );
  }

  get strings(): StringFlow {
    return (this.flow ??= new StringFlow(
      new Set(this.stylesheets.flatMap((stylesheet) => stylesheet.statements.map((statement) => statement.source))),
    ));
  }

  /** The assignments with `!global` in a file. */
  globalsOf(stylesheet: Stylesheet): Definition[] {
    return getOrAdd(this.globals, stylesheet, () =>
      stylesheet.statements.flatMap(({ definitions }) =>
        definitions.filter(({ form, through }) => form === 'global' && !through),
      ),
    );
  }

  patternsOf(lookup: Lookup): Pattern[] {
    if (!this.assumptions.namesFromLiterals) return [ANYTHING];
    const normalize = (text: string): string => text.replaceAll('_', '-');
    return (lookup.patterns ??= this.strings
      .patternsOf(argumentOf(lookup.node.arguments, 0, 'name')!, lookup.statement.source)
      .map((one) =>
        typeof one === 'string' ? normalize(one) : { prefix: normalize(one.prefix), suffix: normalize(one.suffix) },
      ));
  }

  /** Throws once an entry point has taken far more steps than its size explains. */
  limit(steps: number): void {
    if (steps > this.mostSteps)
      throw new Refusal('Its files are imported again too many times, with different values.');
  }
}
