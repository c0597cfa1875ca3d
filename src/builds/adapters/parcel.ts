import type { Tool } from '../tool.js';

export const parcel: Tool = {
  id: 'parcel',
  signs: { packages: ['parcel', 'parcel-bundler'] },
  traits: { bundles: true, rebasesUrls: 'by-source-map' },
  read(reader) {
    reader.addAlias({ find: '~', targets: [reader.root] });
    return 'Parcel';
  },
};
