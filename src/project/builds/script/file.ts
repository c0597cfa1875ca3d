import { parse, parseExpression, type ParserPlugin } from '@babel/parser';
import type { Node } from '@babel/types';
import { InputError, type Location } from '../../../errors.js';
import type { Span } from '../../../syntax/nodes.js';
import { locationIn } from '../files.js';
import type { ConfigFile, Cut } from '../types.js';
import { withoutNodes } from './remove.js';
import { nodesOf, spanOf } from './tree.js';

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

  /** Whether the code at `span` is a property or an array item, which can go without a change to the code around it. */
  canCut(span: Span): boolean {
    return nodesOf(this.root).some(({ node, parent }) => {
      const inList = parent?.type === 'ObjectExpression' || parent?.type === 'ArrayExpression';
      return inList && node.start === span.start && node.end === span.end;
    });
  }
}
