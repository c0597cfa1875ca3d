// The typed view of a stylesheet. Nodes hold offsets into the text; the tokens hold every byte.
import type { TokenList } from './tokens.js';

export type Syntax = 'scss' | 'indented' | 'css';

/** Offsets in UTF-16 code units. A node's span has no leading or trailing whitespace. */
export interface Span {
  start: number;
  end: number;
}

/** A Sass identifier. The span of a variable's name leaves out the `$`. */
export interface Name extends Span {
  /** As written. */
  text: string;
  /** As Sass compares it: escapes resolved and, except in a namespace, `_` read as `-`. */
  key: string;
}

export interface Stylesheet extends Span {
  kind: 'Stylesheet';
  syntax: Syntax;
  text: string;
  tokens: TokenList;
  children: Statement[];
}

/** In SCSS the span includes the braces. In the indented syntax it runs from the first child to the last, or is empty. */
export interface Block extends Span {
  kind: 'Block';
  children: Statement[];
}

/** Text with embedded expressions. Whatever lies between the parts is plain text. */
export interface Interpolation extends Span {
  kind: 'Interpolation';
  /** `#{…}` parts and, in media queries and `@supports` conditions, bare expressions. */
  parts: (Interpolant | Expression)[];
}

/** One `#{…}`, delimiters included. */
export interface Interpolant extends Span {
  kind: 'Interpolant';
  value: Expression;
}

// Statements. A span includes the closing `;` where there is one.

export interface Comment extends Span {
  kind: 'Comment';
  /** A loud comment reaches the CSS. Each `//` line is a node of its own. */
  loud: boolean;
  parts: Interpolant[];
}

export interface StyleRule extends Span {
  kind: 'StyleRule';
  selector: Selector;
  block: Block;
}

export interface Declaration extends Span {
  kind: 'Declaration';
  name: Interpolation;
  /** An Interpolation when Sass reads the value as text, as in a custom property. */
  value: Expression | Interpolation | undefined;
  /** Nested properties. */
  block: Block | undefined;
  /** The old indented form `:color red`, which Dart Sass takes for a selector. The name includes the colon. */
  colonFirst?: true;
}

export interface Flag extends Span {
  name: 'default' | 'global';
}

export interface VariableDeclaration extends Span {
  kind: 'VariableDeclaration';
  namespace: Name | undefined;
  name: Name;
  value: Expression;
  flags: Flag[];
}

export interface Parameter extends Span {
  kind: 'Parameter';
  name: Name;
  defaultValue: Expression | undefined;
  rest: boolean;
}

/** Parentheses included. */
export interface ParameterList extends Span {
  kind: 'ParameterList';
  items: Parameter[];
}

export interface FunctionRule extends Span {
  kind: 'FunctionRule';
  name: Name;
  parameters: ParameterList;
  block: Block;
}

/** `@mixin a` or `=a`. */
export interface MixinRule extends Span {
  kind: 'MixinRule';
  name: Name;
  parameters: ParameterList | undefined;
  block: Block;
}

/** `@include a` or `+a`. */
export interface IncludeRule extends Span {
  kind: 'IncludeRule';
  namespace: Name | undefined;
  name: Name;
  arguments: ArgumentList | undefined;
  using: ParameterList | undefined;
  block: Block | undefined;
}

export interface ContentRule extends Span {
  kind: 'ContentRule';
  arguments: ArgumentList | undefined;
}

/** `@return`, `@debug`, `@warn` or `@error`. */
export interface ValueRule extends Span {
  kind: 'ValueRule';
  name: 'return' | 'debug' | 'warn' | 'error';
  value: Expression;
}

export interface IfClause extends Span {
  kind: 'IfClause';
  /** `@if`, `@else if`, `@elseif` or `@else`, as written. */
  keyword: Span;
  condition: Expression | undefined;
  block: Block;
}

export interface IfRule extends Span {
  kind: 'IfRule';
  clauses: IfClause[];
}

export interface EachRule extends Span {
  kind: 'EachRule';
  variables: Name[];
  list: Expression;
  block: Block;
}

export interface ForRule extends Span {
  kind: 'ForRule';
  variable: Name;
  from: Expression;
  to: Expression;
  inclusive: boolean;
  block: Block;
}

export interface WhileRule extends Span {
  kind: 'WhileRule';
  condition: Expression;
  block: Block;
}

export interface ExtendRule extends Span {
  kind: 'ExtendRule';
  selector: Selector;
  optional: boolean;
}

/** The URL of a load. The span includes the quotes. */
export interface Url extends Span {
  value: string;
  /** Empty for an unquoted import in the indented syntax. */
  quote: '"' | "'" | '';
}

export interface SassImport extends Span {
  kind: 'SassImport';
  url: Url;
}

/** An import that Sass leaves in the CSS, modifiers included. */
export interface CssImport extends Span {
  kind: 'CssImport';
  parts: (Interpolant | Expression)[];
}

export interface ImportRule extends Span {
  kind: 'ImportRule';
  imports: (SassImport | CssImport)[];
}

export interface ConfiguredVariable extends Span {
  kind: 'ConfiguredVariable';
  name: Name;
  value: Expression;
  guarded: boolean;
}

/** The parentheses after `with`. */
export interface Configuration extends Span {
  kind: 'Configuration';
  variables: ConfiguredVariable[];
}

export interface UseRule extends Span {
  kind: 'UseRule';
  url: Url;
  /** What follows `as`: a namespace or `*`. */
  alias: Name | undefined;
  /** The namespace in effect; undefined for `as *`. */
  namespace: string | undefined;
  configuration: Configuration | undefined;
}

