// What a build tool tells us about a package's Sass. Paths are absolute.
import type { Location } from '../../errors.js';
import type { Edit } from '../../print/edits.js';
import type { Syntax } from '../../syntax/nodes.js';
import type { Notice } from '../types.js';

export interface Alias {
  /** A string matches the whole URL, or its start up to a slash. A pattern is applied as `url.replace(find, target)`. */
  find: string | RegExp;
  /** Whether a string matches the whole URL only. */
  exact?: boolean;
  /** Tried in order. Each is an absolute path, or another URL such as a package's. */
  targets: string[];
}

/** The edits that take an injection out of the file that states it. */
export interface Removal {
  file: string;
  /** Against the file's text as UTF-8, byte-order mark included. */
  edits: Edit[];
}

/** One setting that puts Sass in front of each entry point. */
export interface Injection {
  /** The setting's name, for messages. */
  setting: string;
  location: Location | undefined;
  /** Separator included. Undefined when it is made of `resources`, or when only running the config would tell. */
  text: string | undefined;
  /** Files whose contents are pasted in. They are no entry points, and are migrated with the entries that get them. */
  resources: string[];
  /** Whether the build moves an entry's own `@use` rules above the pasted text. */
  hoistsUse?: boolean;
  /** For a block in a component, `path` is the component's file. */
  appliesTo(path: string, syntax: Syntax): boolean;
  /** Undefined where the setting is no plain literal. */
  removal: Removal | undefined;
}

export interface Build {
  /** The package's folder. */
  root: string;
  /** One line for each tool found. */
  detected: string[];
  loadPaths: string[];
  /** The first match wins. */
  aliases: Alias[];
  /** In the order in which their text stands in front of an entry point. */
  injections: Injection[];
  /** Stylesheets that the build names or that scripts import, partials too. They exist. */
  entries: string[];
  /** Angular: the language of components' inline `styles`, where it is Sass. */
  inlineStyles?: Syntax;
  /** Jekyll: only files with front matter are entry points, and they pass through Liquid. */
  frontMatter?: boolean;
  /** Vite: `name.import.scss` files are ignored, except through a load path. */
  ignoresImportOnly?: boolean;
  notices: Notice[];
}
