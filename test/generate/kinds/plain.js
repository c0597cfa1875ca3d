// What every project has: members, rules that use them, and partials.
import * as s from '../statements.js';

export function members(writer) {
  writer.import((partial) => {
    for (let count = partial.random.between(1, 3); count > 0; count--) partial.define(partial.newMember());
  });
}

export function rules(writer) {
  const mixin = writer.known('mixin');
  writer.somewhere((place) => place.rule(place.declaration(), ...(mixin ? [s.include(mixin)] : [])));
}

export function partial(writer) {
  writer.import((file) => file.improvise(file.random.between(1, 2)));
}

export function controlFlow(writer) {
  const rule = s.block(`${writer.selector()}-#{$i}`, [writer.declaration()]);
  const head = writer.random.pick([
    s.expression`@each $i in 1, ${writer.value()}`,
    s.expression`@for $i from ${writer.random.between(0, 1)} through 2`,
  ]);
  writer.somewhere((place) => place.add(s.block(head, [rule])));
}
