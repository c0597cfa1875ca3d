// gulp, Grunt, Laravel Mix and Ember pass Sass's options on from inside their tasks.
import { InputError, orError } from '../../errors.js';
import { readText } from '../files.js';
import type { Adapter } from '../reader.js';
import { ScriptFile } from '../script/file.js';
import { nameOf, parentsIn } from '../script/tree.js';

const LOAD_PATHS = /^(?:includePaths|loadPaths?)$/;

/** Only load paths that are written out are found. */
export const readTaskRunners: Adapter = (reader, files) => {
  const folders = files.flatMap((file) => {
    const script = orError(() => new ScriptFile(file, readText(file) ?? ''));
    return script instanceof InputError ? [] : loadPathsIn(script);
  });
  for (const folder of folders) reader.addLoadPath(folder);
  return folders.length > 0 ? 'Sass in a task runner' : undefined;
};

function loadPathsIn({ root }: ScriptFile): string[] {
  return [...parentsIn(root).keys()].flatMap((node) => {
    if (node.type !== 'ObjectProperty' || !LOAD_PATHS.test(nameOf(node.key) ?? '')) return [];
    const items = node.value.type === 'ArrayExpression' ? node.value.elements : [node.value];
    return items.flatMap((item) => (item?.type === 'StringLiteral' ? [item.value] : []));
  });
}
