// Which files are templates, and in which language.
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Yaml from 'yaml';
import { isInside } from '../../disk/paths.js';
import { directivesEnd } from '../hosts/directives.js';
import { isSassFile, syntaxOf } from '../names.js';
import { compilesIn, type Page } from './expand.js';
import type { TemplateFiles } from './files.js';
import { call, type Include, literal, named, type TemplateNode, type TemplateSite } from './nodes.js';
import { bodiesOf } from './parse.js';

const FRONT_MATTER = /^---[ \t]*\r?\n((?:[^]*?\n)??)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)(?:[ \t]*\r?\n)*/;

/** Where the text after Jekyll's front matter starts; 0 without any. */
export const bodyStartOf = (text: string): number => FRONT_MATTER.exec(text)?.[0].length ?? 0;

/** Undefined for a file that holds no code. */
export function pageOf(
  file: string,
  text: string,
  sites: readonly TemplateSite[],
  files: TemplateFiles,
): Page | undefined {
  const listed = sites.find(({ templates }) => templates.includes(file));
  const [head = '', yaml] = FRONT_MATTER.exec(text) ?? [];
  const language = file.endsWith('.erb') ? 'erb' : (listed?.language ?? (head ? 'liquid' : undefined));
  if (!language || !/\{[{%]|<%/.test(text) || /^render_with_liquid:\s*false/m.test(yaml ?? '')) return undefined;

  const around = sites.filter(({ root }) => isInside(root, file)).sort((a, b) => b.root.length - a.root.length);
  const site = listed ?? around[0] ?? siteOfItsOwn(file);
  const { nodes } = files.read(file, language, head.length || directivesEnd(text));
  const page = { path: file, site, frontMatter: yaml && parseYaml(yaml) };
  if (isSassFile(file) || language === 'erb') return { ...page, nodes, syntax: syntaxOf(file) };
  const joins = site.joins?.filter((join) => join.page === file).flatMap((join) => joined(file, join.files));
  return { ...page, nodes: joins ?? withoutMarkup(nodes), syntax: undefined };
}

/** To join files and compile them is what a page does that captures their includes. */
function joined(page: string, files: readonly string[]): TemplateNode[] {
  const body = files.map((file): Include => {
    const name = [literal(path.relative(path.dirname(page), file))];
    return { kind: 'include', file: page, start: 0, end: 0, name, from: 'page', given: {} };
  });
  const compile = call(syntaxOf(files[0]!) === 'indented' ? 'sassify' : 'scssify', [named('joined')]);
  return [
    { kind: 'capture', name: 'joined', body },
    { kind: 'assignment', name: 'joined', value: compile },
  ];
}

function siteOfItsOwn(file: string): TemplateSite {
  const root = path.dirname(file);
  return { root, language: 'liquid', values: {}, templates: [], includeFolders: [], loadPathsOf: () => [root] };
}

function parseYaml(text: string): unknown {
  const document = (createRequire(import.meta.url)('yaml') as typeof Yaml).parseDocument(text, { uniqueKeys: false });
  return document.errors.length === 0 ? document.toJS() : undefined;
}

/** Only what may lead up to a compile, since a page's own conditions and includes are many. */
function withoutMarkup(nodes: TemplateNode[]): TemplateNode[] {
  return nodes.flatMap((node): TemplateNode | [] => {
    if (node.kind === 'piece') return node.holes.some(({ expression }) => compilesIn(expression)[0]) ? node : [];
    if (node.kind === 'assignment' || node.kind === 'capture') return node;
    if (node.kind === 'include' || !bodiesOf(node).some((body) => withoutMarkup(body)[0])) return [];
    if (node.kind === 'loop')
      return { ...node, body: withoutMarkup(node.body), otherwise: withoutMarkup(node.otherwise) };
    return { ...node, branches: node.branches.map((branch) => ({ ...branch, body: withoutMarkup(branch.body) })) };
  });
}
