import type { ScriptFile } from './file.js';
import { Opaque, type Slot, type Value } from './values.js';

export class Scope {
  readonly #bindings = new Map<string, Slot>();

  constructor(
    readonly file: ScriptFile,
    readonly parent?: Scope,
  ) {}

  child(): Scope {
    return new Scope(this.file, this);
  }

  declare(name: string, value: Value): void {
    this.#bindings.set(name, { value });
  }

  binding(name: string): Slot | undefined {
    return this.#bindings.get(name) ?? this.parent?.binding(name);
  }

  /** A name that nothing declares is a global, such as `process` or `JSON`. */
  get(name: string): Value {
    const slot = this.binding(name);
    if (slot) return slot.value;
    return name === 'undefined' ? undefined : new Opaque(name);
  }
}
