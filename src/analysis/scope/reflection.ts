// The `sass:meta` calls that reach a member by its name.
import type { ArgumentList, Expression } from '../../syntax/nodes.js';
import type { MemberKind } from './model.js';

export interface Reflection {
  kind: MemberKind;
  role: 'exists' | 'lookup';
  /** The position of its `$module` parameter, if it has one. */
  moduleAt?: number;
}

export const REFLECTIONS: ReadonlyMap<string, Reflection> = new Map([
  ['variable-exists', { kind: 'variable', role: 'exists' }],
  ['global-variable-exists', { kind: 'variable', role: 'exists', moduleAt: 1 }],
  ['function-exists', { kind: 'function', role: 'exists', moduleAt: 1 }],
  ['mixin-exists', { kind: 'mixin', role: 'exists', moduleAt: 1 }],
  ['get-function', { kind: 'function', role: 'lookup', moduleAt: 2 }],
  ['get-mixin', { kind: 'mixin', role: 'lookup', moduleAt: 1 }],
] as const);

export function argumentOf({ items }: ArgumentList, position: number, name: string): Expression | undefined {
  const inPlace = items.filter((item) => !item.name && !item.rest)[position];
  return (inPlace ?? items.find((item) => item.name?.key === name))?.value;
}

export function literalText(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'String' ? expression.value : undefined;
}
