// A call that reaches a built-in in some entry points or at some times, and the project's own function otherwise.
import { MODULE_MEMBERS } from '../../analysis/builtins.js';
import { type Observer, probeOf, PROBES } from '../../compiler/observe.js';
import type { Entry } from '../../project/types.js';
import type { Call, Span } from '../../syntax/nodes.js';
import { type Answer, Context } from './context.js';
import { LEGACY_FUNCTIONS } from './legacy-functions.js';
import type { Outcome } from './rule.js';
import type { Writer } from './writer.js';

const REACHED: Observer = {
  parameters: '$name, $function, $value',
  fact: 'if(sass($function == meta.get-function($name)): built-in; else: own)',
  result: '$value',
};

/** Gives the name a definition of the project's own from the start, which the existing one then replaces. */
function declareDefault(writer: Writer, name: string, entries: readonly Entry[]): void {
  const member = MODULE_MEMBERS.get(name);
  const legacy = LEGACY_FUNCTIONS.get(name);
  for (const entry of entries) {
    const file = writer.in(entry.id);
    const callee = legacy ? file.helper(legacy) : file.member(`${member!.module}.${member!.name}`);
    file.addBlockAtTop(`@function ${name}($arguments...)`, ['@return ', callee, '($arguments...)']);
  }
}

export class ShadowedContext extends Context {
  exposed: readonly Entry[] = [];

  /** An observer stands in for the built-in, which is not always what is called. */
  override askProbe(): Answer {
    return { facts: [] };
  }

  override report(span: Span, outcome: Outcome | (() => Outcome | undefined)): void {
    const call = this.node as Call;
    const name = call.name.key;
    const pieces = [`"${name}", ${PROBES}.get-function("${name}"), `, call];
    const reached = super.askProbe(probeOf(this.source.id, call, REACHED, pieces));
    const { order, bindings } = this.analysis;
    const { callable } = bindings.scopeAt(this.ancestors);
    const isMissingSomewhere =
      order.at(this.source, call.start, name).some(([, at]) => at === 'never') ||
      (callable !== undefined && order.isCalledBefore(callable, name));

    super.report(span, () => {
      const { facts } = reached;
      if (facts.length > 0 ? !facts.includes('built-in') : !isMissingSomewhere) return undefined;
      const settled = typeof outcome === 'function' ? outcome() : outcome;
      if (!settled || (facts.length === 1 && !this.exact)) return settled;
      return {
        ...settled,
        possible: facts.length === 0,
        message: `This call reaches the built-in ${name}() wherever the project's own is not declared.`,
        fix: `Declare a ${name}() at the top of the entry points that lack one.`,
        forms: [(writer) => declareDefault(writer, name, this.exposed)],
      };
    });
  }
}
