// What `migrate` and `check` return, and all that the reports know.
import type { InputError, Location } from './errors.js';
import type { FileChange } from './disk/file-change.js';
import type { Notice, Package, StructuralChange } from './project/types.js';
import type { RulePair } from './compiler/drift/swaps.js';

/** What a site does on Sass 2. */
export type Effect = 'wrong-css' | 'error' | 'warning';

export interface Replacement {
  location: Location;
  text: string;
}

export interface Finding extends Location {
  /** The Sass deprecation id. */
  id: string;
  effect: Effect;
  message: string;
  /** What to write or do instead, in one line. */
  fix: string;
  /** The fix as edits that are complete by themselves, where it has such a form. */
  replacements?: Replacement[];
  /** The text could not settle it, and no compiler did. */
  possible?: boolean;
  /** The package, for a site in `node_modules`. */
  dependency?: string;
  /** Whether `fatalDeprecation` names it; undefined without that option, when every finding fails. */
  fatal?: boolean;
}

/** A site that `migrate` left as it was. Its position is in the file as the command leaves it on disk. */
export interface Leftover extends Finding {
  reason: string;
  /** The CSS difference or the compile error that its rewrite caused. */
  difference?: string;
}

/** An edit in code that no entry point runs. Its position is from before the edit. */
export interface UnprovenEdit extends Location {
  id: string;
}

export interface Verdict {
  /** The entry point's file. */
  file: string;
  /** Which build this is, where several compile the file in different ways. */
  variant?: string;
  /** The compiler versions on which the result gives the original's CSS; empty when it was not verified. */
  provenOn: string[];
  /** Why a compiler is missing from that list. */
  reason?: string;
}

export interface BlockingDependency {
  name: string;
  version: string | undefined;
  /** Its folder. */
  root: string;
  sites: number;
}

/** A dependency that `--vendor` without a name would copy. */
export interface Blocker {
  name: string;
  /** The blocker that it loads, where that is its only fault. Left behind, it would go on loading the original. */
  loads?: string;
  /** The blocker for which alone it is installed, so that a copy could not load it by its name. */
  hiddenIn?: string;
}

/** A dependency whose Sass was copied into the project. */
export interface Copy extends Package {
  /** Absolute. The result's files and structural changes in it belong to the copy. */
  folder: string;
}

export interface MigratedFile extends FileChange {
  /** How many sites each migration changed here. It is 0 for a change that follows from sites in other files. */
  counts: Record<string, number>;
  /** For each migration of values, the lines of its sites in the original file. */
  lines?: Record<string, number[]>;
}

export interface CssDifference {
  /** The entry point or the built file, as a person would name it. */
  sheet: string;
  /** The selector, inside its at-rules; empty where there is none. */
  rule: string;
  description: string;
}

/** What the user's own command gave, before and after. */
export interface RealBuild {
  command: string;
  passed: boolean;
  /** The CSS that was compared, by path from the working directory. */
  sheets: string[];
  differences: CssDifference[];
  /** `message` goes on from "The build". */
  failure?: { when: 'before' | 'after'; message: string };
  /** The build gives other CSS each time, even from the same sources. */
  varies?: boolean;
  /** Where it failed on a patch that upgrades the compiler: the command with the install that it lacks. */
  withInstall?: string;
}

/** A compiler that the project's own builds have. */
export interface CompilerUse {
  /** "LibSass", "Ruby Sass" or "Sass 1.69.5". */
  name: string;
  /** What shows it. */
  evidence: string;
  assumed: boolean;
  /** The compiler after the patch, where that is another. */
  next?: string;
  /** For one that is older than the bundled ones: whether the proof ran it too. */
  wasRun?: boolean;
}

/** What makes an upgrade in a package.json take effect. sasslift does not run it. */
export interface Install {
  command: string;
  folder: string;
}

export interface MigrateResult {
  root: string;
  exitCode: 0 | 1;
  /** False for a dry run, and where the real build failed or differed. */
  written: boolean;
  detected: string[];
  files: MigratedFile[];
  verdicts: Verdict[];
  compilers: CompilerUse[];
  installs: Install[];
  /** How many edits are in code that an entry point runs. */
  provenByEntries: number;
  /** The edits that only a trial runs. */
  provenByTrials: UnprovenEdit[];
  /** The edits that neither runs. */
  unproven: UnprovenEdit[];
  leftovers: Leftover[];
  structural: StructuralChange[];
  dependencies: BlockingDependency[];
  toCopy?: Blocker[];
  copies?: Copy[];
  /** As it was asked for, or as the project's own `@use` rules have it. */
  style?: 'namespaced' | 'flat';
  /** With `--dedupe` and a proof: the rules that swapped and could meet, by the path of their entry point. */
  swaps?: (RulePair & { file: string })[];
  notices: Notice[];
  /** Which file loads which in the result, as absolute paths. */
  loads: { from: string; to: string }[];
  /** Outside git: the patch that undoes the change. */
  undoPatch?: string;
  /** The names of the builds whose settings the entry points were compiled with. */
  builds: string[];
  realBuild?: RealBuild;
  /** Without `realBuild`: the command that seems to build the project's CSS. */
  buildCommand?: string;
}

export interface VerifyResult {
  root: string;
  exitCode: 0 | 1;
  /** The commit, as it was named. */
  against: string;
  detected: string[];
  /** `next` is that of the working tree. */
  compilers: CompilerUse[];
  /** For the entry points that give the same CSS. */
  verdicts: Verdict[];
  differences: CssDifference[];
  /** Why entry points of the working tree do not compile. */
  errors: InputError[];
  notices: Notice[];
  realBuild?: RealBuild;
  buildCommand?: string;
}

export interface CheckResult {
  root: string;
  exitCode: 0 | 1 | 2;
  detected: string[];
  /** How many files were looked at. */
  fileCount: number;
  findings: Finding[];
  /** How many more findings the baseline covers. */
  baselined?: number;
  /** Files that could not be read or parsed. */
  errors: InputError[];
  notices: Notice[];
}
