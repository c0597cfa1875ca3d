import type { ForwardRule } from '../../syntax/nodes.js';
import { type Definition, isPrivate, type Key, keyOf, kindOf, type Load, nameOf } from './model.js';
import type { Run, Value } from './steps.js';

/** What a name holds. A module and those that forward it share the one object. */
export interface Meaning {
  definition: Definition;
  origin: Definition;
  run: Run;
  value: Value;
  /** Only conditional code has declared it. */
  uncertain: boolean;
  /** Where a function or mixin looks up its own names. */
  scope: Scope;
}

/** The globals of an entry point or module, or what imports add to a block. */
export class Scope {
  readonly members = new Map<Key, Meaning>();
  readonly forwarded = new Map<Key, Meaning>();
  readonly global: Scope;

  constructor(
    readonly parent?: Scope,
    /** The import whose block this is. */
    readonly block?: { load: Load; run: Run },
  ) {
    this.global = parent?.global ?? this;
  }

  /** The member, or the block in which the name is a plain local variable. */
  find(key: Key): Meaning | Scope | undefined {
    const isLocal = key[0] === '$' && this.block?.load.locals.has(nameOf(key));
    return this.members.get(key) ?? (isLocal ? this : this.parent?.find(key));
  }

  /** A member as users of the module see it. */
  exported(key: Key): Meaning | undefined {
    return (isPrivate(key) ? undefined : this.members.get(key)) ?? this.forwarded.get(key);
  }

  *keys(): Iterable<Key> {
    yield* this.members.keys();
    if (this.parent) yield* this.parent.keys();
  }
}

/** The name under which `rule` passes a member on, if it does. */
export function forwardedKey({ prefix, visibility }: ForwardRule, key: Key): Key | undefined {
  if (isPrivate(key)) return undefined;
  const name = (prefix?.key ?? '') + nameOf(key);
  const listed = visibility?.members.some((member) => member.name.key === name && member.variable === (key[0] === '$'));
  return visibility && listed !== (visibility.mode === 'show') ? undefined : keyOf(kindOf(key), name);
}
