import { visible, visibleLines } from '../escape.js';

/** Text that is already HTML. Anything else that is put into a template is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

export function markup(template: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(template.reduce((text, literal, index) => text + render(values[index - 1]) + literal));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return visible(String(content)).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A message whose line breaks stay, for an element that preserves white space. */
export function multiline(text: string): Markup {
  return new Markup(visibleLines(text).map(render).join('\n'));
}

/** One of our own messages, in which backticks mark code. */
export function prose(text: string): Markup {
  return new Markup(multiline(text).text.replace(/`([^`\n]+)`/g, '<code>$1</code>'));
}
