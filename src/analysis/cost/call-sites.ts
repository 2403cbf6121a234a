import { REQUESTED_UPDATE } from '../../game/frames.js';
import type { Callable, CallExpression, Expression, FunctionDeclaration, InnerNode } from '../../lua/ast.js';
import { callOn, parametersOf, passedArguments } from '../../lua/functions.js';
import { createsCoroutine, isProtectedCall } from '../../lua/library-calls.js';
import { isComputedAccess } from '../../lua/syntax.js';
import { Calls } from '../values/calls.js';
import { memoize } from '../../util/collections.js';
import { Coroutines } from './coroutines.js';
import { Entries } from '../scripts/entries.js';
import { isReachable } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Visibility } from '../scripts/visibility.js';

/** A *trigger* is what sets code going: a call of its function or, in a loop that yields, a resume of the coroutine that it is in. */
export interface Trigger {
  callable: Callable;
  byResume: boolean;
}

/** A call by which a trigger comes about. */
export interface CallSite {
  from: Trigger;
  call: CallExpression;
  /**
   * `choice`: a call that may run another function instead. `start`: a coroutine is made of the function. `inside`:
   * the function is paused within this call, so it goes on whenever its caller's coroutine does.
   */
  kind: 'call' | 'choice' | 'start' | 'resume' | 'inside';
  /** Where a helper that is handed the function calls it. */
  via?: CallExpression;
}

/** The call graph, with coroutines, `pcall` and functions that are handed to helpers. */
export class CallSites {
  private readonly calls: Calls;
  private readonly coroutines: Coroutines;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.coroutines = program.use(Coroutines);
  }

  triggerOf(node: InnerNode): Trigger {
    return this.triggers(node.owner)[this.coroutines.pausingLoopAround(node) ? 'resumed' : 'called'];
  }

  readonly into = memoize(({ callable, byResume }: Trigger): readonly CallSite[] => {
    if (callable.type === 'Chunk') return [];
    const sites = byResume ? this.resumesOf(callable) : this.callsOf(callable);
    return sites.filter(({ call }) => isReachable(call));
  });

  readonly triggers = memoize((callable: Callable) => ({
    called: { callable, byResume: false },
    resumed: { callable, byResume: true },
  }));

  private siteAt(call: CallExpression, kind: CallSite['kind']): CallSite {
    return { from: kind === 'inside' ? this.triggers(call.owner).resumed : this.triggerOf(call), call, kind };
  }

  private callsOf(fn: FunctionDeclaration): CallSite[] {
    const entry = this.program.use(Entries).of(fn);
    if (entry?.callback?.name === REQUESTED_UPDATE.callback) {
      const requests = this.program.use(Visibility).aroundNode(fn).fieldReads(REQUESTED_UPDATE.method);
      return requests.flatMap((method) => callOn(method) ?? []).map((call) => this.siteAt(call, 'call'));
    }
    const direct = this.calls.callersOf(fn).map((call) => {
      const isChoice = isComputedAccess(call.base) || this.calls.calleesOf(call).functions.length > 1;
      return this.siteAt(call, isChoice ? 'choice' : 'call');
    });
    return [...direct, ...this.calls.escapesOf(fn).flatMap((mention) => this.handedOn(mention))];
  }

  private handedOn(mention: Expression): CallSite[] {
    const call = mention.parent;
    if (call.type !== 'CallExpression') return [];
    if (createsCoroutine(call)) return [this.siteAt(call, 'start')];
    if (isProtectedCall(call)) {
      return call.arguments[0] === mention ? [this.siteAt(call, 'call')] : [];
    }
    return this.calls.calleesOf(call).functions.flatMap((helper) => {
      const parameter = parametersOf(helper)[passedArguments(call).indexOf(mention)];
      const reads = parameter?.variable?.reads ?? [];
      const uses = reads.flatMap((read) => (read.owner === helper && callOn(read)) || []);
      return uses.map((via) => ({ ...this.siteAt(call, 'call'), via }));
    });
  }

  private resumesOf(fn: FunctionDeclaration): CallSite[] {
    return this.into(this.triggers(fn).called).flatMap(({ call, kind }) =>
      kind === 'start'
        ? this.coroutines.resumesOf(call).map((resume) => this.siteAt(resume, 'resume'))
        : this.siteAt(call, 'inside'),
    );
  }
}
