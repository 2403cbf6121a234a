/** Timers that cannot elapse. */
import { mayBeCarried } from '../../src/game/frames.js';
import { TIMER_CLASS, TIMER_MEMBERS, TIMER_RESET } from '../../src/game/timers.js';
import type { Callable, CallExpression, Chunk, Expression, InnerNode } from '../../src/lua/ast.js';
import { receiverOf } from '../../src/lua/functions.js';
import { isUsedForTruth } from '../../src/lua/operators.js';
import { spell } from '../../src/lua/quote.js';
import { assignedValue, isAccess, isIndexed, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { chunkOf, contains, loopsAround } from '../../src/lua/tree.js';
import { constantValueOf, isSelfName } from '../../src/lua/variables.js';
import { callsNaming, isBuiltIn } from '../../src/analysis/values/call-names.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { memoize, remember } from '../../src/util/collections.js';
import { Coroutines } from '../../src/analysis/cost/coroutines.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import { graphOf } from '../../src/analysis/flow/graph-builder.js';
import { hasPath, isAlwaysFollowedBy, stepsBetween } from '../../src/analysis/flow/paths.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf, writtenValue } from '../../src/analysis/scripts/script-index.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Frequency } from '../../src/analysis/cost/frequency.js';
import { changesInScript, MAX_CHANGES, placeOf, type Change } from '../../src/analysis/cost/throttles/places.js';
import { timerArgumentsOf, timerReadingOf, type TimerReading } from '../../src/analysis/cost/throttles/timer-tests.js';

/** How many callers a helper that tests a timer may have, for each to be looked at. */
const MAX_CALLERS = 3;

export class FrozenTimers {
  constructor(private readonly program: Program) {}

  /** What makes or resets a timer on every way to a reading of it, with no time passing in between. */
  restartBefore(timer: Expression): Change | undefined {
    if (timer.type === 'CallExpression' && isFresh(timer)) return { place: TIMER_CLASS, at: timer, value: timer };
    const restarts = restartsOf(timer);
    const before = (node: Expression) => restarts.find(({ at }) => this.precedes(at, node));
    const own = before(timer);
    const { owner } = timer;
    if (own || restarts.length === 0 || owner.type === 'Chunk') return own;

    const named = callsNaming(owner);
    const [first] = named;
    if (
      !first ||
      named.length > MAX_CALLERS ||
      !named.every(before) ||
      this.timeMayPass(graphOf(owner).steps[0] as InnerNode, timer)
    )
      return undefined;
    const calls = this.program.use(Calls);
    const hasOtherWays =
      this.program.use(Entries).of(owner) ??
      (calls.escapesOf(owner).length > 0 || calls.callersOf(owner).some((call) => !named.includes(call)));
    return hasOtherWays ? undefined : before(first);
  }

  /**
   * What restarts a timer on every frame after a reading of it in the same callback. An object in an inventory gets no
   * updates, so there this is how a device notices the gap.
   */
  restartAfter(timer: Expression): Change | undefined {
    const { owner } = timer;
    const restart = restartsOf(timer).find(({ at }) => isAlwaysFollowedBy(timer, at));
    if (!restart || this.program.use(Frequency).unconditionally(restart.at)?.root !== owner) return undefined;
    const entries = this.program.use(Entries);
    const entry = owner.type === 'Chunk' ? undefined : entries.of(owner);
    if (entry?.host !== 'object') return restart;
    const classes = entries.objectClassesOf(this.program.scriptOf(timer));
    const isSteady = entry.callback.interval === 1 && classes.length > 0 && !classes.some(mayBeCarried);
    return isSteady ? restart : undefined;
  }

  /** Whether a restart, or a call of the helper that always makes it, is on every way to a node in its function. */
  private precedes(restart: Change['at'], node: Expression): boolean {
    const helper = restart.owner;
    const isAhead = (site: InnerNode) => dominates(site, node) && !this.timeMayPass(site, node);
    if (helper === node.owner) return isAhead(restart);
    if (hasPath(helper, { avoiding: [restart] })) return false;
    const runsHelper = (call: CallExpression) => {
      const [only, other] = this.program.use(Calls).calleesOf(call).functions;
      return only === helper && !other;
    };
    return callsNaming(helper).some((call) => isAhead(call) && runsHelper(call));
  }

  /** By a yield, or by a loop that waits. */
  private timeMayPass(since: InnerNode, node: Expression): boolean {
    if (loopsAround(node).some((loop) => 'condition' in loop && !contains(loop, since))) return true;
    const calls = stepsBetween(since, node)?.filter((step) => step.type === 'CallExpression');
    const pauses = this.program.use(Coroutines).pausesIn(node.owner);
    if (!calls || calls.some((call) => pauses.includes(call))) return true;
    // A callback cannot yield, nor can what it calls. In any other function, so may whatever it calls.
    const isCallback = (fn: Callable) => fn.type === 'Chunk' || this.program.use(Entries).of(fn);
    if (isCallback(node.owner) || callsNaming(node.owner).some(({ owner }) => isCallback(owner))) return false;
    return !calls.every(isBuiltIn);
  }

  /** Whether a timer is made by the scripts in sight, and none of them gives it the limit that a reading goes by. */
  lacksLimit(reading: TimerReading): boolean {
    const { timer, member } = reading;
    const key = `${member.clock} ${placeOf(timer)} ${spell(timer)}`;
    return remember(this.lackingIn(chunkOf(timer)), key, () => this.findsNoLimit(reading));
  }

  private readonly lackingIn = memoize<Chunk, Map<string, boolean>>(() => new Map());

  private findsNoLimit({ timer, member }: TimerReading): boolean {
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

/** The changes that set a timer back to zero, unless some other change may wind it on. */
function restartsOf(timer: Expression): Change[] {
  const place = placeOf(timer);
  const changes = place === undefined ? [] : changesInScript(timer, place);
  const isHarmless = (change: Change) => restartedBy(change) ?? change.value?.type === 'NilLiteral';
  if (changes.length >= MAX_CHANGES || !changes.every(isHarmless)) return [];
  return changes.filter((change) => isSameTimer(restartedBy(change), timer));
}

function isFresh(value: Expression | undefined): boolean {
  return (timerArgumentsOf(value)?.length ?? Infinity) < 2;
}

/** The timer that a change sets back to zero. */
function restartedBy({ at, value }: Change): Expression | undefined {
  if (at.type === 'CallExpression') return lastNameOf(at.base) === TIMER_RESET ? receiverOf(at) : undefined;
  return isFresh(value) ? at : undefined;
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

function isHandedOn(read: Expression): boolean {
  const { parent } = read;
  return !isIndexed(read) && parent.type !== 'BinaryExpression' && !isUsedForTruth(read);
}
