// Which statements wrote each style, and where a compiler from before Sass 1.92 would have put it. The sources get a
// comment around each statement, in memory, and Sass 1.109 prints those in order.
import type { Container, Node as CssNode } from 'postcss';
import { getOrAdd } from '../../collections.js';
import { InputError, orError } from '../../errors.js';
import { type Edit, insert } from '../../print/edits.js';
import { indentationAt, lineEnd } from '../../print/lines.js';
import { entryOf, keyOf } from '../../project/entry-key.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry, Project, Source } from '../../project/types.js';
import type { Block, Statement } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import type { Compilers } from '../compilers.js';
import { parseCss, type Style, stylesIn } from './styles.js';

export interface Step {
  source: Source;
  block: Block;
  statement: Statement;
}

/** One run of a style rule. Sass 1.92 and later print it in pieces, with its nested rules between them. */
export interface RuleRun {
  /** In the order of the CSS, each with the statements that were running at that point, outermost first. */
  marks: { offset: number; steps: readonly Step[] }[];
}

export interface Trace {
  /** As Sass 1.109 orders them. */
  styles: Style[];
  /** The run of the rule whose own declaration it is. */
  runOf(style: Style): RuleRun | undefined;
  /** Its place when declarations are lifted above nested rules. */
  liftedRank: (style: Style) => number;
}

const MARK = /^sasslift (\d+|end|rule)$/;
const PRINTS_NOTHING = new Set([
  'Comment',
  'VariableDeclaration',
  'ExtendRule',
  'ValueRule',
  'FunctionRule',
  'MixinRule',
]);

function markEdits(source: Source, steps: Step[]): Edit[] {
  const { text } = source;
  const tree = orError(() => source.tree);
  if (tree instanceof InputError || source.syntax === 'css') return [];
  const edits: Edit[] = [];
  const ends: Edit[] = [];
  const surround = (first: Statement, last: Statement, name: string | number): void => {
    const gap = source.syntax === 'indented' ? `\n${indentationAt(text, first.start)}` : undefined;
    edits.push(insert(first.start, `/*sasslift ${name}*/${gap ?? ''}`));
    ends.push(insert(gap ? lineEnd(text, last.end) : last.end, `${gap ?? ';'}/*sasslift end*/`));
  };
  walk(tree, (node, ancestors) => {
    if (node.kind === 'FunctionRule' || node.kind === 'Declaration') return false;
    const owner = ancestors.at(-1);
    const children = node.kind === 'Block' ? node.children.filter(({ kind }) => !PRINTS_NOTHING.has(kind)) : [];
    // `@at-root a { … }` has no block of its own to put a comment in.
    if (!children[0] || (owner?.kind === 'AtRule' && owner.plainName === 'at-root' && !owner.prelude)) return true;
    if (owner?.kind === 'StyleRule' || owner?.kind === 'AtRule') surround(children[0], children.at(-1)!, 'rule');
    for (const statement of children) {
      surround(statement, statement, steps.push({ source, block: node as Block, statement }) - 1);
    }
    return true;
  });
  // Where one statement ends at the start of the next, its end comes first; and inner ends before outer ones.
  return [...ends.reverse(), ...edits];
}

const marked = new WeakMap<Project, { project: Project; steps: Step[] }>();

function withMarks(project: Project): { project: Project; steps: Step[] } {
  const steps: Step[] = [];
  const edits = new Map(loadGraph(project).sources.map((source) => [source.id, markEdits(source, steps)]));
  return { project: project.with({ edits, created: new Map() }), steps };
}

const offsetOf = (node: CssNode): number => node.source!.start!.offset;

/** The pieces of one run have the same selector and at-rules. Those of a run inside it may, too, so there is a stack. */
function runsIn(root: Container, steps: readonly Step[]): Map<CssNode, RuleRun> {
  const runs = new Map<CssNode, RuleRun>();
  const open = new Map<string, RuleRun[]>();
  const read = (parent: Container, heads: string): void => {
    const stack = getOrAdd(open, heads, () => []);
    for (const node of parent.nodes ?? []) {
      if (node.type === 'rule') read(node, `${heads}\n${node.selector}`);
      if (node.type === 'atrule') read(node, `${heads}\n@${node.name} ${node.params}`);
      const run = stack.at(-1);
      const mark = node.type === 'comment' ? MARK.exec(node.text)?.[1] : undefined;
      const running = run?.marks.at(-1)!.steps ?? [];
      const offset = offsetOf(node);
      if (mark === 'rule') stack.push({ marks: [{ offset, steps: [] }] });
      else if (mark === 'end' && running.length === 0) stack.pop();
      else if (mark)
        run?.marks.push({ offset, steps: mark === 'end' ? running.slice(0, -1) : [...running, steps[+mark]!] });
      else if (run && node.type === 'decl') runs.set(node, run);
    }
  };
  read(root, '');
  return runs;
}

/** The statements of a run that led to a style: one of its own, or of a rule nested in it. */
export function stepsTo({ node }: Style, { marks }: RuleRun): readonly Step[] {
  return marks.findLast(({ offset }) => offset < offsetOf(node))?.steps ?? [];
}

/** Undefined where the entry point does not compile to CSS. */
export async function traceOf(compilers: Compilers, original: Project, entry: Entry): Promise<Trace | undefined> {
  const { project, steps } = getOrAdd(marked, original, () => withMarks(original));
  const traced = await compilers.compile(1, project, entryOf(project, keyOf(entry)));
  // Where the comments are in the way, the styles still count, although nothing is known of their origin.
  const { css, error } = traced.error ? await compilers.compile(1, original, entryOf(original, keyOf(entry))) : traced;
  const root = error ? undefined : parseCss(css);
  if (!root) return undefined;
  const runs = runsIn(root, steps);
  const liftedRank = ({ node }: Style): number => {
    const start = runs.get(node)?.marks[0]!.offset;
    return start === undefined ? offsetOf(node) : start + offsetOf(node) / css.length;
  };
  return { styles: stylesIn(root), runOf: ({ node }) => runs.get(node), liftedRank };
}

/** In the order of a compiler from before Sass 1.92. */
export const liftedStyles = ({ styles, liftedRank }: Trace): Style[] =>
  styles.toSorted((a, b) => liftedRank(a) - liftedRank(b));

/** Traces each entry point of a snapshot once. They are large, so keep this only as long as they are needed. */
export class Traces {
  readonly #known = new WeakMap<Project, Map<string, Promise<Trace | undefined>>>();

  constructor(readonly compilers: Compilers) {}

  of(project: Project, entry: Entry): Promise<Trace | undefined> {
    const byEntry = getOrAdd(this.#known, project, () => new Map<string, Promise<Trace | undefined>>());
    return getOrAdd(byEntry, keyOf(entry), () => traceOf(this.compilers, project, entry));
  }
}
