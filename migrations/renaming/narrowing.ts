// Makes a `@forward` pass on fewer members, or turns it into a `@use` where it is to pass on none.
import type { Key } from '../../src/analysis/scope/model.js';
import { applyWithin, type Edit, remove, replace } from '../../src/print/edits.js';
import { withOwnLines } from '../../src/print/lines.js';
import { styleOf } from '../../src/print/style.js';
import type { Source } from '../../src/project/types.js';
import type { ForwardRule } from '../../src/syntax/nodes.js';
import { between } from '../../src/plan/rules/expressions.js';
import { withVisibility } from './forward-lines.js';
import type { Linkage } from './linkage.js';
import { aliasFor, freeNamespace } from './names.js';

export class Narrowing {
  readonly #namespaces: Set<string | undefined>;

  constructor(
    private readonly linkage: Linkage,
    private readonly source: Source,
  ) {
    this.#namespaces = new Set(linkage.usesOf(source).map(({ node }) => node.namespace));
  }

  editsFor(rule: ForwardRule, kept: Key[]): Edit[] {
    if (kept.length === 0) return this.#asUse(rule);
    const { linkage, source } = this;
    const all = [...linkage.offerOf(linkage.targetOf(source, rule)).keys()];
    const lead = source.text.slice(rule.start, rule.url.end);
    const end = rule.visibility?.members.at(-1)!.name.end ?? rule.url.end;
    return [replace(between(rule.start, end), withVisibility(lead, kept, all, styleOf(source.tree)))];
  }

  /** The module must still be loaded at this place, for its CSS and its configuration. */
  #asUse(rule: ForwardRule): Edit[] {
    const { linkage, source } = this;
    const { text } = source;
    const target = linkage.targetOf(source, rule);
    const use = linkage.usesOf(source).find((one) => one.target === target && !one.injected)?.node;
    if (use && use.start < rule.start) return [remove(withOwnLines(text, rule))];

    const namespace = use ? (use.namespace ?? '*') : freeNamespace(rule.url.value, this.#namespaces);
    this.#namespaces.add(namespace);
    const alias = aliasFor(rule.url.value, namespace);
    const { configuration } = rule;
    const flags = configuration?.variables.flatMap(({ guarded, value, end }) =>
      guarded ? remove(between(value.end, end)) : [],
    );
    const settings = configuration ? ` with ${applyWithin(text, flags!, configuration)}` : '';
    const line = `@use ${text.slice(rule.url.start, rule.url.end)}${alias}${settings}${styleOf(source.tree).semicolon}`;
    return [replace(rule, line), ...(use ? [remove(withOwnLines(text, use))] : [])];
  }
}
