// Makes a small Sass project from a seed. Most compile on Sass 1; those that do not are of no use and get skipped.
import { Draft } from './draft.js';
import * as configuration from './kinds/configuration.js';
import * as extend from './kinds/extend.js';
import * as halfMigrated from './kinds/half-migrated.js';
import * as lateBinding from './kinds/late-binding.js';
import * as names from './kinds/names.js';
import * as order from './kinds/order.js';
import * as plain from './kinds/plain.js';
import * as reflection from './kinds/reflection.js';
import * as state from './kinds/state.js';
import { Random } from './random.js';
import * as s from './statements.js';

const KINDS = { configuration, lateBinding, order, extend, state, reflection, names, halfMigrated };

/** Imports some of the first entry point's partials, with its own values and definitions. */
function addEntry(draft, name) {
  const { random, finished } = draft;
  const entry = draft.open(draft.create(name));
  for (const path of finished.filter(() => random.chance(0.4)).slice(0, 4)) {
    if (!draft.canRepeat(path)) continue;
    entry.add(s.load('@import', path));
    const member = entry.known(random.pick(['variable', 'function', 'mixin']));
    if (member && random.chance(0.3)) entry.somewhere((place) => place.define(member, place.number()));
  }
  entry.rule();
  const { written, extended } = entry.scope.selectors;
  for (const target of extended) if (!written.has(target)) entry.add(s.block(target, [entry.declaration()]));
  draft.entries.push(entry.path);
}

/** `files` maps each path to its statements. */
export function generateProject(seed) {
  const random = new Random(seed);
  const kinds = [...new Set(Array.from({ length: random.between(1, 3) }, () => random.pick(Object.keys(KINDS))))];
  const special = kinds.flatMap((kind) => Object.values(KINDS[kind]));
  const draft = new Draft(random, [...special, ...Object.values(plain)]);

  const entry = draft.open(draft.create('entry'));
  draft.entries.push(entry.path);
  if (random.chance(0.5)) plain.members(entry);
  for (const kind of kinds) {
    const recipe = random.pick(Object.values(KINDS[kind]));
    if (random.chance(0.3)) entry.import(recipe);
    else recipe(entry);
  }
  entry.improvise(random.between(0, 2));
  if (random.chance(0.3)) addEntry(draft, random.pick(['entry-print', 'admin']));

  return { kinds, files: draft.files, entries: draft.entries, joinsImports: random.chance(0.2) };
}
