// The two ways into the bundle. Each runs only the modules that it needs.
/* eslint-disable @typescript-eslint/no-require-imports -- The API has to load synchronously. */
import type * as CommandLine from './cli/main.js';
import type * as Api from './index.js';

export const loadApi = (): typeof Api => require('./index.js') as typeof Api;
export const loadCommandLine = (): typeof CommandLine => require('./cli/main.js') as typeof CommandLine;
