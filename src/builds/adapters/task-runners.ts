// gulp, Grunt, Laravel Mix and Ember pass Sass's options on from inside their tasks.
import path from 'node:path';
import { isPartial, isSassFile } from '../../project/names.js';
import type { Reader } from '../reader.js';
import type { ScriptFile } from '../script/file.js';
import { nameOf, parentsIn } from '../script/tree.js';
import {
  Closure,
  either,
  entriesOf,
  isString,
  itemsAt,
  itemsOf,
  objectsIn,
  Opaque,
  optionsOf,
  slotsAt,
  stringsAt,
  valueAt,
  type Value,
} from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';

const LOAD_PATHS = ['includePaths', 'loadPaths', 'loadPath'];
/** As in `gulp-sass()()` or `plugins.dartSass()`, but not `gulp-sass-lint()`. */
const COMPILES = /(?:^|[.-])(?:sass|dartSass)(?:\(\)|\.sync)/;

export const taskRunners: Tool = {
  id: 'task-runners',
  signs: { config: scriptNamed('(?:[gG]ulpfile(?:\\.babel)?|[gG]runtfile|webpack\\.mix|ember-cli-build)') },
  read(reader, files) {
    const earlier = new Set(reader.findings.scripts.keys());
    runTasks(
      reader,
      files.map((file) => reader.exportOf(file)),
    );
    for (const call of reader.script.calls) {
      if (call.name.endsWith('.pipe()')) readPipe(reader, call);
      else if (/^laravel-mix\b.*\.sass\(\)$/.test(call.name)) readMix(reader, call);
      else if (call.name === 'grunt.initConfig()') readGrunt(reader, valueAt(call.args[0], 'sass'));
    }
    // Where no task could be followed, the load paths that are written out are still worth having.
    const scripts = [...reader.findings.scripts].flatMap(([file, script]) =>
      files.includes(file) || !earlier.has(file) ? script : [],
    );
    const folders = scripts.flatMap(loadPathsIn);
    reader.apart('', () => {
      for (const folder of folders) reader.addLoadPath(folder);
      return false;
    });
    return reader.builds.length + folders.length > 0 ? 'Sass in a task runner' : undefined;
  },
};

/** Calls each function that a file exports or hands to a package, once. */
function runTasks({ script }: Reader, exported: readonly Value[]): void {
  const done = new Set<Closure>();
  const run = (value: Value): void => {
    for (const task of optionsOf(value)) {
      if (!(task instanceof Closure) || done.has(task)) continue;
      done.add(task);
      script.call(task, [new Opaque('grunt')]);
    }
  };
  for (const value of exported) [value, ...entriesOf(value).map(([, task]) => task)].forEach(run);
  for (const { args } of script.calls) args.forEach(run);
}

/** An opaque value, and those that it was reached by. */
function chainOf(value: Value): Opaque[] {
  return value instanceof Opaque ? [value, ...chainOf(value.parent)] : [];
}

/** `gulp.src(globs).pipe(sass(options))` compiles each match that is no partial. */
function readPipe(reader: Reader, pipe: Opaque): void {
  // The step may be wrapped, as by gulp-if.
  const steps = pipe.args
    .flatMap(optionsOf)
    .flatMap(chainOf)
    .flatMap((step) => [step, ...step.args.flatMap(chainOf)]);
  const compiler = steps.filter(({ name }) => COMPILES.test(name));
  const source = chainOf(pipe).find(({ name }) => name === 'gulp.src()');
  if (compiler.length === 0 || !source) return;
  reader.apart(`gulp.src at ${reader.paths.placeOf(source.origin)}`, () => {
    addLoadPaths(reader, either(compiler.flatMap(({ args }) => args)));
    const cwd = path.resolve(reader.root, stringsAt(source.args[1], 'cwd')[0] ?? '.');
    addMatches(
      reader,
      itemsOf({ value: source.args[0] }).map(({ value }) => value),
      cwd,
    );
  });
}

function readMix(reader: Reader, { args: [input, , options], origin }: Opaque): void {
  reader.apart(`mix.sass at ${reader.paths.placeOf(origin)}`, () => {
    reader.build.bundles = true;
    addLoadPaths(reader, either([options, valueAt(options, 'sassOptions')]));
    reader.addEntries(input);
  });
}

/** Each target has `src` itself, a list of such objects as `files`, or `files` from output to input. */
function readGrunt(reader: Reader, task: Value): void {
  for (const [name, target] of entriesOf(task).filter(([key]) => key !== 'options')) {
    reader.apart(`grunt sass:${name}`, () => {
      const own = LOAD_PATHS.some((key) => valueAt(target, 'options', key) !== undefined);
      addLoadPaths(reader, valueAt(own ? target : task, 'options'));
      for (const files of [target, ...itemsAt(target, 'files').map(({ value }) => value)].flatMap(objectsIn)) {
        const keys = files.slots.has('src') ? ['src'] : [...files.slots.keys()].filter((key) => key.endsWith('.css'));
        const cwd = path.resolve(reader.root, stringsAt(files, 'cwd')[0] ?? '.');
        addMatches(
          reader,
          keys.flatMap((key) => stringsAt(files, key)),
          cwd,
        );
      }
    });
  }
}

function addLoadPaths(reader: Reader, options: Value): void {
  reader.addLoadPaths(LOAD_PATHS.flatMap((key) => slotsAt(options, key)));
}

function addMatches(reader: Reader, patterns: readonly Value[], cwd: string): void {
  const files = reader.glob(patterns.filter(isString), { cwd });
  for (const file of files.filter((one) => isSassFile(one) && !isPartial(one))) reader.addEntry(file, cwd);
}

function loadPathsIn({ root }: ScriptFile): string[] {
  return [...parentsIn(root).keys()].flatMap((node) => {
    if (node.type !== 'ObjectProperty' || !LOAD_PATHS.includes(nameOf(node.key) ?? '')) return [];
    const items = node.value.type === 'ArrayExpression' ? node.value.elements : [node.value];
    return items.flatMap((item) => (item?.type === 'StringLiteral' ? [item.value] : []));
  });
}
