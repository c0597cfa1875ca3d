import * as T from '../src/analysis/type-sets.js';
import { type Observer, PROBES } from '../src/compiler/observe.js';
import type { Piece } from '../src/print/patches.js';
import { conditional, deprecatedNames, isConditional, referenceTo, remarkOnOpenName } from './reflection/by-name.js';
import { argumentFor, isCheap } from '../src/plan/rules/expressions.js';
import type { CallVisitor, Form, Rule } from '../src/plan/rules/rule.js';

const REFERENCE = '(reference)';
const PLAIN_CSS = '(css)';

/** Records the name of a function that exists. */
const CALLEE: Observer = {
  parameters: '$callee, $exists',
  fact: `if(sass(meta.type-of($callee) != string): "${REFERENCE}"; sass($exists): "#{$callee}"; else: "${PLAIN_CSS}")`,
  result: '$callee',
};

const visitCall: CallVisitor = (call, context, { global }) => {
  const callee = argumentFor(call, 'function', 0)?.value;
  const type = callee ? context.typeOf(callee) : 0;
  if (!callee || !T.canBe(type, T.STRING)) return;
  const isString = T.isOnly(type, T.STRING);
  const exists = [`${PROBES}.type-of(`, callee, `) == string and ${PROBES}.function-exists(`, callee, ')'];
  const pieces = [callee, ', ', ...(isCheap(callee) ? exists : ['true'])];
  const answer = isString ? context.askForForm(callee, CALLEE, pieces) : context.ask(callee, CALLEE, pieces);
  const isOpen = context.isOpenTo(callee, T.STRING) && !isConditional(callee);
  if (isOpen) remarkOnOpenName(callee, context);

  context.report(call, () => {
    const { facts } = answer;
    const unknown = facts.length === 0 && !isString;
    const mayBeReference = facts.includes(REFERENCE) || (!isString && (unknown || context.exact));
    // `meta.call()` is younger than references, and an `if()` here chooses between them and the names of old.
    const mayBeName = T.canBe(context.analysis.evidentTypes.of(callee, context.ancestors), T.STRING);
    const expectsReference = (!global && T.isUnknown(type) && !mayBeName) || isConditional(callee);
    if (!isOpen && (facts.join() === REFERENCE || (unknown && expectsReference))) return undefined;
    const deprecated = deprecatedNames(callee, facts, context);

    const form: Form = (writer) => {
      let css: Piece[] = [];
      if (facts.join() === PLAIN_CSS) css = [', $css: true'];
      else if (facts.includes(PLAIN_CSS))
        css = [', $css: not ', writer.member('meta.function-exists'), '(', callee, ')'];
      const lookUp = referenceTo(writer, context, callee, deprecated, [
        writer.member('meta.get-function'),
        '(',
        callee,
        ...css,
        ')',
      ]);
      if (!mayBeReference) return writer.replace(callee, ...lookUp);
      const isName = [writer.member('meta.type-of'), '(', callee, ') == string'];
      writer.replace(callee, ...conditional(context, [[isName, lookUp]], [callee]));
    };
    return {
      possible: unknown,
      message: 'Sass 2 does not call a function by a string.',
      fix: 'Pass meta.get-function($name).',
      forms: [form],
    };
  });
};

export const callString: Rule = {
  id: 'call-string',
  summary: '`call()` with the name of a function',
  explanation: `\`meta.call()\` takes a function reference, which \`meta.get-function()\` makes from a name. Where both names and references arrive, only the names are looked up.`,
  examples: [
    {
      before:
        '@use "sass:meta";\n\n@function double($n) {\n  @return $n * 2;\n}\n\n.a {\n  top: meta.call("double", 2px);\n}\n',
      after:
        '@use "sass:meta";\n\n@function double($n) {\n  @return $n * 2;\n}\n\n.a {\n  top: meta.call(meta.get-function("double"), 2px);\n}\n',
    },
  ],
  effect: 'error',
  deprecatedIn: '0.0.0',
  needs: '1.23.0',
  calls: { 'meta.call': visitCall },
};
