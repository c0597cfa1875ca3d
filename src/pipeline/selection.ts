// Which migrations run and which sites count, from the options and from comments in the stylesheets.
import { closest, distance } from 'fastest-levenshtein';
import { migrations as builtIn } from '../../migrations/index.js';
import type { Migration } from '../../migrations/migration.js';
import { DEPRECATED_IN } from '../compiler/deprecations.js';
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import type { Project } from '../project/types.js';
import type { Effect } from '../results.js';
import { isIgnored } from './ignore.js';
import type { Site } from './plan.js';

const looksLikeVersion = (text: string): boolean => /^v?\d/.test(text);

/** Tells whether a version is newer than `limit`. */
async function newerThan(limit: string, flag: string): Promise<(version: string) => boolean> {
  const { default: semver } = await import('semver');
  const parsed = looksLikeVersion(limit) ? semver.coerce(limit) : null;
  if (!parsed) throw new InputError(`${flag} takes a Sass version such as 1.80.0, not "${limit}".`);
  return (version) => semver.gt(semver.coerce(version)!, parsed);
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
async function fatalIds(given: readonly string[], known: string[]): Promise<Set<string>> {
  const flag = '--fatal-deprecation';
  const named = given.filter((one) => !looksLikeVersion(one));
  const withoutSign = named.map((one) => one.replace(/^-/, ''));
  requireKnown(flag, withoutSign, known);
  const ids = new Set(withoutSign);
  for (const version of given.filter(looksLikeVersion)) {
    const isNewer = await newerThan(version, flag);
    for (const [id, since] of DEPRECATED_IN) if (!isNewer(since)) ids.add(id);
  }
  for (const one of named) if (one.startsWith('-')) ids.delete(one.slice(1));
  return ids;
}

export class Selection {
  /** The migrations that look for sites. */
  readonly migrations: Migration[];

  private constructor(
    private readonly options: Options,
    private readonly all: readonly Migration[],
    /** Undefined when every finding is fatal. */
    readonly fatal: ReadonlySet<string> | undefined,
    private readonly isPastTarget: ((version: string) => boolean) | undefined,
  ) {
    this.migrations = all.filter(({ id }) => this.covers(id));
  }

  static async of(options: Options, extra: readonly Migration[] = []): Promise<Selection> {
    const all = [...builtIn, ...extra];
    const known = [...new Set([...all.map(({ id }) => id), ...DEPRECATED_IN.keys()])];
    requireKnown('--only', options.only, known);
    requireKnown('--skip', options.skip, known);
    requireKnown('--silence-deprecation', options.silenceDeprecation, known);
    const fatal = options.fatalDeprecation?.length ? await fatalIds(options.fatalDeprecation, known) : undefined;
    const isPastTarget = options.target === undefined ? undefined : await newerThan(options.target, '--target');
    return new Selection(options, all, fatal, isPastTarget);
  }

  covers(id: string): boolean {
    const { only, skip, from } = this.options;
    if (skip?.includes(id) || (from === 2 && id === 'slash-div')) return false;
    return only?.length ? only.includes(id) : !this.#migration(id)?.optIn;
  }

  /** Whether the user asked to leave this site alone. */
  excludes(project: Project, { id, source, span }: Pick<Site, 'id' | 'source' | 'span'>): boolean {
    return !this.covers(id) || isIgnored(project.source(source), id, span.start);
  }

  /** Whether to tell of a site that stays. One that is only silenced is still migrated. */
  reports(project: Project, site: Pick<Site, 'id' | 'source' | 'span'>): boolean {
    const { editable, dependency } = project.source(site.source);
    if (!editable && !(dependency && this.options.quietDeps === false)) return false;
    const silenced = this.options.silenceDeprecation?.includes(site.id) && !this.fatal?.has(site.id);
    return !silenced && !this.excludes(project, site);
  }

  /** Why `--target` does not allow this migration, if it does not. */
  heldBack(id: string): string | undefined {
    const needs = this.#migration(id)?.needs;
    if (needs === undefined || !this.isPastTarget?.(needs)) return undefined;
    return `The rewrite needs Sass ${needs}, and the target is ${this.options.target}.`;
  }

  /** The worst that a site of this kind does on Sass 2. */
  effectOf(id: string): Effect {
    return this.#migration(id)?.effect ?? 'warning';
  }

  #migration(id: string): Migration | undefined {
    return this.all.find((migration) => migration.id === id);
  }
}
