// Works out what a config exports from its text alone. None of the project's code is run.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { getOrAdd } from '../../collections.js';
import { InputError, orError } from '../../errors.js';
import type { Choices } from '../choices.js';
import { isFile, readText } from '../files.js';
import { Environment } from './environment.js';
import { evaluate } from './expressions.js';
import { ScriptFile } from './file.js';
import { libraryFunction } from './library.js';
import type { Run } from './run.js';
import { bind, defaultOf, execute, type Frame } from './statements.js';
import {
  ArrayValue,
  Closure,
  either,
  isString,
  itemsOf,
  ObjectValue,
  Opaque,
  optionsOf,
  Scope,
  UNKNOWN,
  valueAt,
  type Origin,
  type Value,
} from './values.js';

const EXTENSIONS = ['', '.js', '.ts', '.mjs', '.cjs', '.mts', '.cts', '.json'];
// Far above any real config. They end a config that would run on and on.
const MAX_STEPS = 500_000;
const MAX_DEPTH = 30;

export class Interpreter implements Run {
  /** Every call into a package, or onto an object that a tool hands to the config. */
  readonly calls: Opaque[] = [];
  /** By file, the syntax errors in what a config loads. */
  readonly errors = new Map<string, InputError>();
  readonly environment: Environment;
  readonly #modules = new Map<string, Value>();
  #steps = 0;
  readonly #running: Closure['node'][] = [];
  #doubts = 0;

  constructor(
    readonly cwd: string,
    choices: Choices,
    /** The files that have been parsed, by path. */
    private readonly files: Map<string, ScriptFile>,
  ) {
    this.environment = new Environment(choices);
  }

  /** Throws an InputError for a syntax error. */
  parse(file: string, format?: 'json'): ScriptFile {
    return getOrAdd(this.files, file, () => new ScriptFile(file, readText(file) ?? '', format));
  }

  /** The default export of a file. Throws an InputError for a syntax error in it. */
  load(file: string, format?: 'json'): Value {
    return defaultOf(this.#module(file, format));
  }

  /** The config objects in an export, which may be a list, a function, or wrapped by a plugin. */
  configsIn(
    exported: Value,
    args: readonly Value[] = [new Opaque('env'), new Opaque('argv')],
    depth = 0,
  ): ObjectValue[] {
    return itemsOf({ value: exported }).flatMap(({ value }) => {
      if (value instanceof ObjectValue) return [value];
      if (depth > MAX_DEPTH || !this.step()) return [];
      if (value instanceof Closure) return this.configsIn(this.call(value, args), args, depth + 1);
      return value instanceof Opaque ? value.args.flatMap((arg) => this.configsIn(arg, args, depth + 1)) : [];
    });
  }

  require(request: string, from: string): Value {
    if (!request.startsWith('.') && !path.isAbsolute(request)) {
      return new Opaque(request.replace(/^node:/, '').replace(/^(?:pathe|upath)$/, 'path'));
    }
    const base = path.resolve(path.dirname(from), request);
    const file = [base, path.join(base, 'index'), base.replace(/\.[cm]?js$/, '')]
      .flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
      .find(isFile);
    if (!file || !EXTENSIONS.includes(path.extname(file))) return UNKNOWN;
    const module = orError(() => this.#module(file));
    if (!(module instanceof InputError)) return module;
    this.errors.set(file, module);
    return UNKNOWN;
  }

  call(callee: Value, args: readonly Value[], origin?: Origin, self: Value = UNKNOWN): Value {
    return either(
      optionsOf(callee).map((target) => {
        if (target instanceof Closure) return this.#callClosure(target, args, self);
        if (!(target instanceof Opaque)) return UNKNOWN;
        if (target.name === 'require' && origin) {
          return either(optionsOf(args[0]).map((id) => (isString(id) ? this.require(id, origin.file.path) : UNKNOWN)));
        }
        const known = libraryFunction(target.name);
        if (known) return known(args, this);
        const result = new Opaque(`${target.name}()`, target, args, origin);
        this.calls.push(result);
        // A loop over a list that is not known, such as the rules that a framework made.
        if (/\.(?:forEach|map|tap)$/.test(target.name)) this.perhaps(() => this.call(args[0], [UNKNOWN]));
        return result;
      }),
    );
  }

  perhaps<Result>(code: () => Result): Result {
    this.#doubts++;
    try {
      return code();
    } finally {
      this.#doubts--;
    }
  }

  get isCertain(): boolean {
    return this.#doubts === 0;
  }

  step(): boolean {
    return ++this.#steps <= MAX_STEPS;
  }

  #callClosure({ node, scope: outer }: Closure, args: readonly Value[], self: Value): Value {
    if (this.#running.length >= MAX_DEPTH || (!this.isCertain && this.#running.includes(node))) return UNKNOWN;
    this.#running.push(node);
    try {
      const scope = outer.child();
      if (node.type !== 'ArrowFunctionExpression') scope.declare('this', self);
      node.params.forEach((param, index) => {
        bind(param, param.type === 'RestElement' ? ArrayValue.of(args.slice(index)) : args[index], scope, this);
      });
      if (node.body.type !== 'BlockStatement') return evaluate(node.body, scope, this);
      const frame: Frame = { run: this, returned: [] };
      if (!execute(node.body.body, scope, frame)) frame.returned.push(undefined);
      return either(frame.returned);
    } finally {
      this.#running.pop();
    }
  }

  #module(file: string, format?: 'json'): Value {
    if (this.#modules.has(file)) return this.#modules.get(file);
    this.#modules.set(file, UNKNOWN);
    const script = this.parse(file, format);

    const exports = new ObjectValue();
    const module = ObjectValue.of({ exports });
    const dirname = path.dirname(file);
    const meta = ObjectValue.of({
      url: pathToFileURL(file).href,
      dirname,
      filename: file,
      env: new Opaque('process.env'),
    });
    const scope = new Scope(script);
    const globals = { module, exports, __dirname: dirname, __filename: file, 'import.meta': meta };
    for (const [name, value] of Object.entries(globals)) scope.declare(name, value);

    const { root } = script;
    if (root.type === 'Program') execute(root.body, scope, { run: this, returned: [], exports });
    const value = root.type === 'Program' ? valueAt(module, 'exports') : evaluate(root, scope, this);
    this.#modules.set(file, value);
    return value;
  }
}
