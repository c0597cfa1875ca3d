// A path in a config may depend on more than its text tells. Each path that it could be makes a build.
import fs from 'node:fs';
import path from 'node:path';
import type { Choices } from './choices.js';
import { namesIn, shownFrom } from './files.js';
import { type Environment, isFromOutside } from './script/environment.js';
import {
  ArrayValue,
  isString,
  itemsOf,
  locate,
  Opaque,
  optionsOf,
  type Origin,
  type Slot,
  Template,
  type Value,
} from './script/values.js';

export class Paths {
  constructor(
    private readonly root: string,
    private readonly choices: Choices,
    private readonly environment: Environment,
  ) {}

  /** The path that a value is in this reading. One part of it may be any file or folder that the environment names. */
  of(value: Value): string | undefined {
    if (!(value instanceof Template)) return isString(value) ? value : undefined;
    const parts = value.parts.map((part) => this.environment.valueOf(part));
    const [hole, ...others] = parts.filter((part) => !isString(part));
    if (hole === undefined) return parts.filter(isString).join('');
    if (!isFromOutside(hole) || others.length > 0) return undefined;
    const before = parts.slice(0, parts.indexOf(hole)).filter(isString).join('');
    const after = parts.slice(parts.indexOf(hole)).filter(isString).join('');
    const start = path.resolve(this.root, `${before}*`);
    // A whole path from the environment could be anything.
    const fillings = start === path.join(this.root, '*') && after === '' ? [] : fillingsOf(start, after);
    return fillings.length > 0 ? before + this.choices.pick(`the value of ${hole.name}`, fillings) + after : undefined;
  }

  /** The items of a setting that is a path or a list of them. An item that is not known stays as it is. */
  allIn(setting: Slot): Slot[] {
    const { value, origin } = this.#oneOf(setting);
    const slots =
      value instanceof ArrayValue ? value.slots.map((slot) => this.#oneOf({ origin, ...slot })) : [{ value, origin }];
    return slots
      .flatMap((slot) => itemsOf(slot))
      .map((slot) => ({ ...slot, value: this.of(slot.value) ?? slot.value }));
  }

  /** As `gulpfile.js:12`. */
  placeOf(origin: Origin | undefined): string {
    const location = locate(origin);
    return location ? `${shownFrom(this.root, location.file)}:${location.line}` : 'an unknown place';
  }

  #oneOf({ value, origin }: Slot): Slot {
    const options = optionsOf(value).filter((option) => option && !(option instanceof Opaque));
    if (options.length < 2 || !origin) return { value, origin };
    const names = options.map((_, index) => `its value ${index + 1}`);
    return { value: options[names.indexOf(this.choices.pick(this.placeOf(origin), names))], origin };
  }
}

/** What may stand for the `*` at the end of `start`, so that with `rest` behind it the path exists. */
function fillingsOf(start: string, rest: string): string[] {
  const prefix = path.basename(start).slice(0, -1);
  const [suffix = ''] = rest.split(/[\\/]/);
  return namesIn(path.dirname(start))
    .filter((name) => name.startsWith(prefix) && name.endsWith(suffix))
    .map((name) => name.slice(prefix.length, name.length - suffix.length))
    .filter((filling) => filling !== '' && fs.existsSync(start.slice(0, -1) + filling + rest));
}
