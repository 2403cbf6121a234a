import { isSetUp, mayInterruptSetUp } from '../../game/callbacks.js';
import type { Callable, CallExpression, FunctionDeclaration, InnerNode } from '../../lua/ast.js';
import { sameExpression } from '../../lua/same.js';
import { assignedTarget, isAccess } from '../../lua/syntax.js';
import { chunkOf } from '../../lua/tree.js';
import { Calls } from './calls.js';
import { proves } from '../../util/collections.js';
import { Entries } from '../scripts/entries.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { hasPath } from '../flow/paths.js';
import { indexOf } from '../scripts/script-index.js';

/** With more ways into a function than this, nothing is proven. */
const MAX_CALLERS = 200;

/** Whether some code has surely run by the time that other code does, across functions and the engine's callbacks. */
export class CallbackOrder {
  private readonly calls: Calls;
  private readonly entries: Entries;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.entries = program.use(Entries);
  }

  /** Whether one of some steps has run whenever `use` does. */
  oneRunsBefore(writes: readonly InnerNode[], use: InnerNode): boolean {
    const steps = this.withCallsThatRun(writes);
    let count = 0;
    return proves<InnerNode>(use, (place) => {
      if (follows(place, steps)) return [];
      return ++count > MAX_CALLERS ? undefined : this.waysInto(place.owner, steps);
    });
  }

  /** The places that lead into a function and still need a proof. Absent when there is no hope of one. */
  private waysInto(callable: Callable, steps: readonly InnerNode[]): readonly InnerNode[] | undefined {
    if (callable.type === 'Chunk') return undefined;
    // A function cannot run before the statement that makes it.
    if (follows(callable, steps)) return [];
    const ways = [...this.calls.callersOf(callable), ...this.calls.escapesOf(callable)];
    if (this.entries.of(callable))
      return this.finishedBefore(callable).some((earlier) => passesOne(earlier, steps)) ? ways : undefined;
    return ways.length > 0 ? ways : undefined;
  }

  /** What the engine has run to its end before it calls a function: the script's file, and then its set-up. */
  finishedBefore(fn: FunctionDeclaration): Callable[] {
    const { host, callback } = this.entries.of(fn) ?? {};
    const chunk = chunkOf(fn);
    if (!callback || isSetUp(callback) || (host !== 'object' && callback.runs !== 'frame')) return [chunk];
    if (mayInterruptSetUp(callback)) return [chunk];
    const [setUp, other] = indexOf(chunk).functions.filter((candidate) => {
      const entry =
        candidate.parent === chunk || candidate.parent.parent === chunk ? this.entries.of(candidate) : undefined;
      return entry?.host === host && entry?.callback && isSetUp(entry.callback) && shareClass(candidate, fn);
    });
    return setUp && !other ? [chunk, setUp] : [chunk];
  }

  private withCallsThatRun(writes: readonly InnerNode[]): InnerNode[] {
    const steps = [...writes];
    const sure = new Set<Callable>();
    for (const { owner } of steps) {
      if (steps.length > MAX_CALLERS || sure.has(owner) || !passesOne(owner, steps)) continue;
      sure.add(owner);
      steps.push(...this.callsThatOnlyRun(owner).filter(isUnconditional));
    }
    return steps;
  }

  private callsThatOnlyRun(callable: Callable): CallExpression[] {
    if (callable.type === 'Chunk') {
      const loads = this.program.use(Loads).into(this.program.scriptOf(callable));
      return loads.filter(({ targets }) => targets.length === 1).map(({ call }) => call);
    }
    return this.calls.callersOf(callable).filter((call) => {
      const { functions, complete } = this.calls.calleesOf(call);
      return complete && functions.length === 1;
    });
  }
}

function follows(place: InnerNode, steps: readonly InnerNode[]): boolean {
  return passesOne(place.owner, steps, place);
}

/** Whether every run of a function or file that gets to a place, or else to its end, has taken one of the steps. */
function passesOne(callable: Callable, steps: readonly InnerNode[], to?: InnerNode): boolean {
  return steps.some(({ owner }) => owner === callable) && !hasPath(callable, { to, avoiding: steps });
}

function isUnconditional({ parent }: CallExpression): boolean {
  return parent.type === 'CallStatement' || parent.type === 'LocalStatement' || parent.type === 'AssignmentStatement';
}

function shareClass(first: FunctionDeclaration, second: FunctionDeclaration): boolean {
  const [a, b] = [assignedTarget(first), assignedTarget(second)];
  return !a || !b || !isAccess(a) || !isAccess(b) || sameExpression(a.base, b.base);
}
