// Holds the entry points of two revisions of a project against each other.
import path from 'node:path';
import { distinctBy, groupBy } from '../collections.js';
import { asInputError } from '../compiler/compile-error.js';
import { type Compiled, VERSIONS } from '../compiler/compilers.js';
import { ExpectedCss } from '../compiler/css/difference.js';
import { relativePosix } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { releaseOf } from '../options.js';
import { isPartial } from '../project/names.js';
import { withoutFences } from '../project/templates/segments.js';
import { templateIdOf } from '../project/templates/templates.js';
import type { Entry, Notice } from '../project/types.js';
import type { CssDifference, VerifyResult } from '../results.js';
import { withEntriesAt } from '../workspace/with-chosen.js';
import { obstaclesTo } from './guesses.js';
import { subjectOf } from './readiness.js';
import type { Run } from './run.js';
import { compareOnOwnCompilers, useBetween } from './toolchain/revisions.js';

type Found = Pick<VerifyResult, 'verdicts' | 'differences' | 'errors' | 'notices' | 'compilers'>;

/** A template's renderings are numbered by the files that it can choose, so they share a name and differ by variant. */
const nameOf = ({ workspace }: Run, { id }: Entry): string => path.relative(workspace.project.root, templateIdOf(id));
const entriesByName = (run: Run): Map<string, Entry[]> =>
  groupBy(run.workspace.project.entries, (entry) => nameOf(run, entry));

/** Where the old entry points are in the working tree, for those that it does not have. */
export function lostEntries(old: Run, now: Run): string[] {
  const present = entriesByName(now);
  return [...entriesByName(old).keys()].flatMap((name) =>
    present.has(name) ? [] : path.join(now.workspace.project.root, name),
  );
}

/** Builds that compile a source alike share an entry point, and an edit may change which do. */
function counterpart(entry: Entry, others: readonly Entry[]): Entry {
  const sharesBuild = ({ builds }: Entry): boolean => builds?.some((name) => entry.builds?.includes(name)) ?? false;
  const alike = others.filter(({ variant }) => variant === entry.variant);
  const twin = alike.find(({ id }) => path.basename(id) === path.basename(entry.id));
  return twin ?? alike[0] ?? others.find(sharesBuild) ?? others[0]!;
}

class Comparer {
  readonly found: Found = { verdicts: [], differences: [], errors: [], notices: [], compilers: [] };

  constructor(
    private readonly old: Run,
    private readonly now: Run,
  ) {}

