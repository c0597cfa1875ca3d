import path from 'node:path';
import { BUNDLER_FIRST } from '../../project/resolve/scope.js';
import { isFile, readText } from '../files.js';
import type { Reader } from '../reader.js';
import {
  copyProperties,
  either,
  entriesOf,
  isString,
  itemsAt,
  ObjectValue,
  slotsAt,
  stringsAt,
  valueAt,
  type Value,
} from '../script/values.js';
import type { Tool } from '../tool.js';

const TRAITS = { bundles: true, order: BUNDLER_FIRST, rebasesUrls: 'by-source-map' } as const;

export const angular: Tool = {
  id: 'angular',
  signs: { config: /^\.?angular\.json$/ },
  traits: TRAITS,
  read(reader, files) {
    const projects = reader.configsIn(files).flatMap((workspace) => entriesOf(valueAt(workspace, 'projects')));
    readProjects(reader, projects);
    return 'Angular';
  },
};

/** Nx keeps each project of such a workspace in a file of its own. */
export const nx: Tool = {
  id: 'nx',
  signs: { config: /^nx\.json$/ },
  traits: TRAITS,
  read(reader) {
    const search = { deep: 5, followSymbolicLinks: false, ignore: ['**/node_modules', 'dist'] };
    const usesSass = (file: string): boolean =>
      /stylePreprocessorOptions|inlineStyleLanguage/.test(readText(file) ?? '');
    const projects = reader.configsIn(reader.glob('**/project.json', search).filter(usesSass));
    if (projects.length === 0) return undefined;
    readProjects(
      reader,
      projects.map((project) => [stringsAt(project, 'name')[0] ?? 'project', project]),
    );
    return 'Nx';
  },
};

/** Each configuration of a target is a build. Its options replace the target's own, key by key. */
function readProjects(reader: Reader, projects: readonly [string, Value][]): void {
  for (const [name, project] of projects) {
    const targets = entriesOf(either([valueAt(project, 'architect'), valueAt(project, 'targets')]));
    for (const [targetName, target] of targets.filter(([, one]) => compilesSass(one))) {
      for (const [configuration, own] of [['', undefined] as const, ...entriesOf(valueAt(target, 'configurations'))]) {
        const options = new ObjectValue();
        for (const source of [valueAt(target, 'options'), own]) copyProperties(source, options);
        reader.apart([name, targetName, configuration].filter(Boolean).join(':'), () => readOptions(reader, options));
      }
    }
  }
  reader.addLoadPath('.');
}

/** Other targets, such as `serve` and `lint`, refer to one of these or compile nothing. */
function compilesSass(target: Value): boolean {
  const all = [valueAt(target, 'options'), ...entriesOf(valueAt(target, 'configurations')).map(([, one]) => one)];
  const keys = ['styles', 'stylePreprocessorOptions', 'inlineStyleLanguage', 'project', 'main', 'browser'];
  return keys.some((key) => valueAt(either(all), key) !== undefined);
}

function readOptions(reader: Reader, options: Value): void {
  reader.addLoadPaths(slotsAt(options, 'stylePreprocessorOptions', 'includePaths'));
  reader.addEntries(valueAt(options, 'styles'));
  readInlineLanguage(reader, options);
  for (const file of stringsAt(options, 'project')) readLibrary(reader, path.resolve(reader.root, file));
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
