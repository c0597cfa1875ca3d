// Where the theme of a Jekyll site is.
import path from 'node:path';
import type { Package } from '../../project/types.js';
import { isFolder, namesIn } from '../files.js';
import { stringsOf, type Table } from './data.js';
import type { Gems } from './gems.js';

export interface Theme {
  /** What `site.theme` gives. */
  name: string;
  installed: Package | undefined;
  /** What installs it. */
  command: string;
}

/** jekyll-remote-theme downloads to a temporary folder in each build, so a copy to read has to be put somewhere. */
const REMOTE_COPIES = '.jekyll-cache/remote-themes';
const REMOTE = /^(?:(https?:\/\/[^/]+)\/)?([\w-]+)\/([\w.-]+?)(?:@([\w.-]+))?$/;

/** Undefined for a site without one, and for a theme's own repository. */
export function themeOf(config: Table, root: string, gems: Gems): Theme | undefined {
  const [remote] = stringsOf(config.remote_theme).map((one) => one.trim());
  const theme = remote ? remoteTheme(remote, root) : gemTheme(stringsOf(config.theme)[0], gems);
  const isOwn = theme && (theme.installed?.root === root || namesIn(root).includes(`${theme.name}.gemspec`));
  return isOwn ? undefined : theme;
}

function gemTheme(name: string | undefined, gems: Gems): Theme | undefined {
  return name ? { name, installed: gems.find(name), command: gems.installCommand(name) } : undefined;
}

function remoteTheme(remote: string, root: string): Theme | undefined {
  const [, host = 'https://github.com', owner, name = path.basename(remote), version] =
    REMOTE.exec(remote.toLowerCase()) ?? [];
  const copy = owner === undefined ? remote : `${REMOTE_COPIES}/${name}`;
  const folder = path.resolve(root, copy);
  const installed = isFolder(folder) ? { name, version, root: folder } : undefined;
  if (owner === undefined && !installed) return undefined;
  const checkout = version && version !== 'latest' ? ` && git -C ${copy} checkout ${version}` : '';
  return { name, installed, command: `git clone ${host}/${owner}/${name} ${copy}${checkout}` };
}
