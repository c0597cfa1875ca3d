// Says of each structural change, in a sentence, why it was made.
import path from 'node:path';
import type { StructuralChange } from '../../../src/project/types.js';
import { groupBy } from '../../../src/collections.js';
import type { Member } from '../members/member.js';
import type { Module } from '../layout/homes.js';
import type { Programs } from '../program/programs.js';
import { describe } from './names.js';
import type { Naming } from './writer.js';

const MOST_LISTED = 4;

export function listOf(names: string[]): string {
  const unique = [...new Set(names)];
  if (unique.length > MOST_LISTED)
    return `${unique.slice(0, MOST_LISTED - 1).join(', ')} and ${unique.length - MOST_LISTED + 1} more`;
  return unique.length > 1 ? `${unique.slice(0, -1).join(', ')} and ${unique.at(-1)}` : unique.join('');
}

export function reasonsFor(naming: Naming, owned: Map<Module, Member[]>): StructuralChange[] {
  const { programs, names } = naming;
  const { layout } = programs;
  const nameOf = (module: Module): string => path.basename(naming.pathOf(module));
  const changes: StructuralChange[] = [];

  for (const module of layout.modules) {
    if (module.stylesheet.readOnly && !module.purpose) continue;
    const add = (kind: StructuralChange['kind'], reason: string): void =>
      void changes.push({ kind, file: naming.pathOf(module), reason });
    const { body, mixin, extensions } = programs.of(module);
    const members = owned.get(module) ?? [];
    const membersOf = (some: Member[]): string => listOf(some.map(({ key }) => describe(key)));
    if (module.purpose && (body.length > 0 || members.length > 0))
      add(module.purpose.kind === 'slots' ? 'new-file' : 'moved', whyNew(module, membersOf(members), nameOf));

    if (programs.hasMixin(module))
      add('mixin', `Its rules became the mixin ${names.mixinOf(module)}, because ${whyWrapped(programs, module)}.`);
    const loadCss = [...body, ...mixin]
      .flatMap((statement) => statement.loads)
      .filter((load) => programs.modeOf(load) === 'load-css');
    for (const [nested, loads] of groupBy(loadCss, (load) => load.nested)) {
      const why = nested
        ? 'the import stood inside a block'
        : 'a @use would run earlier than the import did, or only once';
      add(
        'load-css',
        `Loads ${listOf(loads.map(({ target }) => nameOf(layout.moduleOf(target))))} with meta.load-css, because ${why}.`,
      );
    }
    if (extensions.length > 0) {
      const origins = listOf(extensions.map(({ statement }) => path.basename(statement.source.path)));
      add(
        'moved',
        `Holds @extend rules from ${origins}, because an @extend reaches only the modules that its own file uses.`,
      );
    }
    const late = members.filter(({ type }) => type === 'late');
    if (late.length > 0)
      add(
        'late-binding',
        `Holds ${membersOf(late)} in a variable, because which definition a call reaches depends on when it runs.`,
      );
    const renamed = members.filter((member) => member.type !== 'late' && names.renamed.has(member));
    if (renamed.length > 0) {
      add(
        'renamed',
        `Renamed ${listOf(renamed.map((member) => `${describe(member.key, member.definitions[0]!.node.name.text)} to ${describe(member.key, names.of(member))}`))}, because other files could not use the old name.`,
      );
    }
  }
  for (const [old, renamed] of names.placeholders) {
    const { statement } =
      layout.facts.analysis.stylesheets
        .flatMap((stylesheet) => stylesheet.statements.flatMap((one) => one.extensions))
        .find(({ targets }) => targets.includes(old)) ?? {};
    if (statement)
      changes.push({
        kind: 'renamed',
        file: statement.source.path,
        reason: `Renamed ${old} to ${renamed}, because a private placeholder cannot be extended from another module.`,
      });
  }
  return changes;
}

function whyWrapped(programs: Programs, module: Module): string {
  const { facts, whyWrapped: reasonOf } = programs.layout;
  const { stylesheet } = module;
  if (reasonOf(module) === 'proof') return 'no smaller change gave the same CSS';
  if (reasonOf(module) === 'package') return 'meta.load-css would repeat the CSS of a package that they use';
  if (facts.tracesOf.get(stylesheet)!.some(({ firstRuns }) => firstRuns.get(stylesheet)!.from?.load.nested))
    return 'they depend on the block that imports them';
  return programs.of(module).mixin.some((statement) => statement.extensions.length > 0)
    ? 'they have to extend rules that no module of their own could reach'
    : 'they have to run at each import, with the values of that moment';
}

function whyNew(module: Module, members: string, nameOf: (module: Module) => string): string {
  const { kind, other } = module.purpose!;
  const origin = path.basename(module.stylesheet.source.path);
  if (kind === 'slots') return `Declares ${members}, which no one file sets for every entry point.`;
  if (kind === 'setup')
    return `Holds statements from ${origin}, because they set values that its imports read, and @use may not follow them.`;
  if (kind === 'rules')
    return `Holds rules from ${origin}, because @use may not follow them and their CSS has to come first.`;
  const why = !other
    ? 'variables above its @use rules call them'
    : kind === 'apart'
      ? `${nameOf(other)} needs them without running the rest of that file`
      : `that file and ${nameOf(other)} would otherwise load each other`;
  return `Holds ${members} from ${origin}, because ${why}.`;
}
