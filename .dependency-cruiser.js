// The layers of docs/architecture.md, from the top. A file may import from its own layer and from those below it.
const LAYERS = [
  ['src/(bundle|launch|index)\\.ts', 'src/cli/'],
  ['src/report/'],
  ['src/pipeline/'],
  ['migrations/'],
  ['src/plan/', 'src/results\\.ts'],
  ['src/workspace/'],
  ['src/builds/'],
  ['src/analysis/', 'src/compiler/'],
  ['src/project/'],
  ['src/(syntax|print|disk|git|config)/', 'src/(collections|comments|errors|import-file|options|rerun|version)\\.ts'],
];

const pattern = (layers) => `^(${layers.flat().join('|')})`;

export default {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    ...LAYERS.slice(1).map((layer, index) => ({
      name: 'imports-point-down',
      severity: 'error',
      from: { path: pattern([layer]) },
      to: { path: pattern(LAYERS.slice(0, index + 1)) },
    })),
    { name: 'in-no-layer', severity: 'error', from: {}, to: { path: '^(src|migrations)/', pathNot: pattern(LAYERS) } },
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^(src|migrations)/' },
};
