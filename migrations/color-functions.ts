import type { Observer } from '../src/compiler/observe.js';
import type { Call } from '../src/syntax/nodes.js';
import { existenceOfDropped } from './reflection/by-name.js';
import { readChannel } from './colors/channels.js';
import type { Context } from '../src/plan/rules/context.js';
import { argumentsOf } from '../src/plan/rules/expressions.js';
import { CHANNEL_SPACES, SHIFTS } from '../src/plan/rules/legacy-functions.js';
import { type CallVisitor, forCalls, type Rule } from '../src/plan/rules/rule.js';
import { askShiftForms } from './colors/shifts.js';

const isWhole = (channel: string): Observer => ({
  parameters: '$color',
  fact: `color.channel($color, "${channel}", $space: rgb) == color.${channel}($color)`,
  result: `color.${channel}($color)`,
  final: 'false',
});
const IS_WHOLE = new Map(['red', 'green', 'blue'].map((channel) => [channel, isWhole(channel)]));

const visitReader: CallVisitor = (call, context, { global }) => {
  if (call.arguments.items.length !== 1) return;
  const channel = call.name.key;
  const space = CHANNEL_SPACES.get(channel);
  const caller = context.parent.kind === 'Argument' ? context.ancestors.at(-3) : undefined;
  const isRounded =
    caller?.kind === 'Call' && context.builtInOf(caller)?.id === 'math.round' && !caller.arguments.items[1];
  const observer = isRounded ? undefined : IS_WHOLE.get(channel);
  const whole = observer && !context.exact ? context.askForForm(call, observer, [argumentsOf(call)]) : undefined;
  context.report(call, () => {
    const exact = readChannel(call, channel, space, observer !== undefined);
    const read = `color.channel($color, "${channel}", $space: ${space})`;
    return {
      effect: global ? 'wrong-css' : 'error',
      message: global ? `Sass 2 prints ${channel}() as plain CSS.` : `Sass 2 has no color.${channel}().`,
      fix: observer ? `Use ${read}, in math.round() if the channel may have a fraction.` : `Use ${read}.`,
      forms: whole?.facts.join() === 'true' ? [readChannel(call, channel, space), exact] : [exact],
    };
  });
};

function visitShift(call: Call, context: Context): void {
  const name = call.name.key;
  const [first, second] = call.arguments.items;
  // With one argument, saturate() is the CSS filter.
  if (first?.name && !second && name === 'saturate') {
    return context.report(call, {
      effect: 'error',
      message: 'In Sass 2 the saturate() filter is plain CSS, which has no keyword arguments.',
      fix: 'Drop the keyword.',
      forms: [(writer) => writer.replace(first, first.value)],
    });
  }
  if (!first || (!second && !first.rest)) return;
  const shift = SHIFTS.get(name)!;
  const forms = askShiftForms(call, context, shift);
  context.report(call, () => ({
    message: `Sass 2 prints ${name}() as plain CSS.`,
    fix: `Use color.adjust($color, $${shift.channel}: ${shift.sign === '-' ? '-' : ''}$amount).`,
    ...forms(),
  }));
}

export const colorFunctions: Rule = {
  id: 'color-functions',
  summary: '`darken()`, `red()` and the other colour functions that Sass 2 drops',
  explanation: `Sass 2 no longer knows \`darken()\`, \`lighten()\`, \`saturate()\`, \`desaturate()\`, \`adjust-hue()\`, \`opacify()\`, \`fade-in()\`, \`transparentize()\` and \`fade-out()\`, nor the functions that read a channel, such as \`red()\` and \`hue()\`. It prints such a call as plain CSS, with no warning.

\`color.adjust()\` and \`color.channel()\` replace them, with two differences: \`color.adjust()\` lets lightness and saturation leave their range, and \`color.channel()\` does not round. A call gets the plain form if the compiler shows that this makes no difference for any value that reaches it. Otherwise, in code that never runs, and with \`--exact\`, it gets a form that clamps or rounds. When more than two calls need clamping, that form is written once, in a new \`_compat.scss\`.`,
  examples: [
    {
      before: '$brand: #336699;\n\n.button {\n  color: darken($brand, 10%);\n  --red: #{red($brand)};\n}\n',
      after:
        '@use "sass:color";\n\n$brand: #336699;\n\n.button {\n  color: color.adjust($brand, $lightness: -10%);\n  --red: #{color.channel($brand, "red", $space: rgb)};\n}\n',
    },
    {
      caption: 'The lightness would pass 100%',
      before: '.note {\n  color: lighten(#eee, 50%);\n}\n',
      after:
        '@use "sass:color";\n@use "sass:math";\n\n.note {\n  color: color.change(#eee, $lightness: math.clamp(0%, color.channel(#eee, "lightness", $space: hsl) + 50%, 100%));\n}\n',
    },
  ],
  effect: 'wrong-css',
  deprecatedIn: '1.79.0',
  needs: '1.79.0',
  calls: {
    ...forCalls(
      [...CHANNEL_SPACES.keys()].map((channel) => `color.${channel}`),
      visitReader,
    ),
    ...forCalls(SHIFTS.keys(), visitShift),
    ...existenceOfDropped((name) => SHIFTS.has(name) || CHANNEL_SPACES.has(name)),
  },
};
