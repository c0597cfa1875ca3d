import type { Node } from '@babel/types';
import type { Span } from '../syntax/nodes.js';
import { locationIn, readText } from './files.js';
import type { Findings } from './findings.js';
import { anyEntry } from './injections.js';
import { contains, nameOf, parentsIn, spanOf, type Parents } from './script/tree.js';
import type { Injection } from './types.js';

const INJECTING = /\b(?:additionalData|prependData|s(?:tyle|ass)-resources-loader)\b/;
const OTHER_LANGUAGE = /\b(?:less|styl|stylus)\b/;
const SASS = /\bs[ac]ss\b/i;

/** An injection that no adapter reached must not pass for none: the migrated entry points would not build with it. */
export function unreadInjections({ broken, scripts, understood }: Findings): Injection[] {
  const unread: Injection[] = [];
  const addUnread = (file: string, text: string, setting: string, span: Span): void => {
    const location = locationIn(file, text, span);
    unread.push({
      setting,
      location,
      form: 'computed',
      text: undefined,
      resources: [],
      appliesTo: anyEntry,
      removals: undefined,
    });
  };
  for (const file of broken) {
    const text = readText(file) ?? '';
    const match = INJECTING.exec(text);
    if (match) addUnread(file, text, match[0], { start: match.index, end: match.index + match[0].length });
  }
  for (const { path: file, text, root } of scripts.values()) {
    if (root.type !== 'Program' || !INJECTING.test(text)) continue;
    const parents = parentsIn(root);
    for (const [node, parent] of parents) {
      const name = nameOf(node) ?? '';
      if (!parent || !INJECTING.test(name) || !setsSomething(node, parent, parents)) continue;
      const ancestors = [parent];
      for (let up = parents.get(parent); up; up = parents.get(up)) ancestors.push(up);
      if (ancestors.some((ancestor) => understood.has(ancestor))) continue;
      // The nearest code that names a language tells which one the setting is for.
      const around = ancestors.map((one) => text.slice(spanOf(one).start, spanOf(one).end));
      const telling = around.find((code) => OTHER_LANGUAGE.test(code) || SASS.test(code)) ?? 'sass';
      if (SASS.test(telling)) addUnread(file, text, name, spanOf(node));
    }
  }
  return unread;
}

/** Whether the name is a setting's key, an assignment's target, or a loader's name. */
function setsSomething(name: Node, parent: Node, parents: Parents): boolean {
  const outer = parents.get(parent);
  if (name.type === 'StringLiteral' && name.value.endsWith('-loader')) return true;
  if (parent.type === 'MemberExpression')
    return outer?.type === 'AssignmentExpression' && contains(spanOf(outer.left), spanOf(name));
  return 'key' in parent && parent.key === name && outer?.type === 'ObjectExpression';
}
