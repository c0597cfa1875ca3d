// `--build` with real bundlers, whose file names and class names change with the sources.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { commitAll, project } from '../cli/support.js';
import { run } from '../support/executable.js';
import { parseHrx } from '../support/hrx.js';
import { readTree, writeTree } from '../support/scratch.js';
import { installTools, linkTools } from '../support/tools.js';

const ARCHIVES = new URL('bundlers/', import.meta.url);

for (const name of fs.readdirSync(ARCHIVES)) {
  test.serial(name, async (t) => {
    const { command, ...files } = parseHrx(fs.readFileSync(new URL(name, ARCHIVES), 'utf8'));
    const site = project(t, { ...files, '.gitignore': 'dist\nnode_modules\n' });
    commitAll(site.folder);
    linkTools(await installTools('builds'), site.folder);
    const built = () =>
      Object.entries(readTree(path.join(site.folder, 'dist'))).filter(([file]) => file.endsWith('.css'));
    // What is there already must not keep the build from being compared.
    await run('sh', ['-c', command], { cwd: site.folder });
    const before = built();

    const migration = await site.run(['migrate', '--build', command.trim()]);
    t.is(migration.status, 0, migration.stderr);
    t.regex(migration.stderr, /Proven: the real build/);
    const renamed = built().filter(([file, css]) => before.every(([old, oldCss]) => file !== old && css !== oldCss));
    t.is(renamed.length, before.length);

    writeTree(site.folder, { 'src/_settings.scss': '$gap: 16px;\n' });
    const { status, stdout } = await site.run(['verify', '--build', command.trim()]);
    t.is(status, 1);
    t.regex(stdout, /^dist\/.*\n {2}- .*padding: ?4px.*\n {2}\+ .*padding: ?8px/m);
  });
}
