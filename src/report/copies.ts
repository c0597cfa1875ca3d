// A dependency's copy is reported apart from the project's own changes, which are what a reviewer has to read.
import { isInside } from '../disk/paths.js';
import type { StructuralChange } from '../project/types.js';
import type { Rerun } from '../rerun.js';
import type { Copy, MigratedFile, MigrateResult } from '../results.js';
import { plural } from './words.js';

export interface CopiedFiles extends Copy {
  files: MigratedFile[];
  /** What the migration of the copy did. */
  structural: StructuralChange[];
}

/** The result without the copies, and each copy with its files. */
export function splitCopies(result: MigrateResult): { own: MigrateResult; copies: CopiedFiles[] } {
  const { copies = [], files, structural } = result;
  if (copies.length === 0) return { own: result, copies: [] };
  const copyAt = (file: string): Copy | undefined => copies.find(({ folder }) => isInside(folder, file));
  const partOf = (copy: Copy | undefined): Pick<CopiedFiles, 'files' | 'structural'> => ({
    files: files.filter(({ path }) => copyAt(path) === copy),
    structural: structural.filter(({ file, kind }) => kind !== 'vendored' && copyAt(file) === copy),
  });
  return { own: { ...result, ...partOf(undefined) }, copies: copies.map((copy) => ({ ...copy, ...partOf(copy) })) };
}

/** `folder` is the copy's, as it is to be shown. */
export function copySentence({ name, version, files }: CopiedFiles, folder: string, written: boolean): string {
  const [copy, migrate] = written ? ['Copied', 'migrated'] : ['Would copy', 'migrate'];
  const title = version ? `${name} ${version}` : name;
  return `${copy} ${title} to ${folder} (${plural(files.length, 'file')}), and ${migrate} the copy.`;
}

/** The flags that copy what is in the way. A command that names a dependency already cannot also say "all". */
export function vendorFlags({ toCopy = [] }: MigrateResult, command: readonly string[] = []): Rerun {
  if (command.includes('--vendor')) return toCopy.map(({ name }) => ['--vendor', name]);
  return toCopy.length > 0 ? [['--vendor']] : [];
}

/** One for each dependency that is in the way. */
export function dependencySentences({ dependencies, toCopy = [] }: MigrateResult): string[] {
  const copy = (name: string): string =>
    `pass --vendor${toCopy.length === 1 ? ` ${name}` : ''} to copy its Sass into the project and migrate that too.`;
  const unready = dependencies.map(({ name, version, sites }) => {
    const remedy = toCopy.some((one) => one.name === name)
      ? `, or ${copy(name)}`
      : '. --vendor copies only the plain Sass that your own stylesheets load.';
    return `${version ? `${name} ${version}` : name} is not ready for Sass 2 (${plural(sites, 'site')}). Upgrade it${remedy}`;
  });
  const others = toCopy
    .filter(({ name }) => !dependencies.some((one) => one.name === name))
    .map(({ name, loads, hiddenIn }) => {
      if (loads) return `${name} loads ${loads}, so --vendor copies it too.`;
      if (hiddenIn) return `${name} is installed only for ${hiddenIn}, so --vendor copies it too.`;
      return `${name} works only under @import here. To migrate those imports, ${copy(name)}`;
    });
  return [...unready, ...others];
}
