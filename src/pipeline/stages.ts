// The stages of a migration. Each is planned on the snapshot that the one before it produced.
import { exposureOf } from '../../migrations/renaming/exposure.js';
import { renamingStages } from '../../migrations/renaming/stages.js';
import { cssImportStage } from '../../migrations/urls/css-imports.js';
import { urlVariableStage } from '../../migrations/urls/url-variables.js';
import { planValues } from '../plan/rules/plan-values.js';
import { loadGraph } from '../project/load-graph.js';
import type { Project, Source } from '../project/types.js';
import type { Stage } from '../plan/plan.js';
import { formattingStages } from './formatting.js';
import type { Run } from './run.js';
import { renderingOf } from '../project/templates/reconcile.js';

/** What the entry points load, and what was named although none loads it. */
export function ownSources({ workspace }: Run, project: Project): Source[] {
  const named = workspace.named.map((id) => project.source(id));
  return [...new Set([...loadGraph(project).sources, ...named])].filter(
    (one) => one.editable && !renderingOf(one)?.follows,
  );
}

export function valueStage(run: Run): Stage {
  const { options, compilers, selection } = run;
  return {
    title: 'Migrating values',
    plan: (project) =>
      planValues(project, ownSources(run, project), { options, compilers, migrations: selection.migrations }),
  };
}

/** Undefined when the imports are to stay. */
export function importStage({ options, compilers, selection, workspace }: Run): Stage | undefined {
  if (!selection.covers('import')) return undefined;
  return {
    title: 'Planning modules',
    async plan(project) {
      const { planImports } = await import('../../migrations/import/plan.js');
      return planImports(project, {
        // With --forward the entry points first keep their whole API. A later stage narrows it.
        options: { ...options, library: exposureOf(options).hasUsers },
        compilers,
        named: new Set(workspace.api),
        keep: (site) => selection.excludes(project, site),
        targetHas: (version) => selection.targetHas(version),
      });
    },
  };
}

/** Those that follow the imports. `start` is what the first stage gets. */
export function closingStages(run: Run, start: Project): Stage[] {
  return [
    ...renamingStages(run, start),
    urlVariableStage,
    cssImportStage(run.workspace.project),
    ...formattingStages(run, start),
  ];
}
