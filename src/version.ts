import { createRequire } from 'node:module';

export const { version } = createRequire(import.meta.url)('sasslift/package.json') as { version: string };
