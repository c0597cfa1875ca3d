import type { Definition, Key, Reference } from '../../../src/analysis/scope/model.js';

/** A variable, function or mixin of one module. */
export interface Member {
  id: number;
  key: Key;
  /** `late` is a variable that holds whichever function or mixin has the name at the time. */
  type: 'variable' | 'callable' | 'late';
  definitions: Definition[];
  references: Reference[];
  /** The definition that declares it. Without one it gets a slot: a new declaration that holds null. */
  declaration: Definition | undefined;
  /** Code asks whether it exists and gets both answers, so null stands for "no". */
  optional: boolean;
  /** The package's function or mixin that a `late` variable stands for while it is null. */
  fallback?: Definition;
}
