// The compilers of Jekyll, Rails, Compass and whatever else a Gemfile holds.
import path from 'node:path';
import coerce from 'semver/functions/coerce.js';
import { relativePosix } from '../../disk/paths.js';
import { compassSetting } from '../adapters/compass.js';
import { readText } from '../files.js';
import { Claim, CURRENT, type Folder, type FoundCompiler, INSTALL_SASS, isAsset, type Unclaimed } from './found.js';

const LOCKED = /^ {4}([\w-]+) \((\d[^)]*)\)/gm;
const REQUIRED = /^\s*(?:gem|\w+\.add_(?:runtime_)?dependency)[\s(]+["']([\w-]+)["'](?:\s*,\s*["']([^"']+))?/gm;
const UPDATE_SASS = 'bundle update sass-embedded';
/** Before 0.5, dartsass-rails held a compiler of its own. */
const SASS_IN_DARTSASS_RAILS = '1.49.0';

/** What Gemfile.lock holds or, without one, what the Gemfile and the gemspec ask for. */
class Gems {
  readonly locked: boolean;
  readonly #file: string;
  readonly #versions: Map<string, string | undefined>;

  constructor({ path: folder, names, root }: Folder) {
    this.locked = names.includes('Gemfile.lock');
    const files = this.locked ? ['Gemfile.lock'] : names.filter((name) => /^Gemfile$|\.gemspec$/.test(name));
    const text = files.map((name) => readText(path.join(folder, name))).join('\n');
    const matches = [...text.matchAll(this.locked ? LOCKED : REQUIRED)];
    this.#versions = new Map(matches.map(([, name, version]) => [name!, coerce(version)?.version]));
    this.#file = relativePosix(root, path.join(folder, files[0] ?? ''));
  }

  has(name: string): boolean {
    return this.#versions.has(name);
  }

  /** The major and minor version as one number, for gems whose minor versions have one digit. */
  release(name: string): number | undefined {
    const version = this.#versions.get(name);
    return version === undefined ? undefined : parseFloat(version);
  }

  evidence(name: string): string {
    return `${name}${this.locked ? ` ${this.#versions.get(name)}` : ''} in ${this.#file}`;
  }

  dartSass(user: string): Unclaimed {
    const version = this.locked ? this.#versions.get('sass-embedded') : undefined;
    const evidence = this.evidence(version ? 'sass-embedded' : user);
    return { kind: 'dart', version: version ?? CURRENT, assumed: !version, evidence, steps: [UPDATE_SASS] };
  }
}

export function rubyCompilers(folder: Folder): FoundCompiler[] {
  const gems = new Gems(folder);
  const found: FoundCompiler[] = [];
  const add = (compiler: Unclaimed | undefined, claim: FoundCompiler['claim']): unknown =>
    compiler && found.push({ ...compiler, claim });
  const isJekyll = folder.names.some((name) => /^_config\.(?:ya?ml|toml)$/.test(name)) || gems.has('jekyll');

  if (isJekyll) add(ofJekyll(gems), (file) => (/^\uFEFF?---/.test(readText(file) ?? '') ? Claim.named : Claim.none));
  add(ofRails(gems), (file) => (isAsset(folder.path, file) ? Claim.likely : Claim.fallback));
  add(ofCompass(folder, gems), () => (found.length > 1 && !isJekyll ? Claim.fallback : Claim.likely));
  if (found.length === 0) add(ofOthers(gems), () => Claim.fallback);
  else if (isJekyll && gems.has('jekyll')) add(ofJekyll(gems), () => Claim.fallback);
  return found;
}

function ofJekyll(gems: Gems): Unclaimed {
  const converter = 'jekyll-sass-converter';
  const release = gems.release(converter) ?? 0;
  if (release >= 3) return gems.dartSass(converter);
  const steps = [
    `In the Gemfile, have \`gem "jekyll", "~> 4.3"\` and \`gem "${converter}", "~> 3.0"\`.`,
    `bundle update jekyll ${converter}`,
  ];
  if (gems.has('github-pages') || !gems.has('jekyll')) {
    const evidence = gems.has('github-pages')
      ? gems.evidence('github-pages')
      : 'GitHub Pages, since no Gemfile names Jekyll';
    const actions = 'On GitHub, choose Settings > Pages > Source: GitHub Actions, with the workflow "Jekyll".';
    const drop = gems.has('github-pages') ? ['Take `gem "github-pages"` out of the Gemfile.'] : [];
    return { kind: 'ruby', evidence, assumed: !gems.has('github-pages'), steps: [...drop, ...steps, actions] };
  }
  if (gems.has(converter)) return { kind: release < 2 ? 'ruby' : 'libsass', evidence: gems.evidence(converter), steps };
  const evidence = `${gems.evidence('jekyll')}, with no lock on ${converter} 3`;
  return { kind: 'libsass', evidence, assumed: true, steps };
}

function ofRails(gems: Gems): Unclaimed | undefined {
  if (gems.locked && (gems.release('dartsass-rails') ?? Infinity) < 0.5) {
    const [evidence, steps] = [gems.evidence('dartsass-rails'), ['bundle update dartsass-rails']];
    return { kind: 'dart', version: SASS_IN_DARTSASS_RAILS, assumed: true, evidence, steps };
  }
  const gem = ['dartsass-sprockets', 'dartsass-rails', 'sassc-rails', 'sass-rails'].find((name) => gems.has(name));
  if (gem === undefined) return undefined;
  if (gem.startsWith('dartsass')) return gems.dartSass(gem);
  const old = ['sass-rails', 'sassc-rails'].filter((name) => gems.has(name)).map((name) => `\`gem "${name}"\``);
  const steps = [`In the Gemfile, put \`gem "dartsass-sprockets"\` in place of ${old.join(' or ')}.`, 'bundle install'];
  const isRubySass = gem === 'sass-rails' && (gems.release(gem) ?? 6) < 6;
  return { kind: isRubySass ? 'ruby' : 'libsass', evidence: gems.evidence(gem), steps };
}

function ofCompass({ path: folder, names, root }: Folder, gems: Gems): Unclaimed | undefined {
  const file = path.join(folder, 'config.rb');
  const config = names.includes('config.rb') ? (readText(file) ?? '') : '';
  const [input, output] = [compassSetting(config, 'sass_dir'), compassSetting(config, 'css_dir')];
  if (!input && !output && !gems.has('compass')) return undefined;
  const folders = `${input ?? 'sass'}:${output ?? 'stylesheets'}`;
  return {
    kind: 'ruby',
    evidence: input || output ? `Compass, set up in ${relativePosix(root, file)}` : gems.evidence('compass'),
    steps: [
      `npm install -D sass@${CURRENT} compass-mixins`,
      `In place of \`compass compile\`, run \`npx sass --load-path=node_modules/compass-mixins/lib ${folders}\`.`,
    ],
  };
}

function ofOthers(gems: Gems): Unclaimed | undefined {
  if (gems.has('sass-embedded')) return gems.dartSass('sass-embedded');
  if (gems.has('sassc')) {
    const steps = [
      'In the Gemfile, add `gem "sassc-embedded"`, and `require "sassc-embedded"` in place of sassc.',
      'bundle install',
    ];
    return { kind: 'libsass', evidence: gems.evidence('sassc'), steps };
  }
  const steps = ['Take `gem "sass"` out of the Gemfile.', INSTALL_SASS];
  return gems.has('sass') ? { kind: 'ruby', evidence: gems.evidence('sass'), steps } : undefined;
}
