// What a plan uses that is younger than the module system, for `--target`.

export const SINCE = {
  '`@forward … with`': '1.24.0',
  'first-class mixins': '1.69.0',
  'line breaks in the indented syntax': '1.84.0',
  '`meta.load()`': '1.109.0',
};

export type Feature = keyof typeof SINCE;

export class Features {
  constructor(private readonly targetHas: (version: string) => boolean) {}

  allows(feature: Feature): boolean {
    return this.targetHas(SINCE[feature]);
  }
}
