import COLOR_NAMES from 'color-name';

const IDENTIFIER = /^(?:--|-?[a-z_\u0080-\uffff])[\w\u0080-\uffff-]*$/i;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const KEYWORDS = ['true', 'false', 'null', 'not', 'and', 'or', 'to', 'through', 'transparent'];

/** Whether `text` is a Sass identifier that needs no escapes. */
export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

/** In an expression, Sass reads these as a keyword or a colour before it looks for a dot. */
export function isReservedNamespace(name: string): boolean {
  return KEYWORDS.includes(name) || Object.hasOwn(COLOR_NAMES, name.toLowerCase());
}

/** The namespace that `@use` gives a URL without `as`, or undefined when that would be no identifier. */
export function defaultNamespace(url: string): string | undefined {
  const path = url.replace(SCHEME, '').split(/[?#]/)[0]!;
  const name = decodeSegment(path.split(/[/\\]/).at(-1)!).split('.')[0]!;
  const namespace = name.startsWith('_') ? name.slice(1) : name;
  return isIdentifier(namespace) ? namespace : undefined;
}

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
