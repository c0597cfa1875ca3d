import fs from 'node:fs';
import path from 'node:path';
import coerce from 'semver/functions/coerce.js';
import lt from 'semver/functions/lt.js';
import { versionOf } from '../files.js';
import { addText, bundled, inSyntax } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassOptions } from '../sass-options.js';
import { slotsAt, stringsAt, valueAt, type Value } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { addTypeScriptPaths } from '../tsconfig.js';

export const vite: Tool = {
  id: 'vite',
  signs: { config: scriptNamed('vite\\.config(?:\\.[\\w-]+)?'), command: /\bvite\b/, packages: ['vite'] },
  traits: { bundles: true },
  read(reader, files) {
    // Vite is often a dependency for its test runner alone, or of a framework that has its own config.
    if (files.length === 0 && !fs.existsSync(path.join(reader.root, 'index.html'))) return undefined;
    if (!reader.eachConfig(files, (config) => readViteConfig(reader, config))) readViteConfig(reader, undefined);
    return 'Vite';
  },
};

export const vitest: Tool = {
  id: 'vitest',
  signs: { config: scriptNamed('vitest\\.config(?:\\.[\\w-]+)?') },
  traits: { bundles: true },
  read(reader, files) {
    const found = reader.eachConfig(files, (config) => {
      readViteConfig(reader, config);
      reader.inherit();
    });
    return found > 0 ? 'Vitest' : undefined;
  },
};

export const astro: Tool = {
  id: 'astro',
  signs: { config: scriptNamed('astro\\.config'), packages: ['astro'] },
  traits: { bundles: true },
  read(reader, files) {
    addTypeScriptPaths(reader);
    readViteConfig(reader, undefined);
    for (const config of reader.configsIn(files)) readViteConfig(reader, valueAt(config, 'vite'));
    return 'Astro';
  },
};

export function readViteConfig(reader: Reader, config: Value): void {
  const root = path.resolve(reader.root, stringsAt(config, 'root')[0] ?? '.');
  const fromRoot = (target: string): string => {
    const isRooted = target.startsWith('.') || (target.startsWith('/') && fs.existsSync(path.join(root, target)));
    return isRooted ? path.join(root, target) : target;
  };
  reader.addAliases(valueAt(config, 'resolve', 'alias'), fromRoot);
  if (valueAt(config, 'resolve', 'tsconfigPaths')) addTypeScriptPaths(reader);
  // `/styles/a` starts at Vite's root.
  if (root !== reader.root)
    reader.addAlias({ find: /^\/(?!\/)/, targets: [path.join(root, path.sep).replaceAll('$', '$$$$')] });
  reader.build.viteLookUp = 'everywhere';
  const version = versionOf(reader.root, 'vite');
  reader.build.rebasesUrls = parseInt(version ?? '6') < 6 ? 'in-text-with-calls' : 'in-text';
  // A framework brings a Vite of its own, which may be any before the install.
  reader.build.inlinesByWord = lt(coerce(version) ?? '6.0.0', '6.1.0');

  for (const [language, syntax] of [
    ['scss', 'scss'],
    ['sass', 'indented'],
  ] as const) {
    const options = valueAt(config, 'css', 'preprocessorOptions', language);
    readSassOptions(reader, options);
    const isLegacy = (options || language === 'scss') && readApi(reader, 'vite', valueAt(options, 'api'));
    if (isLegacy) reader.build.viteLookUp = 'unless-relative';
    for (const slot of slotsAt(options, 'additionalData')) {
      addText(reader, 'additionalData', slot, '', bundled(reader, inSyntax(syntax)));
    }
  }
  for (const key of ['rollupOptions', 'rolldownOptions']) reader.addEntries(valueAt(config, 'build', key, 'input'));
}
