import { hasFlag } from '../src/analysis/bindings.js';
import { type Observer, PROBES } from '../src/compiler/observe.js';
import { indentationAt, withOwnLines } from '../src/print/lines.js';
import { loadGraph } from '../src/project/load-graph.js';
import type { Statement, VariableDeclaration } from '../src/syntax/nodes.js';
import { startWithComments } from '../src/plan/rules/comments.js';
import type { Context } from '../src/plan/rules/context.js';
import { argumentFor, between, literalText } from '../src/plan/rules/expressions.js';
import type { Form, Rule } from '../src/plan/rules/rule.js';
import type { Writer } from '../src/plan/rules/writer.js';

const EXISTS: Observer = { parameters: '$exists, $value', fact: '$exists', result: '$value' };

/** Once the variable is declared from the start, a test of its existence has to look at its value. */
function keepExistenceTests(writer: Writer, { key, text }: VariableDeclaration['name'], context: Context): void {
  const { calls } = context.analysis.bindings;
  const tests = ['variable-exists', 'global-variable-exists'].flatMap((name) => calls.get(name) ?? []);
  for (const { node, scope } of tests) {
    const name = literalText(argumentFor(node, 'name', 0)?.value)?.replaceAll('_', '-');
    if (name !== key || !scope.source?.editable) continue;
    writer.in(scope.source.id).replaceOnce('exists', node, '(', node, ` and $${text} != null)`);
  }
}

function declareFirst({ name }: VariableDeclaration, context: Context): Form {
  const { source, analysis } = context;
  const declaration = (writer: Writer): string => `$${name.text}: null !default${writer.style.semicolon}`;
  return (writer) => {
    keepExistenceTests(writer, name, context);
    if (analysis.isNested(source)) {
      for (const { id } of loadGraph(analysis.project).entriesOf(source.id)) {
        writer.in(id).addAtTop(name.key, [declaration(writer.in(id))]);
      }
    } else if (writer.isFirst(`declare ${name.key}`)) {
      const start = startWithComments(source.tree, context.ancestors[1] as Statement);
      const { newline } = writer.style;
      writer.replace(
        between(start, start),
        declaration(writer) + newline + newline + indentationAt(source.text, start),
      );
    }
  };
}

function visitAssignment(node: VariableDeclaration, context: Context): void {
  if (node.namespace || !hasFlag(node, 'global')) return;
  const { analysis, source, ancestors } = context;
  const name = `$${node.name.key}`;
  const states = analysis.order.at(source, node.start, name);
  if (states.every(([, state]) => state === 'before')) return;

  const isTopLevel = ancestors.length === 1 && !analysis.isNested(source);
  const { callable } = analysis.bindings.scopeAt(ancestors);
  const isEntry = states.some(([entry]) => entry?.id === source.id);
  // Nothing runs after an entry point, which is when Sass would declare the variable.
  const isNew = !callable || (isEntry && !analysis.bindings.isDeclaredGlobally(name));
  const isEarly = isNew || analysis.isNested(source) || analysis.order.isCalledBefore(callable, name);
  const pieces = [`${PROBES}.global-variable-exists("${node.name.key}"), `, node.value];
  const answer = isNew ? undefined : context[isEarly ? 'ask' : 'askForForm'](node.value, EXISTS, pieces);
  const flag = node.flags.find((one) => one.name === 'global')!;

  context.report(node, () => {
    const facts = answer?.facts ?? ['false'];
    if (facts[0] ? !facts.includes('false') : !isEarly) return undefined;
    return {
      possible: !facts[0],
      message: `Sass 2 does not let !global declare the new variable $${node.name.text}.`,
      fix: isTopLevel
        ? 'Drop the flag: the variable is global here anyway.'
        : `Declare $${node.name.text}: null at the top level first.`,
      forms: [isTopLevel ? (writer) => writer.replace(withOwnLines(source.text, flag)) : declareFirst(node, context)],
    };
  });
}

export const newGlobal: Rule = {
  id: 'new-global',
  summary: '`!global` on a variable that is not yet declared',
  explanation: `In Sass 2, \`!global\` may only assign a variable that exists. At the top level the flag does nothing, and is dropped. A mixin or function that runs only after its file has loaded is fine, since a file declares such variables at its end. Elsewhere the variable is declared first, as \`null\`; a \`variable-exists()\` that asks for it then also checks that it has a value.`,
  examples: [
    {
      before: '@mixin block($name) {\n  $block: $name !global;\n}\n\n@include block(card);\n',
      after: '$block: null !default;\n\n@mixin block($name) {\n  $block: $name !global;\n}\n\n@include block(card);\n',
    },
  ],
  effect: 'error',
  deprecatedIn: '1.17.2',
  needs: '1.0.0',
  nodes: { VariableDeclaration: visitAssignment },
};
