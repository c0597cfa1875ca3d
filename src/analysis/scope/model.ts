// Stylesheets as the scope analysis sees them: top-level statements, and what each does to the members that files share.
import type { Source } from '../../project/types.js';
import type {
  Call,
  ExtendRule,
  ForwardRule,
  FunctionRule,
  IncludeRule,
  MixinRule,
  Node,
  SassImport,
  Statement as StatementNode,
  UseRule,
  Variable,
  VariableDeclaration,
} from '../../syntax/nodes.js';
import type { Pattern } from './patterns.js';

export type MemberKind = 'variable' | 'function' | 'mixin';

/** A member's kind and name in one string. */
export type Key = `${'$' | '(' | '@'}${string}`;

const SIGILS = { variable: '$', function: '(', mixin: '@' } as const;
export const keyOf = (kind: MemberKind, name: string): Key => `${SIGILS[kind]}${name}`;
export const nameOf = (key: Key): string => key.slice(1);
export const kindOf = (key: Key): MemberKind => (key[0] === '$' ? 'variable' : key[0] === '(' ? 'function' : 'mixin');
export const isPrivate = (key: Key): boolean => key[1] === '-';

export interface Stylesheet {
  source: Source;
  /** Its text must stay as it is, so all that it imports counts as part of it. */
  readOnly: boolean;
  statements: Statement[];
  /** Its own `@use` rules. */
  uses: Use[];
  /** Local variables of an importing block that it reads. */
  parameters: ReadonlySet<string>;
  /** The parameters that its functions and mixins read, or that an importing block reads after the file set them. */
  captured: Set<string>;
  /** Every name that it declares or uses, locals included. */
  names: Set<Key>;
}

/** A top-level statement, or one URL of a top-level `@import`. */
export interface Statement {
  id: number;
  /** The same for every copy of a statement: a package file can be part of several stylesheets. */
  identity: number;
  stylesheet: Stylesheet;
  /** Its place among the stylesheet's statements. */
  index: number;
  /** Not the stylesheet's own source where an import that stays brings it in, or the build injects it. */
  source: Source;
  node: StatementNode;
  /**
   * `binding` follows each `callable`: it is the moment at which the name starts to mean that function or mixin.
   * The statements of what a `kept-import` loads follow it in the same stylesheet. `inert` is a silent comment or `@charset`.
   */
  role: 'variable' | 'callable' | 'binding' | 'load' | 'kept-import' | 'css-import' | 'comment' | 'inert' | 'other';
  /** The one import of `node` that it stands for. */
  item?: Node;
  ops: Op[];
  references: Reference[];
  definitions: Definition[];
  loads: Load[];
  lookups: Lookup[];
  extensions: Extension[];
  /** Whether a function or mixin is declared inside one of its blocks. */
  declaresLocally?: boolean;
  /** The parameters of its stylesheet that it assigns. */
  assigned?: Set<string>;
  /** The `@use` rules whose namespaces it names. A file without any sees those of its importer. */
  uses: Set<Use>;
}

export interface Use {
  node: UseRule;
  source: Source;
  /** Undefined for a built-in module. */
  load: Load | undefined;
}

export interface Load {
  id: number;
  statement: Statement;
  node: SassImport | UseRule | ForwardRule | IncludeRule;
  target: Stylesheet;
  nested: boolean;
  /** Local variables in scope where it stands. */
  locals: ReadonlySet<string>;
  /** Those of them that set a `!default` variable of a read-only target. */
  settings: Set<string>;
  /** The target's parameters that it assigns and that the block goes on to read. */
  results: Set<string>;
  /** Reads of the target's parameters that are not local here. */
  arguments: Reference[];
}

export interface Reference {
  key: Key;
  statement: Statement;
  /** A declaration when a local `!default` looks at the global first. Undefined when no text names the member. */
  node: Variable | Call | IncludeRule | VariableDeclaration | undefined;
  parent: Node | undefined;
  /** `exists` and `lookup` name the member in a string. */
  role: 'use' | 'exists' | 'lookup';
  /** The `@use` rule through which it already goes. */
  through?: Load;
  /** The definitions that it reached. */
  seen: Set<Definition>;
  /** Whether it also ran when there was none. */
  missed: boolean;
}

export interface Definition {
  id: number;
  key: Key;
  statement: Statement;
  node: VariableDeclaration | FunctionRule | MixinRule;
  /** `flow` stands in top-level control flow, and assigns a global only if there is one. `global` is any other write. */
  form: 'top' | 'flow' | 'global';
  guarded: boolean;
  /** Whether it has `!global`, which at the top of a file matters only under a nested import. */
  explicit?: boolean;
  /** The statement that runs it: `statement`, or the binding that follows a callable. */
  binding: Statement;
  body: Op[];
  /** Whether its value is `null`, may be, or passes on that of other variables. */
  nullness: 'null' | 'maybe' | 'copied' | 'never';
  through?: Load;
  /** Whether it ever wrote a member that files share. */
  ran: boolean;
}

/** A `sass:meta` call whose member is named by a computed string. */
export interface Lookup {
  statement: Statement;
  node: Call;
  kind: MemberKind;
  role: 'exists' | 'lookup';
  /** One for each member that it may have meant. */
  references: Map<Key, Reference>;
  patterns?: Pattern[];
}

export interface Extension {
  statement: Statement;
  node: ExtendRule;
  /** From the top-level statement down to its parent. */
  ancestors: Node[];
  targets: Pattern[];
  /** The simple selectors of the rules around it. */
  extenders: Pattern[];
}

export type Op =
  | { type: 'reference'; reference: Reference; content?: Op[] }
  | { type: 'lookup'; lookup: Lookup }
  | { type: 'write'; definition: Definition }
  | {
      type: 'block';
      ops: Op[];
      conditional: boolean;
      flow: boolean;
      aside: boolean;
      selectors?: Pattern[];
      imports: boolean;
    }
  | { type: 'content' }
  /** `parent` needs a rule around it, and `ancestors` depends on all the rules around it. */
  | { type: 'output'; aside?: boolean; what: 'declaration' | 'rule' | 'comment' | 'import' | 'parent' | 'ancestors' }
  | { type: 'extend'; extension: Extension }
  | { type: 'load'; load: Load };

export const isImport = (load: Load): load is Load & { node: SassImport } => load.node.kind === 'SassImport';
