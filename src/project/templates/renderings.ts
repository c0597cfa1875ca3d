// The builds of one template: the config's own, one for each other branch and matching file, and some that combine those.
import { addTo, distinctBy } from '../../collections.js';
import type { Syntax } from '../../syntax/nodes.js';
import { startsStatement } from '../hosts/stand-ins.js';
import { type Alternative, type Gap, type Overrides, textOf, UNKNOWN } from './evaluate.js';
import { Expansion, type Page } from './expand.js';
import type { TemplateFiles } from './files.js';
import { fill, type Filled, statementsOf, type UrlHole } from './fill.js';
import { valuesThatMatch } from './matches.js';
import type { Expression, Piece } from './nodes.js';
import { layOut, type Segment } from './segments.js';

export interface Rendering {
  syntax: Syntax;
  segments: Segment[];
  text: string;
  /** The values in which it differs from the config. */
  variant: string | undefined;
  /** Whether it has no Sass that those before it lack, so that it needs a proof and no plan. */
  follows: boolean;
  /** Whether those before it have all its text, so that nothing goes unproven if it is a build that cannot be. */
  isSpare: boolean;
}

interface Run {
  overrides: Overrides;
  renderings: Rendering[];
}

/** Beyond this, a template counts as not understood. */
const MOST_RUNS = 300;
const MOST_COMBINATIONS = 16;
/** An unknown colour is planned for with the first, and proven with those at which the colour functions clamp. */
const [PLAIN_COLOUR, ...EXTREME_COLOURS] = ['#6b7280', '#000000', '#ffffff', '#ff0000'] as const;
const LOAD = /@(?:import|use|forward)\b/;
const DECLARATION = /@(?:mixin|function)\b|\$[\w\0-]+\s*:/;

export function renderingsOf(page: Page, files: TemplateFiles): { renderings: Rendering[]; gaps: Gap[] } {
  const explorer = new Explorer(page, files);
  const runs = explorer.eachChoice();
  const single = runs.flatMap(({ renderings }) => renderings);
  const whole = explorer.allAtOnce(single);
  const renderings = firstOfEach([...whole, ...single]);
  const seen = new Set<unknown>();
  for (const [index, rendering] of renderings.entries()) {
    const pieces = rendering.segments.filter(hasSass).map(({ piece }) => piece);
    const urls = rendering.segments.flatMap(({ chosenUrls }) => chosenUrls);
    rendering.isSpare = index > 0 && pieces.every((piece) => seen.has(piece));
    rendering.follows = rendering.isSpare && urls.every((url) => seen.has(url)) && isInert(rendering, renderings[0]!);
    for (const part of [...pieces, ...urls]) seen.add(part);
  }
  const combined = explorer.combinations(runs, renderings);
  // What one branch makes of a variable reaches another branch's text only in a plan that has both.
  const planned = whole.length === 0 ? combined[0] : undefined;
  const further = [...combined, ...explorer.withExtremeColours(runs)].map((one) => {
    return { ...one, follows: one !== planned, isSpare: true };
  });
  return { renderings: [...renderings, ...further], gaps: explorer.gaps };
}

const hasSass = ({ piece }: Segment): boolean => piece.text.trim() !== '';
const firstOfEach = (renderings: Rendering[]): Rendering[] =>
  distinctBy(renderings.toReversed(), keyOf).toSorted((a, b) => renderings.indexOf(a) - renderings.indexOf(b));
const keyOf = ({ segments }: Rendering): string =>
  JSON.stringify(segments.filter(hasSass).map(({ piece, fills }) => [piece.file, piece.start, fills]));

/** Whether the pieces that only one of the two has hold nothing that other Sass can depend on. */
function isInert(one: Rendering, other: Rendering): boolean {
  const [own, others] = [one, other].map(({ segments }) => new Set(segments.filter(hasSass).map(({ piece }) => piece)));
  const apart = [...own!, ...others!].filter((piece) => !own!.has(piece) || !others!.has(piece));
  // Nothing comes after the last piece, so its imports can be planned where they are there.
  const isLast = (piece: Piece): boolean => apart.length === 1 && piece === [...others!].at(-1);
  return apart.every((piece) => !DECLARATION.test(piece.text) && (!LOAD.test(piece.text) || isLast(piece)));
}

class Explorer {
  readonly gaps: Gap[] = [];

  constructor(
    private readonly page: Page,
    private readonly files: TemplateFiles,
  ) {}

