import * as s from '../statements.js';

/** A file that is a module already, with a `!default` variable and a function that reads it. */
function writeModule({ draft, random }, path) {
  const [variable, reader] = [draft.member('variable'), draft.member('function')];
  const module = draft.open(path);
  module.addToHeader(s.literal('@use "sass:math"'));
  module.define(variable, module.number(), 'default');
  module.define(reader, s.expression`math.abs(${s.valueOf(variable)})`);
  if (random.chance(0.4)) module.use(variable);
  return { path, variable, reader };
}

function newModule(writer) {
  const { draft, random } = writer;
  const isPackage = !writer.within && random.chance(0.3);
  return writeModule(writer, isPackage ? draft.create(`node_modules/new-${draft.number()}/_index`) : draft.partial());
}

/** The rehearsal does not follow `@forward`, so these go by their text. */
const unrehearsed = (member) => s.literal(s.valueOf(member).text);

export function useBesideImport(writer) {
  const { path, variable, reader } = newModule(writer);
  const namespace = writer.random.pick([`lib${writer.draft.number()}`, '*']);
  const configuration = writer.random.chance(0.3) ? ` with ($${variable.name}: ${writer.draft.number()})` : '';
  writer.somewhere((place) => {
    place.addToHeader(s.load('@use', path, ` as ${namespace}${configuration}`));
    place.rule(place.declaration(namespace === '*' ? unrehearsed(reader) : s.valueOf(reader, namespace)));
    place.improvise();
  });
}

export function importedModule(writer) {
  const { path, variable, reader } = newModule(writer);
  if (writer.random.chance(0.5)) writer.somewhere((place) => place.define(variable));
  writer.add(s.load('@import', path));
  writer.somewhere((place) => place.use(reader));
}

export function usedLegacyFile(writer) {
  const member = writer.draft.member('variable');
  const legacy = writer.draft.open(writer.draft.partial());
  legacy.import((partial) => partial.define(member));
  if (writer.random.chance(0.5)) legacy.use(member);
  const namespace = `old${writer.draft.number()}`;
  writer.addToHeader(s.load('@use', legacy.path, ` as ${namespace}`));
  writer.rule(writer.declaration(s.valueOf(member, namespace)));
}

export function importedForwarder(writer) {
  const { draft, random } = writer;
  const { path, variable, reader } = writeModule(writer, draft.create(`_${draft.word('file')}`));
  const prefix = random.pick(['', 'app-']);
  const prefixed = (member) => ({ ...member, name: prefix + member.name });
  const isImportOnly = random.chance(0.5);
  const forwarder = isImportOnly ? draft.create(path.replace(/\.s[ac]ss$/, '.import')) : draft.partial();
  draft.open(forwarder).addToHeader(s.load('@forward', path, prefix && ` as ${prefix}*`));

  if (random.chance(0.5)) writer.define(prefixed(variable));
  writer.add(s.load('@import', forwarder));
  writer.somewhere((place) => place.rule(place.declaration(unrehearsed(prefixed(reader)))));
}
