// Runs the stages until their result passes the proof.
import { InputError } from '../errors.js';
import { releaseOf } from '../options.js';
import type { Prepared } from '../plan/prepared.js';
import type { Notice, Project } from '../project/types.js';
import { entryOf } from '../project/entry-key.js';
import { Attempt, withForms } from './attempt.js';
import { Proof } from '../compiler/proof.js';
import { prepare } from './prepare.js';
import { mendSass2, repair } from './repair.js';
import type { Run } from './run.js';
import type { Stage } from '../plan/plan.js';
import { closingStages, importStage, valueStage } from './stages.js';
import { takenByToolchain } from './toolchain/net.js';
import { withoutFollowers } from '../project/templates/reconcile.js';
import type { Tried } from './trials/index.js';

export interface Settled {
  prepared: Prepared;
  /** Those that made `project`, in order. */
  attempts: Attempt[];
  /** One that was given up as a whole. Only its setbacks count. */
  abandoned?: Attempt;
  project: Project;
  proof: Proof | undefined;
  /** Undefined where the entry points run every edit. */
  trials?: Tried;
}

const ADOPTED: Notice = {
  message: 'The CSS changes as you asked: random() now has the unit of its limit. The proof covers all else.',
  blocking: false,
};

class Settler {
  constructor(
    private readonly run: Run,
    private readonly prepared: Prepared,
    private proof: Proof | undefined,
  ) {}

  async settle(stages: Stage[]): Promise<Settled> {
    // The original compiles while the first stage is planned. Its error explains any that the planning meets.
    const original = this.proof?.requireOriginal();
    const planning = this.#attempt(stages[0]!, this.prepared.project);
    planning.catch(() => {});
    await original;
    const planned = await planning;

    const adopted = await this.#adopt(planned);
    const first = adopted ? await this.#attempt(stages[0]!, adopted.output.project) : planned;
    const hopeful = await this.#firstForms(stages, first);
    const proven = (await this.#holds(stages, hopeful)) ? hopeful : await this.#oneByOne(stages, hopeful);
    const trials = await this.#runTrials(stages, proven);
    const attempts = trials?.attempts ?? proven;
    return {
      prepared: adopted ? { ...this.prepared, notices: [...this.prepared.notices, ADOPTED] } : this.prepared,
      attempts: adopted ? [adopted, ...attempts] : attempts,
      project: attempts.at(-1)!.output.project,
      proof: this.proof,
      trials,
    };
  }

  async #runTrials(stages: Stage[], attempts: Attempt[]): Promise<Tried | undefined> {
    if (!this.proof || !attempts.some(({ taken }) => taken.some(({ unproven }) => unproven))) return undefined;
    const { runTrials } = await import('./trials/index.js');
    return runTrials(this.run, this.proof, attempts, (changed) => this.#oneByOne(stages, changed));
  }

  async #attempt(stage: Stage, project: Project): Promise<Attempt> {
    this.run.progress(stage.title);
    return new Attempt(project, await stage.plan(withoutFollowers(project)), this.run.selection);
  }

