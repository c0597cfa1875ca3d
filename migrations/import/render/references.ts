// Rewrites the names in a statement for the module that it ends up in.
import { COLOR_SHIFTS, LASTING_GLOBALS, MODULE_MEMBERS } from '../../../src/analysis/builtins.js';
import type { Definition, Lookup, Reference, Statement } from '../../../src/analysis/scope/model.js';
import { nameOf } from '../../../src/analysis/scope/model.js';
import { argumentOf } from '../../../src/analysis/scope/reflection.js';
import { applyWithin, type Edit, insert, remove, replace } from '../../../src/print/edits.js';
import { indentationAt, startsLine, withOwnLines } from '../../../src/print/lines.js';
import type { Call, IncludeRule, Node, Span, Variable, VariableDeclaration } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import type { Member } from '../members/member.js';
import { placeholdersIn } from './names.js';
import type { Writer } from './writer.js';

export function nameEdits(writer: Writer, statement: Statement): Edit[] {
  const edits = [
    ...statement.references.flatMap((reference) => referenceEdits(writer, reference)),
    ...statement.definitions.flatMap((definition) => definitionEdits(writer, definition)),
    ...placeholderEdits(writer, statement),
  ];
  const lookups = statement.lookups.flatMap((lookup) => lookupEdits(writer, lookup, edits));
  // Insertions at one place keep their order, and a further argument goes after all of the last one.
  const isArgument = ({ text }: Edit): boolean => text.startsWith(',');
  return [...lookups.filter((edit) => !isArgument(edit)), ...edits, ...lookups.filter(isArgument)];
}

export function referenceEdits(writer: Writer, reference: Reference): Edit[] {
  const { node, role, through } = reference;
  const member = writer.layout.members.of(reference);
  if (!node || !member || through) return [];
  if (node.kind === 'Variable') return variableEdits(writer, reference, node, member);
  if (node.kind === 'VariableDeclaration') return localDefaultEdits(writer, reference, node, member);
  return role === 'use'
    ? callEdits(writer, reference, node, member)
    : reflectionEdits(writer, reference, node as Call, member);
}

/** A namespace would run into a minus or a word that stands right before it. */
function setOff(text: string, span: Span, edits: Edit[]): Edit[] {
  const before = text[span.start - 1] ?? '';
  if (before === '-') return [insert(span.start, '('), ...edits, insert(span.end, ')')];
  return /[\w}\u0080-\uffff]/.test(before) ? [insert(span.start, ' '), ...edits] : edits;
}

function variableEdits(writer: Writer, { statement, key }: Reference, node: Variable, member: Member): Edit[] {
  const { namespace, renamed, metaLoaded } = writer.access(member, key);
  if (!namespace && !renamed && !metaLoaded) return [];
  const edit = renamed || metaLoaded ? replace(node, writer.variable(member)) : insert(node.start, `${namespace}.`);
  return namespace || metaLoaded ? setOff(statement.source.text, node, [edit]) : [edit];
}

/** A local `!default` used to see the global of its name, so the local now starts out with that value. */
function localDefaultEdits(
  writer: Writer,
  { statement, key }: Reference,
  node: VariableDeclaration,
  member: Member,
): Edit[] {
  const { namespace, renamed, metaLoaded } = writer.access(member, key);
  if (!namespace && !renamed && !metaLoaded) return [];
  const { text } = statement.source;
  const gap = startsLine(text, node.start) ? writer.style.newline + indentationAt(text, node.start) : ' ';
  return [insert(node.start, `$${node.name.text}: ${writer.variable(member)}${writer.style.semicolon}${gap}`)];
}

function callEdits(writer: Writer, { missed, key }: Reference, node: Call | IncludeRule, member: Member): Edit[] {
  const { namespace, name, renamed, metaLoaded } = writer.access(member, key);
  if (member.type === 'callable' && !metaLoaded) {
    const lead = namespace ? `${namespace}.` : '';
    return renamed ? [replace(node.name, lead + name)] : lead ? [insert(node.name.start, lead)] : [];
  }
  const meta = writer.builtIn('meta');
  let callee = writer.callable(member);
  if (member.fallback) callee += ` or ${writer.callable(writer.layout.members.callable(member.fallback))}`;
  else if (missed && node.kind === 'Call' && member.type === 'late') callee += ` or ${undeclaredCallee(writer, node)}`;
  const head = `${meta}${node.kind === 'Call' ? 'call' : 'apply'}(${callee}`;
  if (!node.arguments) return [replace(node.name, `${head})`)];
  return [
    replace(
      { start: node.name.start, end: node.arguments.start + 1 },
      head + (node.arguments.items.length > 0 ? ', ' : ''),
    ),
  ];
}

/** What a call reaches while the project has no function of its name: a built-in, or plain CSS. */
function undeclaredCallee(writer: Writer, { name }: Call): string {
  if (COLOR_SHIFTS.has(name.key)) writer.refuse(`${name.text}() is now the built-in and now the project's own.`);
  const member = MODULE_MEMBERS.get(name.key);
  const namespace = member && writer.builtIn(member.module).slice(0, -1);
  const where = namespace ? `, $module: ${writer.quote(namespace)}` : '';
  const how = member || LASTING_GLOBALS.has(name.key) ? where : ', $css: true';
  return `${writer.builtIn('meta')}get-function(${writer.quote(member?.name ?? name.text)}${how})`;
}

