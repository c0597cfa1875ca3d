// Decides whether an injection stays in the build, moves into the stylesheets, or needs the user's hand first.
import { allowsUse, isModuleRule } from '../../src/analysis/member-names.js';
import { slashed } from '../../src/builds/files.js';
import { loadNodesOf } from '../../src/project/load-nodes.js';
import type { Notice, Project } from '../../src/project/types.js';
import type { Span, Statement, Stylesheet } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { Effect } from './effect.js';
import type { Reach } from './reach.js';
import { reasonToStay } from './reason-to-stay.js';

export interface Verdict {
  /** `pins`: it stays, and so do the imports behind it. `blocks`: nothing may be written. Without one, it just stays. */
  outcome?: 'moves' | 'pins' | 'blocks';
  notice?: Notice;
}

export interface Circumstances {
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
        `files, and run sasslift again. Or remove it, and run \`${dropCommand('<the Sass that it injected>')}\`.`,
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
  if (!isRemovable)
    return block(`Sass allows no \`@use\` behind what \`${setting}\` injects, and ${adviceOn(project, reach, tree)}`);
  return { outcome: 'moves' };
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

const textOfAll = ({ text, syntax }: Stylesheet, nodes: Statement[]): string =>
  nodes.map(({ start, end }) => text.slice(start, end)).join(syntax === 'scss' ? ' ' : '\n');

/** The part of an injection that allows no `@use` behind it. */
function fixedPartOf(tree: Stylesheet): string {
  return textOfAll(
    tree,
    tree.children.filter((node) => node.kind !== 'VariableDeclaration' && !isModuleRule(node)),
  );
}

function adviceOn(project: Project, { injection, entries, rivals }: Reach, tree: Stylesheet): string {
  const { form, location, resources, samples = [] } = injection;
  if (resources.length > 0) {
    const imports = resources.map((file) => `@import "${slashed(file)}";`).join(' ');
    return `sasslift cannot take it out of this config. Remove it, then run \`${dropCommand(imports)}\`.`;
  }
  if (form === 'stated') {
    const where = location ? 'Remove that setting' : 'Remove that text from your build';
    return `sasslift knows its text only from your settings. ${where}, then run again with \`--drop-inject\`.`;
  }
  if (rivals.size > 0 || samples.length > 0) {
    const fixed = fixedPartOf(tree);
    const others = [...rivals].flatMap((rival) => new Effect(project, rival, entries[0]!).tree ?? []).map(fixedPartOf);
    if (others.some((other) => other !== '' && other !== fixed)) {
      return `another build has other Sass there. Move \`${fixed}\` into a stylesheet that only this build compiles, above an \`@import\` of the shared ones, and run sasslift again.`;
    }
    return `its text differs from build to build. Take \`${fixed}\` out of it, then run \`${dropCommand(fixed)}\`.`;
  }
  const all = textOfAll(tree, tree.children);
  if (form === 'literal')
    return `sasslift cannot take it out of this config. Remove it, then run \`${dropCommand(all)}\`.`;
  return `it is no plain string. Replace it with ${JSON.stringify(tree.text)}, and run sasslift again.`;
}

function dropCommand(text: string): string {
  const quoted = text.includes('"') ? text.replaceAll("'", String.raw`'\''`) : text.replaceAll("'", '"');
  return `sasslift migrate --drop-inject --inject '${quoted}'`;
}
