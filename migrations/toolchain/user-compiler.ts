// sasslift proves the result with its own compilers. This tells when the project's would not compile it.
import path from 'node:path';
import semver from 'semver';
import type { Node } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import type { Notice, Project, Source } from '../../src/project/types.js';
import { declaredRange, readManifest, readText, versionOf } from '../../src/builds/files.js';

interface Need {
  version: string;
  feature: string;
}

interface Compiler {
  name: string;
  version: string;
}

const NEWEST_NEED = '1.95.0';
const MODULES: Need = { version: '1.23.0', feature: '`@use` and `@forward`' };

/** The first Dart Sass with each built-in member that is younger than the module system. */
const MEMBERS: Record<string, string> = {
  'math.clamp': '1.25.0',
  'math.pow': '1.25.0',
  'map.set': '1.27.0',
  'math.div': '1.33.0',
  'list.slash': '1.33.0',
  'meta.apply': '1.69.0',
  'meta.get-mixin': '1.69.0',
  'color.channel': '1.79.0',
  'color.to-space': '1.79.0',
  'color.to-gamut': '1.79.0',
};

export function compilerNotices(root: string, project: Project, changed: readonly Source[]): Notice[] {
  const folders = new Set(project.entries.map(({ scope }) => scope ?? root));
  const compilers = [...folders].flatMap((folder) => compilerIn(folder, root) ?? []);
  const isRecent = ({ name, version }: Compiler): boolean => name !== 'node-sass' && semver.gte(version, NEWEST_NEED);
  const need = compilers.every(isRecent) ? undefined : newestNeed(changed);
  const messages = need ? compilers.flatMap((compiler) => shortfallOf(compiler, need) ?? []) : [];
  if (changed.length > 0) messages.push(...outdatedGem(root));
  return [...new Set(messages)].map((message) => ({ message, blocking: false }));
}

function outdatedGem(root: string): string[] {
  const gem = /^\s*gem\s+["'](sassc?-rails)["']/m.exec(readText(path.join(root, 'Gemfile')) ?? '')?.[1];
  const advice = 'Replace it with dartsass-sprockets or dartsass-rails.';
  return gem ? [`The ${gem} gem cannot compile the result, because it has no modules. ${advice}`] : [];
}

function compilerIn(folder: string, root: string): Compiler | undefined {
  // Bundlers prefer the compilers in this order.
  const names = ['sass-embedded', 'sass', 'node-sass'];
  for (const home of [folder, root]) {
    const manifest = readManifest(home);
    const name = names.find((one) => declaredRange(manifest, one)) ?? names.find((one) => versionOf(home, one));
    const version = name && semver.coerce(versionOf(home, name))?.version;
    if (name && version) return { name, version };
  }
  return undefined;
}

function shortfallOf({ name, version }: Compiler, need: Need): string | undefined {
  if (name === 'node-sass') {
    return `node-sass cannot compile the result, because LibSass has no modules. Replace it with sass ${need.version} or later.`;
  }
  if (semver.gte(version, need.version)) return undefined;
  return (
    `This project has ${name} ${version}, and the result needs ${need.version} or later, for ${need.feature}. ` +
    `Upgrade ${name}, or migrate with \`--target ${version}\` to hold such rewrites back.`
  );
}

function newestNeed(sources: readonly Source[]): Need | undefined {
  let newest: Need | undefined;
  for (const { tree } of sources) {
    const builtIns = new Map<string | undefined, string>();
    walk(tree, (node) => {
      if (node.kind === 'UseRule' && node.url.value.startsWith('sass:'))
        builtIns.set(node.namespace, node.url.value.slice(5));
      const need = needOf(node, builtIns);
      if (need && need.version !== newest?.version && (!newest || semver.gt(need.version, newest.version)))
        newest = need;
    });
  }
  return newest;
}

function needOf(node: Node, builtIns: ReadonlyMap<string | undefined, string>): Need | undefined {
  if (node.kind === 'CssIf') return { version: NEWEST_NEED, feature: 'the new form of `if()`' };
  if (node.kind === 'ForwardRule' && node.configuration) return { version: '1.24.0', feature: '`@forward … with`' };
  if (node.kind === 'UseRule' || node.kind === 'ForwardRule') return MODULES;
  if (node.kind !== 'Call' && node.kind !== 'IncludeRule') return undefined;
  const module = builtIns.get(node.namespace?.text);
  const member = `${module}.${node.name.key}`;
  const version = module && MEMBERS[member];
  return version ? { version, feature: `\`${member}()\`` } : undefined;
}
