// The text of a generated project, in the syntax that each file's name asks for.
import { posix } from 'node:path';

function urlOf(target, from) {
  const path = target.startsWith('node_modules/')
    ? target.slice('node_modules/'.length)
    : posix.relative(posix.dirname(from), target);
  const url = path.replace(/(\.import)?\.s[ac]ss$/, '').replace(/(^|\/)_(?=[^/]+$)/, '$1');
  return `"${url.replace(/(?<=\w)\/index$/, '')}"`;
}

function linesOf(statements, from, joinsImports) {
  const indented = from.endsWith('.sass');
  const isImport = (statement) => joinsImports && statement?.rule === '@import';
  return statements.flatMap((statement, index) => {
    const { text, body, comment, rule, path, clause } = statement;
    if (comment) return text;
    if (body) {
      const inner = linesOf(body, from, joinsImports).map((line) => `  ${line}`);
      return indented ? [text, ...inner] : [`${text} {`, ...inner, '}'];
    }
    if (isImport(statement) && isImport(statements[index - 1])) return [];
    const urls = path ? [urlOf(path, from)] : [];
    for (let next = index + 1; isImport(statement) && isImport(statements[next]); next++) {
      urls.push(urlOf(statements[next].path, from));
    }
    return (text ?? `${rule} ${urls.join(', ')}${clause}`) + (indented ? '' : ';');
  });
}

/** The text of each file, by its path. */
export function printProject({ files, joinsImports }) {
  const textOf = (path, statements) => linesOf(statements, path, joinsImports).map((line) => `${line}\n`);
  return Object.fromEntries([...files].map(([path, statements]) => [path, textOf(path, statements).join('')]));
}
