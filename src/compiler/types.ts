import type { LoadKind } from '../project/types.js';
import type { Span } from '../syntax/nodes.js';

/** The major version of a bundled compiler. */
export type Release = 1 | 2;

export const VERSIONS: Readonly<Record<Release, string>> = { 1: '1.109.0', 2: '2.1.0' };

export interface Place {
  /** The id of a source. */
  source: string;
  span: Span;
}

/** A deprecation warning. A stylesheet's own `@warn`s are not kept. */
export interface Warning extends Place {
  id: string;
  message: string;
  /** It was raised by the text that the build injects; the span is the start of the entry point. */
  injected: boolean;
}

export interface CompileError extends Place {
  message: string;
  /** The calls and loads that led there, as Sass prints them; empty at the top level of the entry point. */
  trace: string;
  /** The compile was stopped from outside, for its time or its memory. */
  overLimit: boolean;
}

export interface Compiled {
  /** Empty after an error. */
  css: string;
  error?: CompileError;
  warnings: Warning[];
  /** The message of each `@debug`, in order. */
  debug: string[];
  /** The ids of the sources that were loaded, the entry point first. */
  loaded: string[];
}

export interface CompileOptions {
  /** Without it Sass gives five warnings of each kind, which is much faster on legacy code. */
  allWarnings?: boolean;
}

/** All that a compile read. Another snapshot that gives the same answers compiles to the same result. */
export interface Inputs {
  texts: Map<string, string>;
  loads: { url: string; from: string; kind: LoadKind; target: string | undefined }[];
}
