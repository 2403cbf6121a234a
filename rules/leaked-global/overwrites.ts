import { UnseenCode } from '../../src/analysis/effects/unseen-code.js';
import { graphOf } from '../../src/analysis/flow/graph-builder.js';
import { solve } from '../../src/analysis/flow/solver.js';
import { DeadCode } from '../../src/analysis/scripts/dead-code.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { References } from '../../src/analysis/scripts/references.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { Types } from '../../src/analysis/values/types.js';
import { Kind } from '../../src/analysis/values/value.js';
import { membersNamed } from '../../src/game/api.js';
import { effectOf } from '../../src/game/effects.js';
import { isBuiltInGlobal } from '../../src/game/globals.js';
import { givesAttachedPart } from '../../src/game/objects.js';
import type { Callable, CallExpression, Expression, InnerNode, Variable } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { assignedTarget, isAccess, isWritten, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { declarationOf } from '../../src/lua/variables.js';
import { lazy, reachable } from '../../src/util/collections.js';

/** The functions of Lua's library that neither call back nor yield, given no metatables. */
const PLAIN_LIBRARY =
  /^(math\.|string\.(?!gsub)|table\.(insert|remove|concat)$|(print|type|to(string|number)|i?pairs)$)/;
const MAX_CALLERS = 200;

/** Whether other code can set a global between the write and the read of one call. */
export class Overwrites {
  private readonly calls: Calls;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
  }

  /** A call that does so, by the script's own text: it yields, or runs a function that has its own use for the name. */
  find(variable: Variable): CallExpression | undefined {
    const writers = new Set(variable.writes.map(({ owner }) => owner));
    const users = variable.reads.map(({ owner }) => owner).filter((fn) => writers.has(fn));
    const callers = lazy(() => new Set([...new Set(users)].flatMap((fn) => this.calls.withCallers(fn, MAX_CALLERS))));
    return stepsWhileLive(variable)
      .filter((step) => step.type === 'CallExpression')
      .find((call) =>
        lastNameOf(call.base) === 'yield'
          ? this.calls.libraryName(call) === 'coroutine.yield'
          : !isEngineCall(call) && this.calls.functionsRunBy(call).some((fn) => callers().has(fn)),
      );
  }

  /** A proof that nothing does, for the variables of all the scripts that share the global. */
  areRuledOut(variables: readonly Variable[]): boolean {
    const steps = variables.flatMap(stepsWhileLive);
    const callsOf = (fn: Callable) => (fn.type === 'Chunk' ? [] : this.program.use(References).to(fn).calls);
    const writers = variables.flatMap(({ writes }) => writes.map(({ owner }) => owner));
    const callers = [...reachable(writers, (fn) => callsOf(fn).map(({ owner }) => owner), MAX_CALLERS)];
    if (callers.length > MAX_CALLERS || !callers.every((fn) => this.isEnteredOnlyInTurn(fn))) {
      return steps.every((step) => this.runsNoLua(step));
    }
    const entries = new Set<InnerNode>(callers.flatMap(callsOf));
    return !steps.some((step) => entries.has(step));
  }

  /** Only by the calls that name it, or as a per-frame callback, which the engine never starts within another. */
  private isEnteredOnlyInTurn(fn: Callable): boolean {
    const target = fn.type === 'Chunk' ? undefined : assignedTarget(fn);
    const name = target && lastNameOf(target);
    if (fn.type === 'Chunk' || !target || name === undefined) return false;
    const scripts = this.program.use(Visibility).aroundNode(fn);
    const local = declarationOf(target)?.variable;
    const reads = local?.reads ?? (isAccess(target) ? scripts.fieldReads(name) : scripts.globalReads(name));
    if (!reads.every(callOn)) return false;
    const entry = this.program.use(Entries).of(fn);
    return (!entry || entry.callback?.runs === 'frame') && !this.program.use(DeadCode).mayBeCalledUnseen(fn);
  }

  private runsNoLua(step: InnerNode): boolean {
    if (this.program.use(Visibility).aroundNode(step).globalReads('setmetatable').length > 0) return false;
    if (isAccess(step)) return !isWritten(step) || !givesAttachedPart(keyOf(step) ?? '');
    // The iterator of a loop is called on each turn.
    const { parent } = step;
    if (parent.type === 'ForGenericStatement' && parent.variables[0] === step) {
      const [iterator] = parent.iterators;
      return iterator?.type === 'CallExpression' ? this.runsNoLua(iterator) : !!iterator && this.isEngineList(iterator);
    }
    if (step.type !== 'CallExpression') return true;
    if (this.program.use(UnseenCode).mayRun(step)) return false;
    const engine = this.calls.engineCall(step);
    if (engine) return effectOf(engine.fn) !== 'scripts';
    return this.calls.constructedClass(step) !== undefined || PLAIN_LIBRARY.test(this.calls.libraryName(step) ?? '');
  }

  private isEngineList(iterator: Expression): boolean {
    const { kinds, origins } = this.program.use(Types).of(iterator);
    return kinds === Kind.Function && origins.every(({ kind }) => kind === 'iterator');
  }
}

/** By its name alone, which spares most calls the search for their callees. */
function isEngineCall({ base }: CallExpression): boolean {
  const name = lastNameOf(base) ?? '';
  return isAccess(base) ? membersNamed(name).length > 0 : isBuiltInGlobal(name, 'portable');
}

/** The steps after which a function may read the global before it sets it again. */
function stepsWhileLive({ reads, writes }: Variable): InnerNode[] {
  const isRead = new Set<InnerNode>(reads);
  return [...new Set(reads.map(({ owner }) => owner))].flatMap((fn) => {
    const graph = graphOf(fn);
    const liveness = solve<boolean>(graph, {
      isBackward: true,
      initial: false,
      steps: [...reads, ...writes].filter(({ owner }) => owner === fn),
      transfer: (_, step) => isRead.has(step),
      join: (known, more) => known || more,
    });
    return (graph.steps as InnerNode[]).filter((step) => liveness.at(step));
  });
}
