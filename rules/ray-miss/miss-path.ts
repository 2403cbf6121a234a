import type { CallExpression, Expression, Node } from '../../src/lua/ast.js';
import { contains, statementOf } from '../../src/lua/tree.js';
import { slotOf } from '../../src/analysis/values/positions/slots.js';
import { faultOf, RELATED, type Fault, type MissValue, type State } from './miss-state.js';

export interface Misuse {
  fault: Fault;
  at: Expression;
}

/** Where a walk takes up the miss: as this call returns. */
export interface Start {
  call: CallExpression;
  results: readonly MissValue[];
  state: State;
}

/** How many nodes are visited for one ray. What lies further on is not judged. */
const MAX_STEPS = 5000;

/** Where a walk from one missed ray stands, and what it has come across. */
export class MissPath {
  /** Absent before the start, and where the path has ended. */
  state: State | undefined;
  start: Start | undefined;
  /** In a later callback, where any flag may stand for the hit. */
  isLater = false;
  /** The calls that a miss can get to. */
  readonly reached = new Set<CallExpression>();
  private misuses: (Misuse & { isOpen: boolean })[] = [];
  private steps = 0;

  /** Whether there is anything to do at a node. */
  enters(node: Node): boolean {
    if (!this.state) return this.start !== undefined && contains(node, this.start.call);
    return this.spend(1);
  }

  spend(steps: number): boolean {
    this.steps += steps;
    if (this.steps > MAX_STEPS) this.state = undefined;
    return this.steps <= MAX_STEPS;
  }

  /** A copy of the state, for the other side of a branch. */
  fork(): State | undefined {
    return this.state && this.spend(this.state.size >> 2) ? new Map(this.state) : undefined;
  }

  /** The script has put something else into a value, perhaps because of the miss. */
  forget(holder: Node): void {
    const slot = slotOf(holder);
    if (slot !== undefined) this.state?.set(slot, RELATED);
  }

  /** Notes that a value is taken for a length or a place. */
  use(value: MissValue, at: Expression): void {
    const fault = faultOf(value);
    if (fault) this.blame(fault, value?.at ?? at);
  }

  blame(fault: Fault, at: Expression): void {
    this.misuses.push({ fault, at, isOpen: false });
  }

  /** As `blame`, for a test that does no harm if a proper one goes with it. */
  suspect(fault: Fault, at: Expression): void {
    this.misuses.push({ fault, at, isOpen: true });
  }

  /** Looks at code that may not run: its tests count, and its misuses do not. */
  quietly(visit: () => void): void {
    const known = new Set(this.misuses);
    visit();
    this.misuses = this.misuses.filter((misuse) => known.has(misuse));
  }

  /** The script tests properly for a hit here. */
  clear(test: Expression): void {
    this.misuses = this.misuses.filter(
      ({ fault, at, isOpen }) => !isOpen || (fault !== 'test' && !isDecidedBy(at, test)),
    );
  }

  /** The first misuse of each thing that the ray gives. What follows a wrong test is mended with it. */
  findings(): Misuse[] {
    const found: Misuse[] = [];
    for (const { fault, at } of this.misuses) {
      const isWrongTest = fault === 'test' || fault === 'limit';
      if (!found.some((other) => other.fault === fault || (isWrongTest && other.fault === 'length')))
        found.push({ fault, at });
      if (isWrongTest) break;
    }
    return found;
  }
}

/** A comparison in an `if` has had its effect once that `if` is over. One that is stored has not. */
function isDecidedBy(comparison: Expression, test: Expression): boolean {
  const statement = statementOf(comparison);
  return 'init' in statement || contains(statement, test);
}
