// Tools that have no Sass settings, but whose scripts import stylesheets.
import type { Adapter } from '../reader.js';
import { readTypeScriptPaths } from '../tsconfig.js';

export const readCreateReactApp: Adapter = (reader) => {
  const { baseUrl } = readTypeScriptPaths(reader);
  if (baseUrl) reader.addLoadPath(baseUrl);
  reader.addLoadPath('.');
  return 'Create React App';
};

export const readParcel: Adapter = (reader) => {
  reader.addAlias({ find: '~', targets: [reader.root] });
  return 'Parcel';
};
