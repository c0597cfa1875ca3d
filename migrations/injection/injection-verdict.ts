// Decides whether an injection stays in the build, moves into the stylesheets, or needs the user's hand first.
import { pathToFileURL } from 'node:url';
import { parse, SassSyntaxError } from '../../src/syntax/index.js';
import type { Span, Statement, Stylesheet } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { loadNodesOf } from '../../src/project/load-nodes.js';
import { syntaxOf } from '../../src/project/names.js';
import type { Entry, Notice, Project } from '../../src/project/types.js';
import { shownFrom, slashed } from '../../src/builds/files.js';
import { textOf } from '../../src/builds/injected-text.js';
import {
  allowsUse,
  declaredIn,
  isModuleRule,
  loadedBy,
  mayEmitCss,
  mentionedIn,
} from '../../src/analysis/member-names.js';
import type { Build, Injection } from '../../src/builds/types.js';

/** An injection, and the entry points that get it. */
export interface Reach {
  injection: Injection;
  build: Build;
  entries: Entry[];
  /** What other configs give some of them instead. */
  rivals: Set<Injection>;
}

interface Verdict {
  moves?: boolean;
  notice?: Notice;
}

export function verdictOn(project: Project, reach: Reach, forModules: boolean): Verdict {
  const { injection, entries } = reach;
  const { setting, location, form, removals, samples = [] } = injection;
  const tell = (message: string, blocking: boolean): Verdict => ({ notice: { message, blocking, location } });
  const block = (message: string): Verdict => tell(`${message} Until then, nothing is written.`, true);

  const tree = treeOf(project, injection, entries[0]!);
  if (!tree || !samples.every((span) => isInValue(span, tree))) {
    return block(
      `Only running the build config would tell what \`${setting}\` injects. Make it a plain string or a list of ` +
        `files, and run sasslift again. Or remove it, and run \`${dropCommand('<the Sass that it injected>')}\`.`,
    );
  }
  const isRemovable = removals !== undefined && reach.rivals.size === 0;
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

  const stranded = outOfReach(project, reach).find((entry) => dependsOn(project, entry, injection));
  if (!stranded) return { moves: true };
  const file = shownFrom(reach.build.root, project.source(stranded.id).path);
  return block(
    `${file} needs what \`${setting}\` injects, but is not sasslift's to edit. Have your scripts import a stylesheet ` +
      'of your own that `@import`s it, and run sasslift again.',
  );
}

/** The injected Sass as `entry` gets it. Undefined where it is not known, or is no Sass by itself. */
export function treeOf(project: Project, injection: Injection, entry: Entry): Stylesheet | undefined {
  if (injection.text === undefined && injection.resources.length === 0) return undefined;
  const { path, syntax } = project.source(entry.id);
  try {
    return parse(
      textOf([injection], path, (id) => project.source(id)),
      { syntax: syntax === 'indented' ? syntax : 'scss' },
    );
  } catch (error) {
    if (error instanceof SassSyntaxError) return undefined;
    throw error;
  }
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

/** What the build compiles with the injection, but sasslift may not edit: a package's files, and ignored ones. */
function outOfReach(project: Project, { injection, build, entries }: Reach): Entry[] {
  const like = entries[0]!;
  const imported = build.entries
    .filter((file) => injection.appliesTo(file, syntaxOf(file)))
    .flatMap((file) => project.resolve(pathToFileURL(file).href, like.id, 'use', like) ?? []);
  return [...entries, ...imported.map((id) => ({ ...like, id }))].filter(({ id }) => !project.source(id).editable);
}

function dependsOn(project: Project, entry: Entry, injection: Injection): boolean {
  const withLoads = (tree: Stylesheet): Stylesheet[] => [
    tree,
    ...loadedBy(project, tree, entry.id, entry).map((source) => source.tree),
  ];
  const injected = withLoads(treeOf(project, injection, entry) ?? project.source(entry.id).tree);
  const own = withLoads(project.source(entry.id).tree).map(mentionedIn);
  return injected.some(
    (tree) => mayEmitCss(tree) || declaredIn(tree).some((name) => own.some((names) => names.has(name))),
  );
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
    const others = [...rivals].flatMap((rival) => treeOf(project, rival, entries[0]!) ?? []).map(fixedPartOf);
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
