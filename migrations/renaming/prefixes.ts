// `--remove-prefix`: takes a prefix off the project's members. All members of one name lose it together, or keep it.
import { type Key, nameOf } from '../../src/analysis/scope/model.js';
import { append, groupBy } from '../../src/collections.js';
import type { Plan } from '../../src/plan/plan.js';
import { type Edit, replace } from '../../src/print/edits.js';
import type { Source } from '../../src/project/types.js';
import type { Linkage, Member } from './linkage.js';
import type { Mention } from './mentions.js';
import { listedName, type Prefixes, showKey } from './names.js';
import { obstaclesTo } from './prefix-obstacles.js';
import { hint, planOf, siteAt, type Step } from './steps.js';

/** Keeps the mention's own spelling of `_` and `-`, and what a `@forward` put before the member's name. */
function editOf({ text }: Source, { key, span, prefix = '' }: Mention, member: Member, prefixes: Prefixes): Edit {
  const resolved = prefix + nameOf(key);
  const written = span.end - span.start === resolved.length ? text.slice(span.start, span.end) : resolved;
  const lead = resolved.length - nameOf(member.key).length;
  const { start, end } = prefixes.cutOf(member.key)!;
  return replace(span, written.slice(0, lead + start) + written.slice(lead + end));
}

/** `keepsOldNames` tells that an import-only file will have to give the old names back. */
export function planPrefixes(linkage: Linkage, prefixes: Prefixes, keepsOldNames: boolean): Plan {
  const members = linkage.sources
    .filter(({ editable }) => editable)
    .flatMap((source) => [...linkage.ownOf(source).values()])
    .filter(({ key }) => prefixes.cutOf(key));
  const newKeys = new Map<Member, Key>(members.map((member) => [member, prefixes.strip(member.key)!]));
  const obstacles = obstaclesTo(linkage, newKeys, keepsOldNames);

  const edits = new Map<string, [Source, Edit][]>();
  for (const source of linkage.sources) {
    // A name in `show` or `hide` is mentioned as a function and as a mixin.
    const edited = new Set<number>();
    for (const mention of linkage.mentionsOf(source).mentions) {
      const member = linkage.memberOf(source, mention);
      if (!member || !newKeys.has(member) || edited.has(mention.span.start)) continue;
      edited.add(mention.span.start);
      append(edits, listedName(member.key), [source, editOf(source, mention, member, prefixes)]);
    }
  }

  const steps = [...groupBy(members, ({ key }) => listedName(key))].map(([name, group]): Step => ({
    sites: group.map(({ owner, span, key }) => {
      const message = `The prefix of ${showKey(key)} is to go.`;
      return siteAt('remove-prefix', owner, span, message, 'Give it another name by hand, or keep the prefix.');
    }),
    refusal: group.map((member) => obstacles.get(member)).find(Boolean),
    edits: edits.get(name) ?? [],
  }));
  const used = new Set(members.map(({ key }) => prefixes.cutOf(key)!.prefix));
  const idle = prefixes.all.filter((prefix) => !used.has(prefix));
  return planOf(
    steps,
    idle.map((prefix) => hint(`--remove-prefix: no member of the project starts with ${prefix}.`)),
  );
}
