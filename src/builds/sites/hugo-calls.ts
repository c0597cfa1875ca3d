// The calls of `toCSS` and `css.Sass` in a layout, each with what it compiles. Every branch is taken.
import { Evaluator, type HostFunction, textOf, UNKNOWN, type Value } from '../../project/templates/evaluate.js';
import type { TemplateNode } from '../../project/templates/nodes.js';
import { bodiesOf } from '../../project/templates/parse.js';
import { isTable, type Table, tableOf } from './data.js';

export const SASS_CALL = /\b(?:toCSS|resources\.ToCSS|css\.Sass)\b/;

export class Resource {
  constructor(
    /** Names or patterns below `assets`, in order. Undefined for a part that only the build knows. */
    readonly patterns: readonly (string | undefined)[] = [undefined],
    /** What `ExecuteAsTemplate` hands it. */
    readonly context?: unknown,
    /** Its name, where `Concat` made it. */
    readonly joinedAs?: string,
  ) {}
}

export interface SassCall {
  resource: Resource;
  /** With keys in small letters. */
  options: Table;
  /** The pipeline that ends in the call. */
  code: string;
}

const resourceOf = (value: Value | undefined): Resource =>
  value?.data instanceof Resource ? value.data : new Resource();

/** A `dict` as a table. Keys keep their letter case. */
function dataOf({ data, members }: Value): unknown {
  return members ? Object.fromEntries([...members].map(([key, value]) => [key, dataOf(value)])) : data;
}

const get: HostFunction = ([name]) => ({ data: new Resource([textOf(name?.data)?.replace(/^\//, '')]) });

const FUNCTIONS: Record<string, HostFunction> = {
  'resources.Get': get,
  'resources.GetMatch': get,
  'resources.Match': get,
  'resources.Copy': (args) => args.at(-1)!,
  'resources.ExecuteAsTemplate': ([, context, resource]) => {
    const { patterns, joinedAs } = resourceOf(resource);
    return { data: new Resource(patterns, context && dataOf(context), joinedAs) };
  },
  'resources.Concat': ([name, list]) => {
    const parts = [list?.data].flat().map((data) => resourceOf({ data }));
    const { context } = parts.find((part) => part.context !== undefined) ?? {};
    return {
      data: new Resource(
        parts.flatMap(({ patterns }) => patterns),
        context,
        textOf(name?.data) ?? '_',
      ),
    };
  },
  slice: (items) => ({ data: items.map(dataOf) }),
  append: (items) => ({ data: [...items.slice(-1), ...items.slice(0, -1)].flatMap(dataOf) }),
  merge: (tables) => ({ data: Object.assign({}, ...tables.map((table) => tableOf(dataOf(table)))) as Table }),
};

export function sassCallsIn(nodes: readonly TemplateNode[], site: Table): SassCall[] {
  const calls: SassCall[] = [];
  const compile: HostFunction = (args, code) => {
    const given = args.length > 1 ? dataOf(args[0]!) : undefined;
    const options = Object.entries(tableOf(given)).map(([key, value]) => [key.toLowerCase(), value]);
    calls.push({ resource: resourceOf(args.at(-1)), options: Object.fromEntries(options) as Table, code });
    return { data: UNKNOWN };
  };
  const evaluator = new Evaluator(new Map(), {
    ...FUNCTIONS,
    toCSS: compile,
    'resources.ToCSS': compile,
    'css.Sass': compile,
  });
  const top = { data: site };

  const visit = (body: readonly TemplateNode[]): void => {
    for (const node of body) {
      if (node.kind === 'piece') for (const { expression } of node.holes) evaluator.value(expression);
      else if (node.kind === 'assignment') evaluator.names.set(node.name, evaluator.value(node.value));
      else if (node.kind === 'include')
        for (const given of Object.values(node.given).slice(0, 1)) evaluator.value(given);
      else if (node.kind === 'condition') {
        for (const { test, binds, body: branch } of node.branches) {
          const value = test && evaluator.value(test);
          evaluator.with(binds && value ? { [binds]: value } : {}, () => visit(branch));
        }
      } else if (node.kind === 'loop') {
        const { data } = evaluator.value(node.over);
        const items: unknown[] =
          data instanceof Resource || !(Array.isArray(data) || isTable(data)) ? [data] : Object.values(data);
        for (const item of items.length > 0 ? items : [UNKNOWN])
          evaluator.with(Object.fromEntries(node.values.map((name) => [name, { data: item }])), () => visit(node.body));
        visit(node.otherwise);
      } else bodiesOf(node).forEach(visit);
    }
  };
  evaluator.with({ site: top, '.': top, $: top }, () => visit(nodes));
  return calls;
}
