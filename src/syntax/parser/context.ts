/** Where a statement stands, as far as that decides what may be written there and how it is read. */
export interface Context {
  /** What the nearest rule that is not control flow holds. */
  readonly holds: 'statements' | 'function-body' | 'nested-properties';
  readonly topLevel: boolean;
  /** Whether `a: b` can be a declaration here. */
  readonly allowsDeclarations: boolean;
  readonly inMixin: boolean;
  readonly inContentBlock: boolean;
  readonly inControlFlow: boolean;
  readonly inKeyframes: boolean;
  /** In a plain CSS `@function --a`, whose `result` is text. */
  readonly inCssFunction: boolean;
}

export const TOP_LEVEL: Context = {
  holds: 'statements',
  topLevel: true,
  allowsDeclarations: false,
  inMixin: false,
  inContentBlock: false,
  inControlFlow: false,
  inKeyframes: false,
  inCssFunction: false,
};

export function inside(outer: Context, changes?: Partial<Context>): Context {
  return { ...outer, topLevel: false, ...changes };
}