  async pair(was: Entry, is: Entry): Promise<void> {
    const { old, now, found } = this;
    const sides = [
      { run: old, entry: was },
      { run: now, entry: is },
    ] as const;
    const own = await compareOnOwnCompilers(...sides);
    found.compilers.push(useBetween(...sides));
    if (!own) return this.#pairOnBundled(was, is);
    if ('error' in own) return void found.errors.push(own.error);
    if ('failed' in own) return void found.errors.push(errorOf(now, own.failed));
    found.differences.push(...own.differences.map((difference) => ({ ...difference, sheet: this.#label(now, is) })));
    if (own.differences.length === 0)
      found.verdicts.push({ ...subjectOf(now.workspace.project, is), provenOn: [own.provenOn] });
  }

  async #pairOnBundled(was: Entry, is: Entry): Promise<void> {
    const { old, now, found } = this;
    const [before, after, onSass2] = await Promise.all([
      this.#compile(old, was),
      this.#compile(now, is),
      this.#compile(now, is, 2),
    ]);
    if (before.error) throw errorOf(old, before);
    if (after.error) return void found.errors.push(errorOf(now, after));
    const expected = new ExpectedCss(before.css);
    const differencesTo = async ({ css }: Compiled, sheet: string): Promise<CssDifference[]> =>
      [...(await expected.differencesTo(css))].map(({ rule, description }) => ({ sheet, rule, description }));
    const holds = async (compiled: Compiled): Promise<boolean> =>
      !compiled.error && !(await expected.differenceTo(compiled.css));

    const sheet = this.#label(now, is);
    const differences = await differencesTo(after, sheet);
    if (differences.length > 0) return void found.differences.push(...differences);
    const subject = subjectOf(now.workspace.project, is);
    const versions = [...new Set([VERSIONS[releaseOf(now.options)], VERSIONS[2]])];
    if (await holds(onSass2)) return void found.verdicts.push({ ...subject, provenOn: versions });

    if (!(await holds(await this.#compile(old, was, 2)))) {
      const reason = `it ${onSass2.error ? 'does not compile' : 'gives other CSS'} there, as before`;
      found.verdicts.push({ ...subject, provenOn: versions.slice(0, 1), reason });
    } else if (onSass2.error) found.errors.push(errorOf(now, onSass2, `On Sass ${VERSIONS[2]}: `));
    else found.differences.push(...(await differencesTo(onSass2, `${sheet} on Sass ${VERSIONS[2]}`)));
  }

  /** An entry point that only one side has makes a difference, unless it has no CSS or has only been renamed. */
  async unpaired(lost: Entry[], gained: Entry[]): Promise<void> {
    const { old, now, found } = this;
    const withCss = async (run: Run, entries: Entry[]): Promise<Map<Entry, string>> => {
      const compiled = await Promise.all(entries.map((entry) => this.#compile(run, entry)));
      return new Map(
        entries.flatMap((entry, index) => (compiled[index]!.css.trim() ? [[entry, compiled[index]!.css]] : [])),
      );
    };
    const [gone, added] = await Promise.all([withCss(old, lost), withCss(now, gained)]);
    for (const [was, css] of gone) {
      for (const [is, other] of added) {
        if (await new ExpectedCss(css).differenceTo(other)) continue;
        found.notices.push({
          message: `The CSS of ${this.#label(old, was)} now comes from ${this.#label(now, is)}.`,
          blocking: false,
        });
        gone.delete(was);
        added.delete(is);
        break;
      }
    }
    for (const entry of gone.keys())
      found.differences.push({ sheet: this.#label(old, entry), rule: '', description: 'This entry point is gone.' });
    for (const entry of added.keys())
      found.differences.push({ sheet: this.#label(now, entry), rule: '', description: 'This entry point is new.' });
  }

  async #compile(
    { compilers, workspace, options }: Run,
    entry: Entry,
    release = releaseOf(options),
  ): Promise<Compiled> {
    const compiled = await compilers!.compile(release, workspace.project, entry);
    return { ...compiled, css: withoutFences(compiled.css) };
  }

  #label({ workspace, options }: Run, entry: Entry): string {
    const { file, variant } = subjectOf(workspace.project, entry);
    return relativePosix(options.cwd, file) + (variant ? ` (${variant})` : '');
  }
}

function errorOf({ workspace }: Run, { error }: Compiled, prefix = ''): InputError {
  return asInputError(workspace.project, error!, prefix);
}

function setAsideIn({ workspace: { holds, project }, options }: Run): Notice[] {
  const files = holds.flatMap(({ blocking, sources: [id] }) => (blocking && id ? templateIdOf(id) : []));
  return [...new Set(files)]
    .filter((id) => !project.entries.some((entry) => entry.id === id))
    .map((file) => ({
      message: `${relativePosix(options.cwd, file)} is not compared, since it could not be compiled as it was. Pass --build to cover it.`,
      blocking: false,
    }));
}

/** A part that has come to load what it needs compiles by itself, and is still no stylesheet of its own. */
const isPart = ({ workspace }: Run, { id, optional }: Entry): boolean =>
  Boolean(optional) && workspace.survey.links.isLoaded(id);

/** A non-partial that nothing loads any more is not new: it is held against the CSS that it had by itself. */
async function withFormerParts(old: Run, now: Run): Promise<Run> {
  const { workspace } = old;
  const ids = now.workspace.project.entries
    .filter((entry) => !isPart(now, entry) && !isPartial(entry.id))
    .map((entry) => path.join(workspace.project.root, nameOf(now, entry)))
    .filter((id) => workspace.survey.links.isLoaded(id));
  const widened = withEntriesAt(workspace, ids);
  const added = widened.project.entries.filter((entry) => !workspace.project.entries.includes(entry));
  const obstacles = await obstaclesTo({ ...old, workspace: widened }, added);
  const standing = added.filter((entry) => !obstacles.has(entry)).map(({ id }) => id);
  return { ...old, workspace: withEntriesAt(workspace, standing) };
}

export async function compareRevisions(commit: Run, now: Run): Promise<Found> {
  const old = await withFormerParts(commit, now);
  const [before, after] = [entriesByName(old), entriesByName(now)];
  if (before.size === 0) throw new InputError('There is no entry point to compare. Name one, or pass --build.');
  const pairs = [...before].flatMap(([name, olds]) => {
    const news = after.get(name) ?? [];
    if (news.length === 0) return [];
    const forward = olds.map((was) => [was, counterpart(was, news)] as const);
    // A new file that a template could choose has no old CSS to be held against.
    const isNewChoice = ({ id, variant }: Entry): boolean =>
      id !== templateIdOf(id) && olds.every((was) => was.variant !== variant);
    const rest = news.filter((is) => !isNewChoice(is) && !forward.some(([, taken]) => taken === is));
    return [...forward, ...rest.map((is) => [counterpart(is, olds), is] as const)];
  });
  const only = (these: typeof before, those: typeof before): Entry[] =>
    [...these].flatMap(([name, entries]) => (those.has(name) ? [] : entries));

  // A comparer each keeps the order of the results fixed while the compiles overlap.
  let done = 0;
  const compare = async (work: (comparer: Comparer) => Promise<void>): Promise<Found> => {
    const comparer = new Comparer(old, now);
    await work(comparer);
    now.progress('Proving', done++, pairs.length);
    return comparer.found;
  };
  const all = await Promise.all([
    ...pairs.map(([was, is]) => compare((comparer) => comparer.pair(was, is))),
    compare((comparer) =>
      comparer.unpaired(
        only(before, after),
        only(after, before).filter((entry) => !isPart(now, entry)),
      ),
    ),
  ]);
  const errors = [...now.workspace.errors, ...all.flatMap((one) => one.errors)];
  return {
    verdicts: distinctBy(
      all.flatMap((one) => one.verdicts),
      (verdict) => JSON.stringify(verdict),
    ),
    differences: all.flatMap((one) => one.differences),
    errors: distinctBy(errors, ({ location, message }) => (location ? `${location.file}:${location.line}` : message)),
    notices: [...setAsideIn(old), ...all.flatMap((one) => one.notices)],
    compilers: distinctBy(
      all.flatMap((one) => one.compilers),
      (use) => JSON.stringify(use),
    ),
  };
}
