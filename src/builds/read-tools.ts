import type { FileTree } from '../disk/file-tree.js';
import type { Options } from '../options.js';
import { readAngular, readNx } from './adapters/angular.js';
import { readCreateReactApp } from './adapters/create-react-app.js';
import { readGatsby } from './adapters/gatsby.js';
import { readJekyll } from './adapters/jekyll.js';
import { readNext } from './adapters/next.js';
import { readNuxt } from './adapters/nuxt.js';
import { readParcel } from './adapters/parcel.js';
import { readRollup } from './adapters/rollup.js';
import { readSassCli } from './adapters/sass-cli.js';
import { readStorybook } from './adapters/storybook.js';
import { readSvelte } from './adapters/svelte.js';
import { readTaskRunners } from './adapters/task-runners.js';
import { readAstro, readVite } from './adapters/vite.js';
import { readVueCli } from './adapters/vue-cli.js';
import { readWebpack } from './adapters/webpack.js';
import { declaredRange, readManifest, shownFrom } from './files.js';
import { addRootOfInjectedPaths, addUnreadInjections } from './injections.js';
import { Reader, type Adapter } from './reader.js';
import { addScriptImports } from './script-imports.js';
import type { Tool, ToolId } from './tools.js';
import type { Build } from './types.js';

const ADAPTERS: Record<ToolId, Adapter> = {
  angular: readAngular,
  astro: readAstro,
  createReactApp: readCreateReactApp,
  gatsby: readGatsby,
  jekyll: readJekyll,
  next: readNext,
  nuxt: readNuxt,
  nx: readNx,
  parcel: readParcel,
  rollup: readRollup,
  sassCli: readSassCli,
  storybook: readStorybook,
  svelte: readSvelte,
  taskRunners: readTaskRunners,
  vite: readVite,
  vueCli: readVueCli,
  webpack: readWebpack,
};

/** These compile stylesheets, and no script imports one. */
const WITHOUT_SCRIPTS: ToolId[] = ['jekyll', 'sassCli', 'taskRunners'];

/** The packages, and the tools with such a step built in, that find a relative `url()` through the source map. */
const URL_PACKAGES = ['resolve-url-loader', 'postcss-url'];
const URL_TOOLS: ToolId[] = ['angular', 'createReactApp', 'next', 'parcel'];

function followsSourceMaps(root: string, tools: readonly Tool[]): boolean {
  const manifest = readManifest(root);
  return tools.some(({ id }) => URL_TOOLS.includes(id)) || URL_PACKAGES.some((name) => declaredRange(manifest, name));
}

export async function readTools(
  build: Build,
  tools: readonly Tool[],
  options: Options,
  files: FileTree,
): Promise<void> {
  const reader = new Reader(build, options);
  for (const { id, configs } of tools) {
    const before = sizesOf(build);
    const name = await ADAPTERS[id](reader, configs);
    if (name === undefined) continue;
    build.bundles ||= !WITHOUT_SCRIPTS.includes(id);
    const where =
      configs.length > 0 ? ` (${configs.map((file) => shownFrom(options.cwd ?? build.root, file)).join(', ')})` : '';
    const findings = describe(build, before);
    build.detected.push(`${name}${where}${findings && `: ${findings}`}`);
  }
  if (followsSourceMaps(build.root, tools)) build.rebasesUrls ??= 'by-source-map';
  addRootOfInjectedPaths(reader);
  addUnreadInjections(reader);
  if (build.bundles) addScriptImports(reader, files);
}

type Sizes = Record<'loadPaths' | 'aliases' | 'injections', number>;

function sizesOf({ loadPaths, aliases, injections }: Build): Sizes {
  return { loadPaths: loadPaths.length, aliases: aliases.length, injections: injections.length };
}

function describe(build: Build, before: Sizes): string {
  const list = (one: string, many: string, items: string[]): string[] => {
    const names = [...new Set(items)];
    const shown = names.length > 5 ? `${names.slice(0, 4).join(', ')} and ${names.length - 4} more` : names.join(', ');
    return names.length === 0 ? [] : [`${names.length === 1 ? one : many} ${shown}`];
  };
  const folders = build.loadPaths.slice(before.loadPaths).map((folder) => shownFrom(build.root, folder));
  const aliases = build.aliases.slice(before.aliases).map(({ find }) => String(find));
  const settings = build.injections.slice(before.injections).map(({ setting }) => setting);
  return [
    ...list('load path', 'load paths', folders),
    ...list('alias', 'aliases', aliases),
    ...list('Sass injected by', 'Sass injected by', settings),
  ].join('; ');
}
