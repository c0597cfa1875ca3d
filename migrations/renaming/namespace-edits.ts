// The edits that give one `@use`, and all that goes through it, another namespace.
import { type Edit, insert, remove, replace } from '../../src/print/edits.js';
import { withOwnLines } from '../../src/print/lines.js';
import { styleOf } from '../../src/print/style.js';
import type { Source } from '../../src/project/types.js';
import type { Call, IncludeRule, UseRule, Variable, VariableDeclaration } from '../../src/syntax/nodes.js';
import { between } from '../../src/plan/rules/expressions.js';
import type { Inquiry } from './inquiries.js';
import type { Mention } from './mentions.js';
import { aliasFor } from './names.js';

type Named = Variable | VariableDeclaration | Call | IncludeRule;

function ruleEdit({ url, alias }: UseRule, namespace: string): Edit {
  const clause = aliasFor(url.value, namespace);
  return alias && clause ? replace(alias, namespace) : replace(between(url.end, (alias ?? url).end), clause);
}

function dropNamespace({ text, tree }: Source, { parent }: Mention, node: Named): Edit[] {
  const edits = [remove(between(node.namespace!.start, node.namespace!.end + '.'.length))];
  if (node.kind === 'VariableDeclaration' && !tree.children.includes(node)) {
    edits.push(insert((node.flags.at(-1) ?? node.value).end, ' !global'));
  }
  // `-(ns.$a)` had its parentheses for the namespace alone.
  if (node.kind === 'Variable' && parent?.kind === 'Parenthesized' && text[parent.start - 1] === '-') {
    const isTight = parent.start + 1 === node.start && node.end + 1 === parent.end;
    if (isTight && !/[\w-]/.test(text[parent.end] ?? '')) {
      edits.push(remove(between(parent.start, node.start)), remove(between(node.end, parent.end)));
    }
  }
  return edits;
}

function addNamespace({ text }: Source, node: Named, namespace: string): Edit[] {
  if (node.kind === 'IncludeRule') return [insert(node.name.start, `${namespace}.`)];
  if (node.kind === 'VariableDeclaration') {
    const flags = node.flags.filter(({ name }) => name === 'global');
    return [insert(node.start, `${namespace}.`), ...flags.map((flag) => remove(withOwnLines(text, flag)))];
  }
  // A namespace would run into a minus or a word that stands right before it.
  const before = text[node.start - 1] ?? '';
  if (before === '-') return [insert(node.start, `(${namespace}.`), insert(node.end, ')')];
  return [insert(node.start, `${/[\w}\u0080-\uffff]/.test(before) ? ' ' : ''}${namespace}.`)];
}

function addModuleArgument(source: Source, node: Call, namespace: string): Edit[] {
  const { quote } = styleOf(source.tree);
  return [
    ...(node.name.key === 'variable-exists' ? [insert(node.name.start, 'global-')] : []),
    insert(node.arguments.items.at(-1)!.end, `, $module: ${quote}${namespace}${quote}`),
  ];
}

function moduleArgumentEdit({ node, module }: Inquiry, namespace: string): Edit {
  const quote = module!.kind === 'String' ? module.quote : '';
  if (namespace !== '*') return replace(module!, quote + namespace + quote);
  const { items } = node.arguments!;
  const index = items.findIndex(({ value }) => value === module);
  return remove(
    index > 0 ? between(items[index - 1]!.end, items[index]!.end) : between(items[0]!.start, items[1]!.start),
  );
}

/** `mentions` are those that go through the rule; `inquiries` are all of the file's. */
export function namespaceEdits(
  source: Source,
  rule: UseRule,
  namespace: string,
  mentions: Mention[],
  inquiries: Inquiry[],
): Edit[] {
  const editsOf = (mention: Mention): Edit[] => {
    const node = mention.node as Named;
    if (mention.role === 'reflect') return rule.namespace ? [] : addModuleArgument(source, node as Call, namespace);
    if (!node.namespace) return addNamespace(source, node, namespace);
    return namespace === '*' ? dropNamespace(source, mention, node) : [replace(node.namespace, namespace)];
  };
  const asking = inquiries.filter((inquiry) => inquiry.module && inquiry.namespace === rule.namespace);
  return [
    ruleEdit(rule, namespace),
    ...mentions.flatMap(editsOf),
    ...asking.map((inquiry) => moduleArgumentEdit(inquiry, namespace)),
  ];
}
