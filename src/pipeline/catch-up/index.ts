// Takes a project from the compiler that it has today to Sass 1.109, where all later stages start.
import { colonProperties } from '../../../migrations/old-code/colon-properties.js';
import { extendCompound } from '../../../migrations/old-code/extend-compound.js';
import { byAge, predates } from '../../compiler/build-compiler.js';
import type { Compilers } from '../../compiler/compilers.js';
import { Traces } from '../../compiler/drift/trace.js';
import { VERSIONS } from '../../compiler/types.js';
import { shown } from '../../disk/paths.js';
import { releaseOf } from '../../options.js';
import { keyOf } from '../../project/entry-key.js';
import type { Snapshot } from '../../project/snapshot.js';
import type { Entry, Notice } from '../../project/types.js';
import type { Attempt } from '../attempt.js';
import type { Run } from '../run.js';
import { ownSources } from '../stages.js';
import { withoutUpgrade } from '../toolchain/index.js';
import { keepCascade } from './cascade.js';
import { changesOf, LIFTS_UNTIL } from './changes.js';
import { type Departure, departureOf, failsToday, loadsSiteOf, SHOWN_BY_CODE } from './departures.js';
import { type Left, leftBy } from './left.js';
import { HELD_UPGRADE, noticesOf, UNNAMED_LIBSASS, WIDE_EXTEND } from './notices.js';
import { attemptRules, rewriteOldCode, rulesFor } from './old-code.js';

export interface CaughtUp {
  /** With the snapshot that the attempts made. */
  run: Run;
  attempts: Attempt[];
  left: Left[];
  notices: Notice[];
  /** Any patch would break the build or change its CSS, so nothing may be written. */
  blocked: boolean;
}

const unchanged = (run: Run): CaughtUp => ({ run, attempts: [], left: [], notices: [], blocked: false });
const blockedBy = (run: Run, left: Left[], ...notices: Notice[]): CaughtUp => ({
  ...unchanged(run),
  left,
  notices,
  blocked: true,
});

async function filter<T>(items: readonly T[], test: (item: T) => Promise<boolean>): Promise<T[]> {
  const passes = await Promise.all(items.map(test));
  return items.filter((_, index) => passes[index]);
}

/** A project on a current Sass pays only for a compile that the proof needs anyway. */
async function mayBeOld(run: Run, compilers: Compilers): Promise<boolean> {
  const { project } = run.workspace;
  if (project.entries.some((entry) => predates(run.toolchain.of(entry).before))) return true;
  if ((await filter(project.entries, (entry) => failsToday(compilers, project, entry)))[0]) return true;
  const suspects = ownSources(run, project).filter(
    ({ syntax, text }) => syntax === 'indented' && /^\s+:\S+ /m.test(text),
  );
  return suspects.length > 0 && (await attemptRules(run, project, [colonProperties], suspects)).taken.length > 0;
}

/** Whether the entry point is to stay on an old compiler, for all that anyone has said. */
async function staysBehind(run: Run, compilers: Compilers, entry: Entry, departure?: Departure): Promise<boolean> {
  const { toolchain, workspace } = run;
  const { before, after } = toolchain.of(entry);
  if (departure?.compiler === SHOWN_BY_CODE) {
    return before.assumed === true && workspace.packages.named(entry.scope).options.target === undefined;
  }
  if (departure || !predates(after)) return false;
  return after.kind !== 'dart' || failsToday(compilers, workspace.project, entry);
}

/** An upgrade that would change the CSS is left out. An old Dart Sass still takes much of the rest. */
async function stayBehind(run: Run, upgraded: Departure[], changes: Left[], notices: Notice[]): Promise<CaughtUp> {
  const held = withoutUpgrade(run, 'a current Sass gives other CSS');
  const canStay = upgraded.every(
    ({ entry, compiler }) => compiler.kind === 'dart' && !held.toolchain.of(entry).upgrade,
  );
  if (!canStay) return blockedBy(run, changes, ...notices);
  const rest = await catchUp(held);
  return { ...rest, left: [...changes, ...rest.left], notices: [...notices, ...rest.notices] };
}