  /** Each test and each URL goes every way once, from the first run that comes to it. */
  eachChoice(): Run[] {
    const runs: Run[] = [];
    const queue = new Map<string, Overrides>([['', new Map()]]);
    const asked = new Map<Expression, Set<string>>();
    for (const overrides of queue.values()) {
      const { renderings, alternatives, gaps, repairs } = this.#run(overrides);
      if (repairs.length === 0) {
        runs.push({ overrides, renderings });
        this.gaps.push(...gaps);
      }
      for (const { test, setting, data } of repairs.length > 0 ? repairs : alternatives) {
        const question = nameOf(new Map([[setting, data]]));
        if (repairs.length === 0 && asked.get(test)?.has(question)) continue;
        addTo(asked, test, question);
        const next = new Map([...overrides, [setting, data]]);
        queue.set(nameOf(next), next);
      }
      if (queue.size <= MOST_RUNS) continue;
      this.gaps.push({
        file: this.page.path,
        start: 0,
        end: 0,
        cause: 'This template has too many branches to try each.',
      });
      break;
    }
    return runs;
  }

  /** Where the branches hold only whole rules and declarations, one text with them all is enough to plan on. */
  allAtOnce(single: Rendering[]): Rendering[] {
    if (!this.page.syntax || firstOfEach(single).length < 2) return [];
    const { renderings, gaps, hasUrlHoles } = this.#run(new Map(), true);
    const whole = renderings.at(-1)!;
    const { text, laid } = layOut(whole.segments, whole.syntax);
    const pieces = new Set(whole.segments.map(({ piece }) => piece));
    const isUsable =
      !hasUrlHoles &&
      gaps.length === 0 &&
      single.every(
        (one) => isInert(one, whole) && one.segments.filter(hasSass).every(({ piece }) => pieces.has(piece)),
      ) &&
      laid.every(({ start }) => startsStatement(text.slice(0, start), whole.syntax)) &&
      statementsOf(text, whole.syntax);
    return isUsable ? [single.find((one) => keyOf(one) === keyOf(whole)) ?? { ...whole, variant: 'all branches' }] : [];
  }

  /** All the choices together, and then two at a time. */
  combinations(runs: Run[], known: Rendering[]): Rendering[] {
    const choices = runs
      .filter(({ renderings }) => renderings.some((one) => known.includes(one) && !one.follows))
      .map((run) => [...run.overrides]);
    const pairs = choices.flatMap((one, at) => choices.slice(at + 1).map((other) => [...one, ...other]));
    let all = known;
    for (const overrides of [choices.flat(), ...pairs]) {
      if (all.length >= known.length + MOST_COMBINATIONS) break;
      const { renderings, repairs, gaps } = this.#run(new Map(overrides));
      if (repairs.length + gaps.length === 0) all = firstOfEach([...all, ...renderings]);
    }
    return all.slice(known.length);
  }

  withExtremeColours(runs: Run[]): Rendering[] {
    const guessing = runs.filter(({ renderings }) =>
      renderings.some(({ text }) => text.includes(`*/${PLAIN_COLOUR})`)),
    );
    const recoloured = guessing.flatMap(({ overrides }) =>
      EXTREME_COLOURS.flatMap((colour) =>
        this.#run(overrides, false, colour).renderings.map((one) => {
          return { ...one, variant: [one.variant ?? [], `unknown colours = ${colour}`].flat().join(', ') };
        }),
      ),
    );
    return firstOfEach(recoloured);
  }

  /** `repairs` are the values to try in place of one that names no file. */
  #run(overrides: Overrides, takesAll = false, colour: string = PLAIN_COLOUR) {
    const { stylesheets, evaluator } = new Expansion(this.page, this.files, overrides, takesAll);
    const filled = stylesheets.map(({ syntax, ...output }): Filled & { syntax: Syntax } => ({
      ...fill(output, syntax, colour),
      syntax,
    }));
    const renderings = filled.map(({ segments, syntax }): Rendering => {
      const { text } = layOut(segments, syntax);
      return { syntax, segments, text, variant: nameOf(overrides) || undefined, follows: false, isSpare: false };
    });
    const gaps = filled.flatMap((one) => one.gaps);
    const alternatives = [...evaluator.alternatives];
    const repairs = gaps.flatMap((gap) => gap.alternatives ?? []);
    const urlHoles = filled.flatMap((one) => one.urlHoles);
    for (const url of urlHoles) {
      const matches = this.#matchesOf(url);
      const value = textOf(url.value.data);
      alternatives.push(...matches);
      if (value && (overrides.size === 0 || matches.some(({ data }) => data === value))) continue;
      repairs.push(...matches);
    }
    return { renderings, alternatives, gaps, repairs, hasUrlHoles: urlHoles.length > 0 };
  }

  #matchesOf({ hole, value: { setting }, before, after }: UrlHole): Alternative[] {
    if (setting === undefined) return [];
    const folders = this.page.site.loadPathsOf(this.page.path);
    const values = valuesThatMatch(this.files.tree, folders, before, after, 'stylesheet');
    return values.map((data) => ({ test: hole.expression, setting, data }));
  }
}

function nameOf(overrides: Overrides): string {
  const stateOf = (data: unknown): string =>
    data === UNKNOWN ? 'set' : textOf(data || undefined) ? `= ${textOf(data)}` : 'unset';
  return [...overrides].map(([setting, data]) => `${setting} ${stateOf(data)}`).join(', ');
}
