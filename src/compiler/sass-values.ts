// The value classes of Sass's JavaScript API. They are larger than all of sasslift, and are built apart from the bundle.
export { OrderedMap } from 'immutable';
export * as sass from 'sass-embedded';