async function depart(run: Run, compilers: Compilers, rewrites: Attempt[], departures: Departure[]): Promise<CaughtUp> {
  const lifting = departures.flatMap(({ entry, compiler }) => (predates(compiler, LIFTS_UNTIL) ? entry : []));
  const traces = new Traces(compilers);
  const attempts = [...rewrites, ...(await keepCascade(run, traces, rewrites.at(-1)!.output.project, lifting))];
  const project = attempts.at(-1)!.output.project as Snapshot;
  const changes = await Promise.all(departures.map((departure) => changesOf(run, traces, project, departure)));
  const upgraded = departures.filter(({ entry }, index) => changes[index]![0] && run.toolchain.of(entry).upgrade);
  const extendsCompound = rewrites.some(({ taken }) => taken.some(({ sites }) => sites[0]!.id === extendCompound.id));
  const hints = extendsCompound && changes.flat().length > 0 ? [WIDE_EXTEND] : [];
  if (upgraded.length > 0) return stayBehind(run, upgraded, changes.flat(), [...hints, HELD_UPGRADE]);
  return {
    run: { ...run, workspace: { ...run.workspace, project } },
    attempts: attempts.filter(({ taken }) => taken.length > 0),
    left: changes.flat(),
    notices: [...hints, ...noticesOf(departures)],
    blocked: false,
  };
}

export async function catchUp(run: Run): Promise<CaughtUp> {
  const { compilers, toolchain, workspace } = run;
  if (!compilers || releaseOf(run.options) === 2 || !(await mayBeOld(run, compilers))) return unchanged(run);
  run.progress('Catching up with a current Sass');
  const { entries } = workspace.project;
  const rewrites = await rewriteOldCode(run, compilers, rulesFor(run));
  const rewritten = rewrites.at(-1)!.output.project;
  const found = await Promise.all(entries.map((entry) => departureOf(run, compilers, rewrites, entry)));
  const departures = found.filter((departure) => departure !== undefined);
  const departureAt = (entry: Entry): Departure | undefined =>
    departures.find((one) => keyOf(one.entry) === keyOf(entry));

  const affected = entries.filter((entry) => loadsSiteOf(rewrites, workspace.project, entry));
  const behind = await filter(affected, (entry) => staysBehind(run, compilers, entry, departureAt(entry)));
  if (behind.length > 0) {
    const reason = 'It is migrated together with the switch to a current Dart Sass.';
    const isUnnamed = behind.some((entry) => departureAt(entry));
    return blockedBy(run, leftBy(rewrites, { reason }), ...(isUnnamed ? [UNNAMED_LIBSASS] : []));
  }

  const failing = await filter(rewritten.entries, (entry) => failsToday(compilers, rewritten, entry));
  const stuck = rewrites.filter(({ setbacks }) => setbacks.size > 0);
  if (failing.some((entry) => departureAt(entry) && loadsSiteOf(stuck, rewritten, entry)))
    return blockedBy(run, leftBy(stuck));
  // Nothing shows whether the old compiler builds it, so that compiler has to stay.
  const unclear = failing.find(
    (entry) => !entry.optional && departureAt(entry) && departureAt(entry)!.css === undefined,
  );
  if (unclear) {
    const held = withoutUpgrade(
      run,
      `Sass ${VERSIONS[1]} does not compile ${shown(rewritten.source(unclear.id).path)}`,
    );
    if (byAge(held.toolchain.of(unclear).after, toolchain.of(unclear).after) < 0) return catchUp(held);
  }
  const mendsAny = (await filter(affected, (entry) => failsToday(compilers, workspace.project, entry))).length > 0;
  return departures.length > 0 || mendsAny ? depart(run, compilers, rewrites, departures) : unchanged(run);
}
