// Reads each project in configs/ and compares what was found, and each config as it is without its injection.
import path from 'node:path';
import test from 'ava';
import { detectBuild } from '../../build/src/builds/index.js';
import { readTree, relative, scratch } from '../support/scratch.js';
import { archivesIn } from './archives.js';

const PROBES = ['src/a.scss', 'src/a.module.scss', 'src/a.sass', 'src/A.vue', 'src/A.svelte', 'legacy/a.scss'];

function describeOne({ name, loadPaths, aliases, entries }) {
  const settings = [...loadPaths, ...aliases.map(({ find, targets }) => `${find}=${targets}`), ...entries];
  return `build ${name}: ${settings.join(' ')}`.trim();
}

function describe(build) {
  const at = (location) => (location ? ` at ${relative(build.root, location.file)}:${location.line}` : '');
  const reached = ({ appliesTo }) =>
    PROBES.filter((file) => appliesTo(path.join(build.root, file), file.endsWith('.sass') ? 'indented' : 'scss'));
  const lines = [
    ...build.detected,
    ...(build.each.length > 1 ? build.each.map(describeOne) : []),
    ...build.loadPaths.map((folder) => `load path ${folder}`),
    ...build.aliases.map(({ find, exact, targets }) => `alias ${find} ${exact ? '=' : '->'} ${targets.join(', ')}`),
    ...build.injections.flatMap((one) => [
      `${one.form} ${one.setting}${at(one.location)}, ${one.removals ? 'removable' : 'not removable'}`,
      `  injects ${JSON.stringify(one.text) ?? (one.resources.join(', ') || 'something unknown')}`,
      `  into ${reached(one).join(', ')}`,
    ]),
    ...build.entries.map((file) => `entry ${file}`),
    ...['inlineStyles', 'frontMatter'].flatMap((key) => (build[key] ? [`${key} ${build[key]}`] : [])),
    ...build.notices.map(({ message, location }) => `notice${at(location)}: ${message}`),
  ];
  return `${lines.join('\n') || 'nothing'}\n`.replaceAll(build.root, '.');
}

function withoutInjections({ root, injections }) {
  const removals = injections.flatMap((injection) => injection.removals ?? []);
  const cutsIn = (file) => new Map(removals.filter((one) => one.file === file).map(({ cut }) => [cut.start, cut]));
  return Object.fromEntries(
    removals.map(({ file }) => [relative(root, file.path), file.without([...cutsIn(file).values()])]),
  );
}

for (const { name, files, compare } of archivesIn('configs')) {
  test(name, async (t) => {
    const folder = scratch(t, files);
    const build = await detectBuild(folder, { cwd: folder });
    compare(t, { 'build.txt': describe(build), ...withoutInjections(build) });
    t.deepEqual(Object.keys(readTree(folder)).sort(), Object.keys(files).sort(), 'no config was run');
  });
}
