// Config and data files in YAML, TOML or JSON.
import path from 'node:path';
import { readText } from '../files.js';
import type { Reader } from '../reader.js';

export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
export const tableOf = (value: unknown): Table => (isTable(value) ? value : {});
export const tablesOf = (value: unknown): Table[] => [value].flat().filter(isTable);
export const stringsOf = (value: unknown): string[] => [value].flat().filter((one) => typeof one === 'string');

async function parse(file: string): Promise<unknown> {
  const text = readText(file) ?? '';
  if (file.endsWith('.toml')) return (await import('smol-toml')).parse(text);
  const document = (await import('yaml')).parseDocument(text, { uniqueKeys: false, merge: true });
  if (document.errors[0]) throw document.errors[0];
  return document.toJS({ maxAliasCount: -1 });
}

export async function readConfig(reader: Reader, file: string): Promise<Table> {
  try {
    return tableOf(await parse(file));
  } catch (error) {
    reader.cannotRead(file, (error as Error).message.split('\n')[0]!.replace(/:$/, ''));
    return {};
  }
}

/** A folder of data files as one table. Only the top-level names that `isWanted` picks are read, since data can be large. */
export async function readData(reader: Reader, folder: string, isWanted: (name: string) => boolean): Promise<Table> {
  let data: Table = {};
  for (const file of reader.glob('**/*.{yml,yaml,json,toml}', { cwd: folder })) {
    const keys = path
      .relative(folder, file)
      .replace(/\.\w+$/, '')
      .split(path.sep);
    if (!isWanted(keys[0]!)) continue;
    const content = await parse(file).catch(() => undefined);
    data = merged(data, keys.reduceRight((value, key) => ({ [key]: value }), content) as Table);
  }
  return data;
}

/** Where both have a value, that of `first` wins. */
export function merged(first: Table, second: Table): Table {
  const both = Object.entries(first).map(([key, value]) => {
    const other = second[key];
    return [key, isTable(value) && isTable(other) ? merged(value, other) : value] as const;
  });
  return { ...second, ...Object.fromEntries(both) };
}

export function withLowerKeys<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(withLowerKeys) as Value;
  if (!isTable(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, one]) => [key.toLowerCase(), withLowerKeys(one)]),
  ) as Value;
}
