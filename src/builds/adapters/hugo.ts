// Hugo compiles what its layouts hand to `toCSS` or `css.Sass`. Each set of options is a build.
import path from 'node:path';
import { groupBy } from '../../collections.js';
import { installedPackageOf, isInside } from '../../disk/paths.js';
import { isSassFile } from '../../project/names.js';
import type { TemplateSite } from '../../project/templates/nodes.js';
import { isFolder, namesIn, readText, shownFrom } from '../files.js';
import type { Reader } from '../reader.js';
import { merged, readData, stringsOf, type Table, withLowerKeys } from '../sites/data.js';
import { type Compile, compilesIn, filesBelow } from '../sites/hugo-compiles.js';
import { hugoFinder, Mounts } from '../sites/hugo-files.js';
import { HUGO_CONFIG, type HugoSite, readHugoSite } from '../sites/hugo-modules.js';
import type { Tool } from '../tool.js';

const hasConfig = (folder: string): boolean =>
  namesIn(folder).some((name) => HUGO_CONFIG.test(name)) || isFolder(path.join(folder, 'config/_default'));

export const hugo: Tool = {
  id: 'hugo',
  signs: { config: new RegExp(`${HUGO_CONFIG.source}|^theme\\.toml$`), folders: ['.', 'config/_default'] },
  async read(reader) {
    const { root } = reader;
    // A theme in a site is built by that site.
    if (path.basename(path.dirname(root)) === 'themes' && hasConfig(path.dirname(path.dirname(root)))) return undefined;
    const sites = [await readHugoSite(reader, root)];
    for (const folder of namesIn(root)
      .map((name) => path.join(root, name))
      .filter(hasConfig)) {
      const example = await readHugoSite(reader, folder);
      if (example.imported.includes(root)) sites.push(example);
    }
    // A theme alone has no values. Its example site shows some.
    sites[0]!.config = merged(sites[0]!.config, { params: sites[1]?.config.params });

    let isUsed = false;
    for (const site of sites) isUsed = (await readSite(reader, site)) || isUsed;
    return isUsed ? 'Hugo' : undefined;
  },
};

async function readSite(reader: Reader, site: HugoSite): Promise<boolean> {
  const { build } = reader;
  const mounts = new Mounts(site.mounts);
  const assets = filesBelow(reader, mounts, 'assets', '**/*.{scss,sass,css}');
  const layouts = [...filesBelow(reader, mounts, 'layouts', '**/*').values()];
  const compiles = layouts.flatMap((layout) => compilesIn(reader, layout, site.config, assets));
  const stylesheets = [...assets.values()].filter((file) => isSassFile(file) && !installedPackageOf(file));
  if (compiles.length === 0 && (site.missing.length === 0 || stylesheets.length === 0)) return false;

  for (const { name, command, mayCompile } of site.missing) {
    const reason = `The Hugo module or theme ${name} is not installed here. To get it, run \`${command}\`.`;
    reader.findings.gaps.add(reason);
    const sources = stylesheets.filter((file) => isInside(site.root, file));
    if (mayCompile) (build.overrides ??= []).push({ sources, reason: `${reason} It may load these files.` });
  }
  (build.dependencies ??= []).push(...site.dependencies);
  // A resource may be made in one layout and compiled in another, so each file with code counts.
  const isExecuting = layouts.some((layout) => readText(layout)?.includes('ExecuteAsTemplate'));
  const templates = isExecuting ? stylesheets.filter((file) => /\{\{(?!\{)/.test(readText(file) ?? '')) : [];
  (build.sites ??= []).push(await templateSite(reader, site, mounts, compiles, templates));

  const keyOf = ({ base, options }: Compile): string =>
    JSON.stringify([base, options.transpiler, options.includepaths, options.vars]);
  for (const alike of groupBy(compiles, keyOf).values()) {
    const layout = shownFrom(reader.root, alike[0]!.location.file);
    const name = site.root === reader.root ? layout : `${shownFrom(reader.root, site.root)}: ${layout}`;
    reader.apart(name, () => addBuild(reader, site, mounts, alike, compiles));
  }
  return true;
}

const isJoined = ({ resource, files }: Compile): boolean => resource.joinedAs !== undefined && files.length > 0;

async function templateSite(
  reader: Reader,
  site: HugoSite,
  mounts: Mounts,
  compiles: Compile[],
  templates: string[],
): Promise<TemplateSite> {
  const text = templates.map(readText).join('').toLowerCase();
  let data: Table = {};
  for (const folder of mounts.placesOf('data')) {
    data = merged(data, await readData(reader, folder, (name) => text.includes(name.toLowerCase())));
  }
  const joins = compiles.filter(isJoined).map(({ location, files }) => ({ page: location.file, files }));
  const compileOf = (file: string): Compile | undefined =>
    compiles.find((one) => (isJoined(one) ? one.location.file : one.files[0]) === file);
  return {
    root: site.root,
    language: 'go',
    values: { ...site.config, data: withLowerKeys(data) },
    contextOf(file) {
      const context = compileOf(file)?.resource.context;
      return context === site.config ? undefined : withLowerKeys(context);
    },
    templates: [...templates, ...new Set(joins.map(({ page }) => page))],
    joins,
    includeFolders: ['layouts/_partials', 'layouts/partials'].flatMap((name) => mounts.placesOf(name)),
    loadPathsOf: (file) => mounts.placesOf(compileOf(file)?.base ?? mounts.assetNamesOf(path.dirname(file))[0] ?? ''),
  };
}

function addBuild(reader: Reader, site: HugoSite, mounts: Mounts, alike: Compile[], all: Compile[]): void {
  const { build } = reader;
  const { options, base } = alike[0]!;
  const includePaths = stringsOf(options.includepaths).map((folder) => path.resolve(site.root, folder));
  for (const folder of [...mounts.placesOf(base).filter(isFolder), ...includePaths]) reader.addLoadPath(folder);

  const files = alike.flatMap((one) => (isJoined(one) ? one.location.file : one.files.filter(isSassFile)));
  build.entries.push(...new Set(files));
  // Where only the build knows the entry point, `base` is not its folder.
  build.searchesEntryFolder = alike.some((one) => one.files.length === 0);
  build.borrowedEntries = files.filter((file) => isSassFile(file) && site.imported.some((one) => isInside(one, file)));
  const isDart = (compile: Compile): boolean => compile.options.transpiler === 'dartsass';
  const calls = all.filter((compile) => isDart(compile) === isDart(alike[0]!)).map(({ location }) => location);
  build.transpiler = { kind: isDart(alike[0]!) ? 'dart' : 'libsass', calls };
  build.finder = hugoFinder(mounts, base, options.vars);
}
