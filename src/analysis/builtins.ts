// The global functions of Sass 1, and where they live in the built-in modules.

export type BuiltInModule = 'color' | 'list' | 'map' | 'math' | 'meta' | 'selector' | 'string';

export interface Member {
  module: BuiltInModule;
  name: string;
}

/** By module: the functions that have the same name globally, and `global:member` for those that do not. */
const GLOBALS: Record<BuiltInModule, string> = {
  color: `red green blue hue saturation lightness alpha opacity mix invert grayscale complement
    adjust-color:adjust scale-color:scale change-color:change`,
  list: 'length nth set-nth join append zip index is-bracketed list-separator:separator',
  map: 'map-get:get map-merge:merge map-remove:remove map-keys:keys map-values:values map-has-key:has-key',
  math: 'abs ceil floor round min max percentage random unit unitless:is-unitless comparable:compatible',
  meta: `inspect type-of keywords call get-function get-mixin feature-exists variable-exists global-variable-exists
    function-exists mixin-exists content-exists module-variables module-functions module-mixins`,
  selector: `is-superselector simple-selectors selector-parse:parse selector-nest:nest selector-append:append
    selector-extend:extend selector-replace:replace selector-unify:unify`,
  string: `quote unquote to-upper-case to-lower-case unique-id
    str-length:length str-insert:insert str-index:index str-slice:slice`,
};

/** Functions without a global name that a migration needs to recognise under `@use … as *`. */
const MODULE_ONLY = ['color.whiteness', 'color.blackness', 'color.channel', 'color.hwb', 'list.slash', 'math.div'];

export const words = (text: string): string[] => text.split(/\s+/);

/** By global name. */
export const MODULE_MEMBERS: ReadonlyMap<string, Member> = new Map(
  Object.entries(GLOBALS).flatMap(([module, names]) =>
    words(names).map((pair): [string, Member] => {
      const [global = '', name = global] = pair.split(':');
      return [global, { module: module as BuiltInModule, name }];
    }),
  ),
);

/** Such as `map.get`. */
export const KNOWN_MEMBERS: ReadonlySet<string> = new Set([
  ...MODULE_ONLY,
  ...[...MODULE_MEMBERS.values()].map(({ module, name }) => `${module}.${name}`),
]);

/** Global functions that Sass 2 drops and no module has. */
export const COLOR_SHIFTS: ReadonlySet<string> = new Set(
  words('darken lighten saturate desaturate adjust-hue opacify fade-in transparentize fade-out'),
);

/** Global functions that are not deprecated. */
export const LASTING_GLOBALS: ReadonlySet<string> = new Set(
  words('rgb rgba hsl hsla hwb lab lch oklab oklch color ie-hex-str'),
);
