// Each project in prepared/ is compared once injection and vendoring are spelled out, and is then migrated.
import test from 'ava';
import { resolveOptions } from '../../build/src/config/index.js';
import { migrate } from '../../build/src/pipeline/migrate.js';
import { prepare } from '../../build/src/pipeline/prepare.js';
import { openWorkspace } from '../../build/src/workspace/open.js';
import { readTree, relative, scratch } from '../support/scratch.js';
import { archivesIn } from './archives.js';

for (const { name, files, compare } of archivesIn('prepared')) {
  test.serial(name, async (t) => {
    const cwd = scratch(t, files);
    const { inject, dropInject, ...lasting } = { ...JSON.parse(files['options.json'] ?? '{}'), cwd };
    const options = { ...lasting, ...(dropInject && { dropInject }), ...(inject && { inject }) };

    const workspace = await openWorkspace(await resolveOptions(options), 'migrate');
    const { project, otherFiles, notices, blocked } = prepare(workspace, options, true);
    const changes = [...workspace.filesOf(project), ...otherFiles];
    const told = notices.map(({ message, blocking }) => `${blocking ? 'blocking' : 'note'}: ${message}\n`).join('');
    compare(t, {
      ...Object.fromEntries(changes.map(({ path, afterText }) => [relative(cwd, path), afterText])),
      ...(told && { 'notices.txt': told.replaceAll(cwd, '<root>') }),
    });

    const { exitCode, leftovers } = await migrate(options);
    const isLeft = notices.some(({ blocking }) => blocking);
    t.is(exitCode, isLeft ? 1 : 0, JSON.stringify(leftovers, null, 2));
    const migrated = readTree(cwd);
    if (blocked) return t.deepEqual(migrated, readTree(scratch(t, files)));
    t.like(await migrate(lasting), { exitCode, files: { length: 0 } });
  });
}

test('a package that is not installed cannot be copied', async (t) => {
  const cwd = scratch(t, { 'main.scss': 'a { b: c; }\n' });
  await t.throwsAsync(migrate({ cwd, vendor: ['kti'] }), { name: 'InputError', message: /kti: no such package/ });
});

test('a copy never overwrites a folder', async (t) => {
  const files = { 'main.scss': '@import "kit/a";\n', 'node_modules/kit/_a.scss': '', 'vendor/kit/notes.txt': '' };
  const cwd = scratch(t, files);
  await t.throwsAsync(migrate({ cwd, vendor: ['kit'] }), { name: 'InputError', message: /vendor\/kit exists/ });
});
