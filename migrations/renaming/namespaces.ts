// `--namespace`: gives `@use` rules another namespace, or none.
import { type Key, kindOf } from '../../src/analysis/scope/model.js';
import type { Plan } from '../../src/plan/plan.js';
import type { Edit } from '../../src/print/edits.js';
import type { Source } from '../../src/project/types.js';
import { hasComputedModule, hasComputedName } from './inquiries.js';
import type { Linkage, Use } from './linkage.js';
import { hasLocal, type Mention } from './mentions.js';
import { showKey } from './names.js';
import { namespaceEdits } from './namespace-edits.js';
import { type NamespaceRule, problemWith } from './namespace-rules.js';
import { hint, planOf, siteAt, type Step } from './steps.js';

const present = ({ node }: Use): string => node.namespace ?? '*';

/** The namespaces of one file. */
export class Renaming {
  readonly #uses: Use[];

  constructor(
    private readonly linkage: Linkage,
    private readonly source: Source,
    private readonly wanted: Map<Use, string>,
    private readonly mayRejoin: boolean,
  ) {
    this.#uses = linkage.usesOf(source);
  }

  /** Gives up the namespaces that cannot be had, and tells why. */
  dropRefused(): Step[] {
    const refused: Step[] = [];
    // A rule that keeps its namespace may stand in the way of another, so each refusal starts the search anew.
    for (let settled = false; !settled;) {
      settled = true;
      for (const [use, namespace] of [...this.wanted].reverse()) {
        const refusal = this.#obstacleTo(use, namespace);
        if (!refusal) continue;
        refused.push({ sites: this.#sitesOf([use]), refusal });
        this.wanted.delete(use);
        settled = false;
      }
    }
    return refused;
  }

  edits(): Edit[] {
    const { linkage, source } = this;
    return [...this.wanted].flatMap(([use, namespace]) =>
      namespaceEdits(source, use.node, namespace, this.#through(use), linkage.mentionsOf(source).inquiries),
    );
  }

  /** Two rules may swap their namespaces, so all that change in a file are one step. */
  steps(): Step[] {
    const refused = this.dropRefused();
    const edits = this.edits().map((edit): [Source, Edit] => [this.source, edit]);
    return [...refused, { sites: this.#sitesOf(this.wanted.keys()), edits }];
  }

  #sitesOf(uses: Iterable<Use>): Step['sites'] {
    return [...uses].map((use) => {
      const message = `This module is to be used as ${this.wanted.get(use)}.`;
      return siteAt('namespace', this.source, use.node.url, message, 'Choose another namespace, or rename it by hand.');
    });
  }

  #future(use: Use): string {
    return this.wanted.get(use) ?? present(use);
  }

  /** The mentions that get their member from this rule. */
  #through(use: Use): Mention[] {
    const { linkage, source } = this;
    const supplier = ({ key }: Mention): Use | undefined =>
      linkage.ownOf(source).has(key)
        ? undefined
        : this.#uses.find((one) => present(one) === '*' && linkage.offerOf(one.target).has(key));
    return linkage
      .mentionsOf(source)
      .mentions.filter(({ load, role, namespace }) => !load && role !== 'local' && namespace === use.node.namespace)
      .filter((mention) => mention.namespace !== undefined || supplier(mention) === use);
  }

  #obstacleTo(use: Use, namespace: string): string | undefined {
    const { inquiries } = this.linkage.mentionsOf(this.source);
    if (use.injected) return 'The build injects this rule.';
    if (inquiries.some(hasComputedModule)) return 'This file computes a namespace, which a new one would not match.';
    if (
      this.linkage.loadsOf(this.source).some(({ kind }) => kind === 'import') &&
      [present(use), namespace].includes('*')
    ) {
      return 'This file still has an @import, so its names without a namespace cannot be told apart.';
    }
    if (!use.target && [present(use), namespace].includes('*')) {
      return 'Only a stylesheet, not a built-in module, is moved to or from "as *".';
    }
    if (namespace === '*') return this.#obstacleToStar(use);
    const rival = this.#uses.find((other) => other !== use && this.#future(other) === namespace);
    if (rival) return `"${rival.node.url.value}" has the namespace ${namespace} in this file.`;
    return problemWith(namespace) ?? (present(use) === '*' ? this.#obstacleFromStar(use) : undefined);
  }

  #obstacleToStar(use: Use): string | undefined {
    const { linkage, source } = this;
    const { mentions, inquiries } = linkage.mentionsOf(source);
    if (inquiries.some(({ name, namespace }) => !name && namespace === use.node.namespace)) {
      return 'This file lists the members of the module, which takes a namespace.';
    }
    const offer = linkage.offerOf(use.target);
    const others = this.#uses.filter((other) => other !== use && this.#future(other) === '*');
    const through = new Set(this.#through(use));
    const isAmbiguous = ({ key }: Mention): boolean =>
      others.some(({ target }) => (linkage.offerOf(target).get(key) ?? offer.get(key)) !== offer.get(key));
    const clashes = (mention: Mention): boolean => {
      const { key, namespace, load, role, locals } = mention;
      if (load || role === 'local' || !offer.has(key)) return false;
      // The file's own function or mixin hides the module's, where its own variable would become an assignment.
      const isHidden = kindOf(key) !== 'variable' && linkage.ownOf(source).has(key);
      if (through.has(mention)) return isHidden || hasLocal(locals, key) || isAmbiguous(mention);
      if (isHidden) return false;
      if (this.#rejoins(key)) return isAmbiguous(mention);
      const turnsBare = namespace === undefined || others.some(({ node }) => node.namespace === namespace);
      return turnsBare && linkage.memberOf(source, mention) !== offer.get(key);
    };
    const clash = mentions.find(clashes);
    return clash && `Without a namespace, ${showKey(clash.key)} would have two meanings in this file.`;
  }

  #rejoins(key: Key): boolean {
    const own = this.linkage.ownOf(this.source).get(key);
    return this.mayRejoin && kindOf(key) === 'variable' && !!own && !this.linkage.isNamedElsewhere(own);
  }

  #obstacleFromStar(use: Use): string | undefined {
    const { inquiries } = this.linkage.mentionsOf(this.source);
    if (inquiries.some((inquiry) => !inquiry.module && !inquiry.load && hasComputedName(inquiry))) {
      return 'This file looks up a computed name, which may belong to the module.';
    }
    const local = this.#through(use).find(({ role, node }) => role === 'use' && node.kind === 'VariableDeclaration');
    return local && `A local !default of ${showKey(local.key)} depends on the module's variable of that name.`;
  }
}

/** `mayRejoin` tells of a file whose own variable may become an assignment to a module's, as it was under `@import`. */
export function planNamespaces(linkage: Linkage, rules: NamespaceRule[], mayRejoin: (source: Source) => boolean): Plan {
  const idle = new Set(rules);
  const steps = linkage.sources
    .filter(({ editable }) => editable)
    .flatMap((source) => {
      const wanted = new Map<Use, string>();
      for (const use of linkage.usesOf(source)) {
        const rule = rules.find((one) => one.namespaceFor(use) !== undefined);
        if (!rule) continue;
        idle.delete(rule);
        if (rule.namespaceFor(use) !== present(use)) wanted.set(use, rule.namespaceFor(use)!);
      }
      return new Renaming(linkage, source, wanted, wanted.size > 0 && mayRejoin(source)).steps();
    });
  const unmatched = ({ subject }: NamespaceRule): string =>
    `--namespace: no @use has the namespace, URL or file ${subject}.`;
  return planOf(steps, [...idle].map(unmatched).map(hint));
}
