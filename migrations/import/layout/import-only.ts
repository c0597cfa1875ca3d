// An import-only file (`_name.import.scss`) is there for `@import` alone, so modules go to the file beside it.
import type { Stylesheet } from '../../../src/analysis/scope/model.js';
import { isImportOnly } from '../../../src/project/names.js';
import type { Facts } from '../facts.js';

const withoutExtension = (file: string): string => file.replace(/(\.import)?\.s[ac]ss$/, '');

/** The regular file, where the import-only one does no more than to forward it and other members. */
export function regularFileOf(stylesheet: Stylesheet, { active }: Facts): Stylesheet | undefined {
  if (!isImportOnly(stylesheet.source.path)) return undefined;
  const onlyForwards = stylesheet.statements.every(
    ({ node, role }) => role === 'inert' || (node.kind === 'ForwardRule' && !node.configuration),
  );
  const loads = stylesheet.statements.flatMap((statement) => statement.loads);
  const name = withoutExtension(stylesheet.source.path);
  const regular = loads.find(({ target }) => withoutExtension(target.source.path) === name)?.target;
  return onlyForwards && loads.every((load) => load.target === regular || !active.has(load)) ? regular : undefined;
}
