// How time and memory grow: each shape of project at a tenth of its size and at the whole.
import { writeTree } from '../test/support/scratch.js';
import { bestOf, cost, printHead, printRow, SASSLIFT_RUNS } from './measure.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const SETTINGS = '$gap: 16px !default;\n$brand: #336699 !default;\n$layers: (menu: 10, modal: 20);\n';

/** Ten lines, with three kinds of deprecation. */
const rule = (name) => `.${name} {
  padding: $gap / 2;
  color: darken($brand, 10%);
  z-index: map-get($layers, modal);

  &:hover {
    color: $brand;
  }
}

`;

const rules = (prefix, lines) => times(lines / 10, (index) => rule(`${prefix}-${index}`)).join('');

/** Each level has two files that both import both of the next, so that the paths double with each. */
function diamond(depth) {
  const importsOf = (level) => (level < depth ? `@import "left-${level}";\n@import "right-${level}";\n` : '');
  const partials = times(depth, (level) =>
    ['left', 'right'].map((side) => [
      `_${side}-${level}.scss`,
      `${importsOf(level + 1)}$${side}-${level}: ${level}px;\n`,
    ]),
  );
  return { ...Object.fromEntries(partials.flat()), 'main.scss': `${importsOf(0)}a {\n  top: $left-${depth - 1};\n}\n` };
}

const SHAPES = [
  {
    unit: 'lines in partials of 200',
    size: 100_000,
    files: (lines) => ({
      '_settings.scss': SETTINGS,
      'main.scss': `@import "settings";\n${times(lines / 200, (index) => `@import "parts/part-${index}";\n`).join('')}`,
      ...Object.fromEntries(times(lines / 200, (index) => [`parts/_part-${index}.scss`, rules(`p${index}`, 200)])),
    }),
  },
  {
    unit: 'components on one settings file',
    size: 2000,
    files: (count) => ({
      '_settings.scss': SETTINGS,
      ...Object.fromEntries(
        times(count, (index) => [`components/c${index}.scss`, `@import "../settings";\n\n${rule(`c${index}`)}`]),
      ),
    }),
  },
  { unit: 'lines in one file', size: 50_000, files: (lines) => ({ 'main.scss': `${SETTINGS}\n${rules('r', lines)}` }) },
  // Sass itself runs an @import once for each of the 2^30 paths, so nothing can compile the original.
  { unit: 'levels of a diamond of imports', size: 30, files: diamond, textOnly: true },
];

export async function benchScaling({ only, runs }) {
  printHead(['Project', 'Run', 'A tenth', 'Whole', 'Times the time', 'Exit']);
  for (const { unit, size, files, textOnly } of SHAPES.filter((shape) => only.test(shape.unit))) {
    for (const [name, tool] of Object.entries(SASSLIFT_RUNS)) {
      if (textOnly && name === 'migrate') continue;
      const measure = (count) =>
        bestOf(
          runs,
          (folder) => writeTree(folder, files(count)),
          (folder) => tool([], folder),
        );
      const tenth = await measure(size / 10);
      const whole = await measure(size);
      const growth = (whole.seconds / tenth.seconds).toFixed(1);
      printRow([`${size.toLocaleString('en')} ${unit}`, `\`${name}\``, cost(tenth), cost(whole), growth, whole.status]);
    }
  }
}
