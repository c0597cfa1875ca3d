// Decides whether an injection stays in the build, moves into the stylesheets, or needs the user's hand first.
import { allowsUse } from '../../src/analysis/member-names.js';
import { loadNodesOf } from '../../src/project/load-nodes.js';
import type { Notice, Project } from '../../src/project/types.js';
import type { Span, Stylesheet } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { adviceOn } from './advice.js';
import type { Reach } from './reach.js';
import { reasonToStay } from './reason-to-stay.js';

export interface Verdict {
  /** `pins`: it stays, and so do the imports behind it. `blocks`: nothing may be written. Without one, it just stays. */
  outcome?: 'moves' | 'pins' | 'blocks';
  notice?: Notice;
}

interface Circumstances {
  /** False when `@import`s are to stay. Then only an injection whose text is unknown stands in the way. */
  forModules: boolean;
  /** The ids of the project's sources that no entry point loads. */
  unloaded: readonly string[];
}

export function verdictOn(project: Project, reach: Reach, { forModules, unloaded }: Circumstances): Verdict {
  const { injection } = reach;
  const { setting, location, form, removals, samples = [] } = injection;
  const tell = (message: string, blocking: boolean): Verdict => ({ notice: { message, blocking, location } });
  const block = (message: string): Verdict => ({
    ...tell(`${message} Until then, nothing is written.`, true),
    outcome: 'blocks',
  });

  const missing = injection.missing?.[0];
  if (missing !== undefined)
    return block(
      `It is not known what \`${setting}\` injects while ${missing} is missing. Install the dependencies, or correct the path.`,
    );
  const { tree } = reach.effect;
  if (!tree || !samples.every((span) => isInValue(span, tree))) {
    return block(
      `Only running the build config would tell what \`${setting}\` injects. Make it a plain string or a list of ` +
        `files, and run sasslift again. Or remove it, and run again with \`--drop-inject\` and its text as \`--inject\`.`,
    );
  }
  const reason = reasonToStay(project, reach, unloaded);
  if (reason !== undefined && !tree.children.every(allowsUse)) {
    const message = `Sass allows no \`@use\` behind what \`${setting}\` injects, so the stylesheets that get it keep their imports. It stays, since ${reason}.`;
    return { ...tell(message, forModules), outcome: 'pins' };
  }
  const isRemovable = removals !== undefined && reach.rivals.size === 0 && reason === undefined;
  const isGoneAlready = form === 'stated' && isRemovable;
  const staysInPlace = !forModules || tree.children.every(allowsUse);
  if (!isGoneAlready && staysInPlace && !(forModules && isRemovable && isBetterMoved(project, reach, tree))) {
    if (!tree.children.every(allowsUse)) {
      const advice = 'Migrating the imports moves it into the stylesheets.';
      return tell(`No entry point can gain a \`@use\` behind what \`${setting}\` injects. ${advice}`, false);
    }
    if (samples.length === 0 && !injection.varies) return {};
    const advice = 'Give other values as `inject` in a sasslift config.';
    return tell(
      `\`${setting}\` is computed, so it stays, and is taken to be \`${tree.text.trim()}\`. ${advice}`,
      false,
    );
  }
  if (isRemovable) return { outcome: 'moves' };
  const { words, inject } = adviceOn(project, reach, tree);
  const verdict = block(`Sass allows no \`@use\` behind what \`${setting}\` injects, and ${words}`);
  if (inject !== undefined) verdict.notice!.rerun = [['--drop-inject'], ['--inject', inject]];
  return verdict;
}

function isInValue(span: Span, tree: Stylesheet): boolean {
  return tree.children.some((node) => {
    const value = node.kind === 'VariableDeclaration' ? node.value : node.kind === 'UseRule' && node.configuration;
    return value && value.start <= span.start && span.end <= value.end;
  });
}

/** Injected variables break nothing, but a module cannot read them, and no migration can edit them. */
function isBetterMoved(project: Project, { injection, entries }: Reach, tree: Stylesheet): boolean {
  if (!tree.children.some(({ kind }) => kind === 'VariableDeclaration')) return false;
  let computes = false;
  walk(tree, (node) => void (computes ||= node.kind === 'Call' || node.kind === 'Binary'));
  if (computes || injection.resources.length > 0) return true;
  return entries.some(({ id }) => loadNodesOf(project.source(id).tree).some(({ kind }) => kind === 'import'));
}
