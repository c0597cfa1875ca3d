// The inline `styles` of Angular components.
import { parse, type ParserPlugin } from '@babel/parser';
import type { Node, StringLiteral, TemplateLiteral } from '@babel/types';
import { InputError } from '../../errors.js';
import { applyEdits, type Edit } from '../../print/edits.js';
import type { Syntax } from '../../syntax/nodes.js';
import { LineIndex } from '../../print/line-index.js';
import { indentedBlock } from './indentation.js';
import { withStandIns } from './stand-ins.js';
import type { SassBlock } from './types.js';

export function findInlineStyles(file: string, text: string, syntax: Syntax): SassBlock[] {
  return parseScript(file, text)
    .flatMap(styleValues)
    .flatMap((value) => {
      if (value.type === 'StringLiteral') return quotedBlock(text, value, syntax);
      return value.type === 'TemplateLiteral' ? templateBlock(text, value, syntax) : [];
    })
    .filter((block) => block.text.trim() !== '');
}

function parseScript(file: string, text: string): Node[] {
  try {
    // With recovery, this also takes the decorators of parameters, which only TypeScript has.
    const plugins: ParserPlugin[] = ['typescript', 'decorators', 'decoratorAutoAccessors'];
    return parse(text, { sourceType: 'module', plugins, errorRecovery: true }).program.body;
  } catch (error) {
    const { message, pos = 0 } = error as SyntaxError & { pos?: number };
    throw new InputError(
      message.replace(/ \(\d+:\d+\)$/, ''),
      new LineIndex(text).locate(file, { start: pos, end: pos }),
    );
  }
}

/** The items of `styles` in the statement's `@Component({ … })`. */
function styleValues(statement: Node): Node[] {
  const declaration = 'declaration' in statement ? statement.declaration : statement;
  if (declaration?.type !== 'ClassDeclaration') return [];
  return (declaration.decorators ?? []).flatMap(({ expression: call }) => {
    if (call.type !== 'CallExpression' || nameOf(call.callee) !== 'Component') return [];
    const [metadata] = call.arguments;
    return (metadata?.type === 'ObjectExpression' ? metadata.properties : []).flatMap((property): Node[] => {
      if (property.type !== 'ObjectProperty' || nameOf(property.key) !== 'styles') return [];
      const { value } = property;
      return value.type === 'ArrayExpression' ? value.elements.filter((element) => element !== null) : [value];
    });
  });
}

function nameOf(node: Node): string | undefined {
  if (node.type === 'MemberExpression') return nameOf(node.property);
  return node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : undefined;
}

function quotedBlock(host: string, literal: StringLiteral, syntax: Syntax): SassBlock {
  const special = new RegExp(String.raw`[\\\n\r${host[literal.start!]}]`, 'g');
  const embed = (sass: string): Edit[] => escapes(sass, special);
  return { start: literal.start! + 1, end: literal.end! - 1, syntax, text: literal.value, embed };
}

function templateBlock(host: string, literal: TemplateLiteral, syntax: Syntax): SassBlock {
  const block = indentedBlock(host, { start: literal.start! + 1, end: literal.end! - 1 }, syntax);
  const unescapes = [...block.text.matchAll(/\\[\\`$]/g)].map(({ index }) => ({
    start: index,
    end: index + 1,
    text: '',
  }));
  const body = applyEdits(block.text, unescapes);
  let end = 0;
  const holes = literal.quasis.slice(1).flatMap((quasi, index) => {
    const code = host.slice(literal.quasis[index]!.end!, quasi.start!);
    const start = body.indexOf(code, end);
    return start < 0 ? [] : { start, end: (end = start + code.length) };
  });
  const filled = withStandIns(body, holes, syntax);
  const embed = (sass: string): Edit[] => [
    ...(block.embed?.(sass) ?? []),
    ...filled.embed(sass),
    ...escapes(sass, /[\\`]|\$(?=\{)/g),
  ];
  return { ...block, ...filled, embed };
}

function escapes(text: string, special: RegExp): Edit[] {
  return [...text.matchAll(special)].map(({ index, 0: char }) => ({
    start: index,
    end: index + 1,
    text: `\\${char.replace('\n', 'n').replace('\r', 'r')}`,
  }));
}
