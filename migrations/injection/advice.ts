// What the user can do about an injection that sasslift cannot take out by itself.
import { isModuleRule } from '../../src/analysis/member-names.js';
import { importsOf } from '../../src/builds/injected-text.js';
import type { Project } from '../../src/project/types.js';
import type { Statement, Stylesheet } from '../../src/syntax/nodes.js';
import { Effect } from './effect.js';
import type { Reach } from './reach.js';

export interface Advice {
  /** The end of a sentence, and perhaps more. */
  words: string;
  /** For `--drop-inject --inject`. */
  inject?: string;
}

const HAND_OVER = 'run again with `--drop-inject` and that text as `--inject`';

export function adviceOn(project: Project, { injection, entries, rivals }: Reach, tree: Stylesheet): Advice {
  const { form, location, resources, places, samples = [] } = injection;
  if (resources.length > 0 && places) {
    const words =
      'another build pastes other files. Make the lists the same, and run sasslift again. Or give this list to every ' +
      'build, whose CSS may then change, with `--drop-inject` and an `--inject` that imports these files.';
    return { words, inject: importsOf(resources) };
  }
  if (resources.length > 0 || (form === 'literal' && rivals.size === 0 && !places)) {
    const inject = resources.length > 0 ? importsOf(resources) : textOfAll(tree, tree.children);
    return { words: `sasslift cannot take it out of this config. Remove it, then ${HAND_OVER}.`, inject };
  }
  if (form === 'stated') {
    const where = location ? 'Remove that setting' : 'Remove that text from your build';
    return {
      words: `sasslift knows its text only from your settings. ${where}, then run again with \`--drop-inject\`.`,
    };
  }
  if (form !== 'literal' && rivals.size === 0 && samples.length === 0) {
    return { words: `it is no plain string. Replace it with ${JSON.stringify(tree.text)}, and run sasslift again.` };
  }
  const fixed = fixedPartOf(tree);
  const others = [...rivals].flatMap((rival) => new Effect(project, rival, entries[0]!).tree ?? []).map(fixedPartOf);
  if (others.some((other) => other !== '' && other !== fixed)) {
    return {
      words: `another build has other Sass there. Move \`${fixed}\` into a stylesheet that only this build compiles, above an \`@import\` of the shared ones, and run sasslift again.`,
    };
  }
  return {
    words: `its text differs from build to build. Take \`${fixed}\` out of it, then ${HAND_OVER}.`,
    inject: fixed,
  };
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
