import { loadGraph, targetsOf } from '../project/load-graph.js';
import type { Workspace } from './types.js';

/** The ids of the sources that a build pastes in front of its entry points, or loads there. */
export function injectedFiles({ project, packages }: Workspace): Set<string> {
  const graph = loadGraph(project);
  const files = project.entries.flatMap((entry) => {
    const injections = packages.buildsOf(entry).flatMap((build) => build.injections);
    const hasText = injections.some(({ text }) => text !== undefined);
    return [
      ...injections.flatMap(({ resources }) => resources),
      ...(hasText ? targetsOf(graph.injectedLoadsOf(entry)) : []),
    ];
  });
  return new Set(files);
}
