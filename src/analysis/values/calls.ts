import type { ApiFunction } from '../../game/api-model.js';
import type { LibraryFunction } from '../../game/lua-library.js';
import type { Callable, CallExpression, Expression, FunctionDeclaration } from '../../lua/ast.js';
import { passedArguments } from '../../lua/functions.js';
import { memoize, reachable } from '../../util/collections.js';
import type { Program } from '../scripts/program.js';
import { References } from '../scripts/references.js';
import { isBuiltIn } from './call-names.js';
import { Types } from './types.js';
import { Kind } from './value.js';

/** All that a call may run. */
interface Callees {
  functions: readonly FunctionDeclaration[];
  engine: readonly ApiFunction[];
  library: readonly LibraryFunction[];
  /** Engine classes that it may construct. */
  classes: readonly string[];
  /** False when it may also run something else. The lists are then guesses from the name. */
  complete: boolean;
}

export interface EngineCall {
  call: CallExpression;
  name: string;
  /** With several classes to choose from, the first. */
  fn: ApiFunction;
  receiver: Expression | undefined;
  /** Without the receiver, also when a method is cached in a local and given its receiver by hand. */
  args: readonly Expression[];
  /** False when the receiver's type is not known and the name is the only evidence. */
  sure: boolean;
}

/** The call graph, across files, through methods, tables of functions and cached engine methods. */
export class Calls {
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
  }

  readonly calleesOf = memoize((call: CallExpression): Callees => {
    const { kinds, origins } = this.types.of(call.base);
    const functions: FunctionDeclaration[] = [];
    const engine: ApiFunction[] = [];
    const library: LibraryFunction[] = [];
    const classes: string[] = [];
    let complete = !(kinds & Kind.Unknown);
    for (const origin of origins) {
      if (origin.kind === 'lua-function') functions.push(origin.node);
      else if (origin.kind === 'function') engine.push(origin);
      else if (origin.kind === 'library') library.push(origin);
      else if (origin.kind === 'class') classes.push(origin.name);
      else complete = false;
    }
    return { functions: this.inSourceOrder(functions), engine: engine.sort(byOwner), library, classes, complete };
  });

  /** The `functions` of `calleesOf`. Names settle it for a method such as `text:find`, whose receiver's type may be costly. */
  functionsRunBy(call: CallExpression): readonly FunctionDeclaration[] {
    const { base } = call;
    const isForeign = base.type === 'MemberExpression' && this.types.fields.isNeverWritten(base);
    return isForeign ? [] : this.calleesOf(call).functions;
  }

  /** The function of the mod that a call runs, if there is just one. */
  readonly soleCallee = memoize((call: CallExpression): FunctionDeclaration | undefined => {
    const [fn, other] = isBuiltIn(call) ? [] : this.functionsRunBy(call);
    return other ? undefined : fn;
  });

  /** The engine function that a call runs, if it can run nothing else that the analysis knows of. */
  engineCall(call: CallExpression): EngineCall | undefined {
    const { engine, functions, library, complete } = this.calleesOf(call);
    const [fn] = engine;
    if (!fn || functions.length + library.length > 0 || engine.some(({ name }) => name !== fn.name)) return undefined;
    const passed = passedArguments(call);
    const [receiver, args] = fn.owner ? [passed[0], passed.slice(1)] : [undefined, passed];
    return { call, name: fn.name, fn, receiver, args, sure: complete };
  }

  /** `math.floor` or `print`, also through a local that caches it. */
  libraryName(call: CallExpression): string | undefined {
    const { library, functions, engine } = this.calleesOf(call);
    return library.length === 1 && functions.length + engine.length === 0 ? library[0]?.name : undefined;
  }

  /** `Vector` for `Vector(1, 0)`. */
  constructedClass(call: CallExpression): string | undefined {
    const { classes, functions, complete } = this.calleesOf(call);
    return complete && classes.length === 1 && functions.length === 0 ? classes[0] : undefined;
  }

  /** The calls that may run a function. The engine's own are in `Entries`. */
  readonly callersOf = memoize((fn: FunctionDeclaration): readonly CallExpression[] =>
    this.program
      .use(References)
      .to(fn)
      .calls.filter((call) => this.calleesOf(call).functions.includes(fn)),
  );

  /** Where a function is handed on rather than called, such as to `coroutine.create` or `pcall`. */
  readonly escapesOf = memoize((fn: FunctionDeclaration): readonly Expression[] =>
    this.program
      .use(References)
      .to(fn)
      .escapes.filter((mention) => this.functionsIn(mention).includes(fn)),
  );

  /** Whether any script calls a function or hands it on. */
  isUsed(fn: FunctionDeclaration): boolean {
    return this.callersOf(fn).length + this.escapesOf(fn).length > 0;
  }

  /** A function and all that call it, directly or not. Only the first `limit` have their callers looked for. */
  withCallers(callable: Callable, limit?: number): Callable[] {
    const callersOf = (fn: Callable) => (fn.type === 'Chunk' ? [] : this.callersOf(fn).map(({ owner }) => owner));
    return [...reachable([callable], callersOf, limit)];
  }

  /** The functions of the mod that an expression may evaluate to. */
  functionsIn(expression: Expression): FunctionDeclaration[] {
    const { origins } = this.types.of(expression);
    return this.inSourceOrder(origins.flatMap((origin) => (origin.kind === 'lua-function' ? origin.node : [])));
  }

  /** A value lists its origins in the order of discovery, which must not show in a message. */
  private inSourceOrder(functions: FunctionDeclaration[]): FunctionDeclaration[] {
    return functions.sort((a, b) => this.program.compareNodes(a, b));
  }
}

function byOwner(a: ApiFunction, b: ApiFunction): number {
  return (a.owner ?? '') < (b.owner ?? '') ? -1 : 1;
}
