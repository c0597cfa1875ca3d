import * as s from '../statements.js';

const increase = (variable) => s.assign(variable, s.expression`${s.valueOf(variable)} + 1`, 'global');

export function counter(writer) {
  const variable = writer.draft.member('variable');
  writer.somewhere((place) => place.define(variable, place.number(), ...(place.within ? ['global'] : [])));
  for (let count = 0; count < 2; count++) {
    const bump = writer.draft.member(writer.random.pick(['mixin', 'function']));
    writer.import((partial) => {
      if (bump.type === 'mixin') partial.add(s.defineMixin(bump, [increase(variable)]));
      else partial.add(s.defineFunction(bump, s.valueOf(variable), [increase(variable)]));
    });
    writer.somewhere((place) => place.rule(place.show(bump), place.show(variable)));
  }
}

export function reassigned(writer) {
  const variable = writer.known('variable') ?? writer.draft.member('variable');
  writer.somewhere((place) => place.rule(increase(variable), place.show(variable)));
  writer.import((partial) => partial.define(variable, s.expression`${s.valueOf(variable)} * 2`));
  writer.somewhere((place) => place.use(variable));
}

export function importOnce(writer) {
  if (writer.within) return;
  const list = `$loaded-${writer.draft.number()}`;
  const once = `once-${writer.draft.number()}`;
  const guard = writer.import((partial) => {
    const record = s.literal(`${list}: append(${list}, $name) !global`);
    const test = s.block(`@if not index(${list}, $name)`, [record, s.literal('@content')]);
    partial.add(s.literal(`${list}: () !default`), s.block(`@mixin ${once}($name)`, [test]));
  });
  const guarded = writer.import((partial) => {
    partial.add(s.load('@import', guard));
    partial.add(s.block(`@include ${once}(part)`, [s.block(partial.selector(), [partial.declaration()])]));
  });
  writer.interrupt();
  writer.somewhere((place) => place.add(s.load('@import', guarded)));
}

export function madeInMixin(writer) {
  const [variable, setUp] = [writer.draft.member('variable'), writer.draft.member('mixin')];
  writer.import((partial) => partial.add(s.defineMixin(setUp, [s.assign(variable, partial.value(), 'global')])));
  writer.somewhere((place) => place.add(s.include(setUp)));
  writer.somewhere((place) => place.use(variable));
}
