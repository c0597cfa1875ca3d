// Rails compiles Sass in Sprockets, or before Sprockets or Propshaft with dartsass-rails. cssbundling-rails runs an npm
// script, which has an adapter of its own.
import path from 'node:path';
import { isInside } from '../../disk/paths.js';
import { isPartial } from '../../project/names.js';
import { isFile, isFolder, readText } from '../files.js';
import type { Reader } from '../reader.js';
import { Gems, matchesOf } from '../sites/gems.js';
import { RailsConfig } from '../sites/rails-config.js';
import { ASSET_HELPERS, compiledAssets, sprocketsFinder } from '../sites/sprockets.js';
import type { Tool } from '../tool.js';

const ASSET_FOLDERS = ['app/assets/*', 'lib/assets/*', 'vendor/assets/*'];
/** Where engines keep stylesheets. The last three are those that libraries add to the paths themselves. */
const GEM_FOLDERS = [...ASSET_FOLDERS, 'assets/stylesheets', 'stylesheets', 'core'];
const NO_STYLES = /^(?:images|config|builds)$/;
const STYLESHEETS = 'app/assets/stylesheets';

export const rails: Tool = {
  id: 'rails',
  signs: { config: /^Gemfile$|\.gemspec$/ },
  read(reader) {
    const own = ASSET_FOLDERS.flatMap((pattern) => matchesOf(reader.root, pattern)).filter(isFolder);
    if (own.length === 0) return undefined;
    const gems = new Gems(reader.root);
    const runsCommand = gems.has('dartsass-rails');
    const isNamed = gems.has('sassc-rails', 'sass-rails', 'dartsass-sprockets');
    const isLikely = isFolder(path.join(reader.root, STYLESHEETS)) && !gems.has('cssbundling-rails', 'propshaft');
    const inSprockets = isNamed || (isLikely && !runsCommand);
    if (!runsCommand && !inSprockets) return undefined;

    const config = new RailsConfig(reader);
    const added = [...config.folders('assets.paths'), ...config.folders('sass.load_paths')];
    const inGems = addGems(reader, gems);
    // Engines put their folders in front of those that the config adds. Propshaft then takes the application's first.
    const folders = [...own, ...(gems.has('propshaft') ? [...added, ...inGems] : [...inGems, ...added])];
    const paths = folders.filter((folder) => added.includes(folder) || holdsStyles(reader, folder));
    reader.build.understood = config.files;
    if (runsCommand) reader.apart('dartsass-rails', () => readCommand(reader, config, paths));
    if (inSprockets) reader.apart('Sprockets', () => readSprockets(reader, config, paths, folders));
    return 'Rails';
  },
};

const holdsStyles = (reader: Reader, cwd: string): boolean =>
  !NO_STYLES.test(path.basename(cwd)) && reader.glob('**/*.{scss,sass,css}{,.erb}', { cwd, deep: 4 }).length > 0;

/** Gives their folders of stylesheets. */
function addGems(reader: Reader, gems: Gems): string[] {
  const found = gems.names.map((name) => ({ name, gem: gems.find(name) }));
  const withFolders = found.flatMap(({ gem }) => {
    if (!gem || gem.root === reader.root) return [];
    const folders = GEM_FOLDERS.flatMap((pattern) => matchesOf(gem.root, pattern)).filter(isFolder);
    return { gem, folders: folders.filter((folder) => holdsStyles(reader, folder)) };
  });
  // An engine that lives in the project is part of it.
  const isInstalled = (root: string): boolean => !isInside(reader.root, root) || /[\\/]gems[\\/][^\\/]+-\w/.test(root);
  reader.build.dependencies = withFolders.flatMap(({ gem, folders }) =>
    folders[0] && isInstalled(gem.root) ? gem : [],
  );

  const missing = found.flatMap(({ name, gem }) => (gem ? [] : name));
  const text = reader.glob(`${STYLESHEETS}/**/*.{scss,sass,erb}`).map(readText).join('\n');
  const loaded = [...text.matchAll(/@(?:import|use|forward)\s+["']?([\w-]+)/g)].map(([, name]) => name!);
  const likely = missing.filter(
    (name) => loaded.includes(name.replace(/-(?:rails|sass)$/, '')) || loaded.includes(name),
  );
  const which =
    likely.length > 0 ? `These gems are not installed here: ${likely.join(', ')}` : 'Some gems are not installed here';
  if (missing.length > 0) reader.findings.gaps.add(`${which}. To get them, run \`bundle install\`.`);
  return withFolders.flatMap(({ folders }) => folders);
}

function readCommand(reader: Reader, config: RailsConfig, paths: string[]): void {
  const options = config.strings('dartsass.build_options').join(' ');
  const given = [...options.matchAll(/(?:--load-path|-I)[= ]*(\S+)/g)].map(([, folder]) => folder!);
  for (const folder of [...given, STYLESHEETS, ...paths]) reader.addLoadPath(folder);
  for (const input of new Set([...config.keys('dartsass.builds'), 'application.scss'])) {
    const place = path.resolve(reader.root, STYLESHEETS, input);
    const files = isFile(place)
      ? [place]
      : reader.glob('**/*.{scss,sass}', { cwd: place }).filter((one) => !isPartial(one));
    for (const file of files) reader.addEntry(file, reader.root);
  }
}

function readSprockets(reader: Reader, config: RailsConfig, paths: string[], assetPaths: string[]): void {
  const { build } = reader;
  for (const folder of paths) reader.addLoadPath(folder);
  const { entries, read } = compiledAssets(reader, assetPaths, config.strings('assets.precompile'));
  const isOwn = (file: string): boolean =>
    isInside(reader.root, file) && !build.dependencies?.some(({ root }) => isInside(root, file));
  build.entries.push(...entries.filter(isOwn));
  build.borrowedEntries = entries.filter((file) => !isOwn(file));
  build.understood = [...config.files, ...read];
  build.functions = Object.fromEntries(ASSET_HELPERS.map((name) => [name, undefined]));
  build.finder = sprocketsFinder([...(reader.options.loadPaths ?? []), ...paths]);
}
