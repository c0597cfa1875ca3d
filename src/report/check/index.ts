import type { Settings } from '../../options.js';
import type { CheckResult } from '../../results.js';
import type { View } from '../terminal/view.js';

export type Format = NonNullable<Settings['format']>;

type Formatter = (view: View, result: CheckResult) => string;

/** Each is loaded only when it is asked for. */
export const FORMATS: Record<Format, () => Promise<{ report: Formatter }>> = {
  text: () => import('./text.js'),
  json: () => import('./json.js'),
  github: () => import('./github.js'),
  gitlab: () => import('./gitlab.js'),
  sarif: () => import('./sarif.js'),
};
