// `--forward`. The import stage has made each entry point forward all it could reach; this takes back what is not
// wanted, and writes the import-only files.
import path from 'node:path';
import { type Key, keyOf, kindOf, nameOf } from '../../src/analysis/scope/model.js';
import type { Compilers, Release } from '../../src/compiler/compilers.js';
import type { Plan } from '../../src/pipeline/plan.js';
import type { Project, Source } from '../../src/project/types.js';
import type { ForwardRule } from '../../src/syntax/nodes.js';
import type { Exposure } from './exposure.js';
import {
  importOnlyFileOf,
  importOnlyPath,
  importOnlyText,
  isImportOnly,
  repeatableLoads,
  updateImportOnly,
} from './import-only.js';
import { forwardsIn, Linkage, type Member } from './linkage.js';
import { Narrowing } from './narrowing.js';
import { faultForImporters, type OldNames } from './old-names.js';
import { planOf, siteAt, type Step } from './steps.js';

export interface Forwarding {
  exposure: Exposure;
  oldNames: OldNames;
  /** The entry points that the flag is about. */
  entries: Source[];
  /** The project as it was read. The `@forward` rules that it had stay as they are. */
  original: Project;
  /** Undefined when nothing is verified. */
  prover: { compilers: Compilers; release: Release } | undefined;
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

async function stepsFor(linkage: Linkage, entry: Source, forwarding: Forwarding): Promise<Step[]> {
  const { exposure, oldNames, original, prover } = forwarding;
  const { project } = linkage;
  const needed = neededFrom(linkage, entry);
  const isKept = (member: Member): boolean =>
    exposure.forUse === 'all' || needed.has(member) || (exposure.forUse === 'prefixed' && oldNames.hadPrefix(member));
  const sitesAt = (rules: ForwardRule[]): Step['sites'] =>
    rules.map(({ url }) => {
      const message = 'This forwards more than --forward asks for.';
      return siteAt('forward', entry, url, message, 'Narrow it with "show", or make it a @use.');
    });

  const wide = newForwards(entry, original).filter(
    (rule) => ![...linkage.forwardedBy(entry, rule).values()].every(isKept),
  );
  const hasImportOnly = importOnlyFileOf(project, entry) !== undefined;
  if (hasImportOnly) {
    return wide.length > 0
      ? [{ sites: sitesAt(wide), refusal: 'The import-only file of this entry point relies on it.' }]
      : [];
  }
  const repeatable = repeatableLoads(entry);
  const narrowed = wide.filter((rule) => !exposure.allForImport || repeatable.includes(rule));
  const stuck = wide.filter((rule) => !narrowed.includes(rule));
  const refusal = 'An import-only file cannot load it ahead of the entry point, which configures a module by then.';
  const steps: Step[] = stuck.length > 0 ? [{ sites: sitesAt(stuck), refusal }] : [];

  const narrowing = new Narrowing(linkage, entry);
  const edits = narrowed.flatMap((rule) => {
    const kept = [...linkage.forwardedBy(entry, rule)].flatMap(([key, member]) => (isKept(member) ? key : []));
    return narrowing.editsFor(rule, kept);
  });
  const step: Step = { sites: sitesAt(narrowed), edits: edits.map((edit) => [entry, edit]) };

  const after = project.with({ edits: new Map([[entry.id, edits]]), created: new Map() });
  const offer = new Linkage(after).offerOf(after.source(entry.id));
  const withdrawn = exposure.allForImport ? narrowed : [];
  const promised = oldNames.prefixesFor(exposure.allForImport ? linkage.offerOf(entry) : offer);
  if (!exposure.hasUsers || (withdrawn.length === 0 && ![...promised.values()].some(Boolean))) {
    return narrowed.length > 0 ? [...steps, step] : steps;
  }

  const file = importOnlyPath(entry.path);
  step.created = [[file, importOnlyText(linkage, oldNames, entry, offer, withdrawn)]];
  step.structural = [
    {
      kind: 'new-file',
      file,
      reason: `Those who still @import ${path.basename(entry.path)} get its members from here, under the names they had.`,
    },
  ];
  if (narrowed.length === 0) {
    const message = 'Users of @import need an import-only file for the old names.';
    step.sites = [siteAt('forward', entry, { start: 0, end: 0 }, message, 'Write it by hand.')];
  }
  const keys = [...promised].map(([key, lost]): Key => keyOf(kindOf(key), lost + nameOf(key)));
  const result = after.with({ edits: new Map(), created: new Map(step.created) });
  const fault = prover && (await faultForImporters(prover, [oldNames.before.project, result], entry, keys));
  if (fault) step.refusal = `With an import-only file, an @import of it ${fault.summary}: ${fault.detail}`;
  return [...steps, step];
}

export async function planForwarding(linkage: Linkage, forwarding: Forwarding): Promise<Plan> {
  const { project, sources } = linkage;
  const own = sources.filter(({ editable }) => editable);
  const importOnly = new Set(
    own.flatMap((source) => (isImportOnly(source.path) ? source : (importOnlyFileOf(project, source) ?? []))),
  );
  const ofEntries = await Promise.all(forwarding.entries.map((entry) => stepsFor(linkage, entry, forwarding)));
  return planOf([
    ...ofEntries.flat(),
    ...[...importOnly].flatMap((file) => updateImportOnly(linkage, forwarding.oldNames, file)),
  ]);
}
