// A project while it is being written: its files, and the supply of names and numbers that occur only once.
import { Rehearsal } from './rehearsal.js';
import { Writer } from './writer.js';

const WORDS = {
  variable: ['gap', 'radius', 'gutter', 'measure', 'leading', 'border', 'inset', 'depth', 'base-size', 'columns'],
  function: ['space', 'step', 'fluid', 'tint', 'rhythm', 'span-of'],
  mixin: ['box', 'stack', 'frame', 'truncate', 'focus-ring', 'cover'],
  class: ['card', 'button', 'nav', 'badge', 'hero', 'panel', 'menu', 'alert', 'tab', 'field'],
  file: ['base', 'tools', 'theme', 'layout', 'forms', 'settings', 'helpers', 'type', 'grid', 'tokens', 'widgets'],
};

export class Draft {
  /** The statements of each file, by its path. */
  files = new Map();
  entries = [];
  /** The project's partials that are written to their end, and can be imported again. */
  finished = [];
  #counts = new Map();
  #serial = 0;

  constructor(random, recipes) {
    this.random = random;
    this.recipes = recipes;
    this.indentedShare = random.pick([0, 0, 0, 0.4, 1]);
  }

  number() {
    return ++this.#serial;
  }

  word(type) {
    const word = this.random.pick(WORDS[type]);
    const count = (this.#counts.get(word) ?? 0) + 1;
    this.#counts.set(word, count);
    return count === 1 ? word : `${word}-${count}`;
  }

  /** A function or mixin may only call those of a lower rank, so that nothing recurses. */
  member(type, prefix = '') {
    return { type, name: prefix + this.word(type), rank: this.number() };
  }

  /** The path of a new, empty file; `stem` has no extension. */
  create(stem) {
    const isTaken = (name) => this.files.has(`${name}.scss`) || this.files.has(`${name}.sass`);
    const free = isTaken(stem) ? `part-${this.number()}/${stem}` : stem;
    const path = `${free}.${this.random.chance(this.indentedShare) ? 'sass' : 'scss'}`;
    this.files.set(path, []);
    return path;
  }

  partial() {
    const name = this.word('file');
    return this.create(this.random.pick([`_${name}`, `_${name}`, `_${name}`, `parts/_${name}`, `${name}/_index`]));
  }

  /** A package cannot be edited, so no module can stand for one that runs twice. */
  canRepeat(path) {
    const isFine = ({ path: loaded, body = [] }) => (!loaded || this.canRepeat(loaded)) && body.every(isFine);
    return !path.startsWith('node_modules/') && this.files.get(path).every(isFine);
  }

  /** A writer for a file that starts with nothing in scope. */
  open(path) {
    return new Writer(this, { path, statements: this.files.get(path), scope: new Rehearsal(this.files) });
  }
}
