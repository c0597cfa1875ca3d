// Decides whether those who still `@import` a library's entry point need an import-only file, and what goes in it.
import path from 'node:path';
import { isPinnedComment } from '../../src/comments.js';
import type { Fault } from '../../src/compiler/proof.js';
import { loadNodesOf } from '../../src/project/load-nodes.js';
import type { Notice, Project, Source } from '../../src/project/types.js';
import type { ForwardRule } from '../../src/syntax/nodes.js';
import type { Exposure } from './exposure.js';
import { importOnlyPath, importOnlyText, isModuleLoad } from './import-only.js';
import type { ImporterProof } from './importer-proof.js';
import { Linkage } from './linkage.js';
import { withPrefix } from './names.js';
import type { OldNames } from './old-names.js';
import { extendedSelectors, repeatedExtends } from './repeated-extends.js';
import { hint, type Step } from './steps.js';

export interface Library {
  exposure: Exposure;
  oldNames: OldNames;
  /** The project as it was read. The `@forward` rules that it had stay as they are. */
  original: Project;
  /** Undefined when nothing is verified. */
  prover: ImporterProof | undefined;
}

export interface ImporterNeeds {
  linkage: Linkage;
  entry: Source;
  /** The project once the entry point forwards no more than is wanted. */
  narrowed: Project;
  /** The rules whose members `@import` is to give although the entry point no longer forwards them all. */
  withdrawn: ForwardRule[];
}

const UNREAD = 'Vite does not read such a file, nor does webpack when it loads a package by its name.';

/** In a file that is imported, Sass drops the comments above the first module that has CSS. */
function hasLicenceAboveLoads({ tree, text }: Source): boolean {
  const above = tree.children.slice(0, tree.children.findLastIndex(isModuleLoad) + 1);
  return above.some(
    (node) => node.kind === 'Comment' && node.loud && isPinnedComment(text.slice(node.start, node.end)),
  );
}

const hasImports = ({ tree }: Source): boolean => loadNodesOf(tree).some(({ kind }) => kind === 'import');

const becameModulesSince = (original: Project, entry: Source): boolean =>
  hasImports(original.source(entry.id)) && !hasImports(entry);

/** What no import-only file can give back, said once for all the entry points. */
export function lossesOfImporters(linkage: Linkage, entries: readonly Source[], original: Project): Notice[] {
  const isConfigurable = (entry: Source): boolean =>
    [...linkage.offerOf(entry).values()].some(({ owner, configurable }) => configurable && owner !== entry);
  const affected = entries.filter((entry) => becameModulesSince(original, entry) && isConfigurable(entry));
  if (affected.length === 0) return [];
  const subject = affected.length === 1 ? path.basename(affected[0]!.path) : 'an entry point';
  return [
    hint(
      `A module runs once, so a user who imports ${subject} twice, with other settings, gets the first settings ` +
        'both times. Nor can users replace its functions, mixins or private variables any longer.',
    ),
  ];
}

export async function serveImporters(
  { linkage, entry, narrowed, withdrawn }: ImporterNeeds,
  { exposure, oldNames, original, prover }: Library,
): Promise<Omit<Step, 'sites'>> {
  const offer = new Linkage(narrowed).offerOf(narrowed.source(entry.id));
  const promised = oldNames.prefixesFor(exposure.allForImport ? linkage.offerOf(entry) : offer);
  const keys = [...promised].map(([key, lost]) => withPrefix(lost, key));
  const keepsNames = withdrawn.length > 0 || [...promised.values()].some(Boolean);
  const becameModules = becameModulesSince(original, entry);
  const losesLicence = becameModules && hasLicenceAboveLoads(entry);
  const selectors = becameModules ? extendedSelectors(linkage, entry) : [];
  if (!keepsNames && !losesLicence && selectors.length === 0) return {};

  const [file, name] = [importOnlyPath(entry.path), path.basename(entry.path)];
  const forwards = importOnlyText(linkage, oldNames, entry, offer, withdrawn);
  const extensions = becameModules ? repeatedExtends(linkage, entry) : '';
  const withFile = (text: string, gain: string): Omit<Step, 'sites'> => ({
    created: [[file, text]],
    structural: [{ kind: 'new-file', file, reason: `With it, those who still @import ${name} ${gain}. ${UNREAD}` }],
  });
  const names = keepsNames ? 'get its members by their old names' : undefined;
  // From the most faithful to the least.
  const choices = [
    ...(extensions ? [withFile(forwards + extensions, names ?? 'have their own rules extended as before')] : []),
    ...(keepsNames || losesLicence
      ? [withFile(forwards, names ?? 'get its licence comment, which Sass would drop')]
      : []),
  ];
  if (!prover) return choices[0] ?? {};

  const faultWith = ({ created }: Omit<Step, 'sites'>, extended: string[]): Promise<Fault | undefined> =>
    prover.faultIn(narrowed.with({ edits: new Map(), created: new Map(created) }), entry, keys, extended);
  for (const choice of [...(keepsNames ? [] : [{}]), ...choices]) {
    if (!(await faultWith(choice, selectors))) return choice;
  }
  let fault: Fault | undefined;
  const notices = [hint(`Some @extend rules of ${name} no longer reach the rules of those who @import it.`)];
  for (const choice of [...choices, ...(keepsNames ? [] : [{}])]) {
    fault = await faultWith(choice, []);
    if (!fault) return { ...choice, notices };
  }
  const problem = `an @import of ${name} ${fault!.summary}: ${fault!.detail}`;
  return keepsNames ? { refusal: `With an import-only file, ${problem}` } : { notices: [hint(`Note that ${problem}`)] };
}
