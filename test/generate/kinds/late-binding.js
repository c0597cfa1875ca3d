import * as s from '../statements.js';

export function partialReadsImporter(writer) {
  const member = writer.define(writer.newMember());
  writer.import((partial) => partial.somewhere((place) => place.use(member)));
}

export function settingsAndFunctions(writer) {
  const { draft } = writer;
  const [base, scale, derived] = [draft.member('variable'), draft.member('function'), draft.member('variable')];
  writer.import((functions) => functions.define(scale, s.valueOf(base)));
  writer.import((settings) => {
    const flags = settings.random.pick([[], ['default']]);
    settings.define(base, settings.number(), ...flags);
    settings.define(derived, s.valueOf(scale), ...flags);
  });
  writer.somewhere((place) => place.rule(place.show(derived), place.show(scale)));
}

function defineCaller(writer, callee) {
  const type = callee.type === 'mixin' ? 'mixin' : writer.random.pick(['function', 'mixin']);
  const caller = writer.draft.member(type);
  writer.import((partial) => {
    if (callee.type === 'mixin') partial.add(s.defineMixin(caller, [partial.declaration(), s.include(callee)]));
    else partial.define(caller, s.valueOf(callee));
  });
  return caller;
}

export function calleeAfterCaller(writer) {
  const callee = writer.newMember();
  const caller = defineCaller(writer, callee);
  writer.interrupt();
  writer.somewhere((place) => place.define(callee));
  writer.somewhere((place) => place.use(caller));
}

export function hook(writer) {
  const callee = writer.newMember();
  writer.import((partial) => partial.define(callee));
  const caller = defineCaller(writer, callee);
  if (writer.random.chance(0.5)) writer.somewhere((place) => place.use(caller));
  writer.somewhere((place) => place.define(callee));
  writer.somewhere((place) => place.use(caller));
}

export function overBuiltIn(writer) {
  const name = writer.random.pick(['round', 'ceil', 'floor']);
  const caller = writer.draft.member('function');
  writer.import((partial) => partial.define(caller, s.literal(`${name}(2.4)`)));
  if (writer.random.chance(0.5)) writer.use(caller);
  writer.somewhere((place) => place.define({ type: 'function', name, rank: 0 }, place.number()));
  writer.somewhere((place) => place.use(caller));
}

export function wrappedRedefinition(writer) {
  const member = writer.draft.member('function');
  const old = `$old-${writer.draft.number()}`;
  writer.import((partial) => partial.define(member));
  const caller = defineCaller(writer, member);
  writer.somewhere((place) => {
    place.add({ text: `${old}: get-function("${member.name}")`, uses: [member] });
    place.define(member, s.literal(`call(${old}, 1)`));
  });
  writer.somewhere((place) => place.use(caller));
}
