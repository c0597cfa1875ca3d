// What a script loads, from a scan of its text. Parsing every script of an application would take longer than the migration.

// Comments and strings are matched together, so that neither is taken for the other.
const STRING = String.raw`(["'${'`'}])((?:\\.|(?!\1)[^\\\r\n])*)\1`;
const COMMENT_OR_STRING = new RegExp(String.raw`\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->|${STRING}`, 'g');
const LOADS_NEXT_STRING =
  /(?:(?<![@\w.])(?:import|from|(?:import|require)\s*\((?:\s*\/\*[^]*?\*\/)?)|\b(?:src|href)\s*=|\bstyleUrls?\s*:[^\]}]*)\s*$/;
const IN_META_GLOB = /\bimport\.meta\.glob(?:Eager)?(?:<[^()]*>)?\(\s*(?:\[[^\]]*)?$/;
const IN_CONTEXT = /\b(?:require\.context|import\.meta\.webpackContext)\(\s*$/;
const LOOK_AROUND = 400;

export interface Request {
  /** Without inline loaders and query. */
  url: string;
  /** For a request of many files, `url` is their folder. `glob` selects from it, and `filter` tests `./name`. */
  many?: { glob: string; filter?: RegExp; except?: string[] };
}

/** `isWanted` is asked about single requests only, and spares the look at what stands before most strings. */
export function requestsIn(script: string, isWanted: (url: string) => boolean): Request[] {
  return [...script.matchAll(COMMENT_OR_STRING)].flatMap(({ 0: token, 2: content, index }): Request[] => {
    if (!content || content.length > LOOK_AROUND) return [];
    // Inline loaders stand before the last `!`, and a query after the file's name.
    const url = content.replace(/^.+!/, '').replace(/\?.*/, '');
    if (!isWanted(url) && !/^[.@~/]|[*{]/.test(url)) return [];
    const before = script.slice(Math.max(0, index - LOOK_AROUND), index);
    const after = script.slice(index + token.length, index + token.length + LOOK_AROUND);
    if (before.includes('.glob') && IN_META_GLOB.test(before)) return metaGlob(url, after);
    if (/context\(/i.test(before) && IN_CONTEXT.test(before)) return [context(url, after)];

    const pattern = url.includes('${') ? url.replace(/\$\{[^}]*\}/g, '*') : url + concatenated(after);
    if ((pattern === url && !isWanted(url)) || !LOADS_NEXT_STRING.test(before)) return [];
    return pattern === url ? [{ url }] : dynamic(pattern);
  });
}

/** The rest of `"./a/" + name + ".scss"` as a glob; empty where nothing is added. */
function concatenated(after: string): string {
  const [rest] = /^\s*\+[^;\n]*?(?=\)|$)/.exec(after) ?? [];
  return rest === undefined ? '' : `*${/["'`]([^"'`]*)["'`]\s*$/.exec(rest)?.[1] ?? ''}`;
}

function split(pattern: string): { url: string; glob: string } {
  const wildcard = pattern.search(/[*{[]/);
  const slash = pattern.lastIndexOf('/', wildcard < 0 ? undefined : wildcard);
  return { url: pattern.slice(0, Math.max(slash, 0)), glob: pattern.slice(slash + 1) };
}

/** Vite's `import.meta.glob`. What it loads as raw text is not compiled. */
function metaGlob(pattern: string, after: string): Request[] {
  const call = after.slice(0, after.indexOf(')'));
  if (pattern.startsWith('!') || /["']\??raw["']/.test(call)) return [];
  const { url, glob } = split(pattern);
  const except = [...call.matchAll(/["'`]!([^"'`]+)/g)].map(([, one]) => one!.replace(`${url}/`, ''));
  return [{ url, many: { glob, except } }];
}

/** webpack's `require.context(folder, recursive, filter)`. */
function context(url: string, after: string): Request {
  const call = after.slice(0, after.search(/\)\s*(?:[;.,)]|$)/m));
  const [, source, flags] = /(?:,|regExp:)\s*\/((?:\\.|\[[^\]]*\]|[^\\/])+)\/(i?)/.exec(call) ?? [];
  return {
    url,
    many: { glob: /^\s*,\s*false|recursive:\s*false/.test(call) ? '*' : '**', filter: regExpOf(source, flags) },
  };
}

function regExpOf(source: string | undefined, flags: string | undefined): RegExp | undefined {
  try {
    return source === undefined ? undefined : new RegExp(source, flags);
  } catch {
    // It was misread, and without it every file counts.
    return undefined;
  }
}

/** A bundler compiles every file that the unknown parts of a path could stand for. */
function dynamic(pattern: string): Request[] {
  const { url, glob } = split(pattern);
  const source = glob.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replaceAll('*', '.*');
  return url === '' ? [] : [{ url, many: { glob: '**', filter: new RegExp(`^\\./${source}$`) } }];
}
