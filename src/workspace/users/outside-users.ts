// Users that no adapter explains: other text of the project that names a stylesheet or has a Sass `@import`.
import { getOrAdd, reach } from '../../collections.js';
import { relativePosix } from '../../disk/paths.js';
import { LineIndex } from '../../print/line-index.js';
import { isPartial } from '../../project/names.js';
import type { Hold } from '../../project/types.js';
import type { Workspace } from '../types.js';
import { Explained } from './explained.js';
import { lineAround, type Mention, mentionsIn } from './mentions.js';
import { type SearchedFile, searchedFiles } from './searched-files.js';
import { isPattern, targetsOfMention } from './targets.js';

export interface OutsideUsers {
  holds: Hold[];
  /** The sources that may be compiled by themselves. Each that must be has a hold, for the case that it cannot. */
  compiled: Map<string, Hold | undefined>;
  /** Those among them that may be loaded for their members. */
  loaded: Set<string>;
}

const READS_TEXT =
  /readFile|read_text|file_get_contents|\b(?:File|IO)\.read|(?<![.\w])open\(|\bcat\s|gulp-concat|raw-loader|\?raw\b/;
const COMPILES =
  /(?:require\(|from |import\()['"](?:node-|gulp-|dart-)?sass\b|\bimport sass\b|\bsassc?\.(?:compile|render)|\bsassc? +[-<$]|s[ac]ssify|\bSassC?::|ScssPhp/i;
const WAY_OUT = 'If it has no part in a build, write sasslift-ignore in a comment above it.';

/** `api` holds the ids of the sources whose API is kept in any case. */
export function findOutsideUsers(workspace: Workspace, api: ReadonlySet<string>): OutsideUsers {
  const users: OutsideUsers = { holds: [], compiled: new Map(), loaded: new Set() };
  const explained = new Explained(workspace, api);
  for (const searched of searchedFiles(workspace.survey.territory)) {
    const { file, text, isDocumentation } = searched;
    if (explained.covers(file) || (isDocumentation && !COMPILES.test(text))) continue;
    new UsingFile(searched, workspace, explained).addTo(users);
  }
  return users;
}

class UsingFile {
  readonly #targets: Map<Mention, string[]>;
  /** All that it names. */
  readonly #named: string[];
  readonly #holds = new Map<string, Hold & { sources: string[] }>();

  constructor(
    private readonly searched: SearchedFile,
    private readonly workspace: Workspace,
    private readonly explained: Explained,
  ) {
    const mentions = mentionsIn(searched.text, searched.file);
    this.#targets = new Map(mentions.map((one) => [one, targetsOfMention(one, searched.file, workspace)]));
    this.#named = [...this.#targets].flatMap(([{ kind }, targets]) => (kind === 'name' ? targets : []));
  }

  addTo(users: OutsideUsers): void {
    for (const [mention, targets] of this.#targets) {
      const open = (ids: string[]): string[] =>
        ids.filter((id) => !this.explained.explains(this.searched.file, mention, id));
      if (mention.kind === 'import') {
        for (const id of open(isAnyFile(mention) ? this.#anyFile() : targets)) this.#holdForImport(mention, id);
      } else {
        for (const id of open(targets)) this.#keep(mention, id, users);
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

  #keep(mention: Mention, id: string, { compiled, loaded }: OutsideUsers): void {
    const { text } = this.searched;
    const { before, after } = lineAround(text, mention);
    const isEntry = this.explained.isEntryPoint(id);
    const isGlob = isPattern(mention);
    const isRead = mention.kind === 'name' && READS_TEXT.test(isEntry || isGlob ? before + after : text);
    if (isRead) {
      this.#hold(
        mention,
        id,
        (name) =>
          `This line names ${name}, which is read as text here. Sass that is pasted together can have no \`@use\`, so it stays as it is, with all that it loads. Load it with \`@use\` instead.`,
      );
    } else if (mention.kind === 'name' && (isEntry || isGlob || this.#isPrerequisite(id))) {
      // Most globs are a linter's or a watcher's.
      const isMeant = !isGlob || (!isPartial(id) && COMPILES.test(text) && !/lint|prettier|watch/i.test(before));
      if (isMeant && !compiled.has(id)) compiled.set(id, undefined);
    } else {
      const reason = `This line names ${this.#nameOf(id)}, which does not compile by itself. Nothing shows what goes in front of it, so it stays as it is, with all that it loads. ${WAY_OUT}`;
      compiled.set(id, { sources: [id], reason, location: this.#locate(mention) });
      const { members, links } = this.workspace.survey;
      const hasMembers = members.globalsIn([...reach([id], links.targetsOf)]).size > 0;
      if (hasMembers && (mention.kind === 'use' || isPartial(id))) loaded.add(id);
    }
  }

  /** As in a Makefile, which lists the parts of an entry point in order to watch them. */
  #isPrerequisite(id: string): boolean {
    const entries = this.#named.filter((one) => this.explained.isEntryPoint(one));
    return reach(entries, this.workspace.survey.links.targetsOf).has(id);
  }

  #holdForImport(mention: Mention, id: string): void {
    this.#hold(
      mention,
      id,
      (name) =>
        `This \`@import\` loads ${name} where no compile can follow, so that file stays as it is, with all that it loads. Move this Sass into a stylesheet, or load the file with \`@use\`.`,
    );
  }

  /** One for each kind of mention, at the first. */
  #hold(mention: Mention, id: string, reasonFor: (name: string) => string): void {
    const create = (): Hold & { sources: string[] } => ({
      sources: [],
      reason: `${reasonFor(isPattern(mention) ? `a file such as ${this.#nameOf(id)}` : this.#nameOf(id))} ${WAY_OUT}`,
      location: this.#locate(mention),
    });
    getOrAdd(this.#holds, mention.kind, create).sources.push(id);
  }

  #nameOf(id: string): string {
    return relativePosix(this.workspace.project.root, id);
  }

  #locate(mention: Mention): Hold['location'] {
    return new LineIndex(this.searched.text).locate(this.searched.file, mention);
  }
}

const isAnyFile = ({ name }: Mention): boolean => /^[*/.]+(?:s[ac]ss)?$/.test(name);
