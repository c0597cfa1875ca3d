import type { Node } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';

const NOT_RELATIVE = /^(?:url\(\s*)?["']?(?:[a-z]+:|[/~@]|#[^{]|\$|#\{[^}]*\}["']?\))/i;

/** Whether `root` has a relative `url()` or plain CSS import, which some builds look up from the folder of its file. */
export function hasRelativeUrl(text: string, root: Node): boolean {
  let found = false;
  walk(root, ({ kind, start, end }) => {
    const isUrl = (kind === 'String' || kind === 'Call') && text.startsWith('url(', start);
    found ||= (isUrl || kind === 'CssImport') && !NOT_RELATIVE.test(text.slice(start, end));
  });
  return found;
}
