import type { FileTree } from '../disk/file-tree.js';
import type { Options } from '../options.js';
import { emptyBuild, joined, settingsOf } from './build.js';
import { tryAnswers } from './choices.js';
import { declaredRange, readManifest, shownFrom } from './files.js';
import { Findings } from './findings.js';
import { addRootOfInjectedPaths } from './injections.js';
import { Reader } from './reader.js';
import { addScriptImports } from './script-imports.js';
import { shareInjections } from './shared-injections.js';
import type { FoundTool } from './tool.js';
import type { Build, Builds } from './types.js';
import { unreadInjections } from './unread-injections.js';

/** The packages that find a relative `url()` through the source map. */
const URL_PACKAGES = ['resolve-url-loader', 'postcss-url'];

export async function readTools(
  root: string,
  tools: readonly FoundTool[],
  options: Options,
  files: FileTree,
): Promise<Builds> {
  const findings = new Findings(root, options);
  const detected: string[] = [];
  const parts: Build[] = [];
  const preprocessors: Build[] = [];
  for (const found of tools) {
    const read = await readTool(found, findings);
    parts.push(...read.parts);
    if (read.name === undefined) continue;
    const { tool, configs } = found;
    const where = configs.map((file) => shownFrom(options.cwd ?? root, file)).join(', ');
    const settings = describe(joined(emptyBuild(root), ...read.builds, ...read.parts), findings.builds);
    detected.push(`${read.name}${where && ` (${where})`}${settings && `: ${settings}`}`);
    (tool.preprocesses ? preprocessors : findings.builds).push(...read.builds);
  }

  const each = withPreprocessors(findings.builds, preprocessors);
  const rest = joined(emptyBuild(root), ...parts);
  const unread = unreadInjections(findings);
  const manifest = readManifest(root);
  for (const [index, build] of each.entries()) {
    if (each.some(({ name }, other) => other < index && name === build.name)) build.name += ` (${index + 1})`;
  }
  for (const build of [...each, rest]) {
    if (URL_PACKAGES.some((name) => declaredRange(manifest, name))) build.rebasesUrls ??= 'by-source-map';
    addRootOfInjectedPaths(build);
    build.injections.push(...unread);
  }
  shareInjections([...each, rest]);
  addScriptImports(each, rest, findings, files);
  const all = joined(emptyBuild(root), ...each, rest);
  // With one build, there is no doubt what the parts belong to.
  if (each.length === 1)
    each[0] = joined(each[0]!, { ...rest, injections: rest.injections.filter(({ missing }) => !missing?.length) });
  return { ...all, each, detected, notices: findings.notices, gaps: [...findings.gaps] };
}

/** The distinct builds that a tool has, whatever the environment. */
async function readTool(
  { tool, configs }: FoundTool,
  findings: Findings,
): Promise<{ name: string | undefined; builds: Build[]; parts: Build[] }> {
  let name: string | undefined;
  const builds = new Map<string, Build>();
  const parts: Build[] = [];
  const isComplete = await tryAnswers(async (choices) => {
    const reader = new Reader({ ...emptyBuild(findings.root, tool.id), ...tool.traits }, findings, choices);
    const title = await tool.read(reader, configs);
    for (const [file, error] of reader.script.errors) findings.addBroken(file, error);
    if (title === undefined) return false;
    name ??= title;
    parts.push(...reader.parts);
    const known = builds.size;
    const only = { ...joined(reader.build, ...reader.parts), name: title };
    for (const build of reader.builds.length > 0 ? reader.builds : [only]) {
      // What only some setting of the environment needs may well be missing here. Then nothing can be said of it.
      const [missing] = choices.given.size > 0 ? build.injections.flatMap((one) => one.missing ?? []) : [];
      if (missing !== undefined) {
        findings.tell(
          `${build.name}${choices.toString()} is not proven, since it injects ${missing}, which is not there.`,
        );
        parts.push({ ...emptyBuild(findings.root), injections: build.injections });
        continue;
      }
      const twin = builds.get(settingsOf(build));
      // Its injections are stated in places of their own.
      if (twin) twin.injections.push(...build.injections);
      else builds.set(settingsOf(build), { ...build, name: build.name + choices.toString() });
    }
    return builds.size > known;
  });
  if (!isComplete) findings.tell(`${name} has too many conditions on the environment to try every combination.`);
  return { name, builds: [...builds.values()], parts };
}

function withPreprocessors(builds: readonly Build[], preprocessors: readonly Build[]): Build[] {
  if (preprocessors.length === 0 || !builds.some(({ bundles }) => bundles)) return [...builds, ...preprocessors];
  return builds.flatMap((build) =>
    build.bundles ? preprocessors.map((one) => ({ ...joined(one, build), tool: build.tool, name: build.name })) : build,
  );
}

/** What a tool sets that the earlier builds do not. */
function describe(build: Build, earlier: readonly Build[]): string {
  const list = (one: string, many: string, itemsOf: (build: Build) => string[]): string[] => {
    const known = new Set(earlier.flatMap(itemsOf));
    const names = [...new Set(itemsOf(build))].filter((name) => !known.has(name));
    const shown = names.length > 5 ? `${names.slice(0, 4).join(', ')} and ${names.length - 4} more` : names.join(', ');
    return names.length === 0 ? [] : [`${names.length === 1 ? one : many} ${shown}`];
  };
  return [
    ...list('load path', 'load paths', ({ loadPaths }) => loadPaths.map((folder) => shownFrom(build.root, folder))),
    ...list('alias', 'aliases', ({ aliases }) => aliases.map(({ find }) => String(find))),
    ...list('Sass injected by', 'Sass injected by', ({ injections }) => injections.map(({ setting }) => setting)),
  ].join('; ');
}
