import type { ApiType, Overload } from '../../src/game/api-model.js';
import { givesOneValue } from '../../src/game/library-use.js';
import { hasStrictWrappers } from '../../src/game/versions.js';
import type { CallExpression, Expression } from '../../src/lua/ast.js';
import { isBracketed } from '../../src/lua/brackets.js';
import { receiverOf } from '../../src/lua/functions.js';
import { endsOpen } from '../../src/lua/syntax.js';
import { Calls } from '../../src/analysis/values/calls.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Types } from '../../src/analysis/values/types.js';
import { Kind, type Value } from '../../src/analysis/values/value.js';
import { guessFits, mayFit } from './argument-types.js';
import { argumentsOf, EngineCallees, type EngineCallee } from './engine-callees.js';
import { TypeGuesses } from '../../src/analysis/values/engine-use/type-guesses.js';

export type CallFault =
  /** A method is called with `.`, and is not given its object. */
  | { kind: 'no-receiver'; callee: EngineCallee; fitsWithColon: boolean }
  /** `nearest` is the overload that comes closest in count, and `misfits` are the positions that do not suit it. */
  | { kind: 'count'; callee: EngineCallee; count: number; nearest: Overload | undefined; misfits: readonly number[] }
  | { kind: 'type'; callee: EngineCallee; argument: Expression; position: number; given: Value; wanted: ApiType };

/** Calls of the engine that none of its overloads takes. */
export class CallFaults {
  private readonly callees: EngineCallees;
  private readonly guesses: TypeGuesses;

  constructor(private readonly program: Program) {
    this.callees = program.use(EngineCallees);
    this.guesses = program.use(TypeGuesses);
  }

  of(call: CallExpression): CallFault | undefined {
    const likely = this.callees.likely(call);
    const callee = likely && !this.looksRight(call, likely) ? this.callees.sure(call) : undefined;
    if (!callee) return undefined;
    if (callee.classes.length > 0 && !receiverOf(call) && this.lacksReceiver(call, callee)) {
      return { kind: 'no-receiver', callee, fitsWithColon: !this.faultIn(call.arguments, callee) };
    }
    return this.faultIn(argumentsOf(call, callee), callee);
  }

  fits(argument: Expression, type: ApiType): boolean {
    const value = this.program.use(Types).of(argument);
    return mayFit(value, type, !hasStrictWrappers(this.program.game) && (value.kinds & Kind.Fresh) !== 0);
  }

  private looksRight(call: CallExpression, callee: EngineCallee): boolean {
    if (callee.classes.length > 0 && call.base.type === 'MemberExpression' && !receiverOf(call)) return false;
    const args = argumentsOf(call, callee);
    return callee.overloads.some(
      ({ parameters }) =>
        parameters.length === args.length &&
        parameters.every((type, index) => guessFits(this.guesses.typeOf(args[index] as Expression), type)),
    );
  }

  private lacksReceiver({ arguments: args }: CallExpression, callee: EngineCallee): boolean {
    const [first] = args;
    const mayBeReceiver = (name: string) =>
      first && this.fits(first, { name, nullable: false, iterator: false, reference: true, constant: false });
    if (!callee.classes.some(mayBeReceiver)) return true;
    return this.faultIn(args.slice(1), callee)?.kind === 'count' && !this.faultIn(args, callee);
  }

  private faultIn(args: readonly Expression[], callee: EngineCallee): CallFault | undefined {
    const isOpen = this.mayGiveAnyCount(args);
    const fixed = isOpen ? args.slice(0, -1) : args;
    const takesCount = ({ parameters: { length } }: Overload) =>
      length === fixed.length || (length > fixed.length ? isOpen : callee.scripted);
    const candidates = callee.overloads.filter(takesCount);
    if (candidates.length === 0) return this.countFault(args, callee);
    // The overload that takes the most arguments before it objects is the one that was meant.
    let fault: CallFault | undefined;
    let furthest = -1;
    for (const { parameters } of candidates) {
      const position = parameters.findIndex((type, index) => fixed[index] && !this.fits(fixed[index], type));
      const [argument, wanted] = [fixed[position], parameters[position]];
      if (!argument || !wanted) return undefined;
      if (position <= furthest) continue;
      furthest = position;
      fault = { kind: 'type', callee, argument, position, wanted, given: this.program.use(Types).of(argument) };
    }
    return fault;
  }

  private countFault(args: readonly Expression[], callee: EngineCallee): CallFault {
    const gap = ({ parameters }: Overload) => Math.abs(parameters.length - args.length);
    const [nearest] = callee.released.toSorted((a, b) => gap(a) - gap(b) || b.parameters.length - a.parameters.length);
    const misfits = (nearest?.parameters ?? []).flatMap((type, at) =>
      args[at] && !this.fits(args[at], type) ? at : [],
    );
    return { kind: 'count', callee, count: args.length, nearest, misfits };
  }

  /** Whether the last argument may stand for several values, or none. */
  private mayGiveAnyCount(args: readonly Expression[]): boolean {
    const last = args.at(-1);
    if (!last || !endsOpen(args) || isBracketed(last)) return false;
    if (last.type !== 'CallExpression') return true;
    const { functions, library, engine, complete } = this.program.use(Calls).calleesOf(last);
    return functions.length > 0 || (!complete && engine.length === 0) || !library.every(givesOneValue);
  }
}
