// The mentions of stylesheets that the adapters have accounted for.
import { isWhole } from '../entries.js';
import type { Workspace } from '../types.js';
import type { Mention } from './mentions.js';
import { injectedFiles } from '../injected-files.js';

export class Explained {
  readonly #understood: Set<string>;
  /** The configs that hold an injection. */
  readonly #injecting: Set<string>;
  readonly #injected: Set<string>;
  /** Whether the user gave an injection's text, which may then be written anywhere. */
  readonly #isStated: boolean;

  constructor(
    private readonly workspace: Workspace,
    private readonly api: ReadonlySet<string>,
  ) {
    const builds = workspace.packages.all.flatMap(({ build }) => [build, ...build.each]);
    const injections = builds.flatMap((build) => build.injections);
    this.#understood = new Set(builds.flatMap(({ understood = [] }) => understood));
    this.#injecting = new Set(
      injections.flatMap(({ location, removals = [] }) =>
        removals.map(({ file }) => file.path).concat(location?.file ?? []),
      ),
    );
    this.#injected = injectedFiles(workspace);
    this.#isStated = injections.some(({ form }) => form === 'stated');
  }

  /** Whether an adapter has read all the Sass in a file. */
  covers(file: string): boolean {
    return this.#understood.has(file) || this.workspace.survey.templates.covers(file);
  }

  explains(file: string, { kind }: Mention, target: string): boolean {
    const isInjecting = this.#injecting.has(file);
    if (this.#injected.has(target) && (isInjecting || this.#isStated)) return true;
    return kind !== 'name' && (isInjecting || this.api.has(target));
  }

  isEntryPoint(id: string): boolean {
    const { candidates, links } = this.workspace.survey;
    return this.api.has(id) || isWhole(candidates.get(id)!, links);
  }
}
