import path from 'node:path';
import coerce from 'semver/functions/coerce.js';
import type { DeepForm } from '../../../migrations/old-code/deep-combinators.js';
import { DiskTree } from '../../disk/file-tree.js';
import { manifestIn } from '../../disk/manifest.js';
import { ancestorsOf, isInside } from '../../disk/paths.js';

/** The first version of each package that brings a Vue with `:deep()`. */
const HAS_DEEP_FUNCTION = { vue: '2.7.0', nuxt: '2.16.0' };

/** What takes the place of `/deep/` in a file, by the nearest package.json that names a framework. */
export function deepFormFor(file: string, root: string): DeepForm | undefined {
  const files = new DiskTree();
  for (const folder of ancestorsOf(path.dirname(file)).filter((one) => isInside(root, one))) {
    const { dependencies, devDependencies, peerDependencies } = manifestIn(files, folder) ?? {};
    const ranges = Object.assign({}, peerDependencies, devDependencies, dependencies) as Record<string, string>;
    if ('@angular/core' in ranges && !file.endsWith('.vue')) return '::ng-deep';
    const [name, since] = Object.entries(HAS_DEEP_FUNCTION).find(([one]) => one in ranges) ?? [];
    if (name) return (coerce(ranges[name])?.compare(since!) ?? -1) >= 0 ? ':deep()' : '::v-deep';
  }
  return file.endsWith('.vue') ? '::v-deep' : undefined;
}
