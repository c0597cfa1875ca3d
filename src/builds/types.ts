// What a build tool tells us about a package's Sass. Paths are absolute.
import type { Location } from '../errors.js';
import type { HostFunctions } from '../options.js';
import type { Alias, Search } from '../project/resolve/scope.js';
import type { Span, Syntax } from '../syntax/nodes.js';
import type { Entry, Hold, Notice, Package } from '../project/types.js';
import type { TemplateSite } from '../project/templates/nodes.js';

/** A setting to take out of a config file. With `replacement`, that text takes its place. */
export interface Cut extends Span {
  replacement?: string;
}

export interface ConfigFile {
  readonly path: string;
  /** Byte-order mark included. */
  readonly text: string;
  /** The text after the cuts, tidied. */
  without(cuts: readonly Cut[]): string;
}

export interface Removal {
  /** Its name in that file. */
  setting: string;
  file: ConfigFile;
  cut: Cut;
}

/** One setting that puts Sass in front of each entry point. */
export interface Injection {
  /** The setting's name, for messages. */
  setting: string;
  location: Location | undefined;
  /** `computed` text differs from build to build. `stated` text is known from sasslift's own settings alone. */
  form: 'literal' | 'function' | 'computed' | 'stated';
  /** Separator included. Undefined when it is made of `resources`, or when only running the config would tell. */
  text: string | undefined;
  /** The parts of `text` that stand in for computed values. */
  samples?: Span[];
  /** The config chooses among several texts, of which this is the first. */
  varies?: boolean;
  /** Files whose contents are pasted in. They are no entry points, and are migrated with the entries that get them. */
  resources: string[];
  /** Files that are to be pasted in, as the config names them, and do not exist. */
  missing?: string[];
  /** Why it can never leave the build, as the end of a sentence. Such text is added to any other. */
  permanent?: string;
  /** Whether the build moves an entry's own `@use` rules above the pasted text. */
  hoistsUse?: boolean;
  /** For a block in a component, `path` is the component's file. */
  appliesTo: (path: string, syntax: Syntax) => boolean;
  /** Every place that states it. Undefined where it cannot be taken out safely. */
  removals: Removal[] | undefined;
  /** The same, also where another injection is stated there and would go with it. */
  places?: Removal[];
}

/** One way in which a package's Sass is compiled: one npm script, one config, one side of a condition. */
export interface Build extends Search {
  /** The package's folder. */
  root: string;
  /** The `id` of its tool. */
  tool: string;
  /** What a person knows it by: `npm run dark`. No two builds of a package have the same. */
  name: string;
  loadPaths: string[];
  /** The first match wins. */
  aliases: Alias[];
  /** In the order in which their text stands in front of an entry point. */
  injections: Injection[];
  /** Stylesheets that the build names or that scripts import, partials too. They exist. */
  entries: string[];
  /** Set where the build compiles only some files, as one of several webpack rules does. */
  takes?: Injection['appliesTo'];
  /** Where it injects: the stylesheets and components that the scripts of installed packages import. */
  packageStyles?: string[];
  /** What the tool gives to Sass, by signature or by name alone. */
  functions?: HostFunctions;
  /** Angular: the language of components' inline `styles`, where it is Sass. */
  inlineStyles?: Syntax;
  /** Jekyll: only files with front matter are entry points, and they pass through Liquid. */
  frontMatter?: boolean;
  rebasesUrls?: Entry['rebasesUrls'];
  inlinesByWord?: Entry['inlinesByWord'];
  /** Files that the build uses in a way that no compile can follow. */
  holds?: Hold[];
  /** Files that are no stylesheets and whose Sass the adapter has read, so that it is no outside user. */
  understood?: string[];
  /** Folders that are installed for the build and are not the project's own, such as gems and Hugo modules. */
  dependencies?: Package[];
  /** Entry points in those folders. They count where they load a file of the project. */
  borrowedEntries?: string[];
  /** Files that a theme may load, where the theme is not installed. */
  overrides?: Hold[];
  sites?: TemplateSite[];
  /** Hugo: the compiler that the build asks for, and every call in the site that asks for the same. */
  transpiler?: { kind: 'libsass' | 'dart'; calls: Location[] };
}

/**
 * All the builds of a package. As a Build it has the settings of them all, which serve to find the entry points, and
 * to compile one whose loads no single build can follow.
 */
export interface Builds extends Build {
  each: Build[];
  /** One line for each tool found. */
  detected: string[];
  notices: Notice[];
  /** The messages among them that tell what could not be read. */
  gaps: string[];
}
