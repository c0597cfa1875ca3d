// Sprockets' directives, such as `*= require base`. They count only in the comments with which a file starts.

const COMMENT = /\s*(?:\/\*[^]*?\*\/|\/\/.*)[ \t]*(?:\r?\n|$)?/gy;
const DIRECTIVE = /^\W*=\s*((?:require|link|depend_on|stub)\w*)[ \t]*["']?([^\s"']*?)["']?(?:\s|\*\/|$)/gm;

export function directivesIn(text: string): { name: string; argument: string }[] {
  const header = text.slice(0, directivesEnd(text));
  return [...header.matchAll(DIRECTIVE)].map(([, name, argument]) => ({ name: name!, argument: argument! }));
}

/** The end of the last comment that holds one, with the empty lines below it; 0 without any. */
export function directivesEnd(text: string): number {
  const last = [...text.matchAll(COMMENT)].findLast(([comment]) => comment.search(DIRECTIVE) >= 0);
  const end = last ? last.index + last[0].length : 0;
  return end && end + /^(?:[ \t]*\r?\n)*/.exec(text.slice(end))![0].length;
}
