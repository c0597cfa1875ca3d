// Follows statements as Sass would, without values, to learn which names exist and which are missing.
import { keyOf } from './statements.js';

export class Rehearsal {
  constructor(files, frames = [new Map()], selectors = { written: new Set(), extended: new Set() }) {
    this.files = files;
    this.frames = frames;
    this.selectors = selectors;
  }

  inner(frames = this.frames) {
    return new Rehearsal(this.files, [...frames, new Map()], this.selectors);
  }

  members(type) {
    const definitions = new Map(this.frames.flatMap((frame) => [...frame]));
    return [...definitions.values()].map(({ member }) => member).filter((member) => member.type === type);
  }

  /** The first member that `statement` would miss. */
  missing(statement) {
    const saved = this.frames.map((frame) => [...frame]);
    const missing = [];
    new Rehearsal(this.files, this.frames).run([statement], missing);
    for (const [index, frame] of this.frames.entries()) {
      frame.clear();
      for (const [key, definition] of saved[index]) frame.set(key, definition);
    }
    return missing[0];
  }

  run(statements, missing = []) {
    for (const statement of statements) {
      const { uses = [], defines, body } = statement;
      for (const member of uses) this.#use(member, missing);
      if (defines) this.frames.at(statement.global ? 0 : -1).set(keyOf(defines), { member: defines, body, in: this });
      else if (body) this.inner().run(body, missing);
      if (body) this.selectors.written.add(statement.text);
      if (statement.extends) this.selectors.extended.add(statement.extends);
      if (statement.rule === '@import') this.run(this.files.get(statement.path), missing);
    }
  }

  #use(member, missing) {
    const definition = this.frames.findLast((frame) => frame.has(keyOf(member)))?.get(keyOf(member));
    if (!definition) missing.push(member);
    else if (definition.body) this.inner(definition.in.frames).run(definition.body, missing);
  }
}
