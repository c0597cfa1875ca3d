import { InputError } from '../errors.js';
import type { Project } from '../project/types.js';
import type { CompileError } from './types.js';

export function asInputError(
  project: Project,
  { message, trace, source, span }: CompileError,
  prefix = '',
): InputError {
  return new InputError(prefix + [message, trace].filter(Boolean).join('\n'), project.locate(source, span));
}
