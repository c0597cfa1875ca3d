import { MODULE_MEMBERS } from '../src/analysis/builtins.js';
import type { Call } from '../src/syntax/nodes.js';
import { TEXT } from '../src/compiler/observe.js';
import { literalText } from '../src/plan/rules/expressions.js';
import { deprecatedNames, globalNameIn, referenceTo, remarkOnOpenName } from './reflection/by-name.js';
import type { Context } from '../src/plan/rules/context.js';
import { askMeaning, filterForms } from './colors/filters.js';
import { LEGACY_FUNCTIONS } from '../src/plan/rules/legacy-functions.js';
import { visitCalculation } from './slashes/math-calls.js';
import { type CallVisitor, forCalls, type Outcome, type Rule } from '../src/plan/rules/rule.js';

const moved = (call: Call, id: string): Outcome => ({
  message: `The global ${call.name.text}() is deprecated.`,
  fix: `Use ${id}().`,
  forms: [(writer) => writer.replace(call.name, writer.member(id))],
});

const visitGlobal: CallVisitor = (call, context, { id, global }) => {
  if (global) context.report(call, moved(call, id));
};

const visitMath: CallVisitor = (call, context, builtIn) => {
  if (!builtIn.global || !context.isCalculation(call)) return visitGlobal(call, context, builtIn);
  visitCalculation(call, context, {
    message: `This ${call.name.text}() relies on the global Sass function: CSS would not accept these units.`,
    fix: `Use ${builtIn.id}().`,
  });
};

const visitFilter: CallVisitor = (call, context, { id, global }) => {
  if (!global) return;
  const answer = askMeaning(call, context);
  context.report(call, () => {
    const meaning = answer();
    const outcome = moved(call, id);
    if (!meaning.color) return undefined;
    return { ...outcome, possible: meaning.guessed, forms: filterForms(call, meaning, outcome.forms[0]!) };
  });
};

function visitLookUp(call: Call, context: Context): void {
  const name = globalNameIn(call);
  if (!name) return;
  const answer = literalText(name) === undefined ? context.ask(name, TEXT) : undefined;
  remarkOnOpenName(name, context);
  context.report(call, () => {
    const names = deprecatedNames(name, answer?.facts ?? [], context);
    if (names.length === 0) return undefined;
    return {
      effect: names.some((one) => LEGACY_FUNCTIONS.has(one)) ? 'error' : 'warning',
      message: `This looks up the deprecated global ${names.join('(), ')}().`,
      fix: 'Look the function up in its module.',
      forms: [(writer) => writer.replace(call, ...referenceTo(writer, context, name, names, [call]))],
    };
  });
}

const plainlyMoved = [...MODULE_MEMBERS].filter(([name]) => !LEGACY_FUNCTIONS.has(name));

export const globalBuiltin: Rule = {
  id: 'global-builtin',
  summary: 'Global functions that live in a `sass:` module',
  explanation: `Functions such as \`map-get()\`, \`mix()\` and \`percentage()\` have moved to built-in modules, some under a new name. Each call gets its namespace, and the file gets the \`@use\`. A name that is passed to \`get-function()\` is looked up in its module.

A call stays when it is really CSS: \`min()\`, \`max()\`, \`round()\` and \`abs()\` as calculations, and \`grayscale()\` and \`invert()\` as filters. It also stays when the project has a function of that name. If that function is missing from some entry points, or is declared only after the first call, those entry points get one that calls the built-in.`,
  examples: [
    {
      before:
        '$sizes: (small: 0.25);\n\n.col {\n  width: percentage(map-get($sizes, small));\n  filter: grayscale(50%);\n}\n',
      after:
        '@use "sass:map";\n@use "sass:math";\n\n$sizes: (small: 0.25);\n\n.col {\n  width: math.percentage(map.get($sizes, small));\n  filter: grayscale(50%);\n}\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '1.80.0',
  needs: '1.23.0',
  calls: {
    ...forCalls(
      plainlyMoved.map(([, { module, name }]) => `${module}.${name}`),
      visitGlobal,
    ),
    ...forCalls(['math.min', 'math.max', 'math.round', 'math.abs'], visitMath),
    ...forCalls(['color.grayscale', 'color.invert'], visitFilter),
    'meta.get-function'(call, context, builtIn) {
      visitLookUp(call, context);
      visitGlobal(call, context, builtIn);
    },
  },
};
