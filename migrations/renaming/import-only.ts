// Import-only files, which `@import` finds in place of a module and which give its members their old names.
import path from 'node:path';
import type { Key } from '../../src/analysis/scope/model.js';
import { forwardedKey } from '../../src/analysis/scope/scope.js';
import { replace } from '../../src/print/edits.js';
import { styleOf } from '../../src/print/style.js';
import { stemOf } from '../../src/project/names.js';
import type { Project, Source } from '../../src/project/types.js';
import type { ForwardRule, Span, Statement, UseRule } from '../../src/syntax/nodes.js';
import { forwardLines } from './forward-lines.js';
import { forwardsIn, type Linkage, type Table } from './linkage.js';
import { withPrefix } from './names.js';
import type { OldNames } from './old-names.js';
import { siteAt, type Step } from './steps.js';

/** A partial, so that a build of the whole folder makes no CSS of it. */
export const importOnlyPath = (file: string): string =>
  path.join(path.dirname(file), `_${stemOf(file)}.import${path.extname(file)}`);

export function importOnlyFileOf(project: Project, { path: file }: Source): Source | undefined {
  const names = ['', '_'].flatMap((lead) =>
    ['scss', 'sass'].map((syntax) => `${lead}${stemOf(file)}.import.${syntax}`),
  );
  const found = names.map((name) => path.join(path.dirname(file), name)).find((one) => project.exists(one));
  return found === undefined ? undefined : project.source(found);
}

export const isModuleLoad = (node: Statement): node is UseRule | ForwardRule =>
  (node.kind === 'UseRule' || node.kind === 'ForwardRule') && !node.url.value.startsWith('sass:');

/** The loads that another file can make ahead of this one: those before the first that configures a module. */
export function repeatableLoads({ tree }: Source): (UseRule | ForwardRule)[] {
  const loads = tree.children.filter(isModuleLoad);
  const configuring = loads.findIndex(({ configuration }) => configuration);
  return configuring < 0 ? loads : loads.slice(0, configuring);
}

/** Overrides reach a module only if the import-only file loads it ahead of the entry point. */
export function mustComeFirst(linkage: Linkage, entry: Source, rule: ForwardRule): boolean {
  return [...linkage.forwardedBy(entry, rule).values()].some(({ configurable }) => configurable);
}

/** `offer` is what the entry point still offers. The members of the `withdrawn` rules come straight from their modules. */
export function importOnlyText(
  linkage: Linkage,
  oldNames: OldNames,
  entry: Source,
  offer: Table,
  withdrawn: ForwardRule[],
): string {
  const style = styleOf(entry.tree);
  const textOf = ({ start, end }: Span): string => entry.text.slice(start, end);
  const loaded = new Set<Source | undefined>();
  const linesOf = (node: UseRule | ForwardRule): string[] => {
    const target = linkage.targetOf(entry, node);
    const isRepeat = loaded.has(target);
    loaded.add(target);
    if (node.kind === 'UseRule' || node.prefix) return isRepeat ? [] : [textOf(node)];
    const wanted = oldNames.prefixesFor(linkage.forwardedBy(entry, node));
    return forwardLines(textOf(node.url), linkage.offerOf(target), wanted, style);
  };

  // For the order of the CSS, all loads up to such a rule are made as the entry point makes them.
  const last = withdrawn.findLast((rule) => mustComeFirst(linkage, entry, rule));
  const ahead = entry.tree.children.filter(isModuleLoad).filter(({ start }) => last && start <= last.start);
  const lines = [
    ...ahead.flatMap(linesOf),
    ...forwardLines(style.quote + stemOf(entry.path) + style.quote, offer, oldNames.prefixesFor(offer), style),
    ...withdrawn.filter((rule) => !ahead.includes(rule)).flatMap(linesOf),
  ];
  return lines.map((line) => line + style.newline).join('');
}

/** Makes an import-only file that the project has offer the same names as before. */
export function updateImportOnly(linkage: Linkage, oldNames: OldNames, file: Source): Step[] {
  const oldRules = forwardsIn(oldNames.of(file));
  const style = styleOf(file.tree);

  return forwardsIn(file).flatMap((rule, index): Step[] => {
    const offer = linkage.offerOf(linkage.targetOf(file, rule));
    const wanted = new Map<Key, string>();
    let isAffected = false;
    for (const [key, lost] of oldNames.prefixesFor(offer)) {
      if (!forwardedKey(oldRules[index]!, withPrefix(lost, key))) continue;
      wanted.set(key, (rule.prefix?.text ?? '') + lost);
      isAffected ||= lost !== '';
    }
    if (!isAffected) return [];
    const message = 'Users of @import get members through this rule that have lost their prefix.';
    const sites = [siteAt('forward', file, rule.url, message, 'Put the prefix back with "as".')];
    if (rule.configuration) return [{ sites, refusal: 'The rule also configures the module.' }];
    const lines = forwardLines(file.text.slice(rule.url.start, rule.url.end), offer, wanted, style);
    return [{ sites, edits: [[file, replace(rule, lines.join(style.newline))]] }];
  });
}
