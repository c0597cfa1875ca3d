import type { Piece } from '../src/print/patches.js';
import { isIdentifier } from '../src/syntax/namespace.js';
import type { FunctionRule, StringLiteral } from '../src/syntax/nodes.js';
import type { Context } from '../src/plan/rules/context.js';
import { between, vendorOf, withoutVendor } from '../src/plan/rules/expressions.js';
import type { Form, Rule } from '../src/plan/rules/rule.js';

const SPECIAL_STARTS = ['url(', 'expression(', 'progid:'];

function visitFunction({ name }: FunctionRule, context: Context): void {
  const lower = name.text.toLowerCase();
  if (lower !== 'url' && lower !== 'expression' && withoutVendor(lower) !== 'element') return;
  const { results, calls } = context.analysis.bindings;
  let renamed = `custom-${lower.startsWith('-') ? lower.slice(1) : lower}`;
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
  const text = context.textOf(node);
  const vendor = vendorOf(text);
  const name = SPECIAL_STARTS.find((start) => withoutVendor(text).toLowerCase().startsWith(start));
  if (!vendor || !name) return;
  const head = text.slice(0, vendor.length + name.length);
  const starts = [node.start + head.length, ...node.parts.map(({ end }) => end)];
  const plain = starts.map((start, index) => context.textOf(between(start, node.parts[index]?.start ?? node.end)));
  const words = plain.join('').slice(0, -1).split(' ');
  const readsAsSass = words.every((word) => isIdentifier(`a${word}`));
  if (head === `${vendor.toLowerCase()}expression(` && readsAsSass) return;

  const form: Form = (writer) => {
    if (name === 'url(') return writer.replace(between(node.start, node.start + head.length), 'url(');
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
