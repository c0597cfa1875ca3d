// The compiler that npm scripts and bundlers run.
import path from 'node:path';
import compare from 'semver/functions/compare.js';
import { isInside } from '../../disk/paths.js';
import { commandsIn, namesIn, readText } from '../files.js';
import { Claim, CURRENT, type Folder, type FoundCompiler, type Unclaimed } from './found.js';
import { installedVersion, isBefore, type NpmPackage, type NpmPackages, versionAfterInstall } from './npm-package.js';

const NODE_SASS_COMMAND = /(?<![\w:-]|rebuild |run )node-sass\s/;

/** Tools that bring a LibSass or run Ruby Sass, up to the version that stopped doing so. */
const OLD_TOOLS: Record<string, { kind: 'libsass' | 'ruby'; until?: string; instead: string }> = {
  'grunt-sass': { kind: 'libsass', until: '3.0.0', instead: "grunt-sass 4, with `implementation: require('sass')`" },
  'laravel-mix': { kind: 'libsass', until: '4.0.0', instead: 'laravel-mix 6' },
  '@rails/webpacker': { kind: 'libsass', until: '5.3.0', instead: '@rails/webpacker 5.4' },
  'ember-cli-sass': { kind: 'libsass', until: '8.0.0', instead: 'ember-cli-sass 11' },
  'node-sass-chokidar': { kind: 'libsass', instead: 'the command `sass --watch INPUT:OUTPUT`' },
  'node-sass-middleware': { kind: 'libsass', instead: 'the command `sass --watch INPUT:OUTPUT`' },
  'grunt-contrib-sass': { kind: 'ruby', instead: "grunt-sass, with `implementation: require('sass')`" },
  'grunt-contrib-compass': { kind: 'ruby', instead: 'grunt-sass, with compass-mixins on its load path' },
  'gulp-ruby-sass': { kind: 'ruby', instead: "`require('gulp-sass')(require('sass'))`" },
  'gulp-compass': { kind: 'ruby', instead: 'gulp-sass, with compass-mixins on its load path' },
};

export function addCommand(packages: NpmPackages, folder: string, name = 'sass', version = CURRENT): string {
  const manager = packages.managerOf(folder);
  return `${manager} ${manager === 'npm' ? 'install' : 'add'} -D ${name}@${version}`;
}

/** The line of package.json that makes every package use the current Sass. */
export function overrideStep(packages: NpmPackages, folder: string): string {
  const pin = `{ "sass": "${CURRENT}" }`;
  const manager = packages.managerOf(folder);
  const key = manager === 'yarn' ? `"resolutions": ${pin}` : `"overrides": ${pin}`;
  return `Add ${manager === 'pnpm' ? `"pnpm": { ${key} }` : key} to package.json, and run \`${manager} install\`.`;
}

export function npmCompiler(folder: Folder, packages: NpmPackages, bundled: ReadonlySet<string>): FoundCompiler[] {
  if (!folder.names.includes('package.json')) return [];
  const found = ofOldTool(folder, packages) ?? declaredIn(folder, packages) ?? undeclaredIn(folder, packages);
  const scripts = commandsIn(packages.manifestIn(folder.path)).join('\n');
  const claim = (file: string): Claim =>
    bundled.has(file) || scripts.includes(path.basename(file)) ? Claim.named : Claim.likely;
  return found ? [{ ...found, claim }] : [];
}

function ofOldTool(folder: Folder, packages: NpmPackages): Unclaimed | undefined {
  for (const [name, { kind, until, instead }] of Object.entries(OLD_TOOLS)) {
    const tool = packages.declared(folder.path, name);
    if (!tool || (until && !isBefore(tool, until))) continue;
    const steps = [
      addCommand(packages, folder.path),
      `In place of ${name}${until ? ` ${tool.lowest}` : ''}, use ${instead}.`,
    ];
    return { kind, evidence: tool.evidence, steps };
  }
  return undefined;
}

