// Which properties can override each other, so that their order matters.

/** A property competes with all that share its first word. These first words reach further. */
const ALSO_COMPETES_IN: Readonly<Record<string, readonly string[]>> = {
  top: ['inset'],
  right: ['inset'],
  bottom: ['inset'],
  left: ['inset'],
  line: ['font'],
  align: ['place'],
  justify: ['place'],
  row: ['gap'],
  column: ['gap'],
  columns: ['gap'],
  grid: ['gap'],
  inline: ['width', 'height'],
  block: ['width', 'height'],
  word: ['overflow'],
  page: ['break'],
  white: ['text'],
  alignment: ['vertical'],
  baseline: ['vertical'],
};

/** The groups in which `property` competes. `all` competes in every group, which its callers see to. */
export function groupsOf(property: string): string[] {
  if (property.startsWith('--')) return [property];
  const [word] = property
    .toLowerCase()
    .replace(/^[*_]?(-[a-z]+-)?/, '')
    .split('-') as [string];
  return [word, ...(Object.hasOwn(ALSO_COMPETES_IN, word) ? ALSO_COMPETES_IN[word]! : [])];
}
