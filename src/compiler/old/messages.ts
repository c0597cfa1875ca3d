// What passes between the main thread and the one that runs an old compiler.
import type { MessagePort } from 'node:worker_threads';
import type { LoadKind } from '../../project/types.js';
import type { Syntax } from '../../syntax/nodes.js';

export interface Setup {
  /** The folder of a Dart Sass package, and an empty one for its input. Without them the compiler is LibSass. */
  dart?: { installedAt: string; scratch: string };
  /** Loads are answered here, after which `answered` is set to 1. */
  answers: MessagePort;
  answered: Int32Array;
}

/** Files go by numbers, so that the compiler finds nothing by itself. */
export interface ServedFile {
  number: number;
  syntax: Syntax;
  text: string;
}

export interface Job {
  entry: ServedFile;
  /** The names of the host's functions. */
  functions: string[];
  /** What their calls give, in order, as Sass expressions. A call beyond these gives its last argument. */
  results: string[];
}

export interface LoadRequest {
  url: string;
  from: number;
  kind: LoadKind;
}

export type LoadAnswer = { file: ServedFile } | { problem: string };
export type Loader = (request: LoadRequest) => LoadAnswer;

export interface Failure {
  message: string;
  /** Lines and columns count from 1. */
  at?: { file: number; line: number; column: number };
  /** It was stopped from outside. */
  overLimit?: boolean;
}

export interface JobResult {
  css: string;
  failure?: Failure;
  /** Each call of a host's function, as a Sass expression. */
  calls: string[];
}

export type Driver = (job: Job) => Promise<JobResult>;

export type FromWorker = { load: LoadRequest } | { result: JobResult } | { started: number } | { ended: number };

export function fileNameOf({ number, syntax }: ServedFile): string {
  return `sasslift-${number}.${syntax === 'indented' ? 'sass' : syntax}`;
}

export function numberIn(path: string | undefined): number | undefined {
  const digits = /sasslift-(\d+)\.\w+$/.exec(path ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function failureAt(message: string, { file, line, column }: Position): Failure {
  const number = numberIn(file);
  return { message, at: number !== undefined && line ? { file: number, line, column: column ?? 1 } : undefined };
}

export interface Position {
  file?: string;
  line?: number;
  column?: number;
}
