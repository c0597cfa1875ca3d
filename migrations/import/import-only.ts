// An import-only file (`_name.import.scss`) is there for `@import` alone, so modules go to the file beside it.
import type { Sheet } from '../../src/analysis/scope/model.js';
import { isImportOnly } from '../../src/project/names.js';
import type { Facts } from './facts.js';

const withoutExtension = (file: string): string => file.replace(/(\.import)?\.s[ac]ss$/, '');

/** The regular file, where the import-only one does no more than to forward it and other members. */
export function regularFileOf(sheet: Sheet, { active }: Facts): Sheet | undefined {
  if (!isImportOnly(sheet.source.path)) return undefined;
  const onlyForwards = sheet.units.every(
    ({ node, role }) => role === 'inert' || (node.kind === 'ForwardRule' && !node.configuration),
  );
  const loads = sheet.units.flatMap((unit) => unit.loads);
  const name = withoutExtension(sheet.source.path);
  const regular = loads.find(({ target }) => withoutExtension(target.source.path) === name)?.target;
  return onlyForwards && loads.every((load) => load.target === regular || !active.has(load)) ? regular : undefined;
}
