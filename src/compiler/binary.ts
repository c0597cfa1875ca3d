// Finds the native compilers. They are installed under aliases, so that no build tool mistakes them for the user's Sass.
import { createRequire } from 'node:module';
import path from 'node:path';
import { InputError } from '../errors.js';
import type { Release } from './types.js';

export interface Binary {
  dart: string;
  snapshot: string;
}

function usesMusl(): boolean {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return header.glibcVersionRuntime === undefined;
}

function installedFolder(release: Release, platform: string): string | undefined {
  try {
    return path.dirname(createRequire(import.meta.url).resolve(`sasslift-sass${release}-${platform}/package.json`));
  } catch {
    return undefined;
  }
}

export function findBinary(release: Release, os: string = process.platform, arch: string = process.arch): Binary {
  let folder = installedFolder(release, `${os}-${arch}`);
  // Some package managers install for both C libraries. Asking which one we run on is slow, so it comes second.
  const forMusl = installedFolder(release, `${os}-musl-${arch}`);
  if (forMusl && (!folder || usesMusl())) folder = forMusl;
  if (!folder) {
    throw new InputError(
      `No Sass ${release} compiler is installed for ${os}-${arch}: there is none for this platform, or optional ` +
        'dependencies were left out. To go on from the text alone, pass --no-verify to migrate or --no-compile to check.',
    );
  }
  const home = path.join(folder, 'dart-sass', 'src');
  return { dart: path.join(home, os === 'win32' ? 'dart.exe' : 'dart'), snapshot: path.join(home, 'sass.snapshot') };
}
