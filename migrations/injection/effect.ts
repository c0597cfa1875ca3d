// What an injection does to the stylesheets behind it, judged by names alone. It errs towards "matters".
import { declaredIn, loadedBy, mayEmitCss, mentionedIn } from '../../src/analysis/member-names.js';
import { textOf } from '../../src/builds/injected-text.js';
import type { Injection } from '../../src/builds/types.js';
import { InputError, orError } from '../../src/errors.js';
import type { Entry, Project } from '../../src/project/types.js';
import { parse, SassSyntaxError } from '../../src/syntax/index.js';
import type { Stylesheet, Syntax } from '../../src/syntax/nodes.js';

export class Effect {
  /** The injected Sass. Undefined where it is not known, or is no Sass by itself. */
  readonly tree: Stylesheet | undefined;
  #loaded: { emitsCss: boolean; declared: Set<string> } | undefined;

  /** `like` is one of the entry points that get it. */
  constructor(
    private readonly project: Project,
    injection: Injection,
    private readonly like: Entry,
  ) {
    const { path, syntax } = project.source(like.id);
    const isKnown = injection.text !== undefined || injection.resources.length > 0;
    this.tree = isKnown
      ? parsed(
          textOf([injection], path, (id) => project.source(id)),
          syntax,
        )
      : undefined;
  }

  /** Whether the source could give other CSS without the injection. */
  mattersTo(id: string): boolean {
    return this.#summary().emitsCss || this.isReadBy(this.project.source(id), id);
  }

  /** Whether the text, which stands in the file `from`, or anything that it loads mentions an injected member. */
  isReadBy({ text, syntax }: { text: string; syntax: Syntax }, from: string): boolean {
    const own = parsed(text, syntax);
    const trees = own && orError(() => this.#withLoads(own, from));
    if (!trees || trees instanceof InputError) return true;
    return trees.some((one) => [...mentionedIn(one)].some((name) => this.#summary().declared.has(name)));
  }

  #summary(): { emitsCss: boolean; declared: Set<string> } {
    if (this.#loaded) return this.#loaded;
    const trees = this.tree ? this.#withLoads(this.tree, this.like.id) : [];
    const declared = new Set(trees.flatMap(declaredIn));
    return (this.#loaded = { emitsCss: !this.tree || trees.some(mayEmitCss), declared });
  }

  #withLoads(tree: Stylesheet, from: string): Stylesheet[] {
    return [tree, ...loadedBy(this.project, tree, from, this.like).map((one) => one.tree)];
  }
}

function parsed(text: string, syntax: Syntax): Stylesheet | undefined {
  try {
    return parse(text, { syntax: syntax === 'indented' ? syntax : 'scss' });
  } catch (error) {
    if (error instanceof SassSyntaxError) return undefined;
    throw error;
  }
}
