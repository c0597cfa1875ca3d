// Appends statements to one block of one file, in the order in which Sass will run them.
import * as s from './statements.js';

const PROPERTIES = ['width', 'top', 'margin', 'padding', 'order', 'z-index', 'line-height'];
const DEEPEST = 3;

export class Writer {
  /** `within` is the head of the enclosing rule or at-rule, which may be in an importing file. */
  constructor(draft, { path, statements, scope, depth = 0, within }) {
    Object.assign(this, { draft, random: draft.random, path, statements, scope, depth, within });
  }

  /** Whatever the statement would miss is defined first. */
  add(...statements) {
    for (const statement of statements) {
      for (let member; (member = this.scope.missing(statement));) {
        this.somewhere((writer) => writer.define(member, writer.number()));
      }
      this.statements.push(statement);
      this.scope.run([statement]);
    }
  }

  /** Adds a `@use` or `@forward` below those that the file has. */
  addToHeader(statement) {
    const all = this.draft.files.get(this.path);
    if (statement.text && all.some(({ text }) => text === statement.text)) return;
    all.splice(all.findLastIndex(({ header }) => header) + 1, 0, { ...statement, header: true });
  }

  /** Imports a new file, which `fill` writes. */
  import(fill, path = this.draft.partial()) {
    this.statements.push(s.load('@import', path));
    fill(new Writer(this.draft, { ...this, path, statements: this.draft.files.get(path), depth: this.depth + 1 }));
    if (!this.within) this.draft.finished.push(path);
    return path;
  }

  /** Writes here, or in a file imported here. */
  somewhere(fill) {
    if (this.random.chance(0.6)) this.import(fill);
    else fill(this);
  }

  nest(head, fill) {
    const statements = [];
    this.statements.push(s.block(head, statements));
    fill(new Writer(this.draft, { ...this, statements, scope: this.scope.inner(), within: head }));
  }

  /** Applies some of the project's recipes. */
  improvise(count = 1) {
    for (let done = 0; done < count; done++) {
      if (this.depth >= DEEPEST || this.draft.files.size > 9) this.rule();
      else this.random.pick(this.draft.recipes)(this);
    }
  }

  /** Now and then, puts something unrelated between two steps of a recipe. */
  interrupt() {
    if (this.random.chance(0.25)) this.rule();
    else if (this.random.chance(0.15)) this.import((writer) => writer.improvise());
  }

  known(type, below = Infinity) {
    return this.random.pick(this.scope.members(type).filter(({ rank }) => rank < below));
  }

  number() {
    return s.literal(this.draft.number());
  }

  /** A number, mostly from a member in scope. */
  value(below) {
    const member = this.known(this.random.pick(['variable', 'variable', 'function']), below);
    return member && this.random.chance(0.8) ? s.valueOf(member) : this.number();
  }

  declaration(value = this.value()) {
    return s.declaration(this.random.pick(PROPERTIES), value);
  }

  /** A statement that shows the member in the CSS. */
  show(member) {
    return member.type === 'mixin' ? s.include(member) : this.declaration(s.valueOf(member));
  }

  selector() {
    return `.${this.draft.word('class')}`;
  }

  rule(...body) {
    this.add(s.block(this.selector(), body.length > 0 ? body : [this.declaration()]));
  }

  use(member) {
    this.rule(this.show(member));
  }

  /** The flags are for a variable. */
  define(member, value = this.value(member.rank), ...flags) {
    if (member.type === 'variable') this.add(s.assign(member, value, ...flags));
    else if (member.type === 'function') this.add(s.defineFunction(member, value));
    else this.add(s.defineMixin(member, [this.declaration(value)]));
    return member;
  }

  newMember(prefix) {
    return this.draft.member(this.random.pick(['variable', 'variable', 'function', 'mixin']), prefix);
  }
}
