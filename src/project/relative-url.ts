import type { Node } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';

/** Whether `root` names an asset by a relative `url()`, which some builds look up from the folder of its file. */
export function hasRelativeUrl(text: string, root: Node): boolean {
  let found = false;
  walk(root, ({ kind, start, end }) => {
    const isUrl = (kind === 'String' || kind === 'Call') && text.startsWith('url(', start);
    found ||= isUrl && !/^url\(\s*["']?(?:[a-z]+:|[/~@]|#[^{]|\$)/i.test(text.slice(start, end));
  });
  return found;
}
