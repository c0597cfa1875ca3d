// Hugo compiles what its layouts hand to `toCSS` or `css.Sass`. Each set of options is a build.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { groupBy } from '../../collections.js';
import { isInside } from '../../disk/paths.js';
import { InputError, type Location, orError } from '../../errors.js';
import { isSassFile } from '../../project/names.js';
import { go } from '../../project/templates/languages/go.js';
import { parseTemplate } from '../../project/templates/parse.js';
import { isFile, isFolder, locationIn, namesIn, readText, shownFrom } from '../files.js';
import type { Reader } from '../reader.js';
import { merged, readData, stringsOf, type Table, withLowerKeys } from '../sites/data.js';
import { SASS_CALL, type SassCall, sassCallsIn } from '../sites/hugo-calls.js';
import { hugoFinder, Mounts } from '../sites/hugo-files.js';
import { HUGO_CONFIG, type HugoSite, readHugoSite } from '../sites/hugo-modules.js';
import { varsStylesheet } from '../sites/hugo-vars.js';
import type { Tool } from '../tool.js';

interface Compile extends SassCall {
  location: Location;
  /** Undefined where only the build knows it. */
  asset: { name: string; file: string } | undefined;
}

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
  const assets = filesBelow(reader, mounts, 'assets', '**/*.{scss,sass}');
  const compiles = compilesOf(reader, site, mounts, assets);
  const own = [...assets.values()].filter((file) => isInside(site.root, file) && !file.includes('node_modules'));
  if (compiles.length === 0 && (site.missing.length === 0 || own.length === 0)) return false;

  for (const { name, command } of site.missing) {
    const reason = `The Hugo module or theme ${name} is not installed here. To get it, run \`${command}\`.`;
    reader.findings.gaps.add(reason);
    (build.overrides ??= []).push({ sources: own, reason: `${reason} It may load these files.` });
  }
  (build.dependencies ??= []).push(...site.dependencies);
  await addTemplates(reader, site, mounts, compiles, own);

  const keyOf = ({ asset, options }: Compile): string =>
    JSON.stringify([asset && path.posix.dirname(asset.name), options.transpiler, options.includepaths, options.vars]);
  for (const alike of groupBy(compiles, keyOf).values()) {
    const layout = shownFrom(reader.root, alike[0]!.location.file);
    const name = site.root === reader.root ? layout : `${shownFrom(reader.root, site.root)}: ${layout}`;
    reader.apart(name, () => addBuild(reader, site, mounts, alike, compiles));
  }
  return true;
}

/** By name. */
function filesBelow(reader: Reader, mounts: Mounts, component: string, pattern: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const { source, target } of mounts.all.filter((mount) => mount.target.split('/')[0] === component)) {
    for (const file of isFile(source) ? [source] : reader.glob(pattern, { cwd: source, ignore: ['**/node_modules'] })) {
      const name = path.posix.join(target, shownFrom(source, file));
      if (!found.has(name)) found.set(name, file);
    }
  }
  return found;
}

function compilesOf(reader: Reader, { config }: HugoSite, mounts: Mounts, assets: Map<string, string>): Compile[] {
  return [...filesBelow(reader, mounts, 'layouts', '**/*').values()].flatMap((layout) => {
    const text = readText(layout) ?? '';
    const nodes = SASS_CALL.test(text) ? orError(() => parseTemplate(layout, text, 0, go)) : [];
    if (nodes instanceof InputError) reader.cannotRead(layout, nodes.message, nodes.location);
    const calls = nodes instanceof InputError ? [] : sassCallsIn(nodes, config);
    if (calls.length > 0 && !/\bFromString\b/.test(text)) (reader.build.understood ??= []).push(layout);

    return calls.flatMap((call): Compile[] => {
      const start = text.indexOf(call.code) + Math.max(0, call.code.search(SASS_CALL));
      const location = locationIn(layout, text, { start, end: start });
      const patterns = call.resource.patterns?.map(patternOf);
      const matches = [...assets].filter(([name]) => patterns?.some((pattern) => pattern.test(name)));
      if (call.resource.made.isJoined) {
        const reason =
          'This layout joins stylesheets before it compiles them, so they share their globals. Load them from one file instead.';
        (reader.build.holds ??= []).push({ sources: matches.map(([, file]) => file), reason, location });
      }
      if (!patterns || call.resource.made.isJoined) return [{ ...call, location, asset: undefined }];
      return matches.map(([name, file]) => ({ ...call, location, asset: { name, file } }));
    });
  });
}

function patternOf(glob: string): RegExp {
  const source = glob.replace(/\*\*|[*{},$()+.?[\\\]^|]/g, (sign) => GLOB_SIGNS[sign] ?? `\\${sign}`);
  return new RegExp(`^assets/${source}$`, 'i');
}

const GLOB_SIGNS: Record<string, string> = { '**': '.*', '*': '[^/]*', '{': '(?:', '}': ')', ',': '|' };

async function addTemplates(
  reader: Reader,
  site: HugoSite,
  mounts: Mounts,
  compiles: Compile[],
  own: string[],
): Promise<void> {
  const executed = compiles.filter(({ resource }) => resource.made.template);
  const hasCode = (file: string): boolean => /\{\{(?!\{)/.test(readText(file) ?? '');
  const templates = executed.flatMap(({ asset }) => asset?.file ?? own).filter(hasCode);
  const text = templates.map(readText).join('').toLowerCase();
  let data: Table = {};
  for (const folder of mounts.placesOf('data'))
    data = merged(data, await readData(reader, folder, (name) => text.includes(name.toLowerCase())));

  (reader.build.sites ??= []).push({
    root: site.root,
    language: 'go',
    values: { ...site.config, data: withLowerKeys(data) },
    contextOf(file) {
      const context = executed.find(({ asset }) => asset?.file === file)?.resource.made.template?.context;
      return context === site.config ? undefined : withLowerKeys(context);
    },
    templates,
    includeFolders: ['layouts/_partials', 'layouts/partials'].flatMap((name) => mounts.placesOf(name)),
    loadPathsOf: (file) => mounts.assetNamesOf(path.dirname(file)).flatMap((name) => mounts.placesOf(name)),
  });
}

function addBuild(reader: Reader, site: HugoSite, mounts: Mounts, alike: Compile[], all: Compile[]): void {
  const { build } = reader;
  const { options, asset } = alike[0]!;
  const base = asset ? path.posix.dirname(asset.name) : 'assets';
  const includePaths = stringsOf(options.includepaths).map((folder) => path.resolve(site.root, folder));
  for (const folder of [...mounts.placesOf(base).filter(isFolder), ...includePaths]) reader.addLoadPath(folder);

  const files = [...new Set(alike.flatMap((compile) => compile.asset?.file ?? []))].filter(isSassFile);
  build.entries.push(...files);
  build.borrowedEntries = files.filter((file) => site.imported.some((folder) => isInside(folder, file)));
  const isDart = (compile: Compile): boolean => compile.options.transpiler === 'dartsass';
  const calls = all.filter((compile) => isDart(compile) === isDart(alike[0]!)).map(({ location }) => location);
  build.transpiler = { kind: isDart(alike[0]!) ? 'dart' : 'libsass', calls };
  build.finder = hugoFinder(mounts, {
    base,
    vars(url) {
      // Each text needs an id of its own, since builds share their sources.
      const text = varsStylesheet(options.vars, url);
      return { url: `${url}?${createHash('sha1').update(text).digest('hex').slice(0, 8)}`, text };
    },
  });
}
