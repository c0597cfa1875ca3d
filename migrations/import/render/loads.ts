// Writes the `@use`, `@forward` and `@include` rules that take the place of imports.
import { isImport, type Load } from '../../../src/analysis/scope/model.js';
import { defaultNamespace } from '../../../src/syntax/namespace.js';
import type { Module } from '../layout/homes.js';
import type { LoadRule } from '../program/program.js';
import { itemsOf, listOf, plain } from './configuration.js';
import type { Writer } from './writer.js';

/** The URL of an import as it was written, where a `@use` reads it the same way. */
function urlOf(writer: Writer, target: Module, load: Load | undefined): { value: string; text: string } {
  const { source } = load?.statement ?? {};
  if (
    load &&
    source &&
    isImport(load) &&
    writer.layout.homeOf(load.statement) === writer.layout.moduleOf(load.statement.stylesheet)
  ) {
    const { url } = load.node;
    if (writer.naming.project.resolve(url.value, source.id, 'use', writer.entry) === target.stylesheet.source.id) {
      return { value: url.value, text: url.quote ? source.text.slice(url.start, url.end) : writer.quote(url.value) };
    }
  }
  const value = writer.urlOf(target);
  return { value, text: writer.quote(value) };
}

export function ruleFor(writer: Writer, { target, load, forward, settings }: LoadRule): string {
  const url = urlOf(writer, target, load);
  let text = `@${forward ? 'forward' : 'use'} ${url.text}`;
  if (forward?.hide.length)
    text += ` hide ${[...new Set(forward.hide.map((key) => key.replace(/^[(@]/, '')))].join(', ')}`;
  const namespace = writer.naming.namespaces.of(writer.module, target) ?? '*';
  if (!forward && namespace !== defaultNamespace(url.value)) text += ` as ${namespace}`;
  if (settings.length > 0)
    text += ` with ${listOf(writer, itemsOf(writer, settings, target, forward ? 'forward' : 'use'), text.length)}`;
  if (forward && settings.length > 0) writer.require('`@forward … with`');
  return text + writer.style.semicolon;
}

/** The statement that runs where an import stood; undefined where a `@use` above does all that is needed. */
export function includeFor(writer: Writer, load: Load): string | undefined {
  const { programs, names, namespaces } = writer.naming;
  const target = writer.layout.targetOf(load);
  const mode = programs.modeOf(load);
  const { semicolon } = writer.style;
  if (mode === 'include' && programs.hasMixin(target)) {
    const namespace = namespaces.of(writer.module, target);
    const given = [...load.target.parameters].flatMap((name) => {
      const reference = load.arguments.find(({ key }) => key === `$${name}`);
      const member = reference && writer.layout.members.of(reference);
      return reference && !member ? [] : `$${name}: ${member ? writer.variable(member) : `$${name}`}`;
    });
    const lead = namespace ? `${namespace}.` : '';
    const include = `${writer.keyword('include')}${lead}${names.mixinOf(target)}${given.length > 0 ? `(${given.join(', ')})` : ''}`;
    const results = [...load.results].map((name) => `$${name}: ${lead}$${name}`);
    return [include, ...results].map((line) => line + semicolon).join(writer.style.newline);
  }
  if (mode !== 'load-css' && mode !== 'kept') return undefined;
  const settings = programs.settingsOfLoadCss(load);
  const head = `${writer.keyword('include')}${writer.builtIn('meta')}load-css(${urlOf(writer, target, load).text}`;
  const fromBlock = [...load.settings].map((name) => plain(`${writer.quote(name)}: $${name}`));
  const items = [...itemsOf(writer, settings, target, 'map'), ...fromBlock];
  return `${head}${items.length > 0 ? `, $with: ${listOf(writer, items, head.length)}` : ''})${semicolon}`;
}