  /** Carries out the decisions that are meant to change the CSS. All else is then proven against their result. */
  async #adopt({ input, plan, taken }: Attempt): Promise<Attempt | undefined> {
    if (!taken.some(({ changesCss }) => changesCss)) return undefined;
    const attempt = new Attempt(input, plan, this.run.selection);
    const others = taken.filter(({ changesCss }) => !changesCss);
    attempt.choose(withForms(attempt.forms, others, ({ forms }) => forms));
    if (this.proof) {
      await repair(attempt, this.proof, this.proof.breakage);
      this.proof = new Proof(
        this.proof.compilers,
        attempt.output.project,
        this.proof.release,
        this.proof.requirement,
        this.proof.repeatsMayGo,
      );
    }
    return attempt.taken.length > 0 ? attempt : undefined;
  }

  /** Every stage with its first forms, as far as the output of one can be read by the next. */
  async #firstForms(stages: Stage[], first: Attempt): Promise<Attempt[]> {
    const attempts = [first];
    try {
      for (const stage of stages.slice(1)) attempts.push(await this.#attempt(stage, attempts.at(-1)!.output.project));
    } catch (error) {
      if (!this.proof || !(error instanceof InputError)) throw error;
    }
    return attempts;
  }

  async #holds(stages: Stage[], attempts: Attempt[]): Promise<boolean> {
    const { proof } = this;
    if (!proof) return true;
    if (attempts.length < stages.length) return false;
    const { project } = attempts.at(-1)!.output;
    const onDone = (done: number, total: number): void => this.run.progress('Proving', done, total);
    onDone(0, proof.entries.length);
    const test = async (entry: string): Promise<boolean> =>
      !(await proof.regression(project, entry)) && (await this.#isKeptFromSass2(project, entry));
    const unready = await proof.failing(proof.unreadiness, project, onDone);
    return (await Promise.all(unready.map(test))).every(Boolean);
  }

  /** Whether code that may not be changed keeps the entry point from Sass 2, so that no safer form could help. */
  async #isKeptFromSass2(project: Project, entry: string): Promise<boolean> {
    const { selection } = this.run;
    const { warnings } = await this.proof!.compile(this.proof!.release, project, entry);
    return warnings.some(
      (warning) =>
        selection.effectOf(warning.id) !== 'warning' &&
        (!project.source(warning.source).editable ||
          selection.excludes(project, warning) ||
          selection.heldBack(warning.id, project.settingsOf(warning.source))),
    );
  }

  async #oneByOne(stages: Stage[], hopeful: Attempt[]): Promise<Attempt[]> {
    const proof = this.proof!;
    let project = hopeful[0]!.input;
    if (project !== this.run.workspace.project) await this.#requireSound(project);
    const attempts: Attempt[] = [];
    for (const [index, stage] of stages.entries()) {
      const attempt = hopeful[index]?.input === project ? hopeful[index] : await this.#attempt(stage, project);
      this.run.progress('Looking for the edits behind a difference');
      await repair(attempt, proof, proof.regression);
      await mendSass2(attempt, proof);
      attempts.push(attempt);
      project = attempt.output.project;
    }
    return attempts;
  }

  async #requireSound(project: Project): Promise<void> {
    const proof = this.proof!;
    const [entry] = await proof.failing(proof.regression, project);
    const fault = entry === undefined ? undefined : await proof.regression(project, entry);
    if (!fault) return;
    throw new UnsoundPreparation(
      `With what the build adds or --vendor copies spelled out, this entry point ${fault.summary}:\n${fault.detail}`,
      project.locate(entryOf(project, entry!).id, { start: 0, end: 0 }),
    );
  }
}

class UnsoundPreparation extends InputError {}

export async function settle(run: Run): Promise<Settled> {
  const { workspace, compilers, options } = run;
  const proof =
    compilers && new Proof(compilers, workspace.project, releaseOf(options), takenByToolchain(run), options.dedupe);
  const [values, imports] = [valueStage(run), importStage(run)];
  const withoutModules = (): Promise<Settled> => {
    const asBuilt = prepare(workspace, options, false);
    return new Settler(run, asBuilt, proof).settle([values, ...closingStages(run, asBuilt.project)]);
  };
  if (!imports) return withoutModules();

  const prepared = prepare(workspace, options, true);
  const closing = closingStages(run, prepared.project);
  if (prepared.blocked) return { prepared, attempts: [], project: workspace.project, proof: undefined };
  try {
    const settled = await new Settler(run, prepared, proof).settle([values, imports, ...closing]);
    const modules = settled.attempts.at(-1 - closing.length)!;
    const inVain = modules.plan.decisions.length > 0 && modules.taken.length === 0;
    // The imports that were spelled out for the sake of modules would only add to the deprecations.
    return inVain && prepared.project !== workspace.project
      ? { ...(await withoutModules()), abandoned: modules }
      : settled;
  } catch (error) {
    if (!(error instanceof UnsoundPreparation)) throw error;
    const settled = await withoutModules();
    const notice = { message: error.message, location: error.location, blocking: true };
    return { ...settled, prepared: { ...settled.prepared, notices: [...settled.prepared.notices, notice] } };
  }
}
