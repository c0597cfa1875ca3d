// Names each new partial after what it holds.
import path from 'node:path';
import { kindOf, nameOf } from '../../../src/analysis/scope/model.js';
import { isPlaceholderRule } from '../../../src/analysis/scope/patterns.js';
import { groupBy, minBy } from '../../../src/collections.js';
import { isInside } from '../../../src/disk/paths.js';
import { hasRelativeUrl } from '../../urls/relative-url.js';
import type { Project, Source } from '../../../src/project/types.js';
import type { Member } from '../members/member.js';
import type { Facts } from '../facts.js';
import type { Module } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import { homeFolder } from '../../../src/project/home-folder.js';
import { freePartial, stemOf } from '../../../src/project/names.js';
import { sharedFolder } from '../../../src/project/shared-folder.js';

const SAYS_NOTHING = new Set([
  'index',
  'all',
  'import',
  'imports',
  'main',
  'entry',
  'style',
  'styles',
  'app',
  'application',
]);

const OF_VARIABLES = new Set(['settings', 'config', 'tokens', 'defaults']);

/** The file's name, or its folder's where the file's says nothing. */
export function subjectOf(file: string): string {
  return ['index', 'all', 'import', 'imports'].includes(stemOf(file))
    ? path.basename(path.dirname(file))
    : stemOf(file);
}

/** Hands out paths that neither exist nor would catch a URL that means another file. */
export class NewFiles {
  private readonly own = new Set<string>();

  /** `claims` says which group of entry points has each path. Only one plan of a group is ever written. */
  constructor(
    readonly project: Project,
    private readonly claims = new Map<string, object>(),
    private readonly group: object = {},
  ) {}

  /** For another plan of the same group. */
  anew(): NewFiles {
    return new NewFiles(this.project, this.claims, this.group);
  }

  claim(folder: string, names: string[], { syntax }: Source, avoid: ReadonlySet<string>): string {
    const isTaken = (file: string): boolean =>
      this.own.has(file) || (this.claims.get(file) ?? this.group) !== this.group || this.project.exists(file);
    const file = freePartial(homeFolder(this.project, folder), names, syntax, isTaken, avoid);
    this.own.add(file);
    this.claims.set(file, this.group);
    return file;
  }
}

/** The names by which files are loaded, which a new file must not take over. */
export function stemsIn({ analysis }: Facts): Set<string> {
  return new Set(analysis.stylesheets.flatMap(({ source }) => [stemOf(source.path), subjectOf(source.path)]));
}

export function pathOfPartial(
  layout: Layout,
  module: Module,
  members: Member[],
  files: NewFiles,
  avoid: ReadonlySet<string>,
): string {
  const { source } = module.stylesheet;
  // Some builds look a relative URL up from the folder of the file that holds it.
  const withUrl = layout
    .statementsOf(module)
    .find((statement) => hasRelativeUrl(statement.source.text, statement.node));
  const folder = withUrl ? path.dirname(withUrl.source.path) : folderFor(files.project, layout, module, members);
  return files.claim(
    folder,
    namesFor(layout, module, members).map((name) =>
      name
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, '-')
        .replace(/^-|-$/g, ''),
    ),
    source,
    avoid,
  );
}

function namesFor(layout: Layout, module: Module, members: Member[]): string[] {
  const { kind } = module.purpose!;
  const stem = stemOf(module.stylesheet.source.path);
  const subject = subjectOf(module.stylesheet.source.path);
  if (kind === 'slots')
    return members.every(({ type }) => type === 'late') ? ['hooks', 'shared-hooks'] : ['settings', 'shared-settings'];
  if (kind === 'setup') return [...(SAYS_NOTHING.has(stem) ? ['config'] : []), `${subject}-config`];
  if (kind === 'rules') {
    const topic = topicOfRules(layout, module);
    return [...(SAYS_NOTHING.has(stem) ? [topic] : []), `${subject}-${topic}`];
  }

  const kinds = new Set(members.map(({ key, type }) => (type === 'late' ? 'variable' : kindOf(key))));
  const holds = kinds.size === 1 ? `${[...kinds][0]}s` : kinds.has('variable') ? 'shared' : 'helpers';
  const isLikeOrigin = subject.includes(holds.slice(0, 3)) || (holds === 'variables' && OF_VARIABLES.has(subject));
  if (!isLikeOrigin) {
    return SAYS_NOTHING.has(stem) && holds !== 'shared' ? [holds, `${subject}-${holds}`] : [`${subject}-${holds}`];
  }
  const names = members.map(({ key }) => nameOf(key));
  const topic = names.length > 1 ? commonWord(names) : undefined;
  const fallback = `${kind === 'needing' ? 'derived' : 'base'}-${subject}`;
  return [...(topic ? [`${topic}-${holds}`] : []), fallback, `shared-${subject}`];
}

function topicOfRules(layout: Layout, module: Module): string {
  const { node } = layout.statementsOf(module).find(({ role }) => role === 'other')!;
  if (node.kind === 'IncludeRule')
    return node.name.key
      .replace(/([a-z])([A-Z])/g, '$1-$2')
      .split('-')
      .at(-1)!;
  if (isPlaceholderRule(node)) return 'placeholders';
  if (node.kind !== 'AtRule' || !node.plainName) return 'base';
  return node.plainName === 'layer' ? 'layers' : node.plainName;
}

/** A word that most of the names have. */
function commonWord(names: string[]): string | undefined {
  const words = names.flatMap((name) => [...new Set(name.split('-'))]).filter((word) => word.length > 2);
  const best = minBy(groupBy(words, (word) => word).values(), (same) => -same.length);
  return best && best.length * 2 > names.length ? best[0] : undefined;
}

/** Beside its origin, unless it is for the partials that an entry point loads, or for no one file. */
function folderFor(project: Project, { facts }: Layout, { stylesheet, purpose }: Module, members: Member[]): string {
  const own = path.dirname(stylesheet.source.path);
  if (purpose!.kind !== 'slots' && !facts.entries.has(stylesheet)) return own;
  const readers = members.flatMap(({ references }) => references.map(({ statement }) => statement.stylesheet));
  const partials = readers.filter((reader) => reader.source.editable && !facts.entries.has(reader));
  const folders = [...new Set(partials.map(({ source }) => path.dirname(source.path)))];
  if (folders.length === 0 || (purpose!.kind !== 'slots' && folders.some((folder) => isInside(own, folder))))
    return own;
  return (
    sharedFolder(
      project,
      partials.map(({ source }) => source.path),
    ) ?? own
  );
}
