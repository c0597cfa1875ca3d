// What a module will hold, as old text to keep or move and new text to add.
import type { Statement } from '../../../src/analysis/scope/model.js';
import { applyWithin, type Edit, replace } from '../../../src/print/edits.js';
import type { ImportRule } from '../../../src/syntax/nodes.js';
import { type Chunk, chunkOf } from '../chunks.js';
import type { Module } from '../layout/homes.js';
import { membersNeededBy } from '../layout/needs.js';
import { isLoadRule, type LoadRule } from '../program/program.js';
import { foldedInto } from './configuration.js';
import { extensionTexts } from './extensions.js';
import { includeFor, ruleFor } from './loads.js';
import { nameEdits } from './references.js';
import { bindingText, statementEdits, withImportComments } from './statements.js';
import type { Writer } from './writer.js';

export interface Piece {
  /** `load` is a `@use` or `@forward`; `preamble` is `@charset` or a comment that keeps its place. */
  kind: 'load' | 'preamble' | 'statement' | 'mixin';
  /** Where it comes from, if it is no new text. */
  old?: { chunk: Chunk; edits: Edit[] };
  /** New text that belongs right below the piece before it. */
  follows?: boolean;
  text(): string;
}

export interface Contents {
  pieces: Piece[];
  /** Built-in modules to load, as `@use` rules. */
  builtIns: string[];
  /** Imports that leave nothing behind but their comments. */
  dropped: Chunk[];
}

export function contentsOf(writer: Writer): Contents {
  return new PieceMaker(writer).make();
}

class PieceMaker {
  private readonly claimed = new Set<Chunk>();
  private readonly written = new Set<Statement>();
  private readonly used = new Set<Module>();
  private readonly forwarded = new Set<Module>();
  private readonly folded = new Set<Statement | undefined>();

  constructor(private readonly writer: Writer) {}

  make(): Contents {
    const { writer } = this;
    const { layout, module, program, naming } = writer;
    const { header, body, mixin, extensions } = program;
    for (const setting of layout.members.settings)
      if (setting.load.statement.stylesheet === module.stylesheet) this.folded.add(foldedInto(writer, setting));

    const mixinPieces = mixin.flatMap((statement) => this.ofStatement(statement, 'mixin'));
    const lastInMixin = mixin.at(-1)?.index ?? Infinity;
    const piecesOf = (statements: Statement[]): Piece[] =>
      statements.flatMap((statement) => this.ofStatement(statement, 'statement'));
    const top = [
      ...header.flatMap((action) => (isLoadRule(action) ? this.ofRule(action) : this.ofStatement(action, 'statement'))),
      ...piecesOf(body.filter(({ index }) => index < lastInMixin)),
    ];
    const firstStatement = top.findIndex(({ kind }) => kind === 'statement');
    top.splice(firstStatement < 0 ? top.length : firstStatement, 0, ...this.slots());
    const bottom = [
      ...piecesOf(body.filter(({ index }) => index > lastInMixin)),
      ...extensionTexts(writer, extensions).map((text) => added('statement', text)),
    ];

    const imports = layout
      .statementsOf(module)
      .filter((statement) => statement.role === 'load' && statement.item && chunkOf(statement));
    const strays = imports
      .filter((statement) => !this.written.has(statement))
      .flatMap((statement) => this.ofImport(statement, undefined, 'statement'));
    const emptyMixin = naming.programs.hasMixin(module) && mixinPieces.length === 0 ? [added('mixin', '')] : [];
    const pieces = [...top, ...mixinPieces, ...emptyMixin, ...bottom, ...strays].filter(
      (piece) => piece.kind !== 'load' || !this.isLeftUnused(piece),
    );
    const dropped = [...new Set(imports.map((statement) => chunkOf(statement)!))].filter(
      (chunk) => !this.claimed.has(chunk),
    );

    const borrowed = naming.namespaces
      .usesOf(module)
      .filter((use) => !use.load && (module.purpose || !module.stylesheet.uses.includes(use)));
    const builtIns = [
      ...borrowed.map(({ node }) => [node.url.value.slice('sass:'.length), node.namespace ?? '*'] as const),
      ...writer.addedBuiltIns,
    ];
    const rules = builtIns.map(
      ([name, namespace]) =>
        `@use ${writer.quote(`sass:${name}`)}${namespace === name ? '' : ` as ${namespace}`}${writer.style.semicolon}`,
    );
    return { pieces, builtIns: [...new Set(rules)].sort(), dropped };
  }

