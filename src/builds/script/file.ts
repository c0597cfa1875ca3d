import { parse, parseExpression, type ParserPlugin } from '@babel/parser';
import type { Node } from '@babel/types';
import { InputError, type Location } from '../../errors.js';
import { locationIn } from '../files.js';
import type { ConfigFile, Cut } from '../types.js';
import { withoutNodes } from './remove.js';
import { isBlock, nameOf, parentsIn, spanOf } from './tree.js';

/** A parsed JavaScript, TypeScript or JSON file. Throws an InputError where it has a syntax error. */
export class ScriptFile implements ConfigFile {
  readonly root: Node;

  constructor(
    readonly path: string,
    readonly text: string,
    format: 'script' | 'json' = path.endsWith('.json') ? 'json' : 'script',
  ) {
    const plugins: ParserPlugin[] = /\.[cm]?ts$/.test(path) ? ['typescript'] : ['jsx'];
    try {
      this.root =
        format === 'json'
          ? parseExpression(text)
          : parse(text, { sourceType: 'unambiguous', errorRecovery: true, plugins }).program;
    } catch (error) {
      const { message, pos = 0 } = error as SyntaxError & { pos?: number };
      throw new InputError(message.replace(/ \(\d+:\d+\)$/, ''), locationIn(path, text, { start: pos, end: pos }));
    }
  }

  locate(node: Node): Location {
    return locationIn(this.path, this.text, spanOf(node));
  }

  without(cuts: readonly Cut[]): string {
    return withoutNodes(this.text, this.root, cuts);
  }

  /** What to cut for a setting to go; undefined when it cannot go without a change to the code around it. */
  cutFor(node: Node): Cut | undefined {
    const parents = parentsIn(this.root);
    const parent = parents.get(node);
    if (parent?.type === 'ObjectExpression' || parent?.type === 'ArrayExpression') return spanOf(node);
    if (parent?.type !== 'CallExpression' || parent.arguments.length > 1 || parent.callee.type !== 'MemberExpression')
      return undefined;
    const method = nameOf(parent.callee.property);
    if (method === 'concat')
      return { start: spanOf(parent.callee.object).end, end: spanOf(parent).end, replacement: '' };
    const statement = parents.get(parent)!;
    const standsAlone = statement.type === 'ExpressionStatement' && isBlock(parents.get(statement));
    return (method === 'push' || method === 'unshift') && standsAlone ? spanOf(statement) : undefined;
  }
}
