// What a plan uses that is younger than the module system, for `--target`.
import { Stuck } from '../obstacles.js';

const SINCE = {
  '`@forward … with`': '1.24.0',
  'first-class mixins': '1.69.0',
  'line breaks in the indented syntax': '1.84.0',
  '`meta.load()`': '1.109.0',
};

export class Features {
  constructor(private readonly targetHas: (version: string) => boolean) {}

  allows(feature: keyof typeof SINCE): boolean {
    return this.targetHas(SINCE[feature]);
  }

  require(feature: keyof typeof SINCE): void {
    if (!this.allows(feature))
      throw new Stuck(`The rewrite needs Sass ${SINCE[feature]}, for ${feature}, and the target is older.`);
  }
}
