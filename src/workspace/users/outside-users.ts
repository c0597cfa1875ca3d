// Users that no adapter explains: other text of the project that names a stylesheet or has a Sass `@import`.
import { getOrAdd, groupBy, reach } from '../../collections.js';
import { shown } from '../../disk/paths.js';
import { LineIndex } from '../../print/line-index.js';
import { isPartial } from '../../project/names.js';
import type { Hold } from '../../project/types.js';
import type { Workspace } from '../types.js';
import { Explained } from './explained.js';
import { lineAround, type Mention, mentionsIn } from './mentions.js';
import { type SearchedFile, searchedFiles } from './searched-files.js';
import { CHECKS_ONLY, COMPILES, COMPILES_TEXT, HANDLES_TEXT } from './signs.js';
import { isAnyFile, isPattern, targetsOfMention } from './targets.js';

export interface OutsideUsers {
  holds: Hold[];
  /** The sources that may be compiled by themselves. Each that must be has a hold, for the case that it cannot. */
  compiled: Map<string, Hold | undefined>;
  /** Those among them that may be loaded for their members. */
  loaded: Set<string>;
}

const REASONS = {
  import: (name: string) =>
    `This \`@import\` loads ${name} where no compile can follow. Move this Sass into a stylesheet, or write \`@use\` here.`,
  text: (name: string) =>
    `This file reads or writes ${name} as text, where a \`@use\` may not fit. Load it from a stylesheet instead.`,
  part: (name: string) =>
    `This line names ${name}, which does not compile by itself. Load it from a stylesheet, behind what it needs.`,
};
const UNTIL_THEN =
  'Until then it stays as it is, with all that it loads. If this line has no part in a build, write sasslift-ignore in a comment above it.';

/** `api` holds the ids of the sources whose API is kept in any case. */
export function findOutsideUsers(workspace: Workspace, api: ReadonlySet<string>): OutsideUsers {
  const { project, survey } = workspace;
  const users: OutsideUsers = { holds: [], compiled: new Map(), loaded: new Set() };
  const explained = new Explained(workspace, api);
  const hosts = groupBy(survey.candidates.values(), ({ file }) => file);
  for (const searched of searchedFiles(survey.territory)) {
    const { file, text, isDocumentation } = searched;
    if (explained.covers(file) || (isDocumentation && !COMPILES.test(text))) continue;
    const blocks = hosts.get(file)?.map(({ id }) => project.source(id).file.blocks.get(id)!);
    new UsingFile(searched, mentionsIn(text, file, blocks), workspace, explained).addTo(users);
  }
  return users;
}

class UsingFile {
  readonly #targets: Map<Mention, string[]>;
  /** All that it names. */
  readonly #named: string[];
  /** One for each kind of mention, at the first. */
  readonly #holds = new Map<string, Hold & { sources: string[] }>();

  constructor(
    private readonly searched: SearchedFile,
    mentions: readonly Mention[],
    private readonly workspace: Workspace,
    private readonly explained: Explained,
  ) {
    this.#targets = new Map(mentions.map((one) => [one, targetsOfMention(one, searched, workspace)]));
    this.#named = [...this.#targets].flatMap(([{ kind }, targets]) => (kind === 'name' ? targets : []));
  }

  addTo(users: OutsideUsers): void {
    for (const [mention, targets] of this.#targets) {
      for (const id of mention.kind !== 'name' && isAnyFile(mention) ? this.#anyFile() : targets) {
        if (!this.explained.explains(this.searched.file, mention, id)) this.#provideFor(mention, id, users);
      }
    }
    users.holds.push(...this.#holds.values());
  }

  /** What a URL that is computed as a whole may be. */
  #anyFile(): string[] {
    if (this.#named.length > 0 || !COMPILES.test(this.searched.text)) return this.#named;
    const { packages, survey } = this.workspace;
    const home = packages.holding(this.searched.file);
    return [...survey.candidates.values()].flatMap(({ id, file, setup }) => (setup === home && id === file ? id : []));
  }

  #provideFor(mention: Mention, id: string, { compiled, loaded }: OutsideUsers): void {
    const { members, links } = this.workspace.survey;
    const { kind } = mention;
    if (kind === 'import' || (kind === 'name' && this.#handlesAsText(mention, id))) {
      const why = kind === 'import' ? kind : 'text';
      getOrAdd(this.#holds, why, () => ({ ...this.#holdAt(mention, why, id), sources: [] })).sources.push(id);
    } else if (isPattern(mention) || isAnyFile(mention)) {
      if (this.#mayCompileMatch(mention, id) && !compiled.has(id)) compiled.set(id, undefined);
    } else if (kind === 'name' && (this.explained.isEntryPoint(id) || this.#isPrerequisite(id))) {
      if (!compiled.has(id)) compiled.set(id, undefined);
    } else {
      compiled.set(id, this.#holdAt(mention, 'part', id));
      const hasMembers = members.globalsIn([...reach([id], links.targetsOf)]).size > 0;
      if (hasMembers && (kind === 'use' || isPartial(id))) loaded.add(id);
    }
  }

  /** An entry point is mostly named in order to compile it as it is, so that takes a closer sign. */
  #handlesAsText(mention: Mention, id: string): boolean {
    const { text } = this.searched;
    const { before, after } = lineAround(text, mention);
    if (HANDLES_TEXT.test(before + after)) return true;
    const isLikelyPart = !isPattern(mention) && !this.explained.isEntryPoint(id) && !this.#isPrerequisite(id);
    return HANDLES_TEXT.test(text) && (isLikelyPart || COMPILES_TEXT.test(text));
  }

  #mayCompileMatch(mention: Mention, id: string): boolean {
    const { text } = this.searched;
    return (
      mention.kind === 'use' ||
      (!isPartial(id) && COMPILES.test(text) && !CHECKS_ONLY.test(lineAround(text, mention).before))
    );
  }

  /** As in a Makefile, which lists the parts of an entry point in order to watch them. */
  #isPrerequisite(id: string): boolean {
    const entries = this.#named.filter((one) => this.explained.isEntryPoint(one));
    return reach(entries, this.workspace.survey.links.targetsOf).has(id);
  }

  #holdAt(mention: Mention, why: keyof typeof REASONS, id: string): Hold {
    const { file, text } = this.searched;
    const name = shown(id);
    const reason = `${REASONS[why](isPattern(mention) ? `a file such as ${name}` : name)} ${UNTIL_THEN}`;
    return { sources: [id], reason, location: new LineIndex(text).locate(file, mention) };
  }
}
