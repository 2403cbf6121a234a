/** Timers that cannot elapse. */
import { TIMER_MEMBERS, TIMER_RESET } from '../../game/timers.js';
import type { CallExpression, Expression, Node } from '../../lua/ast.js';
import { assignedValue, isAccess, isUsedForTruth, keyOf, lastNameOf, receiverOf } from '../../lua/syntax.js';
import { chunkOf, contains, endsBefore, loopsAround } from '../../lua/tree.js';
import { Calls } from '../calls.js';
import { constantValueOf } from '../constant-truth.js';
import { Entries } from '../entries.js';
import { guardsOf } from '../guards.js';
import type { Program } from '../program.js';
import { indexOf, writtenValue } from '../script-index.js';
import { Visibility } from '../visibility.js';
import { Coroutines } from './coroutines.js';
import { changesInScript, isSelfName, placeOf, spell, type Change } from './places.js';
import { isBuiltIn, SureChanges } from './sure-changes.js';
import { timerArgumentsOf, timerReadingOf, type TimerReading } from './timer-tests.js';

/** Through how many callers a restart is looked for, and how many each may have. */
const MAX_CALLERS = 3;
/** A timer that is changed in more places is left alone, which bounds the work for each reading. */
const MAX_CHANGES = 100;

export class FrozenTimers {
  constructor(private readonly program: Program) {}

  /** What makes or resets a timer on every way to a reading of it, with no time passing in between. */
  restartBefore(timer: Expression): Change | undefined {
    const place = placeOf(timer);
    const changes = place === undefined ? [] : changesInScript(timer, place);
    // Any other change may wind the timer on.
    if (
      changes.length > MAX_CHANGES ||
      !changes.every((change) => restartedBy(change) ?? change.value?.type === 'NilLiteral')
    )
      return undefined;
    return this.restartOnWayTo(timer, timer, changes, MAX_CALLERS);
  }

  private restartOnWayTo(
    node: Expression,
    timer: Expression,
    changes: readonly Change[],
    depth: number,
  ): Change | undefined {
    const { owner } = node;
    const place = placeOf(timer) ?? '';
    if (indexOf(chunkOf(node)).withLabels.has(owner)) return undefined;
    // Only a restart that is not behind a test of its own can be on every way.
    const candidates = changes.filter(
      (change) => isSameTimer(restartedBy(change), timer) && mayAlwaysPrecede(change.at, node),
    );
    if (candidates.length === 0) return undefined;
    const before = this.program
      .use(SureChanges)
      .around(node, place)
      .filter(({ statement }) => endsBefore(statement, node));
    const restart = before.findLast(({ at }) => candidates.some((candidate) => candidate.at === at));
    if (this.timeMayPass(restart?.statement ?? owner, node)) return undefined;
    if (restart || depth === 0 || owner.type === 'Chunk' || this.program.use(Entries).of(owner)) return restart;
    const calls = this.program.use(Calls);
    const callers = calls.escapesOf(owner).length === 0 ? calls.callersOf(owner) : [];
    if (callers.length > MAX_CALLERS) return undefined;
    const restarts = callers.map((call) => this.restartOnWayTo(call, timer, changes, depth - 1));
    return restarts.includes(undefined) ? undefined : restarts[0];
  }

  /** By a yield, or by a loop that waits. */
  private timeMayPass(since: Node, node: Expression): boolean {
    const coroutines = this.program.use(Coroutines);
    const loops = loopsAround(node).filter((loop) => !contains(loop, since));
    if (loops.some((loop) => 'condition' in loop || coroutines.pauses(loop))) return true;
    const isBetween = (call: CallExpression) => call.range[0] >= since.range[0] && endsBefore(call, node);
    if (coroutines.pausesIn(node.owner).some(isBetween)) return true;
    // A callback cannot yield. In any other function, so may whatever it calls.
    if (node.owner.type === 'Chunk' || this.program.use(Entries).of(node.owner)) return false;
    const isAfterRestart = (call: CallExpression) => since === node.owner || !contains(since, call);
    return indexOf(chunkOf(node)).calls.some((call) => isBetween(call) && isAfterRestart(call) && !isBuiltIn(call));
  }

