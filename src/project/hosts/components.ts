// `<style lang="scss">` in Vue, Svelte and Astro components.
import { insert } from '../../print/edits.js';
import type { Span, Syntax } from '../../syntax/nodes.js';
import { indentedBlock } from './indentation.js';
import type { SassBlock } from './types.js';

export const isComponent = (file: string): boolean => /\.(?:vue|svelte|astro)$/.test(file);

export interface ComponentStyles {
  blocks: SassBlock[];
  /** The `src` of each style element that has its Sass in a file. */
  links: string[];
}

const LANGUAGES: Record<string, Syntax> = { scss: 'scss', sass: 'indented' };
/** In Svelte and Astro, an attribute's value may be code in braces, which may hold `>`. */
const CODE = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|${CODE}|[^"'>{])*`;
const startTag = (name: string): string => String.raw`<!--|<(${name})(?=[\s/>])(${ATTRIBUTES})>`;
/** A Vue file is a list of blocks, of any name. */
const VUE_BLOCKS = startTag(String.raw`[a-zA-Z][\w:.-]*`);
/** Other markup holds too much code to be read tag by tag. A `{"string"}` in it may hold a tag. */
const MARKUP = String.raw`${startTag('script|style')}|\{\s*(?:@html\s*)?(?:\x60[^\x60]*\x60|"[^"\n]*"|'[^'\n]*')`;

export function findComponentStyles(file: string, text: string): ComponentStyles {
  const styles: ComponentStyles = { blocks: [], links: [] };
  const markup = new RegExp(file.endsWith('.vue') ? VUE_BLOCKS : MARKUP, 'g');
  if (file.endsWith('.astro')) markup.lastIndex = /^\s*---[\s\S]*?[\r\n]---/.exec(text)?.[0].length ?? 0;

  for (let match; (match = markup.exec(text));) {
    const [token, tag, attributes = ''] = match;
    const start = markup.lastIndex;
    const isEmpty = attributes.endsWith('/') || (!tag && token !== '<!--');
    const end = isEmpty
      ? start
      : tag === 'template'
        ? endOfTemplate(text, start)
        : text.indexOf(tag ? `</${tag}` : '-->', start);
    if (end < 0) continue;
    markup.lastIndex = end;
    if (tag !== 'style') continue;

    const src = attribute(attributes, 'src');
    const syntax =
      LANGUAGES[attribute(attributes, 'lang') ?? attribute(attributes, 'type')?.replace('text/', '') ?? ''];
    if (src !== undefined && (syntax || /\.s[ac]ss$/.test(src))) styles.links.push(src);
    if (syntax && text.slice(start, end).trim()) styles.blocks.push(blockAt(text, { start, end }, syntax));
  }
  return styles;
}

/** A block on one line shows no line ends of its own, so new lines in it get those of the component. */
function blockAt(host: string, span: Span, syntax: Syntax): SassBlock {
  const block = indentedBlock(host, span, syntax);
  if (block.embed || /[\r\n]/.test(block.text) || !host.includes('\r\n')) return block;
  return { ...block, embed: (sass) => [...sass.matchAll(/(?<!\r)\n/g)].map(({ index }) => insert(index, '\r')) };
}

/** Templates nest. Where their tags do not balance, as when a string holds one, the last end tag counts. */
function endOfTemplate(text: string, start: number): number {
  let depth = 1;
  let last = -1;
  for (const { index, 0: tag } of text.slice(start).matchAll(/<\/?template(?=[\s>])/g)) {
    if (tag.startsWith('</')) last = start + index;
    depth += tag.startsWith('</') ? -1 : 1;
    if (depth === 0) break;
  }
  return last;
}

function attribute(attributes: string, name: string): string | undefined {
  for (const [, key, ...values] of attributes.matchAll(/([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g)) {
    if (key === name) return values.find((value) => value !== undefined);
  }
  return undefined;
}
