import { absPercent } from './abs-percent.js';
import { adjacentCompounds } from './adjacent-compounds.js';
import { bogusCombinators } from './bogus-combinators.js';
import { calcInterpolation } from './calc-interpolation.js';
import { callString } from './call-string.js';
import { colorFunctions } from './color-functions.js';
import { colorModuleCompat } from './color-module-compat.js';
import { colorOpacity } from './color-opacity.js';
import { duplicateVarFlags } from './duplicate-var-flags.js';
import { elseif } from './elseif.js';
import { featureExists } from './feature-exists.js';
import { functionName } from './function-name.js';
import { functionUnits } from './function-units.js';
import { globalBuiltin } from './global-builtin.js';
import { ifFunction } from './if-function.js';
import { importMigration } from './import/index.js';
import { listSlash } from './list-slash.js';
import { metaEscape } from './meta-escape.js';
import { misplacedRest } from './misplaced-rest.js';
import { mozDocument } from './moz-document.js';
import { newGlobal } from './new-global.js';
import { oldCodeMigrations } from './old-code/index.js';
import { slashDiv } from './slash-div.js';
import { strictUnary } from './strict-unary.js';
import { withPrivate } from './with-private.js';
import type { Migration } from '../src/plan/migration.js';

export const migrations: readonly Migration[] = [
  absPercent,
  adjacentCompounds,
  bogusCombinators,
  calcInterpolation,
  callString,
  colorFunctions,
  colorModuleCompat,
  colorOpacity,
  duplicateVarFlags,
  elseif,
  featureExists,
  functionName,
  functionUnits,
  globalBuiltin,
  ifFunction,
  importMigration,
  listSlash,
  metaEscape,
  misplacedRest,
  mozDocument,
  newGlobal,
  slashDiv,
  strictUnary,
  withPrivate,
  ...oldCodeMigrations,
];
