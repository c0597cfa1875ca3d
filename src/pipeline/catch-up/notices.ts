import { nameOfCompiler } from '../../compiler/build-compiler.js';
import { VERSIONS } from '../../compiler/types.js';
import type { Notice } from '../../project/types.js';
import { CHANGED_CSS } from './changes.js';
import type { Departure } from './departures.js';

export const UNNAMED_LIBSASS: Notice = {
  message: `Nothing names this project's compiler, but only LibSass accepts its code, and LibSass has no modules. Migrate with --target ${VERSIONS[1]}, and switch the build to a current Dart Sass in the same change.`,
  blocking: true,
  rerun: [['--target', VERSIONS[1]]],
};

export const HELD_UPGRADE: Notice = {
  message: `The upgrade of the compiler would change the CSS, so it is left out, with all that needs it. Mend the sites above, or accept them all with --skip ${CHANGED_CSS}.`,
  blocking: true,
  rerun: [['--skip', CHANGED_CSS]],
};

export const WIDE_EXTEND: Notice = {
  message:
    'The comparison ran LibSass 3.6, which takes `@extend .a:hover` as `@extend .a, :hover`. The placeholder does what LibSass did before, up to node-sass 4, so selectors that are lost may never have been meant, or shipped.',
  blocking: false,
};

export function noticesOf(departures: readonly Departure[]): Notice[] {
  const names = [...new Set(departures.map(({ compiler }) => nameOfCompiler(compiler)))].join(' and ');
  const message = `The bytes of the CSS will change: a current Sass spells colours, numbers, calc() and selectors differently from ${names}.`;
  return [
    ...(names ? [{ message, blocking: false }] : []),
    ...departures.flatMap(({ failure }) => failure ?? []).slice(0, 1),
  ];
}
