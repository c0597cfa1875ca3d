import type { Options } from '../../options.js';
import type { Build } from './types.js';

export async function detectBuild(packageDir: string, options: Options): Promise<Build> {
  void options;
  return Promise.resolve({
    root: packageDir,
    detected: [],
    loadPaths: [],
    aliases: [],
    injections: [],
    entries: [],
    notices: [],
  });
}
