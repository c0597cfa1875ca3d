// Under `@import`, a library's `@extend` also reaches the rules of its user. One in a module does not, but one in an
// import-only file does. So the rules that extend are repeated there, stripped of all else.
import { isPrivate } from '../../src/analysis/scope/model.js';
import { getOrAdd, reach } from '../../src/collections.js';
import { applyWithin, contains, type Edit, insert, replace } from '../../src/print/edits.js';
import { type Style, styleOf } from '../../src/print/style.js';
import type { Source } from '../../src/project/types.js';
import type { ExtendRule, Node, Span } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { between } from '../../src/plan/rules/expressions.js';
import type { Linkage } from './linkage.js';
import type { Mention } from './mentions.js';
import { aliasFor, freeNamespace, listedName } from './names.js';
import { headsOf, type Kept, reachesUsers, Skeleton } from './skeleton.js';

class Repeater {
  /** The namespace of each URL that the repeated rules need. */
  readonly namespaces = new Map<string, string>();
  readonly #style: Style;

  constructor(
    private readonly linkage: Linkage,
    private readonly entry: Source,
  ) {
    this.#style = styleOf(entry.tree);
  }

  /** The text of each top-level statement that extends. */
  rulesOf(source: Source): string[] {
    const { mentions } = this.linkage.mentionsOf(source);
    return source.tree.children.flatMap((statement) => {
      if (extendsIn(statement).length === 0) return [];
      const { kept } = new Skeleton(source, statement, mentions);
      const heads = headsOf(kept);
      const used = mentions.filter(({ role, span }) => role !== 'local' && heads.some((head) => contains(head, span)));
      if (used.some(({ role, key }) => role !== 'use' || isPrivate(key))) return [];
      const edits = used.flatMap((mention) => this.#reach(source, mention));
      return this.#print(source, kept, edits).join(this.#style.newline) || [];
    });
  }

  /** Names the member through the module that owns it. */
  #reach(source: Source, mention: Mention): Edit[] {
    const { project } = this.linkage;
    const member = this.linkage.memberOf(source, mention);
    const url = member
      ? project.urlFor(
          member.owner.id,
          this.entry.id,
          project.entries.find(({ id }) => id === this.entry.id)!,
        )
      : mention.namespace &&
        this.linkage.usesOf(source).find(({ node }) => node.namespace === mention.namespace)?.node.url.value;
    if (!url) return [];
    const namespace = getOrAdd(this.namespaces, url, () => freeNamespace(url, new Set(this.namespaces.values())));
    const name = listedName(member?.key ?? mention.key);
    const start = mention.node.start;
    if (source.text[start - 1] !== '-') return [replace(between(start, mention.span.end), `${namespace}.${name}`)];
    return [replace(between(start, mention.span.end), `(${namespace}.${name}`), insert(mention.node.end, ')')];
  }

  #print(source: Source, kept: Kept[], edits: Edit[]): string[] {
    const { indent, semicolon } = this.#style;
    const isElse = (index: number): boolean =>
      index in kept && source.text.startsWith('@else', kept[index]!.head.start);
    return kept.flatMap(({ head, node, body }, index) => {
      const text = oneLine(source, head, edits);
      // The user may have configured away the library's own rule for the target.
      if (!body) return text + (node.kind === 'ExtendRule' ? ' !optional' : '') + semicolon;
      const inner = this.#print(source, body, edits).map((line) => indent + line);
      if (!semicolon) return [text, ...inner];
      return [`${isElse(index) ? '} ' : ''}${text} {`, ...inner, ...(isElse(index + 1) ? [] : ['}'])];
    });
  }
}

function extendsIn(root: Node): ExtendRule[] {
  const found: ExtendRule[] = [];
  walk(root, (node) => {
    if (node.kind === 'ExtendRule') found.push(node);
    return node.kind !== 'Declaration' && node.kind !== 'VariableDeclaration';
  });
  return found;
}

function modulesOf(linkage: Linkage, entry: Source): Source[] {
  const next = (source: Source): Source[] =>
    linkage.loadsOf(source).flatMap((load) => (load.node.kind !== 'IncludeRule' && linkage.sourceOf(load)) || []);
  return [...reach([entry], next)].filter(({ editable }) => editable);
}

/** The selectors that the library extends, as far as they are written out. */
export function extendedSelectors(linkage: Linkage, entry: Source): string[] {
  const targetsIn = (source: Source): string[] =>
    extendsIn(source.tree)
      .filter((rule) => reachesUsers(rule, source) && rule.selector.parts.length === 0)
      .map(({ selector }) => oneLine(source, selector, []));
  return [...new Set(modulesOf(linkage, entry).flatMap(targetsIn))];
}

/** Without comments and line breaks, so that it is valid in either syntax. */
function oneLine({ text }: Source, head: Span, edits: Edit[]): string {
  return applyWithin(text, edits, head)
    .split(/[\r\n]+/)
    .map((line) => line.replace(/(?:^|\s)\/\/.*/, '').trim())
    .join(' ')
    .trim();
}

/** What to write below the `@forward` rules of the entry point's import-only file. Empty if no module extends. */
export function repeatedExtends(linkage: Linkage, entry: Source): string {
  const repeater = new Repeater(linkage, entry);
  const rules = new Set(modulesOf(linkage, entry).flatMap((source) => repeater.rulesOf(source)));
  if (rules.size === 0) return '';

  const { quote, semicolon, newline } = styleOf(entry.tree);
  const uses = [...repeater.namespaces].map(
    ([url, namespace]) => `@use ${quote}${url}${quote}${aliasFor(url, namespace)}${semicolon}`,
  );
  const comment = "// A module's @extend does not reach the stylesheet that imports it, so each is repeated here.";
  return [...uses, '', comment, ...rules].map((line) => line + newline).join('');
}
