import v8 from 'node:v8';

/**
 * Node 20 starts to optimise a function so early that, in a run of a few seconds, it spends as much processor time on
 * that as on the run, and takes it from the compilers. Node's own modules load slower once a flag has changed, so this
 * comes after a command's imports.
 */
export function optimiseOnlyHotCode(): void {
  if (process.versions.v8.startsWith('11.')) v8.setFlagsFromString('--interrupt-budget=1000000');
}
