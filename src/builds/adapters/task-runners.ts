// gulp, Grunt, Laravel Mix and Ember pass Sass's options on from inside their tasks.
import { InputError, orError } from '../../errors.js';
import type { ScriptFile } from '../script/file.js';
import { nameOf, parentsIn } from '../script/tree.js';
import { scriptNamed, type Tool } from '../tool.js';

const LOAD_PATHS = /^(?:includePaths|loadPaths?)$/;

/** Only load paths that are written out are found. */
export const taskRunners: Tool = {
  id: 'task-runners',
  signs: { config: scriptNamed('(?:[gG]ulpfile(?:\\.babel)?|[gG]runtfile|webpack\\.mix|ember-cli-build)') },
  read(reader, files) {
    const folders = files.flatMap((file) => {
      const script = orError(() => reader.script.parse(file));
      return script instanceof InputError ? [] : loadPathsIn(script);
    });
    for (const folder of folders) reader.addLoadPath(folder);
    return folders.length > 0 ? 'Sass in a task runner' : undefined;
  },
};

function loadPathsIn({ root }: ScriptFile): string[] {
  return [...parentsIn(root).keys()].flatMap((node) => {
    if (node.type !== 'ObjectProperty' || !LOAD_PATHS.test(nameOf(node.key) ?? '')) return [];
    const items = node.value.type === 'ArrayExpression' ? node.value.elements : [node.value];
    return items.flatMap((item) => (item?.type === 'StringLiteral' ? [item.value] : []));
  });
}