  private slots(): Piece[] {
    const { layout, module, naming, style } = this.writer;
    const slots = layout.slotsOf(module).filter((member) => !naming.programs.localsOf(module).has(member));
    const lines = slots.map((member) => {
      const isDefault = module.purpose?.kind === 'slots' || member.definitions.some(({ guarded }) => guarded);
      return `$${naming.names.of(member)}: null${isDefault ? ' !default' : ''}${style.semicolon}`;
    });
    if (!module.purpose)
      lines.push(...[...module.stylesheet.captured].map((name) => `$${name}: null${style.semicolon}`));
    return lines.length > 0 ? [added('statement', lines.join(style.newline))] : [];
  }

  private ofRule(rule: LoadRule): Piece[] {
    const { target, load, forward, settings, reason } = rule;
    const { writer } = this;
    const isRepeat = settings.length === 0 && (forward ? this.forwarded : this.used).has(target);
    const isIdle =
      reason === 'import' &&
      !forward &&
      this.forwarded.has(target) &&
      !writer.program.needs.has(target) &&
      writer.naming.programs.modeOf(load!) === 'use';
    if (reason !== 'kept' && (isRepeat || (isIdle && settings.length === 0))) return [];
    (forward ? this.forwarded : this.used).add(target);
    if (reason === 'kept') return this.ofStatement(load!.statement, 'load');
    const text = ruleFor(writer, rule);
    const standsHere = load && !load.nested && writer.naming.programs.modeOf(load) === 'use';
    return standsHere ? this.ofImport(load.statement, text, 'load') : [added('load', text)];
  }

  private ofStatement(statement: Statement, kind: Piece['kind']): Piece[] {
    const { writer } = this;
    const { node, role, item, source, loads } = statement;
    const chunk = chunkOf(statement);
    if (!chunk || this.folded.has(statement)) return [];
    if (kind === 'mixin') for (const member of membersNeededBy(writer.layout, statement)) writer.requireLast(member);
    if (role === 'binding') return [{ ...added(kind, bindingText(writer, statement)), follows: true }];
    if (node.kind === 'UseRule' && kind === 'mixin') return [added(kind, includeFor(writer, loads[0]!)!)];
    if (role === 'load' && item) return this.ofImport(statement, includeFor(writer, loads[0]!), kind);
    if (item && (node as ImportRule).imports.length > 1) {
      return this.ofImport(
        statement,
        `@import ${applyWithin(source.text, nameEdits(writer, statement), item)}${writer.style.semicolon}`,
        kind,
      );
    }
    if (chunk.subject !== statement) return [];
    const own =
      role === 'load' ? 'load' : kind === 'statement' && (role === 'comment' || role === 'inert') ? 'preamble' : kind;
    return [this.kept(own, chunk, statementEdits(writer, statement))];
  }

  /** Whether a piece is the `@use` of a built-in module whose callers have all moved out. */
  private isLeftUnused({ old }: Piece): boolean {
    const { layout, module, calledBuiltIns } = this.writer;
    const use =
      old?.chunk.statements.length === 1
        ? module.stylesheet.uses.find(({ node }) => node === old.chunk.subject.node)
        : undefined;
    if (!use || use.load || calledBuiltIns.has(use.node.url.value)) return false;
    const users = module.stylesheet.statements.filter(({ uses }) => uses.has(use));
    return users.length > 0 && users.every((user) => layout.homeOf(user) !== module);
  }

  /** The first URL of an `@import` to be written takes the place of the rule, and so of its comments. */
  private ofImport(statement: Statement, replacement: string | undefined, kind: Piece['kind']): Piece[] {
    const chunk = chunkOf(statement)!;
    const text = withImportComments(
      this.writer,
      statement.source.text,
      statement.node as ImportRule,
      statement.item!,
      replacement,
    );
    this.written.add(statement);
    if (!text) return [];
    return [
      this.claimed.has(chunk)
        ? { ...added(kind, text), follows: true }
        : this.kept(kind, chunk, [replace(statement.node, text)]),
    ];
  }

  private kept(kind: Piece['kind'], chunk: Chunk, edits: Edit[]): Piece {
    this.claimed.add(chunk);
    const { text } = chunk.subject.source;
    return { kind, old: { chunk, edits }, text: () => applyClipped(text, edits, chunk) };
  }
}

const added = (kind: Piece['kind'], text: string): Piece => ({ kind, text: () => text });

/** An edit that deletes whole lines may reach a little past the statement. */
function applyClipped(text: string, edits: Edit[], chunk: Chunk): string {
  const clipped = edits.map((edit) => ({
    ...edit,
    start: Math.max(edit.start, chunk.start),
    end: Math.min(edit.end, chunk.end),
  }));
  return applyWithin(text, clipped, chunk);
}
