import * as s from '../statements.js';

const AWKWARD = ['_01-base', '_2col', '_', '_a.b', '_math', '_meta', '_red', '_not', '_my file', '_-', '_größe', '_3'];

export function privateAcrossFiles(writer) {
  const prefix = writer.random.pick(['_', '-']);
  const hidden = writer.newMember(prefix);
  const twin = { ...hidden, name: hidden.name.slice(prefix.length) };
  const hasTwin = writer.random.chance(0.5);
  writer.import((partial) => {
    partial.define(hidden);
    if (hasTwin) partial.somewhere((place) => place.define(twin));
  });
  writer.somewhere((place) => place.rule(place.show(hidden), ...(hasTwin ? [place.show(twin)] : [])));
}

export function awkwardFileName(writer) {
  const member = writer.newMember();
  writer.import((partial) => partial.define(member), writer.draft.create(writer.random.pick(AWKWARD)));
  writer.somewhere((place) => place.rule(place.show(member), s.literal('top: percentage(0.5)')));
}

export function clashingFileNames(writer) {
  const name = writer.draft.word('file');
  const members = ['light', 'dark'].map((folder) => {
    const member = writer.newMember();
    writer.import((partial) => partial.define(member), writer.draft.create(`${folder}/_${name}`));
    return member;
  });
  writer.somewhere((place) => place.rule(...members.map((member) => place.show(member))));
}

export function minus(writer) {
  const variable = writer.draft.member('variable');
  writer.import((partial) => partial.define(variable));
  const value = s.valueOf(variable);
  const forms = [s.expression`-${value}`, s.expression`0 (-${value})`, s.expression`9-${value}`];
  writer.rule(writer.declaration(writer.random.pick([...forms, s.expression`${value}*-${value}`])));
}

export function underscoresAndHyphens(writer) {
  const member = writer.newMember('my-');
  writer.import((partial) => partial.define(member));
  writer.rule({ ...writer.show({ ...member, name: member.name.replace('-', '_') }), uses: [member] });
}

export function shadowed(writer) {
  const variable = writer.known('variable') ?? writer.draft.member('variable');
  const local = s.assign(variable, s.expression`${s.valueOf(variable)} + 100`);
  writer.somewhere((place) => place.rule(place.show(variable), local, place.show(variable)));
}
