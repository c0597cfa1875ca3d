import path from 'node:path';
import { declaredRange, findInNodeModules, isFile, locationIn, readManifest, readText, versionOf } from '../files.js';
import { addPluginImports, addResources, anyEntry, inSyntax } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassLoaderOptions } from '../sass-options.js';
import { isString, ObjectValue, Opaque, slotsAt, valueAt, type Slot, type Value } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { readResourceLoader, readWebpackHook } from './webpack.js';

export const vueCli: Tool = {
  id: 'vue-cli',
  signs: { config: scriptNamed('vue\\.config'), packages: ['@vue/cli-service'] },
  traits: { bundles: true },
  read(reader, files) {
    let api: Value;
    for (const config of reader.configsIn(files)) {
      const sass = valueAt(config, 'css', 'loaderOptions', 'sass');
      const scss = valueAt(config, 'css', 'loaderOptions', 'scss');
      // The options under `sass` serve both syntaxes, unless `scss` has its own.
      readSassLoaderOptions(reader, scss ?? sass, inSyntax('scss'));
      readSassLoaderOptions(reader, sass, inSyntax('indented'));
      api = valueAt(scss ?? sass, 'api');
      for (const plugin of slotsAt(config, 'pluginOptions', 'style-resources-loader'))
        readResourcesPlugin(reader, plugin);
      readWebpackHook(reader, valueAt(config, 'configureWebpack'));
      readChain(reader, valueAt(config, 'chainWebpack'));
    }
    readVuetifyPlugin(reader);
    readApi(reader, 'sass-loader', api);
    reader.addAlias({ find: '@', targets: [path.join(reader.root, 'src')] });
    return 'Vue CLI';
  },
};

/** For Vue 2, the plugin injects the project's variables from any of three folders, and then Vuetify's own. */
function readVuetifyPlugin(reader: Reader): void {
  const { root } = reader;
  const setting = 'vue-cli-plugin-vuetify';
  if (!declaredRange(readManifest(root), setting) || parseInt(versionOf(root, 'vue') ?? '2') >= 3) return;
  const files = ['sass', 'scss', 'styles']
    .flatMap((folder) => [`${folder}/variables.sass`, `${folder}/variables.scss`])
    .filter((file) => isFile(path.join(root, 'src', file)));
  if (files.length === 0) return;
  const own = ['vuetify/src/styles/styles.sass'].filter((file) => findInNodeModules(root, file));
  const manifest = path.join(root, 'package.json');
  const text = readText(manifest)!;
  const start = text.indexOf(`"${setting}"`);
  const location = locationIn(manifest, text, { start, end: start + setting.length + 2 });
  const urls = [...files.map((file) => `@/${file}`), ...own.map((file) => `~${file}`)];
  addPluginImports(reader, { setting, location, permanent: 'that is how Vuetify gets its theme' }, urls);
}

/** vue-cli-plugin-style-resources-loader needs its options to stay, so only the list of patterns is emptied. */
function readResourcesPlugin(reader: Reader, { value: options, origin }: Slot): void {
  const language = valueAt(options, 'preProcessor');
  if (origin && isString(language)) reader.findings.understood.add(origin.node);
  if (language !== 'scss' && language !== 'sass') return;
  for (const patterns of slotsAt(options, 'patterns')) {
    addResources(reader, {
      setting: 'style-resources-loader',
      patterns,
      resolve: (pattern) => path.resolve(reader.root, pattern),
      origin: patterns.origin,
      replacement: 'patterns: []',
      appliesTo: inSyntax(language === 'scss' ? 'scss' : 'indented'),
    });
  }
}

/** Follows the calls that a `chainWebpack` function makes on the config. */
function readChain(reader: Reader, hook: Value): void {
  const { script } = reader;
  const start = script.calls.length;
  script.call(hook, [new Opaque('chain')]);
  for (const { name, parent, args, origin } of script.calls.slice(start)) {
    const [first, second] = args;
    if (/\.resolve\.alias(?:\.set\(\))+$/.test(name) && isString(first))
      reader.addAliases(ObjectValue.of({ [first]: second }));
    const loader = name.endsWith('.loader().options()') ? parent?.parent?.args[0] : undefined;
    if (isString(loader))
      readResourceLoader(reader, { name: loader, options: first, origin, scope: anyEntry }, reader.root);
  }
}
