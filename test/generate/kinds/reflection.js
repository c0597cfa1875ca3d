import * as s from '../statements.js';

export function existence(writer) {
  const member = writer.newMember();
  const scope = member.type === 'variable' && writer.random.chance(0.5) ? 'global-' : '';
  const test = `${scope}${member.type}-exists(${writer.random.pick([member.name, `"${member.name}"`])})`;
  // The rehearsal must not define the member for the sake of a use that the test guards.
  const guarded = s.block(`@if ${test}`, [s.literal(writer.show(member).text)]);
  const ask = (place) => place.rule(s.literal(`content: ${test}`), guarded);
  if (writer.random.chance(0.4)) writer.somewhere(ask);
  if (writer.random.chance(0.8)) writer.somewhere((place) => place.define(member));
  writer.somewhere(ask);
}

export function fallbackDefinition(writer) {
  const variable = writer.draft.member('variable');
  if (writer.random.chance(0.6)) writer.somewhere((place) => place.define(variable));
  writer.import((partial) => {
    const fallback = s.assign(variable, partial.number(), 'global');
    partial.add(s.block(`@if not global-variable-exists(${variable.name})`, [fallback]));
    partial.use(variable);
  });
}

export function functionByName(writer) {
  const member = writer.draft.member('function');
  writer.import((partial) => partial.define(member));
  const text = writer.random.pick([`call(get-function("${member.name}"), 2)`, `call("${member.name}", 2)`]);
  writer.somewhere((place) => place.rule(place.declaration({ text, uses: [member] })));
}

export function computedName(writer) {
  const { draft, random } = writer;
  const [first, second] = [draft.member('function', 'by-'), draft.member('function', 'by-')];
  const dispatch = `apply-${draft.number()}`;
  const name = random.pick(['"by-#{$name}"', '"by-" + $name']);
  const steps = [
    (place) =>
      place.add(s.block(`@function ${dispatch}($name)`, [s.literal(`@return call(get-function(${name}), 2)`)])),
    (place) => place.define(first),
    (place) => place.define(second),
  ];
  for (const step of random.chance(0.5) ? steps : steps.reverse()) writer.somewhere(step);
  const call = (member) => writer.declaration({ text: `${dispatch}(${member.name.slice(3)})`, uses: [member] });
  writer.rule(call(first), call(second));
}
