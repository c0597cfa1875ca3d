// The stylesheet `hugo:vars`, which Hugo makes of the option `vars`.
import { createHash } from 'node:crypto';
import type { Virtual } from '../../project/resolve/importers.js';
import { textOf } from '../../project/templates/evaluate.js';
import { STAND_IN } from '../../project/unknown-values.js';
import { isTable, tableOf } from './data.js';

/** What Hugo leaves as it is: a colour, a call or a number with a unit. All else becomes an unquoted string. */
const TYPED = /^#[\da-f]{3,6}$|^[a-z-]+\(|^\d+(?:\.\d+)?[a-z%-]+$/i;

/** `hugo:vars/a/b` has the values of a nested map. */
export function varsStylesheet(vars: unknown, url: string): Virtual {
  const keys = url.toLowerCase().split('/').slice(1);
  const table = keys.reduce(
    (outer, key) => tableOf(Object.entries(outer).find(([one]) => one.toLowerCase() === key)?.[1]),
    tableOf(vars),
  );
  const lines = Object.entries(table).flatMap(([key, value]) => {
    const name = key.replace(/^\$/, '');
    const text = textOf(value) ?? `${STAND_IN}-${name}`;
    return isTable(value)
      ? []
      : `$${name}: ${typeof value === 'number' || TYPED.test(text) ? text : `#{${JSON.stringify(text)}}`};\n`;
  });
  const text = lines.sort().join('');
  // Each text needs an id of its own, since builds share their sources.
  return { url: `${url}?${createHash('sha1').update(text).digest('hex').slice(0, 8)}`, text, syntax: 'scss' };
}