export function dartSassOf(declared: NpmPackage, packages: NpmPackages): Unclaimed {
  const { name, evidence, installedAt, home, range } = declared;
  const version = versionAfterInstall(declared, CURRENT);
  const assumed = declared.version === undefined && range !== version;
  return { kind: 'dart', version, evidence, assumed, installedAt, declared, steps: [addCommand(packages, home, name)] };
}

function declaredIn(folder: Folder, packages: NpmPackages): Unclaimed | undefined {
  const declared = inUse(folder.path, packages);
  if (!declared) return undefined;
  const { name, publishedName, evidence, home } = declared;
  if (publishedName.startsWith('sass')) return dartSassOf(declared, packages);
  const removal = name === 'gulp-sass' ? [] : [`${packages.managerOf(home)} remove ${name}`];
  const steps = [...removal, addCommand(packages, home), ...gulpSteps(folder.path, packages)];
  return { kind: 'libsass', evidence, declared, steps };
}

/** Before version 5 it depends on node-sass, and runs that unless the gulpfile gives it another compiler. */
function oldGulpSassIn(folder: string, packages: NpmPackages): NpmPackage | undefined {
  const gulpSass = packages.declared(folder, 'gulp-sass');
  return isBefore(gulpSass, '5.0.0') ? gulpSass : undefined;
}

function gulpSteps(folder: string, packages: NpmPackages): string[] {
  const gulpSass = oldGulpSassIn(folder, packages);
  if (!gulpSass) return [];
  return [
    addCommand(packages, gulpSass.home, 'gulp-sass', '5'),
    "In the gulpfile, load it as `require('gulp-sass')(require('sass'))`.",
  ];
}

function givesGulpDartSass(folder: string): boolean {
  const gulpfiles = namesIn(folder).filter((name) => /^gulpfile\b/i.test(name));
  return gulpfiles.some((name) => /\.compiler\s*=(?!.*node-?sass)/i.test(readText(path.join(folder, name)) ?? ''));
}

/** Of several compilers, the one that the project's tools would pick. */
function inUse(folder: string, packages: NpmPackages): NpmPackage | undefined {
  const [sass, embedded, nodeSass, loader, vite] = ['sass', 'sass-embedded', 'node-sass', 'sass-loader', 'vite'].map(
    (name) => packages.declared(folder, name),
  );
  const gulpSass = oldGulpSassIn(folder, packages);
  if (gulpSass && !(sass && givesGulpDartSass(folder))) return nodeSass ?? gulpSass;
  const callsNodeSass = commandsIn(packages.manifestIn(folder)).some((command) => NODE_SASS_COMMAND.test(command));
  if (nodeSass && (callsNodeSass || isBefore(loader, '9.0.0'))) return nodeSass;
  const prefersEmbedded = (loader && !isBefore(loader, '15.0.0')) || (vite && !isBefore(vite, '6.0.0'));
  return (prefersEmbedded ? (embedded ?? sass) : (sass ?? embedded)) ?? nodeSass;
}

/** A compiler that some other package depends on. */
function undeclaredIn({ path: folder, root }: Folder, packages: NpmPackages): Unclaimed | undefined {
  for (const name of ['sass', 'sass-embedded', 'node-sass']) {
    const found = installedVersion(folder, name);
    const installed = found && isInside(root, found.at) ? found : undefined;
    const version = installed?.version ?? packages.lockOf(folder)?.versionsOf(name, folder).sort(compare)[0];
    if (version === undefined) continue;
    const evidence = `${name} ${version}, which another package depends on`;
    if (name !== 'node-sass') {
      return { kind: 'dart', version, evidence, installedAt: installed?.at, steps: [overrideStep(packages, folder)] };
    }
    const why = `\`${packages.managerOf(folder)} why node-sass\``;
    const steps = [addCommand(packages, folder), `Upgrade or replace the package that ${why} names.`];
    return { kind: 'libsass', evidence, steps };
  }
  return undefined;
}
