// The parts of a name that a program or a template fills in.
import { STAND_IN } from '../project/unknown-values.js';

const HOLE = new RegExp(
  String.raw`${STAND_IN}-\d+-|\{\{.*?\}\}|[$#]?\{.*?\}|<[%?].*?[%?]>|\$\(.*?\)|\$[\w<@]+|%(?:\(\w+\))?[sv]|%`,
  'g',
);

/** With `*` for each of them. */
export const withWildcards = (name: string): string => name.replace(HOLE, '*');
