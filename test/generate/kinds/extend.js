import * as s from '../statements.js';

const newTarget = ({ random, draft }) => random.pick(['.', '.', '%', '%', '%-']) + draft.word('class');

/** Within an at-rule, an `@extend` may not reach outside. */
const atTopLevel = (recipe) => (writer) => (writer.within ? writer.rule() : recipe(writer));

function inEitherOrder(writer, ...steps) {
  const [first, second] = writer.random.chance(0.6) ? steps : steps.reverse();
  writer.somewhere(first);
  writer.interrupt();
  writer.somewhere(second);
}

const writeTarget = (target) => (place) => place.add(s.block(target, [place.declaration()]));

export const acrossFiles = atTopLevel((writer) => {
  const target = newTarget(writer);
  const optional = writer.random.chance(0.25);
  inEitherOrder(writer, writeTarget(target), (place) => place.rule(s.extend(target, optional), place.declaration()));
  if (writer.random.chance(0.3)) writer.import(writeTarget(target));
});

export const fromMixin = atTopLevel((writer) => {
  const [target, mixin] = [newTarget(writer), writer.draft.member('mixin')];
  writer.import((partial) => partial.add(s.defineMixin(mixin, [s.extend(target)])));
  inEitherOrder(writer, writeTarget(target), (place) => place.use(mixin));
});

export const bothWays = atTopLevel((writer) => {
  const targets = [newTarget(writer), newTarget(writer)];
  for (const [own, other] of [targets, targets.toReversed()]) {
    writer.import((partial) => {
      writeTarget(own)(partial);
      partial.rule(s.extend(other));
    });
  }
});

export const chain = atTopLevel((writer) => {
  const [far, near] = [newTarget(writer), newTarget(writer)];
  writer.import(writeTarget(far));
  inEitherOrder(
    writer,
    (place) => place.add(s.block(near, [s.extend(far), place.declaration()])),
    (place) => place.rule(s.extend(near)),
  );
});

export const withPackage = atTopLevel((writer) => {
  const { draft, random } = writer;
  const target = writer.selector();
  const path = draft.create(`node_modules/skin-${draft.number()}/_index`);
  const skin = draft.open(path);
  writeTarget(target)(skin);
  const packageExtends = random.chance(0.5);
  if (packageExtends) skin.rule(s.extend(target));
  writer.somewhere((place) => place.add(s.load('@import', path)));
  writer.somewhere(packageExtends ? writeTarget(target) : (place) => place.rule(s.extend(target)));
});
