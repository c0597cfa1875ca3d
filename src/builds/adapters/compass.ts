// Compass's config.rb. Its own stylesheets need Ruby, so the npm package compass-mixins stands in for them.
import path from 'node:path';
import { findInNodeModules, readText } from '../files.js';
import type { Tool } from '../tool.js';

const MORE_PATHS = /^\s*(?:add_import_path|additional_import_paths\s*=)(.*)/gm;

/** A setting that is written out as a string. */
export function compassSetting(config: string, name: 'sass_dir' | 'css_dir'): string | undefined {
  return new RegExp(String.raw`^\s*${name}\s*=\s*["']([^"']+)`, 'm').exec(config)?.[1];
}

export const compass: Tool = {
  id: 'compass',
  signs: { config: /^(?:config|compass)\.rb$/, folders: ['.', 'config'] },
  read(reader, configs) {
    const config = configs.map(readText).join('\n');
    const sources = compassSetting(config, 'sass_dir');
    if (sources === undefined && compassSetting(config, 'css_dir') === undefined) return undefined;
    reader.addLoadPath(sources ?? 'sass');
    for (const [, line] of config.matchAll(MORE_PATHS)) {
      for (const [, folder] of line!.matchAll(/["']([^"']+)["']/g)) reader.addLoadPath(folder!);
    }

    const mixins = findInNodeModules(reader.root, 'compass-mixins');
    if (mixins) {
      reader.addLoadPath(path.join(mixins, 'lib'));
      reader.tell("compass-mixins stands in for Compass's own stylesheets. Their vendor prefixes may differ.");
    } else {
      reader.findings.gaps.add(
        "Compass's own stylesheets need Ruby Sass. `npm install -D compass-mixins` gives them for any compiler.",
      );
    }
    return 'Compass';
  },
};
