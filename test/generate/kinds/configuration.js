import * as s from '../statements.js';

function declareDefault(writer, variable) {
  return writer.import((partial) => {
    partial.define(variable, partial.number(), 'default');
    if (partial.random.chance(0.5)) {
      partial.define(partial.draft.member('variable'), s.expression`${s.valueOf(variable)} * 2`, 'default');
    }
    if (partial.random.chance(0.5)) partial.use(variable);
  });
}

export function override(writer) {
  const variable = writer.draft.member('variable');
  const flags = writer.random.pick([[], [], ['default']]);
  writer.somewhere((place) => place.define(variable, place.value(), ...flags));
  writer.interrupt();
  writer.somewhere((place) => declareDefault(place, variable));
  writer.somewhere((place) => place.rule(place.show(variable), place.declaration()));
}

export function overrideBetweenImports(writer) {
  const variable = writer.draft.member('variable');
  declareDefault(writer, variable);
  writer.somewhere((place) => place.define(variable, place.value(Infinity)));
  writer.import((partial) => partial.use(variable));
}

export function sameDefaultTwice(writer) {
  const variable = writer.draft.member('variable');
  if (writer.random.chance(0.4)) writer.define(variable);
  declareDefault(writer, variable);
  writer.interrupt();
  declareDefault(writer, variable);
  writer.use(variable);
}

export function conditionalOverride(writer) {
  const variable = writer.draft.member('variable');
  writer.define(variable, writer.random.pick([writer.number(), s.literal('null')]));
  const condition = s.expression`@if ${writer.value(variable.rank)} > ${writer.random.pick([0, 999])}`;
  writer.add(s.block(condition, [s.assign(variable, writer.number())]));
  declareDefault(writer, variable);
  writer.use(variable);
}

export function packageOverride(writer) {
  if (writer.within) return;
  const { draft, random } = writer;
  const [variable, mixin] = [draft.member('variable', 'kit-'), draft.member('mixin', 'kit-')];
  const path = draft.create(`node_modules/kit-${draft.number()}/${random.pick(['_index', 'scss/_kit'])}`);
  const kit = draft.open(path);
  kit.define(variable, kit.number(), 'default');
  kit.define(mixin, s.valueOf(variable));
  if (random.chance(0.6)) kit.use(variable);

  writer.somewhere((place) => place.define(variable));
  writer.somewhere((place) => place.add(s.load('@import', path)));
  writer.somewhere((place) => place.use(random.pick([variable, mixin])));
}

export function defaultUnderCondition(writer) {
  if (writer.within) return;
  const variable = writer.draft.member('variable');
  if (writer.random.chance(0.7)) writer.somewhere((place) => place.define(variable));
  writer.import((partial) => {
    const assignment = s.assign(variable, partial.number(), 'default', 'global');
    partial.add(s.block(s.expression`@if ${partial.value()} > 0`, [assignment]));
    partial.use(variable);
  });
}

export function overrideFromLibraryFunction(writer) {
  const [base, variable] = [writer.draft.member('variable'), writer.draft.member('variable')];
  const scale = writer.draft.member('function');
  const tools = writer.import((partial) => {
    partial.define(base, partial.number(), 'default');
    partial.define(scale, s.valueOf(base));
  });
  writer.somewhere((place) => {
    if (place.random.chance(0.5)) place.define(base, place.number());
    place.define(variable, s.valueOf(scale));
  });
  writer.import((library) => {
    if (library.random.chance(0.5)) library.add(s.load('@import', tools));
    library.define(variable, s.valueOf(scale), 'default');
    library.rule(library.show(variable), library.show(scale));
  });
}
