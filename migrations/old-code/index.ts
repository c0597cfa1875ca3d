// Migrations from compilers older than Sass 1.109. docs/old-code.md says when each kind runs.
import type { Migration } from '../../src/plan/migration.js';
import { brokenStrings } from './broken-strings.js';
import { calcSyntax } from './calc-syntax.js';
import { changedCss } from './changed-css.js';
import { colonProperties } from './colon-properties.js';
import { colorArithmetic } from './color-arithmetic.js';
import { compassFunctions } from './compass-functions.js';
import { deepCombinators } from './deep-combinators.js';
import { escapeHacks } from './escape-hacks.js';
import { extendAcrossMedia } from './extend-across-media.js';
import { extendCompound } from './extend-compound.js';
import { invalidSelectors } from './invalid-selectors.js';
import { looseStrings } from './loose-strings.js';
import { mediaAnd } from './media-and.js';
import { mixedDecls } from './mixed-decls.js';
import type { OldCodeRule } from './rule.js';
import { typeFunction } from './type-function.js';

/** For code that LibSass or Ruby Sass compiles. Sass 1.109 may be able to read a project only after them. */
export const oldCodeRules: readonly OldCodeRule[] = [
  brokenStrings,
  calcSyntax,
  colonProperties,
  colorArithmetic,
  compassFunctions,
  deepCombinators,
  escapeHacks,
  extendCompound,
  invalidSelectors,
  looseStrings,
  mediaAnd,
  typeFunction,
];

export const oldCodeMigrations: readonly Migration[] = [...oldCodeRules, extendAcrossMedia, mixedDecls, changedCss];
