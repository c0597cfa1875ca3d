// The `inject` setting: what the user says that the build puts in front of each entry point.
import path from 'node:path';
import type { Options } from '../options.js';
import { applyEdits, remove } from '../print/edits.js';
import { lineStart, nextLineStart } from '../print/lines.js';
import type { Syntax } from '../syntax/nodes.js';
import { readText } from './files.js';
import { importsOf } from './injected-text.js';
import type { Builds, ConfigFile, Injection, Removal } from './types.js';

const squeezed = (text: string | undefined): string | undefined => text?.replace(/\s+/g, ' ').trim();

export async function addStatedInjection(build: Builds, { inject, dropInject, configFile }: Options): Promise<void> {
  const inConfig = configFile ? await findSetting(configFile) : [];
  const add = (stated: string | undefined, syntax?: Syntax): void => {
    if (!stated?.trim()) return;
    const text = stated.endsWith('\n') ? stated : `${stated}\n`;
    if (dropInject && settleOnList(build, text, inConfig)) return;
    const example = path.join(build.root, 'src', syntax === 'indented' ? 'a.sass' : 'a.scss');
    const detected = build.injections.filter(
      (one) => one.form !== 'stated' && one.resources.length === 0 && (!syntax || one.appliesTo(example, syntax)),
    );
    const twin = detected.find((one) => squeezed(one.text) === squeezed(text));
    const overruled = dropInject ? undefined : (detected.find((one) => one.form !== 'literal') ?? detected[0]);
    const asStated = {
      form: 'stated',
      text,
      samples: [],
      removals: dropInject ? inConfig : undefined,
    } satisfies Partial<Injection>;
    if (twin) {
      Object.assign(twin, { samples: [], removals: twin.removals && [...twin.removals, ...inConfig] });
    } else if (overruled) {
      Object.assign(overruled, asStated);
    } else {
      const appliesTo: Injection['appliesTo'] = (_, own) => syntax === undefined || own === syntax;
      const injection = { setting: 'inject', location: undefined, resources: [], appliesTo, ...asStated };
      for (const { injections } of [build, ...build.each]) injections.push(injection);
    }
  };
  if (typeof inject === 'string') return add(inject);
  add(inject?.scss, 'scss');
  add(inject?.sass, 'indented');
}

/** Where builds paste different lists of files, text that imports one of the lists makes it the one for all. */
function settleOnList(all: Builds, text: string, inConfig: readonly Removal[]): boolean {
  const lists = all.injections.filter(({ resources }) => resources.length > 0);
  const chosen = lists.find(({ resources }) => importsOf(resources) === squeezed(text));
  if (!chosen || lists.some(({ places }) => !places)) return false;
  chosen.removals = [...lists.flatMap(({ places }) => places!), ...inConfig];
  for (const build of [all, ...all.each]) {
    build.injections = [...new Set(build.injections.map((one) => (lists.includes(one) ? chosen : one)))];
  }
  return true;
}

/** Where a sasslift config has `inject`. */
async function findSetting(file: string): Promise<Removal[]> {
  const text = readText(file) ?? '';
  const isScript = /\.[cm]?[jt]s$/.test(file);
  if (!text.includes('inject')) return [];
  if (!isScript && !text.trimStart().startsWith('{')) return findInYaml(file, text);

  const [{ ScriptFile }, { contains, nameOf, parentsIn, spanOf }] = await Promise.all([
    import('./script/file.js'),
    import('./script/tree.js'),
  ]);
  const script = new ScriptFile(file, text, isScript ? 'script' : 'json');
  const named = (name: string): Removal['cut'][] =>
    [...parentsIn(script.root).keys()].flatMap((node) =>
      node.type === 'ObjectProperty' && nameOf(node.key) === name ? [spanOf(node)] : [],
    );
  const [settings] = path.basename(file) === 'package.json' ? named('sasslift') : [spanOf(script.root)];
  const cut = named('inject').find((span) => settings && contains(settings, span));
  return cut ? [{ setting: 'inject', file: script, cut }] : [];
}

async function findInYaml(file: string, text: string): Promise<Removal[]> {
  const { isMap, isNode, isScalar, parseDocument } = await import('yaml');
  const { contents } = parseDocument(text);
  const pair = isMap(contents) ? contents.items.find(({ key }) => isScalar(key) && key.value === 'inject') : undefined;
  if (!pair || !isNode(pair.value)) return [];
  const cut = { start: lineStart(text, pair.key.range[0]), end: nextLineStart(text, pair.value.range[1] - 1) };
  const config: ConfigFile = { path: file, text, without: (cuts) => applyEdits(text, cuts.map(remove)) || '{}\n' };
  return [{ setting: 'inject', file: config, cut }];
}
