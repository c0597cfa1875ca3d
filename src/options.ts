/** A function that the build gives to Sass: a real one, or undefined where only its name is known. */
export type HostFunctions = Readonly<Record<string, ((args: never[]) => unknown) | undefined>>;

/** What flags, a config file and the API can all say. */
export interface Settings {
  /** Entry points, besides those that are named or detected. */
  entries?: string[];
  loadPaths?: string[];
  aliases?: Record<string, string>;
  /** Text that the build puts in front of each entry point; it may differ by syntax. */
  inject?: string | { scss?: string; sass?: string };
  /** The build no longer injects the text given as `inject`, so it is written into the stylesheets. */
  dropInject?: boolean;
  ignore?: string[];
  /** Importers as Sass's JavaScript API takes them, or the Sass text of each URL. */
  importers?: unknown[] | Record<string, string>;
  functions?: string[] | HostFunctions;

  only?: string[];
  skip?: string[];
  /** What the project is written for: a major version of Dart Sass, one such as `1.69.5`, or `libsass`. */
  from?: 1 | 2 | string;
  /** The oldest Sass that must compile the result. */
  target?: string;

  exact?: boolean;
  library?: boolean;
  verify?: boolean;
  randomUnits?: 'drop' | 'adopt';
  /** Dependencies to copy in, by name or folder. `*` stands for all that keep the project from Sass 2. */
  vendor?: string[];
  /** Whether the project's modules get namespaces. By default they do, unless its own `@use` rules mostly have none. */
  style?: 'namespaced' | 'flat';
  /** Load each file once, although that may change which rule wins. */
  dedupe?: boolean;
  removePrefix?: string[];
  forward?: ('all' | 'prefixed' | 'import-only' | 'none')[];
  /** From a namespace, a URL or a file to the namespace it should have. `*` loads it without one. */
  namespaces?: Record<string, string>;
  allowDirty?: boolean;
  /** Seconds that one compile may take. */
  compileTimeout?: number;

  /** Whether `check` may ask the compiler about sites that the text cannot settle. */
  compile?: boolean;
  silenceDeprecation?: string[];
  fatalDeprecation?: string[];
  quietDeps?: boolean;
  baseline?: string;
  format?: 'text' | 'json' | 'github' | 'gitlab' | 'sarif';
  verbose?: boolean;
}

export interface Options extends Settings {
  /** Files, folders or globs; the working directory by default. */
  paths?: string[];
  cwd?: string;
  /** A config file to read instead of the nearest, or false for none. */
  config?: string | false;
  /** The config file that was read; set by `resolveOptions`. */
  configFile?: string;
  /** Text to use in place of the file at `path`. */
  stdin?: { path: string; text: string };
  dryRun?: boolean;
  /** The project's own build command, to run before and after. No config file can set it. */
  build?: string;
  /** Globs for the CSS files that `build` writes, where they are not found without. */
  css?: string[];
  /** The commit that `verify` holds the working tree against; `HEAD` by default. */
  against?: string;
  /** A file in which `check` records its findings as the baseline. */
  writeBaseline?: string;
  onProgress?: (step: string, done?: number, total?: number) => void;
}

/** In `vendor`: every dependency that keeps the project from Sass 2. */
export const ALL_BLOCKERS = '*';

/** The bundled compiler that reads the project as it is written. */
export function releaseOf({ from }: Settings): 1 | 2 {
  return from === 2 ? 2 : 1;
}

/** A value of `from` in its one form: 1, 2, `libsass`, or all three numbers of a version before 1.109. */
export function originOf(given: unknown): Settings['from'] {
  const text = String(given).toLowerCase();
  const [, major, minor, patch = 0] = /^v?([12])(?:\.(\d+)(?:\.(\d+))?)?$/.exec(text) ?? [];
  if (major === '1') return minor === undefined || Number(minor) >= 109 ? 1 : `1.${Number(minor)}.${Number(patch)}`;
  return major === '2' ? 2 : text === 'libsass' ? text : undefined;
}
