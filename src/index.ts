export type * from './syntax/nodes.js';
