import { REQUESTED_UPDATE } from '../../../game/frames.js';
import type { Callable, CallExpression, Expression, FunctionDeclaration, InnerNode } from '../../../lua/ast.js';
import { callOn, parametersOf, passedArguments } from '../../../lua/functions.js';
import { createsCoroutine, isProtectedCall } from '../../../lua/library-calls.js';
import { isComputedAccess } from '../../../lua/syntax.js';
import { Calls } from '../../values/calls.js';
import { memoize } from '../../../util/collections.js';
import { Coroutines } from '../coroutines.js';
import { Entries } from '../../scripts/entries.js';
import { isReachable } from '../../flow/paths.js';
import type { Program } from '../../scripts/program.js';
import { Visibility } from '../../scripts/visibility.js';

/** What sets code going: a call of its function or, in a loop that yields, a resume of the coroutine that it is in. */
export interface Trigger {
  callable: Callable;
  byResume: boolean;
}

/** One way in which a trigger comes about. */
export interface Link {
  from: Trigger;
  site: CallExpression;
  /**
   * `choice`: a call that may run another function instead. `start`: a coroutine is made of the function. `inside`:
   * the function is paused within this call, so it goes on whenever its caller's coroutine does.
   */
  kind: 'call' | 'choice' | 'start' | 'resume' | 'inside';
  /** Where a helper that is handed the function calls it. */
  via?: CallExpression;
}

/** The call graph seen from below, with coroutines, `pcall` and functions that are handed to helpers. */
export class Links {
  private readonly calls: Calls;
  private readonly coroutines: Coroutines;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.coroutines = program.use(Coroutines);
  }

  triggerOf(node: InnerNode): Trigger {
    return this.triggers(node.owner)[this.coroutines.pausingLoopAround(node) ? 'resumed' : 'called'];
  }

  readonly into = memoize(({ callable, byResume }: Trigger): readonly Link[] => {
    if (callable.type === 'Chunk') return [];
    const links = byResume ? this.resumesOf(callable) : this.callsOf(callable);
    return links.filter(({ site }) => isReachable(site));
  });

  private readonly triggers = memoize((callable: Callable) => ({
    called: { callable, byResume: false },
    resumed: { callable, byResume: true },
  }));

  private link(site: CallExpression, kind: Link['kind']): Link {
    return { from: kind === 'inside' ? this.triggers(site.owner).resumed : this.triggerOf(site), site, kind };
  }

  private callsOf(fn: FunctionDeclaration): Link[] {
    const entry = this.program.use(Entries).of(fn);
    if (entry?.callback?.name === REQUESTED_UPDATE.callback) {
      const requests = this.program.use(Visibility).aroundNode(fn).fieldReads(REQUESTED_UPDATE.method);
      return requests.flatMap((method) => callOn(method) ?? []).map((call) => this.link(call, 'call'));
    }
    const direct = this.calls.callersOf(fn).map((call) => {
      const isChoice = isComputedAccess(call.base) || this.calls.calleesOf(call).functions.length > 1;
      return this.link(call, isChoice ? 'choice' : 'call');
    });
    return [...direct, ...this.calls.escapesOf(fn).flatMap((mention) => this.handedOn(mention))];
  }

  private handedOn(mention: Expression): Link[] {
    const call = mention.parent;
    if (call.type !== 'CallExpression') return [];
    if (createsCoroutine(call)) return [this.link(call, 'start')];
    if (isProtectedCall(call)) {
      return call.arguments[0] === mention ? [this.link(call, 'call')] : [];
    }
    return this.calls.calleesOf(call).functions.flatMap((helper) => {
      const parameter = parametersOf(helper)[passedArguments(call).indexOf(mention)];
      const reads = parameter?.variable?.reads ?? [];
      const uses = reads.flatMap((read) => (read.owner === helper && callOn(read)) || []);
      return uses.map((via) => ({ ...this.link(call, 'call'), via }));
    });
  }

  private resumesOf(fn: FunctionDeclaration): Link[] {
    return this.into(this.triggers(fn).called).flatMap(({ site, kind }) =>
      kind === 'start'
        ? this.coroutines.resumesOf(site).map((resume) => this.link(resume, 'resume'))
        : this.link(site, 'inside'),
    );
  }
}
