// Control characters, and those that reorder or break a line, would let a stylesheet or a file name drive the display.
const UNSAFE = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const hex = (char: string, digits: number): string => char.charCodeAt(0).toString(16).padStart(digits, '0');

/** The text as one line in which every character shows. */
export function visible(text: string): string {
  return text.replace(UNSAFE, (char) => (char <= '\xff' ? `\\x${hex(char, 2)}` : `\\u${hex(char, 4)}`));
}

/** For a message that may span lines. */
export function visibleLines(text: string): string[] {
  return text.trimEnd().split(/\r?\n/).map(visible);
}

/** JSON that is safe to print: `JSON.stringify` escapes only some of the control characters. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(UNSAFE, (char) => (char === '\n' ? char : `\\u${hex(char, 4)}`))}\n`;
}

/** GitHub Actions reads commands from both streams: a line that starts with `::`, and `##[` anywhere. */
export function withoutWorkflowCommands(text: string): string {
  return text.replace(/^(\s*):(?=:)/gm, '$1\\x3a').replaceAll('##[', '#\\x23[');
}
