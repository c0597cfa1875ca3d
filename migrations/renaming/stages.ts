// The stages that choose the names and the API of the modules, and so come after the imports.
import type { Compilers } from '../../src/compiler/compilers.js';
import { type Options, releaseOf } from '../../src/options.js';
import type { Workspace } from '../../src/workspace/types.js';
import type { Stage } from '../../src/plan/plan.js';
import { type LoadNode, loadNodesOf } from '../../src/project/load-nodes.js';
import type { Project, Source } from '../../src/project/types.js';
import { exposureOf } from './exposure.js';
import { planFlat, styleFor } from './flat.js';
import { planForwarding } from './forwarding.js';
import { ImporterProof } from './importer-proof.js';
import { Linkage } from './linkage.js';
import { Prefixes } from './names.js';
import { namespaceRules } from './namespace-rules.js';
import { planNamespaces } from './namespaces.js';
import { OldNames } from './old-names.js';
import { planPrefixes } from './prefixes.js';

interface Run {
  options: Options;
  workspace: Workspace;
  compilers: Compilers | undefined;
}

/** Those that were named or are published. The others only came along because they load a changed file. */
function chosenEntries({ workspace }: Run, project: Project): Source[] {
  const files = project.entries
    .map(({ id }) => project.source(id))
    .filter(({ id, path, editable }) => editable && id === path);
  const named = files.filter(({ id }) => workspace.api.includes(id));
  return named.length > 0 ? named : files;
}

function wasModule(original: Project, { id, path }: Source): boolean {
  const loadsModule = ({ node }: LoadNode): boolean => node.kind === 'UseRule';
  return original.exists(path) && loadNodesOf(original.source(id).tree).some(loadsModule);
}

/** `start` is what the first stage gets. Throws an InputError for flags that make no sense. */
export function renamingStages(run: Run, start: Project): Stage[] {
  const { options, workspace, compilers } = run;
  const rules = namespaceRules(options.namespaces ?? {}, [options.cwd ?? '.', workspace.project.root]);
  const prefixes = new Prefixes(options.removePrefix ?? []);
  const exposure = exposureOf(options);
  const link = (project: Project): Linkage =>
    new Linkage(
      project,
      workspace.named.map((id) => project.source(id)),
    );
  // Only the proof can tell whether two variables may be one again, and it does not see the project's users.
  const mayRejoin = (source: Source): boolean =>
    !!compilers && !exposure.hasUsers && !wasModule(workspace.project, source);
  let beforeRenaming: Linkage | undefined;

  const namespaces: Stage = {
    title: 'Renaming namespaces',
    plan: (project) => Promise.resolve(planNamespaces(link(project), rules, mayRejoin)),
  };
  const flattening: Stage = {
    title: 'Dropping namespaces',
    plan(project) {
      const imported = exposure.hasUsers ? chosenEntries(run, project) : [];
      return Promise.resolve(planFlat(link(project), { start, rules, imported }));
    },
  };
  const removal: Stage = {
    title: 'Removing prefixes',
    plan(project) {
      beforeRenaming = link(project);
      return Promise.resolve(planPrefixes(beforeRenaming, prefixes, exposure.hasUsers));
    },
  };
  const forwarding: Stage = {
    title: 'Choosing what to forward',
    plan(project) {
      const linkage = link(project);
      return planForwarding(linkage, {
        exposure,
        oldNames: new OldNames(beforeRenaming ?? linkage, prefixes),
        entries: chosenEntries(run, project),
        original: workspace.project,
        prover: compilers && new ImporterProof(compilers, workspace.project, releaseOf(options)),
      });
    },
  };

  const isFlat = styleFor(options, workspace.project) === 'flat';
  const renames = prefixes.all.length > 0;
  return [
    ...(renames ? [removal] : []),
    ...(renames || exposure.hasUsers || exposure.forUse !== 'all' ? [forwarding] : []),
    ...(isFlat ? [flattening] : []),
    ...(rules.length > 0 ? [namespaces] : []),
  ];
}
