// Which properties can override each other, so that their order matters.
import { getOrAdd } from '../../collections.js';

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

/** Other spellings and longhands that their first word does not give away. */
const ALIASES: readonly (readonly [RegExp, ...groups: string[]])[] = [
  [/^color-adjust$/, 'print'],
  [/^column-break-/, 'break'],
  [/^(?:max-lines|block-ellipsis|continue)$/, 'line'],
  [/^logical-/, 'width', 'height'],
  [/^glyph-orientation-/, 'text'],
];

const known = new Map<string, string[]>();

/** The groups in which `property` competes. `all` competes in every group, which its callers see to. */
export function groupsOf(property: string): readonly string[] {
  if (property.startsWith('--')) return [property];
  return getOrAdd(known, property, () => {
    const name = property.toLowerCase().replace(/^[*_]?(-[a-z]+-)?/, '');
    const [word] = name.split('-') as [string];
    const aliased = ALIASES.flatMap(([pattern, ...groups]) => (pattern.test(name) ? groups : []));
    return [word, ...(Object.hasOwn(ALSO_COMPETES_IN, word) ? ALSO_COMPETES_IN[word]! : []), ...aliased];
  });
}
