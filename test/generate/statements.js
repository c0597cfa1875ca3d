// The statements that projects are made of: their text, and what a rehearsal must know about them.
// A member is `{ type: 'variable' | 'function' | 'mixin', name }`; an expression is `{ text, uses }`.

export const keyOf = ({ type, name }) => `${type} ${name}`;

export const literal = (text) => ({ text: String(text), uses: [] });

/** Tags a template whose holes are expressions or plain text. */
export function expression(texts, ...holes) {
  return {
    text: String.raw({ raw: texts }, ...holes.map((hole) => hole.text ?? hole)),
    uses: holes.flatMap((hole) => hole.uses ?? []),
  };
}

/** Every variable and function gives a number. */
export function valueOf(member, namespace) {
  const text = member.type === 'variable' ? `$${member.name}` : `${member.name}(2)`;
  return namespace ? literal(`${namespace}.${text}`) : { text, uses: [member] };
}

export function assign(member, value, ...flags) {
  const text = [`$${member.name}: ${value.text}`, ...flags.map((flag) => `!${flag}`)].join(' ');
  return { text, uses: value.uses, defines: member, global: flags.includes('global') };
}

export const declaration = (property, value) => expression`${property}: ${value}`;

export const block = (head, body) => ({ ...expression`${head}`, body });

export const defineFunction = (member, value, before = []) => ({
  text: `@function ${member.name}($n)`,
  defines: member,
  body: [...before, expression`@return $n + ${value}`],
});

export const defineMixin = (member, body) => ({ text: `@mixin ${member.name}`, defines: member, body });

export const include = (member) => ({ text: `@include ${member.name}`, uses: [member] });

export const extend = (selector, optional = false) => ({
  text: `@extend ${selector}${optional ? ' !optional' : ''}`,
  extends: optional ? undefined : selector,
});

export const comment = (text) => ({ text, comment: true });

/** `rule` is `@import`, `@use` or `@forward`; the URL is spelled when the project is printed. */
export const load = (rule, path, clause = '') => ({ rule, path, clause });