  /** Whether a timer is made by the scripts in sight, and none of them gives it the limit that a reading goes by. */
  lacksLimit({ timer, member }: TimerReading): boolean {
    const place = placeOf(timer);
    const setsLimit = (mention: Expression) => {
      const used = isAccess(mention.parent) ? timerReadingOf(mention.parent)?.member : undefined;
      return used?.role === 'set-limit' && used.clock === member.clock;
    };
    const isLimited = (value: Expression | undefined) =>
      value?.type !== 'NilLiteral' && (timerArgumentsOf(value)?.length ?? Infinity) > (member.clock === 'Sim' ? 0 : 2);
    const setters = [...TIMER_MEMBERS]
      .filter(([, { role, clock }]) => role === 'set-limit' && clock === member.clock)
      .map(([name]) => name);
    // The script's own text nearly always settles it, so the others need not be read.
    const { fieldReads } = indexOf(chunkOf(timer));
    if (
      place === undefined ||
      setters.some((name) => fieldReads.get(name)?.some(({ base }) => placeOf(base) === place))
    )
      return false;
    if (changesInScript(timer, place).some(({ value }) => value && isLimited(value))) return false;

    const script = this.program.scriptOf(timer);
    const scripts = this.program.use(Visibility).around(script);
    const uses = this.usesOf(timer);
    if (!uses || !script.module.companionsOf(script).complete) return false;
    if (!uses.values.some(timerArgumentsOf) || uses.values.some(isLimited)) return false;
    if (uses.reads.some((read) => setsLimit(read) || isHandedOn(read))) return false;
    // A limit that is set on `t[key]` or on a loop's variable may be this timer's.
    const isOwnField = isAccess(timer) && isSelfName(timer.base);
    const mayBeIt = (other: Expression) =>
      isOwnField ? other.type === 'IndexExpression' && isSelfName(other.base) : other.type !== 'MemberExpression';
    return !setters.some((name) => scripts.fieldReads(name).some(({ base }) => mayBeIt(base)));
  }

  private usesOf(timer: Expression): { reads: readonly Expression[]; values: (Expression | undefined)[] } | undefined {
    const scripts = this.program.use(Visibility).aroundNode(timer);
    if (timer.type !== 'Identifier') {
      const key = isAccess(timer) ? keyOf(timer) : undefined;
      return key === undefined
        ? undefined
        : { reads: scripts.fieldReads(key), values: scripts.fieldWrites(key).map(writtenValue) };
    }
    const { variable, name } = timer;
    if (!variable?.declaration)
      return { reads: scripts.globalReads(name), values: scripts.globalWrites(name).map(assignedValue) };
    if (variable.kind !== 'local') return undefined;
    const declared = assignedValue(variable.declaration);
    return { reads: variable.reads, values: [...(declared ? [declared] : []), ...variable.writes.map(assignedValue)] };
  }
}

/** The timer that a change sets back to zero. */
function restartedBy({ at, value }: Change): Expression | undefined {
  if (at.type === 'CallExpression') return lastNameOf(at.base) === TIMER_RESET ? receiverOf(at) : undefined;
  return (timerArgumentsOf(value)?.length ?? Infinity) < 2 ? at : undefined;
}

/** Places go by a field's name alone, which is too loose for a finding. */
function isSameTimer(restarted: Expression | undefined, timer: Expression): boolean {
  const name = (each: Expression) => {
    const value = constantValueOf(each);
    return spell(value && isAccess(value) ? value : each);
  };
  if (!restarted || name(restarted) !== name(timer) || name(timer).includes('…')) return false;
  return restarted.owner === timer.owner || /^(self\.)?\w+$/.test(name(timer));
}

function mayAlwaysPrecede(restart: Change['at'], node: Node): boolean {
  if (restart.owner.type === 'Chunk' && node.owner !== restart.owner) return false;
  if (!loopsAround(restart).every((loop) => contains(loop, node))) return false;
  return restart.owner === node.owner ? endsBefore(restart, node) : guardsOf(restart).length === 0;
}

function isHandedOn(read: Expression): boolean {
  const { parent } = read;
  return !(isAccess(parent) && parent.base === read) && parent.type !== 'BinaryExpression' && !isUsedForTruth(read);
}
