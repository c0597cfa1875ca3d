// Built-in functions that a call reaches through a module with `@forward "sass:…"`.
import { loadGraph } from '../project/load-graph.js';
import type { Project, Source } from '../project/types.js';
import type { Call, ForwardRule, Statement } from '../syntax/nodes.js';
import type { Bindings } from './bindings.js';
import { KNOWN_MEMBERS } from './builtins.js';
import { nameBehind } from './declaration-order.js';
import type { BuiltIn } from './function-scope.js';

const forwardsBuiltIn = (node: Statement): node is ForwardRule =>
  node.kind === 'ForwardRule' && node.url.value.startsWith('sass:');

export class ForwardedBuiltIns {
  readonly #exist: boolean;

  constructor(
    private readonly project: Project,
    private readonly bindings: Bindings,
  ) {
    this.#exist = bindings.sources.some(({ tree }) => tree.children.some(forwardsBuiltIn));
  }

  namedBy({ namespace, name }: Call, source: Source): BuiltIn | undefined {
    if (!this.#exist || (!namespace && this.bindings.results.has(name.key))) return undefined;
    const [id] = loadGraph(this.project)
      .loadsOf(source.id)
      .flatMap(({ node, target }) =>
        target && node.kind === 'UseRule' && node.namespace === namespace?.key
          ? this.#offered(target, name.key, new Set())
          : [],
      );
    return id === undefined ? undefined : { id, global: false };
  }

  /** The ids of the built-ins that a module passes on as `name`. */
  #offered(module: string, name: string, seen: Set<string>): string[] {
    const key = `${name} ${module}`;
    if (seen.has(key) || this.bindings.declaredFrom(module, name) !== undefined) return [];
    seen.add(key);
    const own = this.project
      .source(module)
      .tree.children.filter(forwardsBuiltIn)
      .map((rule) => `${rule.url.value.slice('sass:'.length)}.${nameBehind(rule, name)}`);
    const further = loadGraph(this.project)
      .loadsOf(module)
      .flatMap(({ node, target }) => {
        const inner = node.kind === 'ForwardRule' ? nameBehind(node, name) : undefined;
        return target && inner ? this.#offered(target, inner, seen) : [];
      });
    return [...own.filter((id) => KNOWN_MEMBERS.has(id)), ...further];
  }
}
