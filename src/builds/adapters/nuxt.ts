import path from 'node:path';
import { applyAlias } from '../../project/resolve/resolver.js';
import { findInNodeModules, isFolder, versionOf } from '../files.js';
import { addPluginImports, addResources, inSyntax } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassLoaderOptions } from '../sass-options.js';
import { locate, slotsAt, stringsAt, valueAt, type Value } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { readViteConfig } from './vite.js';
import { readWebpackHook } from './webpack.js';

export const nuxt: Tool = {
  id: 'nuxt',
  signs: { config: scriptNamed('nuxt\\.config'), packages: ['nuxt'] },
  traits: { bundles: true },
  read(reader, files) {
    const configs = reader.configsIn(files);
    for (const config of configs.length > 0 ? configs : [undefined]) readConfig(reader, config);
    return 'Nuxt';
  },
};

function readConfig(reader: Reader, config: Value): void {
  const { root } = reader;
  const major = parseInt(versionOf(root, 'nuxt') ?? '4');
  const usesAppFolder = major >= 4 || valueAt(config, 'future', 'compatibilityVersion') === 4;
  const usual = usesAppFolder && isFolder(path.join(root, 'app')) ? 'app' : '.';
  const source = path.resolve(root, stringsAt(config, 'srcDir')[0] ?? usual);
  const builtIn = { '~': source, '@': source, '~~': root, '@@': root, assets: path.join(source, 'assets') };
  const defaults = Object.entries(builtIn).map(([find, target]) => ({ find, targets: [target] }));
  const expand = (target: string): string => defaults.flatMap((alias) => applyAlias(alias, target))[0] ?? target;
  reader.addAliases(valueAt(config, 'alias'), (target) =>
    target.startsWith('.') ? path.resolve(root, target) : expand(target),
  );
  for (const alias of defaults) reader.addAlias(alias);

  // A module of that name goes first.
  const resolve = (pattern: string): string =>
    (/^[@\w]/.test(pattern) ? findInNodeModules(root, pattern) : undefined) ??
    path.resolve(source, expand(pattern.replace(/^([~@])(?=\w)/, '$1/')));

  if (major >= 3) readViteConfig(reader, valueAt(config, 'vite'));
  else readApi(reader, 'sass-loader');
  readWebpackHook(reader, valueAt(config, 'build', 'extend'));
  for (const [language, syntax] of [
    ['scss', 'scss'],
    ['sass', 'indented'],
  ] as const) {
    for (const key of ['build', 'webpack']) {
      readSassLoaderOptions(reader, valueAt(config, key, 'loaders', language), inSyntax(syntax));
    }
    for (const patterns of [config, valueAt(config, 'build')].flatMap((one) =>
      slotsAt(one, 'styleResources', language),
    )) {
      addResources(reader, {
        setting: 'styleResources',
        patterns,
        resolve,
        origin: patterns.origin,
        hoistsUse: valueAt(config, 'styleResources', 'hoistUseStatements') === true,
        appliesTo: inSyntax(syntax),
      });
    }
  }
  for (const slot of slotsAt(config, 'vuetify', 'customVariables')) {
    const plugin = {
      setting: 'customVariables',
      location: locate(slot.origin),
      permanent: 'that is how Vuetify gets its theme',
    };
    const urls = stringsAt(config, 'vuetify', 'customVariables');
    if (urls.length > 0) addPluginImports(reader, plugin, urls);
  }
  reader.addEntries(valueAt(config, 'css'), source);
}