export interface ForwardRule extends Span {
  kind: 'ForwardRule';
  url: Url;
  /** Without the `*`. */
  prefix: Name | undefined;
  visibility: { mode: 'show' | 'hide'; members: { variable: boolean; name: Name }[] } | undefined;
  configuration: Configuration | undefined;
}

/** Every other at-rule: `@media`, `@supports`, `@at-root`, `@charset`, `@keyframes`, a plain CSS `@function --a`… */
export interface AtRule extends Span {
  kind: 'AtRule';
  name: Interpolation;
  /** The name without `@`; undefined when it is interpolated. */
  plainName: string | undefined;
  prelude: Interpolation | undefined;
  /** `@at-root a { … }` has no prelude, and a block without braces that holds the one style rule. */
  block: Block | undefined;
}

export type Statement =
  | Comment
  | StyleRule
  | Declaration
  | VariableDeclaration
  | FunctionRule
  | MixinRule
  | IncludeRule
  | ContentRule
  | ValueRule
  | IfRule
  | EachRule
  | ForRule
  | WhileRule
  | ExtendRule
  | ImportRule
  | UseRule
  | ForwardRule
  | AtRule;

// Selectors

/** Sass parses a selector only after interpolating it, so `list` is a best reading of the source. */
export interface Selector extends Span {
  kind: 'Selector';
  parts: Interpolant[];
  /** Undefined for a keyframe selector, and where the source is no selector until it is interpolated. */
  list: ComplexSelector[] | undefined;
}

export interface ComplexSelector extends Span {
  /** Compounds and explicit combinators in order; a descendant combinator has no entry. */
  components: (CompoundSelector | Combinator)[];
}

export interface Combinator extends Span {
  type: 'combinator';
  value: '>' | '+' | '~';
}

export interface CompoundSelector extends Span {
  type: 'compound';
  simples: SimpleSelector[];
}

export interface SimpleSelector extends Span {
  /** `interpolation` is a simple selector that starts with `#{`. `parent` includes its suffix. */
  type: 'type' | 'universal' | 'class' | 'id' | 'placeholder' | 'attribute' | 'pseudo' | 'parent' | 'interpolation';
  /** As written, sigil included. */
  text: string;
  interpolated: boolean;
  /** The selector inside `:not()`, `:is()` and their kin. */
  argument: ComplexSelector[] | undefined;
}

// Expressions

export interface NumberLiteral extends Span {
  kind: 'Number';
  value: number;
  /** Empty without a unit. */
  unit: string;
}

/** A quoted string or an identifier (colour names too), and `url(…)`, `progid:…`, `U+26` and `!important`. */
export interface StringLiteral extends Span {
  kind: 'String';
  quote: '"' | "'" | '';
  parts: Interpolant[];
  /** The text with escapes resolved; undefined when it is interpolated. */
  value: string | undefined;
}

export interface Literal extends Span {
  kind: 'Literal';
  /** `color` is a hex colour, `parent` is `&`. */
  type: 'true' | 'false' | 'null' | 'color' | 'parent';
}

/** The span includes the namespace and the `$`. */
export interface Variable extends Span {
  kind: 'Variable';
  namespace: Name | undefined;
  name: Name;
}

export interface Argument extends Span {
  kind: 'Argument';
  name: Name | undefined;
  value: Expression;
  rest: boolean;
}

/** Parentheses included; arguments in source order. */
export interface ArgumentList extends Span {
  kind: 'ArgumentList';
  items: Argument[];
}

/** Any call by a plain name: Sass functions, CSS functions, calculations and the legacy `if(a, b, c)`. */
export interface Call extends Span {
  kind: 'Call';
  namespace: Name | undefined;
  name: Name;
  arguments: ArgumentList;
}

export interface InterpolatedCall extends Span {
  kind: 'InterpolatedCall';
  name: Interpolation;
  arguments: ArgumentList;
}

export interface CssIfBranch extends Span {
  kind: 'CssIfBranch';
  /** Its parts are the interpolations and the contents of each `sass(…)`. Undefined for `else`. */
  condition: Interpolation | undefined;
  value: Expression;
}

/** `if(sass($a): 1; else: 2)`. */
export interface CssIf extends Span {
  kind: 'CssIf';
  branches: CssIfBranch[];
}

export type BinaryOperator = '=' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

/** Grouped as Sass 1 groups it. Every infix slash is one of these, whether it divides or separates. */
export interface Binary extends Span {
  kind: 'Binary';
  operator: BinaryOperator;
  operatorSpan: Span;
  left: Expression;
  right: Expression;
}

export interface Unary extends Span {
  kind: 'Unary';
  operator: '+' | '-' | '/' | 'not';
  operand: Expression;
}

export interface Parenthesized extends Span {
  kind: 'Parenthesized';
  value: Expression;
}

/** The span includes square brackets. `(a, b)` is a Parenthesized around a List, but `()` is a List. */
export interface List extends Span {
  kind: 'List';
  separator: 'space' | 'comma' | undefined;
  bracketed: boolean;
  items: Expression[];
}

export interface MapEntry extends Span {
  kind: 'MapEntry';
  key: Expression;
  value: Expression;
}

export interface MapLiteral extends Span {
  kind: 'Map';
  entries: MapEntry[];
}

export type Expression =
  | NumberLiteral
  | StringLiteral
  | Literal
  | Variable
  | Call
  | InterpolatedCall
  | CssIf
  | Binary
  | Unary
  | Parenthesized
  | List
  | MapLiteral;

export type Node =
  | Stylesheet
  | Block
  | Statement
  | Expression
  | Interpolation
  | Interpolant
  | Selector
  | Parameter
  | ParameterList
  | Argument
  | ArgumentList
  | IfClause
  | SassImport
  | CssImport
  | Configuration
  | ConfiguredVariable
  | CssIfBranch
  | MapEntry;
