// `--forward`. The import stage has made each entry point forward all it could reach; this takes back what is not
// wanted, and writes the import-only files.
import type { Key } from '../../src/analysis/scope/model.js';
import type { Plan, Site } from '../../src/plan/plan.js';
import { isImportOnly } from '../../src/project/names.js';
import type { Project, Source } from '../../src/project/types.js';
import type { ForwardRule } from '../../src/syntax/nodes.js';
import { importOnlyFileOf, mustComeFirst, repeatableLoads, updateImportOnly } from './import-only.js';
import { type ImporterNeeds, type Library, lossesOfImporters, serveImporters } from './importers.js';
import { forwardsIn, type Linkage, type Member } from './linkage.js';
import { Narrowing } from './narrowing.js';
import { planOf, siteAt, type Step } from './steps.js';

export interface Forwarding extends Library {
  /** The entry points that the flag is about. */
  entries: Source[];
}

/** The members that other files of the project reach through the entry point. */
function neededFrom(linkage: Linkage, entry: Source): Set<Member> {
  const offer = linkage.offerOf(entry);
  const users = linkage.sources.filter((source) => linkage.loadsOf(source).some(({ target }) => target === entry.id));
  return new Set(
    users.flatMap((user) => {
      const passesOn = linkage.loadsOf(user).some(({ node, target }) => target === entry.id && node.kind !== 'UseRule');
      if (passesOn) return [...offer.values()];
      return linkage.mentionsOf(user).mentions.flatMap((mention) => linkage.memberOf(user, mention) ?? []);
    }),
  );
}

/** The rules that the import stage wrote. */
function newForwards(entry: Source, original: Project): ForwardRule[] {
  const had = new Set(forwardsIn(original.source(entry.id)).map(({ url }) => url.value));
  return forwardsIn(entry).filter(({ url, prefix }) => !had.has(url.value) && !prefix);
}

class EntryPoint {
  readonly #needed: Set<Member>;

  constructor(
    private readonly linkage: Linkage,
    private readonly entry: Source,
    private readonly forwarding: Forwarding,
  ) {
    this.#needed = neededFrom(linkage, entry);
  }

  async steps(): Promise<Step[]> {
    const { linkage, entry } = this;
    const { exposure, original } = this.forwarding;
    const wide = newForwards(entry, original).filter(
      (rule) => this.#kept(rule).length < linkage.forwardedBy(entry, rule).size,
    );
    if (importOnlyFileOf(linkage.project, entry)) {
      return this.#refuse(wide, 'The import-only file of this entry point relies on it.');
    }
    const repeatable = repeatableLoads(entry);
    const stuck = wide.filter(
      (rule) => exposure.allForImport && mustComeFirst(linkage, entry, rule) && !repeatable.includes(rule),
    );
    const narrowed = wide.filter((rule) => !stuck.includes(rule));
    const refused = this.#refuse(
      stuck,
      'The entry point configures a module first, so overrides can only pass through it.',
    );
    const step = await this.#narrow(narrowed);
    const early = narrowed.filter((rule) => mustComeFirst(linkage, entry, rule));
    if (!step.refusal || early.length === 0) return [...refused, step];

    // Modules that are loaded ahead of the entry point can get ahead of its licence, too.
    const fallback = await this.#narrow(narrowed.filter((rule) => !early.includes(rule)));
    return [...refused, ...this.#refuse(early, step.refusal), fallback];
  }

  #kept(rule: ForwardRule): Key[] {
    const { exposure, oldNames } = this.forwarding;
    const isKept = (member: Member): boolean =>
      exposure.forUse === 'all' ||
      this.#needed.has(member) ||
      (exposure.forUse === 'prefixed' && oldNames.hadPrefix(member));
    return [...this.linkage.forwardedBy(this.entry, rule)].flatMap(([key, member]) => (isKept(member) ? key : []));
  }

  #sitesAt(rules: ForwardRule[]): Site[] {
    const [message, fix] = ['This forwards more than --forward asks for.', 'Narrow it with "show", or make it a @use.'];
    return rules.map(({ url }) => siteAt('forward', this.entry, url, message, fix));
  }

  #refuse(rules: ForwardRule[], refusal: string): Step[] {
    return rules.map((rule) => ({ sites: this.#sitesAt([rule]), refusal }));
  }

  /** Narrows the rules, with what users of `@import` then need. */
  async #narrow(rules: ForwardRule[]): Promise<Step> {
    const { linkage, entry } = this;
    const { exposure } = this.forwarding;
    const narrowing = new Narrowing(linkage, entry);
    const edits = rules.flatMap((rule) => narrowing.editsFor(rule, this.#kept(rule)));
    const step: Step = { sites: this.#sitesAt(rules), edits: edits.map((edit) => [entry, edit]) };

    const narrowed = linkage.project.with({ edits: new Map([[entry.id, edits]]), created: new Map() });
    const needs: ImporterNeeds = { linkage, entry, narrowed, withdrawn: exposure.allForImport ? rules : [] };
    const served = exposure.hasUsers ? await serveImporters(needs, this.forwarding) : {};
    if (rules.length > 0) return { ...step, ...served };
    const message = 'Users of @import need an import-only file.';
    const sites = [siteAt('forward', entry, { start: 0, end: 0 }, message, 'Write it by hand.')];
    return { sites: served.created || served.refusal ? sites : [], ...served };
  }
}

export async function planForwarding(linkage: Linkage, forwarding: Forwarding): Promise<Plan> {
  const { project, sources } = linkage;
  const { entries, exposure, oldNames, original } = forwarding;
  const own = sources.filter(({ editable }) => editable);
  const importOnly = new Set(
    own.flatMap((source) => (isImportOnly(source.path) ? source : (importOnlyFileOf(project, source) ?? []))),
  );
  const ofEntries = await Promise.all(entries.map((entry) => new EntryPoint(linkage, entry, forwarding).steps()));
  return planOf(
    [...ofEntries.flat(), ...[...importOnly].flatMap((file) => updateImportOnly(linkage, oldNames, file))],
    exposure.hasUsers ? lossesOfImporters(linkage, entries, original) : [],
  );
}
