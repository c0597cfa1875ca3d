import path from 'node:path';
import { isFile, readText } from '../files.js';
import type { Reader } from '../reader.js';
import { either, isString, itemsAt, objectsIn, slotsAt, stringsAt, valueAt, type Value } from '../script/values.js';
import type { Tool } from '../tool.js';

const valuesIn = (value: Value): Value[] =>
  objectsIn(value).flatMap(({ slots }) => [...slots.values()].map((slot) => slot.value));

export const angular: Tool = {
  id: 'angular',
  signs: { config: /^\.?angular\.json$/ },
  traits: { bundles: true, rebasesUrls: 'by-source-map' },
  read(reader, files) {
    const projects = reader.configsIn(files).flatMap((workspace) => valuesIn(valueAt(workspace, 'projects')));
    readProjects(reader, projects);
    return 'Angular';
  },
};

/** Nx keeps each project of such a workspace in a file of its own. */
export const nx: Tool = {
  id: 'nx',
  signs: { config: /^nx\.json$/ },
  traits: { bundles: true },
  read(reader) {
    const search = { deep: 5, followSymbolicLinks: false, ignore: ['**/node_modules', 'dist'] };
    const usesSass = (file: string): boolean =>
      /stylePreprocessorOptions|inlineStyleLanguage/.test(readText(file) ?? '');
    const projects = reader.configsIn(reader.glob('**/project.json', search).filter(usesSass));
    if (projects.length === 0) return undefined;
    readProjects(reader, projects);
    return 'Nx';
  },
};

function readProjects(reader: Reader, projects: readonly Value[]): void {
  const targets = projects.flatMap((project) =>
    valuesIn(either([valueAt(project, 'architect'), valueAt(project, 'targets')])),
  );
  for (const options of targets.flatMap((target) => [
    valueAt(target, 'options'),
    ...valuesIn(valueAt(target, 'configurations')),
  ])) {
    reader.addLoadPaths(slotsAt(options, 'stylePreprocessorOptions', 'includePaths'));
    reader.addEntries(valueAt(options, 'styles'));
    readInlineLanguage(reader, options);
    for (const file of stringsAt(options, 'project')) readLibrary(reader, path.resolve(reader.root, file));
  }
  // `@import "src/styles/a"` is found from the workspace's root.
  reader.addLoadPath('.');
}

function readInlineLanguage({ build }: Reader, options: Value): void {
  const language = valueAt(options, 'inlineStyleLanguage');
  if (language === 'scss' || language === 'sass') build.inlineStyles ??= language === 'scss' ? 'scss' : 'indented';
}

/** A library keeps its settings in the `ng-package.json` that its target names. */
function readLibrary(reader: Reader, file: string): void {
  for (const config of reader.configsIn([file].filter(isFile))) {
    for (const { value } of itemsAt(config, 'lib', 'styleIncludePaths')) {
      if (isString(value)) reader.addLoadPath(path.resolve(path.dirname(file), value));
    }
    readInlineLanguage(reader, config);
  }
}
