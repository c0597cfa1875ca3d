// The stylesheet `hugo:vars`, which Hugo makes of the option `vars`.
import { textOf } from '../../project/templates/evaluate.js';
import { STAND_IN } from '../../project/unknown-values.js';
import { isTable, tableOf } from './data.js';

/** What Hugo leaves as it is: a colour, a call or a number with a unit. All else becomes an unquoted string. */
const TYPED = /^#[\da-f]{3,6}$|^[a-z-]+\(|^\d+(?:\.\d+)?[a-z%-]+$/i;

/** `hugo:vars/a/b` has the values of a nested map. */
export function varsStylesheet(vars: unknown, url: string): string {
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
  return lines.sort().join('');
}
