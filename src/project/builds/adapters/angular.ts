import type { Adapter } from '../reader.js';
import { either, objectsIn, slotsAt, valueAt, type Value } from '../script/values.js';

const valuesIn = (value: Value): Value[] =>
  objectsIn(value).flatMap(({ slots }) => [...slots.values()].map((slot) => slot.value));

export const readAngular: Adapter = (reader, files) => {
  const projects = reader.configsIn(files).flatMap((workspace) => valuesIn(valueAt(workspace, 'projects')));
  const targets = projects.flatMap((project) =>
    valuesIn(either([valueAt(project, 'architect'), valueAt(project, 'targets')])),
  );
  for (const options of targets.flatMap((target) => [
    valueAt(target, 'options'),
    ...valuesIn(valueAt(target, 'configurations')),
  ])) {
    reader.addLoadPaths(slotsAt(options, 'stylePreprocessorOptions', 'includePaths'));
    reader.addEntries(valueAt(options, 'styles'));
    const language = valueAt(options, 'inlineStyleLanguage');
    if (language === 'scss' || language === 'sass')
      reader.build.inlineStyles ??= language === 'scss' ? 'scss' : 'indented';
  }
  // `@import "src/styles/a"` is found from the workspace's root.
  reader.addLoadPath('.');
  return 'Angular';
};
