// Spares the trace from walking a file once for each path to it, where its runs change something but are all alike.
import type { Key, Stylesheet } from './model.js';
import type { Meaning, Scope } from './scope.js';
import type { Run } from './steps.js';

/** A run that has been copied is timed as its original, so this is kept for files that are imported very often. */
const FEWEST_RUNS = 8;

type Access = { key: Key; read: Meaning | undefined } | { key: Key; written: true };

interface Replay {
  run: Run;
  scope: Scope;
  reads: Map<Key, Meaning | undefined>;
  writes: Map<Key, Meaning>;
}

const isSame = (a: Meaning | undefined, b: Meaning | undefined): boolean =>
  a?.definition === b?.definition && a?.value.number === b?.value.number;

export class Replays {
  private readonly counts = new Map<Stylesheet, number>();
  private readonly known = new Map<Stylesheet, Replay>();
  /** Only while a run is being recorded. */
  private journal: Access[] | undefined;

  read(key: Key, member: Meaning | undefined): void {
    this.journal?.push({ key, read: member && { ...member } });
  }

  wrote(key: Key): void {
    this.journal?.push({ key, written: true });
  }

  /** The last run of `stylesheet`, with its writes made again, if it would read the same now; otherwise a new one. */
  runOf(stylesheet: Stylesheet, scope: Scope, runAnew: () => Run): { run: Run; replayed: boolean } {
    const known = this.known.get(stylesheet);
    if (known?.scope === scope && [...known.reads].every(([key, was]) => isSame(was, scope.members.get(key)))) {
      for (const [key, member] of known.writes) Object.assign(scope.members.get(key)!, member);
      this.note(known);
      return { run: known.run, replayed: true };
    }
    const count = (this.counts.get(stylesheet) ?? 0) + 1;
    this.counts.set(stylesheet, count);
    return {
      run: count < FEWEST_RUNS && !this.journal ? runAnew() : this.record(stylesheet, scope, runAnew),
      replayed: false,
    };
  }

  private record(stylesheet: Stylesheet, scope: Scope, runAnew: () => Run): Run {
    const outer = this.journal;
    const journal: Access[] = (this.journal = []);
    const replay: Replay = { run: runAnew(), scope, reads: new Map(), writes: new Map() };
    for (const access of journal) {
      const { key } = access;
      const now = scope.members.get(key);
      if ('written' in access && now) replay.writes.set(key, { ...now });
      else if ('read' in access && !replay.writes.has(key) && !replay.reads.has(key))
        replay.reads.set(key, access.read);
    }
    this.known.set(stylesheet, replay);
    this.journal = outer;
    this.note(replay);
    return replay.run;
  }

  private note({ reads, writes }: Replay): void {
    for (const [key, member] of reads) this.read(key, member);
    for (const key of writes.keys()) this.wrote(key);
  }
}
