// `<style lang="scss">` in Vue, Svelte and Astro components.
import type { Syntax } from '../../syntax/nodes.js';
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
/** A comment, the start tag of an element, an end tag, or in markup a `{"string"}`, which may hold any of them. */
const MARKUP = String.raw`<!--|<([a-zA-Z][\w:.-]*)(?=[\s/>])(${ATTRIBUTES})>|</template\s*>|\{\s*(?:@html\s*)?(?:\x60[^\x60]*\x60|"[^"\n]*"|'[^'\n]*')`;

export function findComponentStyles(file: string, text: string): ComponentStyles {
  const styles: ComponentStyles = { blocks: [], links: [] };
  const markup = new RegExp(MARKUP, 'g');
  const skipPast = (closer: string): number => {
    const at = text.indexOf(closer, markup.lastIndex);
    markup.lastIndex = at < 0 ? text.length : at + closer.length;
    return at;
  };
  if (file.endsWith('.astro')) markup.lastIndex = /^\s*---[\s\S]*?[\r\n]---/.exec(text)?.[0].length ?? 0;

  // Vue compiles only the style elements outside the template.
  let templateDepth = 0;
  for (let match; (match = markup.exec(text));) {
    const [token, tag, attributes = ''] = match;
    const isEmpty = attributes.endsWith('/');
    if (token === '<!--') skipPast('-->');
    else if (token.startsWith('</')) templateDepth = Math.max(0, templateDepth - 1);
    else if (tag === 'template' && !isEmpty && file.endsWith('.vue')) templateDepth++;
    else if (tag === 'script' && !isEmpty) skipPast('</script');
    else if (tag === 'style') {
      const start = markup.lastIndex;
      const end = isEmpty ? start : skipPast('</style');
      if (end < 0 || templateDepth > 0) continue;
      const src = attribute(attributes, 'src');
      const syntax =
        LANGUAGES[attribute(attributes, 'lang') ?? attribute(attributes, 'type')?.replace('text/', '') ?? ''];
      if (src !== undefined && (syntax || /\.s[ac]ss$/.test(src))) styles.links.push(src);
      if (syntax && text.slice(start, end).trim()) styles.blocks.push(indentedBlock(text, { start, end }, syntax));
    } else if (
      tag &&
      !isEmpty &&
      templateDepth === 0 &&
      file.endsWith('.vue') &&
      text.includes(`</${tag}`, markup.lastIndex)
    ) {
      // A custom block, such as `<docs>`, may hold anything.
      skipPast(`</${tag}`);
    }
  }
  return styles;
}

function attribute(attributes: string, name: string): string | undefined {
  for (const [, key, ...values] of attributes.matchAll(/([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g)) {
    if (key === name) return values.find((value) => value !== undefined);
  }
  return undefined;
}
