const IDENTIFIER = /^(?:--|-?[a-z_\u0080-\uffff])[\w\u0080-\uffff-]*$/i;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;

/** Whether `text` is a Sass identifier that needs no escapes. */
export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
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
