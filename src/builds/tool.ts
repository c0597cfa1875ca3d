// What an adapter says of its tool. Its signs are file names and package.json, so that a project without it pays nothing.
import path from 'node:path';
import { commandsIn, declaredRange, isFile, isFolder, namesIn, readManifest } from './files.js';
import type { Reader } from './reader.js';
import type { Build } from './types.js';

interface Signs {
  config?: RegExp;
  /** Where such files are kept; the package's own folder by default. */
  folders?: string[];
  /** The command that takes another file, or another folder of them, by `--config`. */
  command?: RegExp;
  /** The tool runs without a config when one of these is a dependency. */
  packages?: string[];
  /** The tool's settings are the arguments of this command. */
  script?: RegExp;
}

export interface Tool {
  id: string;
  signs: Signs;
  /** What holds for each of its builds. */
  traits?: Partial<Build>;
  /** Whether it works inside the package's bundlers, so that its settings go in front of theirs. */
  preprocesses?: boolean;
  /**
   * Adds the tool's settings to `reader.build`, or declares several builds with `reader.apart`. Gives the tool's name,
   * or undefined when it turns out to compile no Sass. `configs` is empty for a tool that runs on its defaults.
   */
  read(reader: Reader, configs: readonly string[]): string | undefined | Promise<string | undefined>;
}

export interface FoundTool {
  tool: Tool;
  /** Absolute. */
  configs: string[];
}

/** A script with this name, in JavaScript or TypeScript. */
export const scriptNamed = (stem: string): RegExp => new RegExp(String.raw`^${stem}\.[cm]?[jt]s$`);

export function findTools(root: string, tools: readonly Tool[]): FoundTool[] {
  const names = namesIn(root);
  const manifest = names.includes('package.json') ? readManifest(root) : undefined;
  const commands = commandsIn(manifest);

  return tools.flatMap((tool) => {
    const { config, folders = ['.'], command, packages = [], script } = tool.signs;
    const matchesIn = (folder: string): string[] =>
      (folder === root ? names : namesIn(folder))
        .filter((name) => config?.test(name))
        .map((name) => path.join(folder, name))
        // As for `gulpfile.js/index.js`.
        .map((file) => (isFolder(file) ? path.join(file, 'index.js') : file));
    const byName = folders
      .filter((folder) => folder === '.' || names.includes(folder.split('/')[0]!))
      .flatMap((folder) => matchesIn(path.join(root, folder)));
    const byFlag = commands
      .filter((line) => command?.test(line))
      .flatMap((line) => [...line.matchAll(/\s(?:--config(?:-dir)?|-c)[\s=]+["']?([^\s"']+)/g)])
      .map(([, file]) => path.resolve(root, file!))
      .flatMap((file) => [file, ...matchesIn(file)]);
    const configs = [...new Set([...byFlag, ...byName])].filter(isFile);
    const isUsed =
      configs.length > 0 ||
      packages.some((name) => declaredRange(manifest, name) !== undefined) ||
      commands.some((line) => script?.test(line));
    return isUsed ? [{ tool, configs }] : [];
  });
}
