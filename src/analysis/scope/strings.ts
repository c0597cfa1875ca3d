// Follows a computed name back to the string literals that it can come from.
import type { Source } from '../../project/types.js';
import type { Expression, FunctionRule, MixinRule, Node, StringLiteral } from '../../syntax/nodes.js';
import { forEachChild, walk } from '../../syntax/walk.js';
import { append } from '../../collections.js';
import { ANYTHING, concat, type Pattern } from './patterns.js';
import { argumentOf } from './reflection.js';

interface Placed<T> {
  node: T;
  source: Source;
}

const MOST_COMBINATIONS = 200;

/** Goes by name alone and ignores order, so it finds too many strings rather than too few. */
export class StringFlow {
  /** By `$name`, what is assigned to it or looped over; by `name`, what a function returns. */
  private readonly values = new Map<string, Placed<Expression>[]>();

  constructor(sources: Iterable<Source>) {
    const callables = new Map<string, Placed<FunctionRule | MixinRule>[]>();
    const calls: Placed<Node>[] = [];
    for (const source of sources) {
      walk(source.tree, (node, ancestors) => {
        if (node.kind === 'FunctionRule' || node.kind === 'MixinRule')
          append(callables, node.name.key, { node, source });
        else if (node.kind === 'Call' || node.kind === 'IncludeRule') calls.push({ node, source });
        else if (node.kind === 'VariableDeclaration') this.add(`$${node.name.key}`, node.value, source);
        else if (node.kind === 'Parameter') this.add(`$${node.name.key}`, node.defaultValue, source);
        else if (node.kind === 'EachRule') for (const { key } of node.variables) this.add(`$${key}`, node.list, source);
        else if (node.kind === 'ValueRule' && node.name === 'return') {
          const owner = ancestors.findLast((ancestor) => ancestor.kind === 'FunctionRule');
          if (owner) this.add(owner.name.key, node.value, source);
        }
      });
    }
    for (const { node, source } of calls) {
      if ((node.kind !== 'Call' && node.kind !== 'IncludeRule') || !node.arguments) continue;
      for (const callable of callables.get(node.name.key) ?? []) {
        for (const [position, { name, rest }] of (callable.node.parameters?.items ?? []).entries()) {
          const given = rest
            ? node.arguments.items.slice(position).map((item) => item.value)
            : [argumentOf(node.arguments, position, name.key)];
          for (const value of given) this.add(`$${name.key}`, value, source);
        }
      }
    }
  }

  private add(name: string, node: Expression | undefined, source: Source): void {
    if (node) append(this.values, name, { node, source });
  }

  patternsOf(node: Node, source: Source, followed = new Set<string>()): Pattern[] {
    const follow = (name: string): Pattern[] => {
      if (followed.has(name)) return [];
      followed.add(name);
      return (this.values.get(name) ?? []).flatMap((value) => this.patternsOf(value.node, value.source, followed));
    };
    if (node.kind === 'Variable') return follow(`$${node.name.key}`);
    if (node.kind === 'String')
      return node.value === undefined ? this.interpolate(node, source, followed) : [node.value];
    if (node.kind === 'Binary' && node.operator === '+') {
      return combine([node.left, node.right].map((side) => this.patternsOf(side, source, followed)));
    }
    const found = node.kind === 'Call' ? follow(node.name.key) : [];
    forEachChild(node, (child) => void found.push(...this.patternsOf(child, source, followed)));
    return found;
  }

  private interpolate(node: StringLiteral, source: Source, followed: Set<string>): Pattern[] {
    const pieces: Pattern[][] = [];
    let at = node.start + node.quote.length;
    for (const part of node.parts) {
      pieces.push([source.text.slice(at, part.start)], this.patternsOf(part.value, source, followed));
      at = part.end;
    }
    return combine([...pieces, [source.text.slice(at, node.end - node.quote.length)]]);
  }
}

/** Where there is fixed text to go by, the rest counts as unknown: it may well be a number. */
function combine(pieces: Pattern[][]): Pattern[] {
  const loose = pieces.map((piece) => (piece.length === 1 ? piece[0]! : ANYTHING)).reduce(concat);
  if (typeof loose === 'string' || loose.prefix.length + loose.suffix.length > 1) return [loose];
  if (pieces.reduce((count, piece) => count * piece.length, 1) > MOST_COMBINATIONS) return [loose];
  return pieces.reduce((lefts, rights) => lefts.flatMap((left) => rights.map((right) => concat(left, right))));
}
