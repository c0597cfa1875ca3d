import * as s from '../statements.js';

function rulesAndMembers(writer) {
  writer.rule();
  if (writer.random.chance(0.5)) writer.use(writer.define(writer.newMember()));
  if (writer.random.chance(0.2)) writer.improvise();
}

export function afterRule(writer) {
  writer.rule();
  writer.import(rulesAndMembers);
  writer.rule();
}

export function afterLayerStatement(writer) {
  const [first, second] = [writer.draft.word('file'), writer.draft.word('file')];
  writer.add(s.literal(`@layer ${first}, ${second}`));
  writer.import((partial) => partial.nest(`@layer ${second}`, (layer) => layer.rule()));
}

export function nested(writer) {
  const head = writer.random.pick([writer.selector(), '@media print', '@supports (display: grid)', '@layer skin']);
  writer.nest(head, (inner) => {
    const variable = inner.known('variable');
    if (variable && inner.random.chance(0.4)) inner.define(variable, inner.number());
    inner.import(rulesAndMembers);
    if (inner.random.chance(0.5)) inner.rule();
  });
}

export function repeated(writer) {
  const variable = writer.draft.member('variable');
  writer.somewhere((place) => place.define(variable));
  const path = writer.import((partial) => (partial.random.chance(0.7) ? partial.use(variable) : partial.improvise()));
  if (writer.random.chance(0.5)) writer.define(variable, writer.number());
  writer.interrupt();
  const again = (place) => place.draft.canRepeat(path) && place.add(s.load('@import', path));
  if (writer.random.chance(0.3)) writer.nest(writer.selector(), again);
  else writer.somewhere(again);
}

export function importsItsDependency(writer) {
  const path = writer.random.pick(writer.draft.finished.filter((one) => writer.draft.canRepeat(one)));
  writer.import((partial) => {
    if (path) partial.add(s.load('@import', path));
    partial.rule();
  });
}

export function useWouldPullCssForward(writer) {
  const [early, late] = [writer.newMember(), writer.draft.member('mixin')];
  const define = early.type === 'mixin' ? s.defineMixin(late, [s.include(early)]) : undefined;
  writer.import((partial) => {
    if (define) partial.add(define);
    else partial.define(late, s.valueOf(early));
    partial.rule();
  });
  writer.import((partial) => partial.use(partial.define(early)));
  writer.use(late);
}

export function parentSelector(writer) {
  const selector = writer.random.pick(['&:hover', '&-item', '.dark &', '& + &']);
  writer.nest(writer.selector(), (rule) => {
    if (rule.random.chance(0.5)) rule.add(rule.declaration());
    rule.import((partial) => partial.add(s.block(selector, [partial.declaration()])));
  });
}

export function comments(writer) {
  const note = (place) => {
    const text = `Note ${place.draft.number()}`;
    place.add(s.comment(place.random.pick([`// ${text}`, `/* ${text} */`, `/*! ${text} */`])));
  };
  note(writer);
  writer.import((partial) => {
    if (partial.random.chance(0.5)) note(partial);
    partial.improvise();
  });
  if (writer.random.chance(0.5)) note(writer);
}

export function plainCssImport(writer) {
  if (!writer.within) writer.somewhere((place) => place.add(s.literal(`@import url(${place.draft.word('file')}.css)`)));
}

export function nestedMembers(writer) {
  const member = writer.newMember();
  let path;
  for (let count = writer.random.between(1, 2); count > 0; count--) {
    writer.nest(writer.selector(), (rule) => {
      if (member.type === 'variable' && rule.random.chance(0.5)) rule.define(member, rule.number());
      if (path) rule.add(s.load('@import', path));
      else path = rule.import((partial) => partial.define(member, partial.number(), 'default'));
      rule.add(rule.show(member));
    });
  }
}

export function parentAsValue(writer) {
  const name = `$root-${writer.draft.number()}`;
  writer.nest(writer.selector(), (rule) =>
    rule.import((partial) => partial.add(s.literal(`${name}: &`), s.block(`#{${name}}-part`, [partial.declaration()]))),
  );
}

export function inContentBlock(writer) {
  const name = `wide-${writer.draft.number()}`;
  const query = s.block('@media (min-width: 40em)', [s.literal('@content')]);
  writer.somewhere((place) => place.add(s.block(`@mixin ${name}`, [query])));
  writer.nest(`@include ${name}`, (content) => content.import((partial) => partial.rule()));
}

export function competingRules(writer) {
  const selector = writer.selector();
  const compete = (place) => place.add(s.block(selector, [s.declaration('top', place.value())]));
  const first = writer.import(compete);
  writer.somewhere(compete);
  writer.somewhere((place) => (place.random.chance(0.5) ? place.add(s.load('@import', first)) : compete(place)));
}
