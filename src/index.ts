export type { Example, Migration } from './plan/migration.js';
export { Compilers } from './compiler/compilers.js';
export { InputError, type Location } from './errors.js';
export type { Options, Settings } from './options.js';
export { check } from './pipeline/check.js';
export { migrate } from './pipeline/migrate.js';
export type { Extensions } from './pipeline/run.js';
export type * from './results.js';
export * from './syntax/index.js';
