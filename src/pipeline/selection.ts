// Which migrations run and which sites count, from the options and from comments in the stylesheets.
import { closest, distance } from 'fastest-levenshtein';
import coerce from 'semver/functions/coerce.js';
import { RENAMING_IDS } from '../../migrations/renaming/ids.js';
import { migrations as builtIn } from '../../migrations/index.js';
import type { Migration } from '../plan/migration.js';
import { DEPRECATED_IN } from '../compiler/deprecations.js';
import { InputError } from '../errors.js';
import type { Options, Settings } from '../options.js';
import type { Project } from '../project/types.js';
import type { Effect } from '../results.js';
import { isIgnored } from './ignore.js';
import type { Site } from '../plan/plan.js';

const looksLikeVersion = (text: string): boolean => /^v?\d/.test(text);

/** Tells whether a version is newer than `limit`. */
function newerThan(limit: string, flag: string): (version: string) => boolean {
  const parsed = looksLikeVersion(limit) ? coerce(limit) : null;
  if (!parsed) throw new InputError(`${flag} takes a Sass version such as 1.80.0, not "${limit}".`);
  return (version) => parsed.compare(coerce(version)!) < 0;
}

function requireKnown(flag: string, ids: readonly string[] | undefined, known: string[]): void {
  const unknown = ids?.find((id) => !known.includes(id));
  if (unknown === undefined) return;
  const near = closest(unknown, known);
  const hint =
    distance(unknown, near) <= near.length / 2 ? `Did you mean "${near}"?` : '`sasslift explain` lists the ids.';
  throw new InputError(`${flag}: there is no deprecation "${unknown}". ${hint}`);
}

/** As in Sass: ids, versions for all that was deprecated by then, and `-id` to take one out again. */
function fatalIds(given: readonly string[], known: string[]): Set<string> {
  const flag = '--fatal-deprecation';
  const named = given.filter((one) => !looksLikeVersion(one));
  const withoutSign = named.map((one) => one.replace(/^-/, ''));
  requireKnown(flag, withoutSign, known);
  const ids = new Set(withoutSign);
  for (const version of given.filter(looksLikeVersion)) {
    const isNewer = newerThan(version, flag);
    for (const [id, since] of DEPRECATED_IN) if (!isNewer(since)) ids.add(id);
  }
  for (const one of named) if (one.startsWith('-')) ids.delete(one.slice(1));
  return ids;
}

/** The settings of a source whose target comes from the project's tools. */
export interface Limited extends Settings {
  /** What sets it, as a clause. */
  targetReason?: string;
}

export class Selection {
  /** The migrations that look for sites. */
  readonly migrations: Migration[];

  private constructor(
    private readonly options: Options,
    private readonly all: readonly Migration[],
    readonly knownIds: readonly string[],
    /** Undefined when every finding is fatal. */
    readonly fatal: ReadonlySet<string> | undefined,
    private readonly target = options.target,
  ) {
    this.migrations = all.filter(({ id }) => this.covers(id));
  }

  static of(options: Options, extra: readonly Migration[] = []): Selection {
    const all = [...builtIn, ...extra];
    const known = [...new Set([...all.map(({ id }) => id), ...DEPRECATED_IN.keys()])];
    requireKnown('--only', options.only, [...known, ...RENAMING_IDS]);
    requireKnown('--skip', options.skip, known);
    requireKnown('--silence-deprecation', options.silenceDeprecation, known);
    const fatal = options.fatalDeprecation?.length ? fatalIds(options.fatalDeprecation, known) : undefined;
    if (options.target !== undefined) newerThan(options.target, '--target');
    return new Selection(options, all, [...known, ...RENAMING_IDS], fatal);
  }

  /** With the target for what is planned across files, unless one is given. */
  limitedTo(target: string | undefined): Selection {
    return new Selection(this.options, this.all, this.knownIds, this.fatal, this.options.target ?? target);
  }

  /** `settings` are those of one package, where they may differ from the run's. */
  covers(id: string, { only, skip, from }: Settings = this.options): boolean {
    if (RENAMING_IDS.includes(id)) return true;
    if (skip?.includes(id) || (from === 2 && id === 'slash-div')) return false;
    return only?.length ? only.includes(id) : !this.#migration(id)?.optIn;
  }

  /** Whether the user asked to leave this site alone. */
  excludes(project: Project, { id, source, span }: Pick<Site, 'id' | 'source' | 'span'>): boolean {
    const isCovered = this.covers(id) && this.covers(id, project.settingsOf(source));
    return !isCovered || isIgnored(project.source(source), id, span.start);
  }

  /** Whether to tell of a site that stays. One that is only silenced is still migrated. */
  reports(project: Project, site: Pick<Site, 'id' | 'source' | 'span'>): boolean {
    const { editable, dependency } = project.source(site.source);
    if (!editable && !project.holdOn(site.source) && !(dependency && this.options.quietDeps === false)) return false;
    return !this.silences(site.id, project.settingsOf(site.source)) && !this.excludes(project, site);
  }

  silences(id: string, ofPackage: Settings = this.options): boolean {
    const isListed = [this.options, ofPackage].some(({ silenceDeprecation }) => silenceDeprecation?.includes(id));
    return isListed && !this.fatal?.has(id);
  }

  targetHas(version: string): boolean {
    const { target } = this;
    return target === undefined || !newerThan(target, 'target')(version);
  }

  /** Why the target does not allow this migration, if it does not. */
  heldBack(
    id: string,
    { target = this.options.target, targetReason = `the target is ${target}` }: Limited = this.options,
    needs = this.#migration(id)?.needs,
  ): string | undefined {
    if (needs === undefined || target === undefined || !newerThan(target, 'target')(needs)) return undefined;
    return `The rewrite needs Sass ${needs}, and ${targetReason}.`;
  }

  /** The worst that a site of this kind does on Sass 2. */
  effectOf(id: string): Effect {
    return this.#migration(id)?.effect ?? 'warning';
  }

  #migration(id: string): Migration | undefined {
    return this.all.find((migration) => migration.id === id);
  }
}
