// What every old compiler must do. Which ones are there depends on what a test installs.
import { ExpectedCss } from '../../build/src/compiler/css/difference.js';
import { Compilers } from '../../build/src/compiler/compilers.js';
import { OldCompilers } from '../../build/src/compiler/old/old-compilers.js';
import { projectOf } from '../../build/src/project/memory.js';

export function oldCompilers(t, options) {
  const bundled = new Compilers();
  const old = new OldCompilers(bundled, { runsInstalled: true, ...options });
  t.teardown(() => [old.close(), bundled.close()]);
  return { bundled, old };
}

export async function assertCompilesLikeBundled(t, compiler) {
  const { bundled, old } = oldCompilers(t);
  const project = projectOf(
    {
      'a.scss':
        '@import "parts/b";\na { b: $x $injected; c: image-url("a.png", 1px, null); d: random(100) unique-id() }',
      'parts/_b.sass': '@import "../plain"\n$x: 1px',
      'plain.css': 'c { d: e }',
      'fails.scss': '@import "parts/fault";',
      'parts/_fault.scss': 'a {\n  b: 1 $missing;\n}',
      'lacks.scss': '\n@import "nothing";',
    },
    ['a.scss', 'fails.scss', 'lacks.scss'],
  );
  const [works, ...failing] = project.entries.map((entry) => ({
    ...entry,
    injected: '$injected: 2;\n',
    functions: { 'image-url': undefined },
  }));

  const [expected, actual] = [await bundled.compile(1, project, works), await old.compile(compiler, project, works)];
  t.is(actual.error, undefined);
  t.is(await new ExpectedCss(expected.css).differenceTo(actual.css), undefined);
  t.deepEqual(actual.loaded, expected.loaded);

  for (const entry of failing) {
    const placeOf = ({ error }) => [error.source, error.span.start];
    t.deepEqual(
      placeOf(await old.compile(compiler, project, entry)),
      placeOf(await bundled.compile(1, project, entry)),
    );
  }
}
