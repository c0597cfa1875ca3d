// Angular compiles with the exact sass that its builder depends on, whatever the project declares.
import compare from 'semver/functions/compare.js';
import coerce from 'semver/functions/coerce.js';
import { readManifest } from '../files.js';
import { Claim, type Folder, type FoundCompiler } from './found.js';
import { installedVersion, type NpmPackage, type NpmPackages } from './npm-package.js';
import { overrideStep } from './npm.js';

const BUILDERS = ['@angular-devkit/build-angular', '@angular/build'];

/** The sass of the first release of each major version. */
const FIRST_PINS = new Map([
  [8, '1.19.0'],
  [9, '1.23.3'],
  [10, '1.26.5'],
  [11, '1.27.0'],
  [12, '1.32.12'],
  [13, '1.43.4'],
  [14, '1.51.0'],
  [15, '1.56.1'],
  [16, '1.62.1'],
  [17, '1.69.5'],
  [18, '1.77.2'],
  [19, '1.80.7'],
  [20, '1.88.0'],
  [21, '1.93.2'],
  [22, '1.99.0'],
]);
const LAST_WITH_NODE_SASS = 12;

/** Before 12, the builder of Angular 9.1 was 0.901. */
function majorOf({ lowest }: NpmPackage): number {
  const version = coerce(lowest);
  if (!version?.major && !version?.minor) return Infinity;
  return version.major || Math.floor(version.minor / 100);
}

export function angularCompiler(folder: Folder, packages: NpmPackages): FoundCompiler[] {
  if (!folder.names.includes('package.json')) return [];
  const builder = BUILDERS.map((name) => packages.declared(folder.path, name)).find(Boolean);
  if (!builder) return [];
  const claim = (): Claim => Claim.named;
  const major = majorOf(builder);
  const update = 'Update Angular with `ng update @angular/core @angular/cli`, one major version at a time.';
  const nodeSass = packages.declared(folder.path, 'node-sass');
  if (major < 8) return [{ kind: 'libsass', evidence: builder.evidence, claim, steps: [update] }];

  const override = overrideStep(packages, folder.path);
  if (nodeSass && major <= LAST_WITH_NODE_SASS) {
    const steps = [`${packages.managerOf(folder.path)} remove node-sass`, override];
    return [{ kind: 'libsass', evidence: `${nodeSass.evidence}, which Angular ${major} prefers`, claim, steps }];
  }
  const evidence = `pinned by ${builder.evidence}`;
  return [{ kind: 'dart', ...pinOf(builder, packages), evidence, claim, steps: [override] }];
}

function pinOf(builder: NpmPackage, packages: NpmPackages): Pick<FoundCompiler, 'version' | 'installedAt' | 'assumed'> {
  const { installedAt, home } = builder;
  const installed = installedAt && installedVersion(installedAt, 'sass');
  if (installed) return { version: installed.version, installedAt: installed.at };
  const stated = installedAt && coerce(readManifest(installedAt)?.dependencies?.sass)?.version;
  if (stated) return { version: stated };

  const first = FIRST_PINS.get(majorOf(builder)) ?? [...FIRST_PINS.values()].at(-1)!;
  const locked = packages.lockOf(home)?.versionsOf('sass', home) ?? [];
  const version = locked.sort(compare).find((one) => compare(one, first) >= 0);
  return { version: version ?? first, assumed: version === undefined };
}
