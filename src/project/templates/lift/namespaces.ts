// A namespace cannot be written where the template chooses the module, or gives the member's name. Such modules are
// loaded `as *`.
import { applyEdits, type Edit, insert, remove, replace } from '../../../print/edits.js';
import type { Name, UseRule } from '../../../syntax/nodes.js';
import { walk } from '../../../syntax/walk.js';
import { hasStandIn } from '../../hosts/stand-ins.js';
import type { Laid } from '../segments.js';
import { urlLoadedBy, type Version } from './align.js';

export function namespacedIn({ statements }: Version): { namespace: Name; name: Name }[] {
  const found: { namespace: Name; name: Name }[] = [];
  for (const statement of statements) {
    walk(statement, (node) => {
      if (node.kind === 'UseRule' || !('namespace' in node) || !node.namespace) return;
      found.push({ namespace: node.namespace, name: node.name });
    });
  }
  return found;
}

export const usesIn = ({ statements }: Version): UseRule[] =>
  statements.filter((node): node is UseRule => node.kind === 'UseRule' && !node.url.value.startsWith('sass:'));

/** The URLs of the new `@use` rules that must do without a namespace. */
export function unnameableIn(before: Version, laid: readonly Laid[], after: Version): string[] {
  const isChosen = (url: string): boolean =>
    laid.some(({ segment, start, end }) => {
      const loads = before.text.slice(start, end).split(/(?=@import)|,\s*/);
      return (
        segment.isChosen && loads.some((load) => urlLoadedBy(load.startsWith('@') ? load : `@import ${load}`) === url)
      );
    });
  const given = laid.flatMap(({ start, holes }) =>
    holes.flatMap((hole) => {
      const head = /(?:\$|@include\s+)?[\w-]*$/.exec(
        before.text.slice(Math.max(0, start + hole.start - 80), start + hole.start),
      )![0];
      const tail = /^[\w-]*/.exec(before.text.slice(start + hole.end))![0];
      const code = head + before.text.slice(start + hole.start, start + hole.end) + tail;
      return hasStandIn(code)
        ? []
        : [...code.matchAll(/(?:\$|@include\s+)([\w-]+)|([\w-]+)\(/g)].map((match) => match[1] ?? match[2]);
    }),
  );
  const written = new Set(usesIn(before).map(({ url }) => url.value));
  const references = namespacedIn(after);
  return usesIn(after).flatMap(({ url: { value: url }, namespace, alias }) => {
    const names = references.filter((one) => one.namespace.key === namespace).map(({ name }) => name.text);
    const hasHole = laid.some(({ segment }) => segment.chosenUrls.includes(url));
    const varies = hasHole ? alias !== undefined || names.length > 0 : isChosen(url) && names.length > 0;
    return !written.has(url) && (varies || names.some((name) => given.includes(name))) ? url : [];
  });
}

export function withoutNamespaces(version: Version, urls: ReadonlySet<string>): string {
  const uses = usesIn(version).filter(({ url, namespace }) => urls.has(url.value) && namespace !== undefined);
  const edits: Edit[] = uses.map(({ alias, url }) => (alias ? replace(alias, '*') : insert(url.end, ' as *')));
  for (const { namespace } of namespacedIn(version)) {
    if (uses.some((use) => use.namespace === namespace.key))
      edits.push(remove({ ...namespace, end: namespace.end + 1 }));
  }
  return applyEdits(version.text, edits);
}