/** What takes the place of an existence check, where null stands for "no". */
export function testForNull(variable: string, parent: Node | undefined): string {
  const bindsTighter =
    parent?.kind === 'Unary' ||
    parent?.kind === 'List' ||
    (parent?.kind === 'Binary' && !['and', 'or'].includes(parent.operator));
  return bindsTighter ? `(${variable} != null)` : `${variable} != null`;
}

function reflectionEdits(writer: Writer, { role, parent, key }: Reference, node: Call, member: Member): Edit[] {
  if (role === 'lookup' && member.type === 'late') return [replace(node, writer.variable(member))];
  if (role === 'exists' && (member.optional || member.type === 'late'))
    return [replace(node, testForNull(writer.variable(member), parent))];
  const access = writer.access(member, key);
  const module = writer.moduleArgument(access);
  const name = argumentOf(node.arguments, 0, 'name')!;
  const quote = name.kind === 'String' ? name.quote : '';
  return [
    ...(module && node.name.key === 'variable-exists' ? [insert(node.name.start, 'global-')] : []),
    ...(access.renamed ? [replace(name, quote + access.name + quote)] : []),
    ...(module ? [moduleArgumentEdit(node, module)] : []),
  ];
}

function moduleArgumentEdit(node: Call, module: string): Edit {
  return insert(node.arguments.items.at(-1)!.end, `, $module: ${module}`);
}

/** A computed name is looked up in the module that has it. Null, for any other name, stands for this module. */
function lookupEdits(writer: Writer, { statement, node, references, patterns }: Lookup, others: Edit[]): Edit[] {
  const name = argumentOf(node.arguments, 0, 'name')!;
  const found = [...references.values()].flatMap((reference) => {
    const member = writer.layout.members.of(reference);
    if (!member) return [];
    const access = writer.access(member, reference.key);
    return [{ key: reference.key, access, module: writer.moduleArgument(access) }];
  });
  const modules = new Set(found.map(({ module }) => module));
  const renamed = found.filter(({ access }) => access.renamed);
  const edits: Edit[] = [];
  const nameText = (): string => applyWithin(statement.source.text, others, name);
  const table = (rows: string[]): string => `${writer.builtIn('map')}get((${rows.join(', ')}), ${nameText()})`;
  if (renamed.length > 0) {
    edits.push(
      insert(
        name.start,
        `${table(renamed.map(({ key, access }) => `${writer.quote(nameOf(key))}: ${writer.quote(access.name)}`))} or `,
      ),
    );
  }
  if ([...modules].every((module) => !module)) return edits;
  const rows = found.flatMap(({ key, module }) => (module ? `${writer.quote(nameOf(key))}: ${module}` : []));
  if (node.name.key === 'variable-exists') edits.push(insert(node.name.start, 'global-'));
  // Where the name may also be a built-in's, one module for all names would lose it.
  const alone =
    modules.size === 1 &&
    patterns?.every(
      (pattern) =>
        typeof pattern !== 'string' ||
        !(LASTING_GLOBALS.has(pattern) || MODULE_MEMBERS.has(pattern) || COLOR_SHIFTS.has(pattern)),
    );
  return [...edits, moduleArgumentEdit(node, alone ? [...modules][0]! : table(rows))];
}

function definitionEdits(writer: Writer, definition: Definition): Edit[] {
  const { node, statement, form, ran, through } = definition;
  if (!ran || through) return [];
  const member = writer.layout.members.memberOf(definition);
  const { namespace, name, renamed, metaLoaded } = writer.access(member, definition.key);
  const edits = renamed ? [replace(node.name, name)] : [];
  if (node.kind !== 'VariableDeclaration') return edits;
  if (metaLoaded) writer.refuse(`$${name} is assigned, but its package can only be reached through meta.load.`);

  const flag = node.flags.find((one) => one.name === 'global');
  if (namespace)
    return [
      insert(node.start, `${namespace}.`),
      ...edits,
      ...(flag ? [remove(withOwnLines(statement.source.text, flag))] : []),
    ];
  const isLocal = writer.naming.programs.localsOf(writer.module).has(member);
  if (form === 'global' || flag || isLocal || !writer.isInMixin(statement)) return edits;
  return [...edits, insert((node.flags.at(-1) ?? node.value).end, ' !global')];
}

export function placeholderEdits({ naming: { names } }: Writer, statement: Statement): Edit[] {
  const edits: Edit[] = [];
  if (names.placeholders.size === 0) return edits;
  walk(statement.node, (node) => {
    if (node.kind !== 'Selector') return;
    for (const simple of placeholdersIn(node)) {
      const renamed = names.placeholders.get(simple.text);
      if (renamed) edits.push(replace(simple, renamed));
    }
  });
  return edits;
}
