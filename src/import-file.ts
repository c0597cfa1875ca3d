// The bundle runs as a cached script, in which `import()` does not work. So this module is built apart from it.
import { pathToFileURL } from 'node:url';

export function importFile(file: string): Promise<Record<string, unknown>> {
  return import(pathToFileURL(file).href) as Promise<Record<string, unknown>>;
}
