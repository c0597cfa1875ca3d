// A template in any language: text with holes, branches and includes.
import type { Span } from '../../syntax/nodes.js';

export type Expression =
  | { kind: 'literal'; data: unknown }
  | { kind: 'name'; name: string }
  /** Operators, filters and `index` too. `code` is how a person knows it. */
  | { kind: 'call'; name: string; args: Expression[]; code: string };

export const literal = (data: unknown): Expression => ({ kind: 'literal', data });
export const named = (name: string): Expression => ({ kind: 'name', name });
export const call = (name: string, args: Expression[], code = name): Expression => ({ kind: 'call', name, args, code });
export const member = (owner: Expression, key: string): Expression => call('index', [owner, literal(key)]);

/** Code that gives text. It takes in the quotes around it, or the `#` of a colour and the unit of a number. */
export interface Hole extends Span {
  expression: Expression;
  prefix: string;
  suffix: string;
}

/** What stands between two tags. An edit stays within one. */
export interface Piece extends Span {
  kind: 'piece';
  file: string;
  /** With a slot in the place of each hole. */
  text: string;
  holes: Hole[];
  /** Whether the tag at that end takes the whitespace away. */
  trimsStart: boolean;
  trimsEnd: boolean;
}

export interface Branch {
  /** Undefined for `else`. */
  test: Expression | undefined;
  /** A name that has the test's value within the branch. */
  binds?: string;
  body: TemplateNode[];
}

export interface Condition {
  kind: 'condition';
  branches: Branch[];
}

export interface Loop {
  kind: 'loop';
  over: Expression;
  /** The names of each turn's key and value. Without `key`, a map gives `[key, value]` pairs, as in Liquid. */
  key?: string;
  values: string[];
  body: TemplateNode[];
  /** For when there is nothing to loop over. */
  otherwise: TemplateNode[];
}

export interface Capture {
  kind: 'capture';
  name: string;
  body: TemplateNode[];
}

export interface Assignment {
  kind: 'assignment';
  name: string;
  value: Expression;
}

export interface Include extends Span {
  kind: 'include';
  file: string;
  /** Joined, they give the name. */
  name: Expression[];
  /** Where the name starts from. */
  from: 'includes' | 'page' | 'root';
  /** The names that the included text is given. */
  given: Record<string, Expression>;
}

export type TemplateNode = Piece | Condition | Loop | Capture | Assignment | Include;

/** What a language makes of one stretch of its code. */
export type Code =
  | { kind: 'output'; expression: Expression }
  | ({ kind: 'if' | 'else' } & Omit<Branch, 'body'>)
  | Omit<Loop, 'body' | 'otherwise'>
  | Omit<Capture, 'body'>
  | Assignment
  | Omit<Include, 'file' | keyof Span>
  | { kind: 'end' | 'silent' };

export type Tag = Span & Code & { trimsBefore?: boolean; trimsAfter?: boolean };

/** Finds the code in a text, in order. */
export type Language = (text: string) => Tag[];

/** What a build tells of the templates of a site. */
export interface TemplateSite {
  root: string;
  language: 'liquid' | 'go';
  /** What the templates read as `site`. */
  values: Record<string, unknown>;
  /** What a Go template is handed as `.`, where that is not the site or a page. */
  contextOf?(file: string): unknown;
  /** Stylesheets that pass through the language, and pages that compile Sass, where nothing in the name says so. */
  templates: string[];
  /** The files that a Hugo layout joins and then compiles. */
  joins?: { page: string; files: string[] }[];
  /** In the order in which they are searched. */
  includeFolders: string[];
  /** Where the URLs in a template start from. */
  loadPathsOf(file: string): string[];
}

/** Stands for a hole in a piece's text. No stylesheet holds the character. */
export const slot = (index: number): string => `\0${index}\0`;
export const SLOTS = /\0(\d+)\0/g;
