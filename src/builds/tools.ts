import { angular, nx } from './adapters/angular.js';
import { compass } from './adapters/compass.js';
import { createReactApp } from './adapters/create-react-app.js';
import { gatsby } from './adapters/gatsby.js';
import { hugo } from './adapters/hugo.js';
import { jekyll } from './adapters/jekyll.js';
import { next } from './adapters/next.js';
import { nuxt } from './adapters/nuxt.js';
import { parcel } from './adapters/parcel.js';
import { rails } from './adapters/rails.js';
import { rollup } from './adapters/rollup.js';
import { sassCli } from './adapters/sass-cli.js';
import { storybook } from './adapters/storybook.js';
import { svelte } from './adapters/svelte.js';
import { taskRunners } from './adapters/task-runners.js';
import { astro, vite, vitest } from './adapters/vite.js';
import { vueCli } from './adapters/vue-cli.js';
import { webpack } from './adapters/webpack.js';
import type { Tool } from './tool.js';

/** Svelte's preprocessor takes components away from the bundlers behind it. The last two borrow from those before them. */
export const TOOLS: readonly Tool[] = [
  svelte,
  nuxt,
  astro,
  vite,
  next,
  vueCli,
  webpack,
  rollup,
  angular,
  jekyll,
  hugo,
  rails,
  nx,
  taskRunners,
  gatsby,
  createReactApp,
  parcel,
  sassCli,
  compass,
  vitest,
  storybook,
];
