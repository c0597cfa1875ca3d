// What is left of a statement when all but its `@extend` rules is taken away.
import type { Source } from '../../src/project/types.js';
import type { Block, ExtendRule, IfRule, Node, Span, Statement } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { between } from '../../src/plan/rules/expressions.js';
import type { Mention } from './mentions.js';

/** A statement without its block, and what is kept of that block. */
export interface Kept {
  head: Span;
  node: Node;
  body?: Kept[];
}

/** Users write no rules for the library's placeholders. */
export const reachesUsers = ({ selector }: ExtendRule, { text }: Source): boolean => text[selector.start] !== '%';

/** The extensions of one top-level statement, with the style rules, control flow and locals that they need. */
export class Skeleton {
  readonly #locals = new Set<string>();
  readonly #named: Set<Node>;
  readonly kept: Kept[];

  constructor(
    private readonly source: Source,
    statement: Statement,
    mentions: Mention[],
  ) {
    this.#named = new Set(mentions.filter(({ role }) => role !== 'local').map(({ node }) => node));
    let [kept, known] = [this.#prune(statement), 0];
    while (known < this.#locals.size) {
      known = this.#locals.size;
      kept = this.#prune(statement);
    }
    this.kept = kept;
  }

  #prune(node: Statement): Kept[] {
    switch (node.kind) {
      case 'ExtendRule':
        return reachesUsers(node, this.source) ? [this.#keep(node, node.selector.end)] : [];
      case 'VariableDeclaration':
        return this.#locals.has(node.name.key) && !this.#named.has(node) ? [this.#keep(node, node.value.end)] : [];
      case 'IfRule':
        return this.#pruneClauses(node);
      case 'StyleRule':
      case 'EachRule':
      case 'ForRule': {
        const body = this.#pruneBlock(node.block);
        return body.length > 0 ? [this.#keep(node, node.block.start, body)] : [];
      }
      default:
        return [];
    }
  }

  #pruneBlock({ children }: Block): Kept[] {
    return children.flatMap((child) => this.#prune(child));
  }

  #pruneClauses({ clauses }: IfRule): Kept[] {
    const bodies = clauses.map(({ block }) => this.#pruneBlock(block));
    const needed = clauses.slice(0, bodies.findLastIndex((body) => body.length > 0) + 1);
    return needed.map((clause, index) => this.#keep(clause, (clause.condition ?? clause.keyword).end, bodies[index]));
  }

  #keep(node: Node, end: number, body?: Kept[]): Kept {
    const head = between(node.start, end);
    walk(node, (inner) => {
      if (inner.kind === 'Variable' && !this.#named.has(inner)) this.#locals.add(inner.name.key);
      return inner.kind !== 'Block';
    });
    return { head, node, ...(body && { body }) };
  }
}

export const headsOf = (kept: Kept[]): Span[] => kept.flatMap(({ head, body = [] }) => [head, ...headsOf(body)]);
