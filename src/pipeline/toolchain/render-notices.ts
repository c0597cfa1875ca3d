// Names the build tools that call Sass through `render`.
import { renderNotices } from '../../builds/compilers/render.js';
import { distinctBy } from '../../collections.js';
import type { Workspace } from '../../workspace/types.js';
import type { Toolchain } from './toolchain.js';

export function withRenderNotices(workspace: Workspace, { finder }: Toolchain): Workspace {
  const builds = new Set(workspace.project.entries.map(({ scope }) => workspace.packages.named(scope).build));
  const notices = [...builds].flatMap((build) => renderNotices(finder.packages, build));
  return { ...workspace, notices: [...workspace.notices, ...distinctBy(notices, ({ message }) => message)] };
}
