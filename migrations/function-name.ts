import type { Piece } from '../src/print/patches.js';
import type { FunctionRule, StringLiteral } from '../src/syntax/nodes.js';
import type { Context } from './support/context.js';
import { between } from './support/expressions.js';
import type { Form, Rule } from './support/rule.js';

const withoutVendor = (name: string): string => name.replace(/^-[^-]+-/, '');

function visitFunction({ name }: FunctionRule, context: Context): void {
  const lower = name.text.toLowerCase();
  if (lower !== 'url' && lower !== 'expression' && withoutVendor(lower) !== 'element') return;
  const { results, calls } = context.analysis.bindings;
  let renamed = `custom-${lower.replace(/^-/, '')}`;
  while (results.has(renamed)) renamed = `custom-${renamed}`;
  const form: Form = (writer) => {
    writer.replace(name, renamed);
    for (const { node, scope } of calls.get(name.key) ?? []) {
      if (scope.source?.editable) writer.in(scope.source.id).replaceOnce('rename', node.name, renamed);
    }
  };
  context.report(name, {
    message: `Sass 2 reserves the function name ${name.text}, in any case.`,
    fix: `Rename it, and the calls that reach it, to ${renamed}.`,
    forms: [form],
  });
}

/** The parser gives such a call as one unquoted string, since Sass 1 does not read what is inside. */
function visitSpecialFunction(node: StringLiteral, context: Context): void {
  if (context.source.text[node.start] !== '-') return;
  const [, vendor, name = ''] = /^(-[^-(]+-)(url\(|expression\(|progid:)/i.exec(context.textOf(node)) ?? [];
  if (!vendor) return;
  const head = vendor + name;
  const starts = [node.start + head.length, ...node.parts.map(({ end }) => end)];
  const plain = starts.map((start, index) => context.textOf(between(start, node.parts[index]?.start ?? node.end)));
  if (head === `${vendor.toLowerCase()}expression(` && /^[\w\s]*\)$/.test(plain.join(''))) return;

  const form: Form = (writer) => {
    if (name.toLowerCase() === 'url(') return writer.replace(between(node.start, node.start + head.length), 'url(');
    const { quote } = writer.style;
    const escaped = plain.map((part) =>
      part
        .replaceAll('\\', '\\\\')
        .replaceAll(quote, `\\${quote}`)
        .replace(/\s*[\r\n]\s*/g, ' '),
    );
    const pieces = escaped.flatMap((part, index): Piece[] => [part, ...node.parts.slice(index, index + 1)]);
    writer.replace(node, writer.member('string.unquote'), `(${quote}${head.toLowerCase()}`, ...pieces, `${quote})`);
  };
  context.report(node, {
    effect: 'wrong-css',
    message: `Sass 1 passes ${head}… on as text; Sass 2 reads it as Sass.`,
    fix: 'Write the text that Sass 1 printed.',
    forms: [form],
  });
}

export const functionName: Rule = {
  id: 'function-name',
  summary: 'Functions with a reserved name',
  explanation: `Sass 2 reserves the names \`url\`, \`expression\` and \`element\` in upper case too. Such a function is renamed, with the calls that reached it; \`URL(logo)\` never did, and stays.

With a vendor prefix, \`url()\`, \`expression()\` and \`progid:\` are no longer passed on as text. They are written as the text that Sass 1 printed.`,
  examples: [
    {
      before:
        '@function URL($name) {\n  @return url("img/#{$name}.png");\n}\n\n.logo {\n  background: URL("logo");\n}\n',
      after:
        '@function custom-url($name) {\n  @return url("img/#{$name}.png");\n}\n\n.logo {\n  background: custom-url("logo");\n}\n',
    },
  ],
  effect: 'error',
  deprecatedIn: '1.98.0',
  needs: '1.23.0',
  nodes: { FunctionRule: visitFunction, String: visitSpecialFunction },
};
