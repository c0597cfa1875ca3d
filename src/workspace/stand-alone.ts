// Whether a stylesheet makes sense by itself. A compile cannot tell: a call to a missing function is plain CSS.
import { InputError, orError } from '../errors.js';
import type { Node, Span } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import type { Project } from '../project/types.js';
import { reach } from '../collections.js';
import type { Links } from './links.js';

/** Members by kind and name, such as `$gap` and `rem()`. */
interface Members {
  /** Also those that the file tests for, which it can do without. */
  declared: Set<string>;
  /** Outside the bodies of mixins and functions, which may never run. */
  needed: Set<string>;
  /** Without the variables and mixins under an `@if`, of which only a compile can tell. */
  certain: Set<string>;
  /** Declared at the top level; and a block's functions, which a file that is imported there may call. */
  global: Set<string>;
  /** The first use of each, wherever it stands. */
  used: Map<string, Span>;
}

interface Surroundings {
  candidates: ReadonlyMap<string, unknown>;
  links: Links;
  members: MemberIndex;
}

export class MemberIndex {
  readonly #members = new Map<string, Members>();

  constructor(private readonly project: Project) {}

  declaredIn(ids: Iterable<string>): Set<string> {
    return new Set([...ids].flatMap((id) => [...this.#of(id).declared]));
  }

  globalsIn(ids: readonly string[]): Set<string> {
    return new Set(ids.flatMap((id) => [...this.#of(id).global]));
  }

  /** The members that a source uses and lacks, and that are declared `elsewhere`. */
  borrowedBy(id: string, elsewhere: ReadonlySet<string>): { name: string; span: Span }[] {
    const { declared, used } = this.#of(id);
    const borrowed = [...used].filter(([member]) => !declared.has(member) && elsewhere.has(member));
    return borrowed.map(([member, span]) => ({ name: member.replace('+', 'the mixin '), span }));
  }

  /** The members that the sources need and lack, and that are declared `elsewhere`. */
  lackedBy(ids: ReadonlySet<string>, elsewhere: ReadonlySet<string>, which: 'needed' | 'certain' = 'needed'): string[] {
    const own = this.declaredIn(ids);
    return [...ids].flatMap((id) =>
      [...this.#of(id)[which]].filter((member) => !own.has(member) && elsewhere.has(member)),
    );
  }

  #of(id: string): Members {
    let members = this.#members.get(id);
    if (!members) {
      const found: Members = (members = {
        declared: new Set(),
        needed: new Set(),
        certain: new Set(),
        global: new Set(),
        used: new Map(),
      });
      const tree = orError(() => this.project.source(id).tree);
      if (!(tree instanceof InputError)) walk(tree, (node, ancestors) => note(found, node, ancestors));
      this.#members.set(id, members);
    }
    return members;
  }
}

function note({ declared, needed, certain, global, used }: Members, node: Node, ancestors: readonly Node[]): void {
  const declare = (member: string): void => {
    declared.add(member);
    if (ancestors.length === 1 || node.kind === 'FunctionRule') global.add(member);
  };
  const need = (member: string): void => {
    if (!used.has(member)) used.set(member, node);
    if (ancestors.some(({ kind }) => kind === 'MixinRule' || kind === 'FunctionRule')) return;
    needed.add(member);
    if (node.kind === 'Call' || !ancestors.some(({ kind }) => kind === 'IfClause')) certain.add(member);
  };
  switch (node.kind) {
    case 'VariableDeclaration':
    case 'Parameter':
      return declare(`$${node.name.key}`);
    case 'ForRule':
      return void declared.add(`$${node.variable.key}`);
    case 'EachRule':
      return node.variables.forEach(({ key }) => declared.add(`$${key}`));
    case 'FunctionRule':
      return declare(`${node.name.key}()`);
    case 'MixinRule':
      return declare(`+${node.name.key}`);
    case 'Variable':
      return node.namespace ? undefined : need(`$${node.name.key}`);
    case 'IncludeRule':
      return node.namespace ? undefined : need(`+${node.name.key}`);
    case 'Call': {
      const tested = node.name.key.endsWith('-exists') ? node.arguments.items[0]?.value : undefined;
      const name = tested?.kind === 'String' ? tested.value?.replaceAll('_', '-') : undefined;
      if (name !== undefined) declared.add(`$${name}`).add(`${name}()`).add(`+${name}`);
      return node.namespace ? undefined : need(`${node.name.key}()`);
    }
  }
}

/** Tells whether a stylesheet, with all that it loads, may do without the members that only other stylesheets declare. */
export function standingAlone({ candidates, links, members }: Surroundings): (id: string) => boolean {
  let elsewhere: Set<string> | undefined;
  return (id) => {
    elsewhere ??= members.globalsIn([...reach(candidates.keys(), links.targetsOf)]);
    return members.lackedBy(reach([id], links.targetsOf), elsewhere, 'certain').length === 0;
  };
}
