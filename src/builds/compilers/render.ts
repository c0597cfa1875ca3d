// The tools that call Sass's `render` API by themselves. Those with a setting for it are read by their adapters.
import type { Notice } from '../../project/types.js';
import type { Builds } from '../types.js';
import { isBefore, type NpmPackages } from './npm-package.js';

const MODERN_PLUGIN = 'compile Sass with another plugin, such as rollup-plugin-sass with `api: "modern"`';
const NEW_LOADER = 'make it use sass-loader 16 or later, through `overrides` in package.json';

/** `until` is the first version that calls the modern API. */
const RENDER_USERS: Record<string, { until?: string; advice: string }> = {
  'sass-loader': { until: '16.0.0', advice: 'use sass-loader 16 or later' },
  'react-scripts': { advice: `${NEW_LOADER}, or move to a tool such as Vite` },
  'gatsby-plugin-sass': { advice: NEW_LOADER },
  '@rails/webpacker': { advice: 'move to Shakapacker or cssbundling-rails' },
  'rollup-plugin-scss': { advice: MODERN_PLUGIN },
  'rollup-plugin-styles': { advice: MODERN_PLUGIN },
  'gulp-sass': { until: '6.0.0', advice: 'use gulp-sass 6 or later, with `loadPaths` in place of `includePaths`' },
  'gulp-dart-sass': { advice: 'use gulp-sass 6 or later' },
  'grunt-sass': { until: '4.0.0', advice: 'use grunt-sass 4 or later, with `loadPaths` in place of `includePaths`' },
  '@parcel/transformer-sass': { until: '2.13.0', advice: 'use Parcel 2.13 or later' },
  'parcel-bundler': { advice: 'use Parcel 2.13 or later' },
  'esbuild-sass-plugin': { until: '2.0.0', advice: 'use esbuild-sass-plugin 2 or later' },
  '@vue/vue3-jest': { advice: 'set `experimentalCSSCompile: false` in its options' },
};

/** Their adapters read sass-loader's `api` option. */
const READ_THE_LOADER = ['webpack', 'vue-cli', 'nuxt', 'next', 'storybook'];

export function renderNotices(packages: NpmPackages, { root: folder, each }: Builds): Notice[] {
  const isLoaderRead = each.some(({ tool }) => READ_THE_LOADER.includes(tool));
  return Object.entries(RENDER_USERS).flatMap(([name, { until, advice }]) => {
    const tool = packages.declared(folder, name);
    if (!tool || (name === 'sass-loader' && isLoaderRead) || (until && !isBefore(tool, until))) return [];
    const shown = tool.lowest ? `${name} ${tool.lowest}` : name;
    const message = `${shown} calls Sass's \`render\` API, which Sass 2 removed. Before you move to Sass 2, ${advice}.`;
    return { message, blocking: false };
  });
}
