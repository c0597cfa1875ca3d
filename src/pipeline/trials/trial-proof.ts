// Holds snapshots against what the original gives in one trial, as the proof does for an entry point.
import { type Compiled, type Release, VERSIONS } from '../../compiler/compilers.js';
import { ExpectedCss } from '../../compiler/css/difference.js';
import { type Fault, Proof, type Test } from '../../compiler/proof.js';
import { keyOf } from '../../project/entry-key.js';
import type { Project } from '../../project/types.js';
import { calleesOf, showCall } from './calls.js';
import { Rig, type Setup } from './rig.js';
import type { Trial } from './search.js';
import { showSwitches } from './switches.js';

export const setupOf = ({ entry, switches, calls }: Trial, whole: boolean): Setup => ({
  entry,
  switches,
  callees: calleesOf(calls),
  whole: whole || calls.length === 0,
});

export function showTrial({ switches, calls }: Trial): string {
  return [showSwitches(switches), ...calls.map(showCall)].filter(Boolean).join(' and ');
}

export class TrialProof extends Proof {
  readonly #expected: ExpectedCss;
  readonly #rigs = new WeakMap<Project, Rig>();
  /** The entry point that messages name. */
  readonly key: string;

  constructor(
    { compilers, release, repeatsMayGo }: Proof,
    original: Project,
    readonly trial: Trial,
    private readonly whole: boolean,
    private readonly css: string,
  ) {
    super(compilers, original, release, undefined, repeatsMayGo);
    this.#expected = new ExpectedCss(css, repeatsMayGo);
    this.key = keyOf(original.entries.includes(trial.entry) ? trial.entry : original.entries[0]!);
  }

  override get entries(): string[] {
    return [this.key];
  }

  override compile(release: Release, project: Project): Promise<Compiled> {
    if (!this.#rigs.has(project))
      this.#rigs.set(project, new Rig(this.compilers, project, setupOf(this.trial, this.whole)));
    return this.#rigs.get(project)!.run(release, this.trial.calls);
  }

  override async faultOn(release: Release, project: Project): Promise<Fault | undefined> {
    const { css, error } = await this.compile(release, project);
    const where = `on Sass ${VERSIONS[release]} with ${showTrial(this.trial)}`;
    if (error) return { summary: `does not compile ${where}`, detail: error.message };
    const difference = await this.#expected.differenceTo(css);
    return difference && { summary: `gives other CSS ${where}`, detail: difference.description };
  }

  /** The same proof for a search that may take safer forms, but must drop no decision. */
  sparing(original: Project): TrialProof {
    const proof = new TrialProof(this, original, this.trial, this.whole, this.css);
    const passes: Test = () => Promise.resolve(undefined);
    return Object.assign(proof, { regression: passes, unreadiness: this.unreadiness });
  }
}
