import fs from 'node:fs';
import path from 'node:path';
import { resolveOptions } from '../../build/src/config/index.js';
import { openWorkspace } from '../../build/src/workspace/open.js';
import { relative, scratch } from '../support/scratch.js';

export function link(folder, links) {
  for (const [name, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.symlinkSync(target, path.join(folder, name));
  }
}

/** Lays the files out and opens them. `links` are symbolic links, and `cwd` is relative to the new folder. */
export async function open(t, files, { mode = 'migrate', links = {}, cwd = '.', ...options } = {}) {
  const folder = scratch(t, files);
  link(folder, links);
  const workspace = await openWorkspace(await resolveOptions({ cwd: path.join(folder, cwd), ...options }), mode);
  const { project } = workspace;
  const name = (id) => (id && path.isAbsolute(id) ? relative(folder, id) : id);
  const at = (file) => path.join(folder, file);
  const place = ({ file, line, column }) => `${name(file)}:${line}:${column}`;
  const line = ({ location, message }) => (location ? `${place(location)} ${message}` : message);
  return {
    folder,
    workspace,
    project,
    name,
    at,
    place,
    /** Sorted, with `?` after each that is only a guess. */
    entries: project.entries.map(({ id, optional }) => name(id) + (optional ? '?' : '')).sort(),
    errors: workspace.errors.map(line),
    notices: workspace.notices.map(line),
  };
}

/** The snapshot with the first `from` in a source replaced. */
export function replacing(project, id, from, text) {
  const start = project.source(id).text.indexOf(from);
  if (start < 0) throw new Error(`No ${from} in ${id}`);
  return project.with({ edits: new Map([[id, [{ start, end: start + from.length, text }]]]), created: new Map() });
}

export const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
