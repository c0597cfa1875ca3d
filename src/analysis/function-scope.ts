// Which function a call reaches: a built-in one, the project's own, or none.
import type { Entry, Source } from '../project/types.js';
import type { Call, Node, Stylesheet } from '../syntax/nodes.js';
import type { Bindings } from './bindings.js';
import { COLOR_SHIFTS, KNOWN_MEMBERS, LASTING_GLOBALS, MODULE_MEMBERS } from './builtins.js';
import type { DeclarationOrder } from './declaration-order.js';

export interface BuiltIn {
  /** `map.get` for both `map-get()` and `map.get()`; the bare name for a function that no module has. */
  id: string;
  /** It is called by its global name. */
  global: boolean;
}

const GLOBAL_BUILT_INS = new Map<string, BuiltIn>();
for (const [key, { module, name }] of MODULE_MEMBERS)
  GLOBAL_BUILT_INS.set(key, { id: `${module}.${name}`, global: true });
for (const id of ['if', ...COLOR_SHIFTS, ...LASTING_GLOBALS]) GLOBAL_BUILT_INS.set(id, { id, global: true });

export const globalBuiltIn = (name: string): BuiltIn | undefined => GLOBAL_BUILT_INS.get(name.replaceAll('_', '-'));

const modulesByTree = new WeakMap<Stylesheet, Map<string, string>>();

/** The built-in modules of a stylesheet, by namespace; one that is loaded `as *` has the key `*name`. */
function builtInModulesOf(tree: Stylesheet): ReadonlyMap<string, string> {
  let modules = modulesByTree.get(tree);
  if (modules) return modules;
  modulesByTree.set(tree, (modules = new Map<string, string>()));
  for (const node of tree.children) {
    if (node.kind !== 'UseRule' || !node.url.value.startsWith('sass:')) continue;
    const module = node.url.value.slice('sass:'.length);
    modules.set(node.namespace ?? `*${module}`, module);
  }
  return modules;
}

/** The built-in function that a call names, which a function of the project may still shadow. */
export function builtInNamedBy({ namespace, name }: Call, tree: Stylesheet): BuiltIn | undefined {
  const modules = builtInModulesOf(tree);
  if (namespace) {
    const module = modules.get(namespace.key);
    return module ? { id: `${module}.${name.key}`, global: false } : undefined;
  }
  for (const [key, module] of modules) {
    if (key.startsWith('*') && KNOWN_MEMBERS.has(`${module}.${name.key}`)) {
      return { id: `${module}.${name.key}`, global: false };
    }
  }
  return GLOBAL_BUILT_INS.get(name.key);
}

export interface Shadowing {
  /** `depends`: on the entry point, or on when the enclosing mixin or function is called. */
  shadowed: boolean | 'depends';
  /** The entry points in which the built-in may be reached all the same. */
  exposed: Entry[];
}

const UNSHADOWED: Shadowing = { shadowed: false, exposed: [] };

export const isCallable = ({ kind }: Node): boolean => kind === 'FunctionRule' || kind === 'MixinRule';

export class FunctionScope {
  constructor(
    private readonly bindings: Bindings,
    private readonly order: DeclarationOrder,
  ) {}

  /** Whether a function of the project answers to a global name, used at `offset` below `ancestors`. */
  shadowing(name: string, source: Source, offset: number, ancestors: readonly Node[]): Shadowing {
    // The parser takes `if()` for the built-in, whatever is declared.
    if (name === 'if' || !(this.bindings.results.has(name) || this.bindings.hasPrefixes)) return UNSHADOWED;
    const declaresLocally = (node: Node): boolean =>
      node.kind === 'Block' &&
      node.children.some((child) => child.kind === 'FunctionRule' && child.name.key === name && child.start < offset);
    if (ancestors.some(declaresLocally)) return { shadowed: true, exposed: [] };

    const runsLater = ancestors.some(isCallable);
    const states = this.order.at(source, offset, name);
    if (states.every(([, state]) => state === 'never' || (state === 'later' && !runsLater))) return UNSHADOWED;
    const exposed = states.flatMap(([entry, state]) => (entry && state !== 'before' ? entry : []));
    return { shadowed: exposed.length === 0 || 'depends', exposed };
  }
}
