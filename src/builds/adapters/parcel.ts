import type { Adapter } from '../reader.js';

export const readParcel: Adapter = (reader) => {
  reader.addAlias({ find: '~', targets: [reader.root] });
  return 'Parcel';
};
