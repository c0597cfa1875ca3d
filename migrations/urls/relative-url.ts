// Some builds look up a relative URL from the folder of the file that holds it.
import path from 'node:path';
import { groupBy } from '../../src/collections.js';
import { shown } from '../../src/disk/paths.js';
import type { Node } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Notice, Project, Source } from '../../src/project/types.js';

const NOT_RELATIVE = /^(?:url\(\s*)?["']?(?:[a-z]+:|[/~@]|#[^{]|(?:[\w-]+\.)?\$|#\{[^}]*\}["']?\))/i;

/** Each relative `url()` and plain CSS import. */
function relativeUrlsIn(text: string, root: Node): Node[] {
  const found: Node[] = [];
  walk(root, (node) => {
    const { kind, start, end } = node;
    const isUrl = kind === 'CssImport' || ((kind === 'String' || kind === 'Call') && text.startsWith('url(', start));
    if (isUrl && !NOT_RELATIVE.test(text.slice(start, end))) found.push(node);
    return !isUrl;
  });
  return found;
}

export const hasRelativeUrl = (text: string, root: Node): boolean => relativeUrlsIn(text, root).length > 0;

/** The CSS that Sass gives is the same wherever such a URL stands, so the proof cannot tell that one has moved. */
export function movedUrls(original: Project, result: Project): Notice[] {
  if (!result.entries.some(({ rebasesUrls }) => rebasesUrls)) return [];
  const urlsOf = (project: Project): { source: Source; node: Node; url: string; folder: string }[] =>
    loadGraph(project)
      .sources.filter(({ editable, text }) => editable && /url\(|\.css/.test(text))
      .flatMap((source) =>
        relativeUrlsIn(source.text, source.tree).map((node) => {
          return { source, node, url: source.text.slice(node.start, node.end), folder: path.dirname(source.path) };
        }),
      );
  const before = groupBy(urlsOf(original), ({ url }) => url);
  return (before.size > 0 ? urlsOf(result) : []).flatMap(({ source, node, url, folder }) => {
    const [origin, ...others] = before.get(url) ?? [];
    if (!origin || [origin, ...others].some((one) => one.folder === folder)) return [];
    const message = `This URL has moved here from ${shown(origin.source.path)}, and the build looks it up from its file's folder. Adjust its path.`;
    return { message, location: result.locate(source.id, node), blocking: true };
  });
}
