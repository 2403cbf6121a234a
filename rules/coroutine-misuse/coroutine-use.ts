import type { Callable, CallExpression, Expression } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { coroutineCall, createsCoroutine } from '../../src/lua/library-calls.js';
import { assignedTarget, isAccess, keyOf } from '../../src/lua/syntax.js';
import { chunkOf, contains, loopsAround } from '../../src/lua/tree.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { memoize } from '../../src/util/collections.js';
import { Frequency } from '../../src/analysis/cost/frequency.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { Coroutines } from '../../src/analysis/cost/coroutines.js';

/** Whether a script's coroutines last from one frame to the next. */
export class CoroutineUse {
  private readonly coroutines: Coroutines;

  constructor(private readonly program: Program) {
    this.coroutines = program.use(Coroutines);
  }

  /** The call path on which a coroutine is made in every frame, only to be dropped or replaced unfinished. */
  restartPathOf(creation: CallExpression): string | undefined {
    const holder = assignedTarget(creation);
    const isKeptByName = holder !== undefined && (!isAccess(holder) || keyOf(holder) !== undefined);
    if (!isKeptByName && !isResumedInPlace(creation)) return undefined;
    // `coroutine.running` lets a coroutine hand itself to a scheduler.
    if (indexOf(chunkOf(creation)).fieldReads.has('running') || this.isRunToItsEnd(creation)) return undefined;
    const local = holder?.type === 'Identifier' ? holder.variable : undefined;
    const mentions = local?.declaration?.owner === creation.owner ? local.reads : undefined;
    if (mentions?.some((read) => read.owner !== creation.owner || !isResumedInPlace(read))) return undefined;
    if (this.coroutines.pausesIn(creation.owner).length > 0) return undefined;
    const frequency = this.program.use(Frequency);
    // A condition before one that is kept may be the test that the last one is done.
    return (holder && !mentions ? frequency.unconditionally(creation) : frequency.everyFrame(creation))?.path;
  }

  /** Whether every coroutine that is known to run a function is a generator, finished within the frame. */
  readonly endsWithinFrame = memoize((callable: Callable): boolean => {
    const calls = this.program.use(Calls);
    const mentions = calls.withCallers(callable).flatMap((fn) => (fn.type === 'Chunk' ? [] : calls.escapesOf(fn)));
    const creations = mentions.flatMap(({ parent }) =>
      parent.type === 'CallExpression' && createsCoroutine(parent) ? parent : [],
    );
    return creations.length > 0 && creations.every((creation) => isIterator(creation) || this.isDrained(creation));
  });

  private isDrained(creation: CallExpression): boolean {
    const resumes = this.coroutines.resumesOf(creation);
    return (
      resumes.length > 0 &&
      resumes.every((resume) => {
        const loop = loopsAround(resume).find((each) => 'condition' in each && !contains(each, creation));
        return resume.owner === creation.owner && loop !== undefined && !this.coroutines.pauses(loop);
      })
    );
  }

  private isRunToItsEnd(creation: CallExpression): boolean {
    const resumes = this.coroutines.resumesOf(creation);
    return resumes.some((resume) => loopsAround(resume).some((loop) => !contains(loop, creation)));
  }
}

/** Called, or given to `coroutine.resume` or `coroutine.status`. */
function isResumedInPlace(value: Expression): boolean {
  const { parent } = value;
  const isAsked = parent.type === 'CallExpression' && parent.arguments[0] === value && !!coroutineCall(parent);
  return isAsked || callOn(value) !== undefined;
}

/** `coroutine.wrap(…)` that a `for` walks, here or in a caller. */
function isIterator(creation: CallExpression): boolean {
  const holder = assignedTarget(creation);
  const uses = holder?.type === 'Identifier' ? (holder.variable?.reads ?? []) : [creation];
  const isWalked = ({ parent: { type } }: Expression) => type === 'ForGenericStatement' || type === 'ReturnStatement';
  return coroutineCall(creation) === 'wrap' && uses.some(isWalked);
}
