// Reads `--namespace <old>=<new>`, and says which namespace a `@use` is to have.
import path from 'node:path';
import { InputError } from '../../src/errors.js';
import { isIdentifier, isReservedNamespace } from '../../src/syntax/namespace.js';
import type { Use } from './linkage.js';

export interface NamespaceRule {
  /** As the user wrote it. */
  subject: string;
  /** Undefined where the rule is not about this `@use`. */
  namespaceFor(use: Use): string | undefined;
}

export function problemWith(namespace: string): string | undefined {
  if (namespace !== '*' && !isIdentifier(namespace)) return `"${namespace}" is no Sass identifier.`;
  return isReservedNamespace(namespace)
    ? `Sass reads "${namespace}" as a colour or a keyword, never as a namespace.`
    : undefined;
}

/** The same for all spellings of a file: with or without `_`, extension or `/index`. */
function plainPath(file: string): string {
  const segments = file.replace(/\.(s[ac]|c)ss$/, '').split(/[/\\]/);
  const last = segments.pop()!.replace(/^_/, '');
  return [...segments, ...(last === 'index' && segments.length > 0 ? [] : [last])].join('/');
}

function literalRule(subject: string, namespace: string, folders: string[]): NamespaceRule {
  const problem = problemWith(namespace);
  if (problem) throw new InputError(`--namespace ${subject}=${namespace}: ${problem}`);
  const files = folders.map((folder) => plainPath(path.resolve(folder, subject)));
  const matches = ({ node, target }: Use): boolean =>
    node.namespace === subject || node.url.value === subject || (!!target && files.includes(plainPath(target.path)));
  return { subject, namespaceFor: (use) => (matches(use) ? namespace : undefined) };
}

function patternRule(subject: string, template: string): NamespaceRule {
  let pattern: RegExp;
  try {
    pattern = new RegExp(`^(?:${new RegExp(subject.slice(1, -1)).source})$`);
  } catch (error) {
    throw new InputError(`--namespace ${subject}: ${(error as Error).message}.`);
  }
  const replacement = template.replace(/\\(?=\d)/g, '$');
  return {
    subject,
    namespaceFor: ({ node }) =>
      [node.namespace, node.url.value].find((text) => text && pattern.test(text))?.replace(pattern, replacement),
  };
}

/** A file is named from one of `folders`. */
export function namespaceRules(namespaces: Record<string, string>, folders: string[]): NamespaceRule[] {
  return Object.entries(namespaces).map(([subject, namespace]) =>
    /^\/.+\/$/.test(subject) ? patternRule(subject, namespace) : literalRule(subject, namespace, folders),
  );
}
