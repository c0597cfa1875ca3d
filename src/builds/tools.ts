// Tells which build tools a package uses from file names and package.json alone, so that a project without one pays nothing.
import path from 'node:path';
import { commandsIn, declaredRange, isFile, namesIn, readManifest } from './files.js';

const SCRIPT = String.raw`\.[cm]?[jt]s$`;
const named = (stem: string): RegExp => new RegExp(`^${stem}${SCRIPT}`);

/** Without a load path, the command tells nothing that the files do not. */
export const SASS_COMMAND = /^\s*(?:npx\s+)?(?:node-)?sass\s(?:.*\s)?(?:--load-path|--include-path|-I)/;

interface Signs {
  config?: RegExp;
  /** Where such files are kept; the package's own folder by default. */
  folders?: string[];
  /** The command that takes another file by `--config`. */
  command?: RegExp;
  /** The tool runs without a config when one of these is a dependency. */
  packages?: string[];
  /** The tool's settings are the arguments of this command. */
  script?: RegExp;
}

// Svelte comes first: its preprocessor takes components away from the bundler.
const SIGNS = {
  svelte: { config: named('svelte\\.config') },
  nuxt: { config: named('nuxt\\.config'), packages: ['nuxt'] },
  astro: { config: named('astro\\.config'), packages: ['astro'] },
  vite: { config: named('vite(?:st)?\\.config(?:\\.[\\w-]+)?'), command: /\bvite\b/, packages: ['vite'] },
  next: { config: named('next\\.config'), packages: ['next'] },
  vueCli: { config: named('vue\\.config'), packages: ['@vue/cli-service'] },
  webpack: {
    config: named('(?:webpack|rspack)(?!\\.mix)(?:[.-][\\w.-]+)?'),
    folders: ['.', 'build', 'config', 'webpack'],
    command: /\b(?:webpack|rspack)\b/,
  },
  rollup: { config: named('rollup\\.(?:[\\w-]+\\.)?config(?:\\.[\\w-]+)?'), command: /\brollup\b/ },
  storybook: { config: named('main'), folders: ['.storybook'] },
  angular: { config: /^\.?angular\.json$/ },
  jekyll: { config: /^_config\.ya?ml$/ },
  nx: { config: /^nx\.json$/ },
  taskRunners: { config: named('(?:[gG]ulpfile(?:\\.babel)?|[gG]runtfile|webpack\\.mix|ember-cli-build)') },
  gatsby: { config: named('gatsby-config') },
  createReactApp: { config: named('craco\\.config'), packages: ['react-scripts'] },
  parcel: { packages: ['parcel', 'parcel-bundler'] },
  sassCli: { script: SASS_COMMAND },
} satisfies Record<string, Signs>;

export type ToolId = keyof typeof SIGNS;

export interface Tool {
  id: ToolId;
  /** Absolute. Empty for a tool that runs on its defaults. */
  configs: string[];
}

export function findTools(root: string): Tool[] {
  const names = namesIn(root);
  const manifest = names.includes('package.json') ? readManifest(root) : undefined;
  const commands = commandsIn(manifest);
  const matchesIn = (folder: string, pattern: RegExp): string[] =>
    (folder === '.' ? names : names.includes(folder) ? namesIn(path.join(root, folder)) : [])
      .filter((name) => pattern.test(name))
      .map((name) => path.join(root, folder, name));

  return Object.entries<Signs>(SIGNS).flatMap(([id, { config, folders = ['.'], command, packages = [], script }]) => {
    const byName = config ? folders.flatMap((folder) => matchesIn(folder, config)) : [];
    const byFlag = commands
      .filter((line) => command?.test(line))
      .flatMap((line) => [...line.matchAll(/\s(?:--config|-c)[\s=]+["']?([^\s"']+)/g)])
      .map(([, file]) => path.resolve(root, file!));
    const configs = [...new Set([...byFlag, ...byName])].filter(isFile);
    const isUsed =
      configs.length > 0 ||
      packages.some((name) => declaredRange(manifest, name) !== undefined) ||
      commands.some((line) => script?.test(line));
    return isUsed ? [{ id: id as ToolId, configs }] : [];
  });
}
