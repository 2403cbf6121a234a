import { FRAME_MS } from '../../game/frames.js';
import type { Callable, CallExpression, Chunk, Expression, InnerNode, Loop, Node } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { coroutineCall, isYield } from '../../lua/library-calls.js';
import { assignedTarget, keyOf } from '../../lua/syntax.js';
import { chunkOf, loopsAround } from '../../lua/tree.js';
import { isBuiltIn } from '../values/call-names.js';
import { Calls } from '../values/calls.js';
import { append, memoize, reachable } from '../../util/collections.js';
import type { Throttle } from './throttles/throttle.js';
import { graphOf } from '../flow/graph-builder.js';
import { hasPath } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { indexOf, tableName } from '../scripts/script-index.js';
import { Visibility } from '../scripts/visibility.js';

/** Where coroutines pause, and where they are resumed. */
export class Coroutines {
  constructor(private readonly program: Program) {}

  /** The innermost loop around a node that pauses: each of its turns takes a resume. */
  pausingLoopAround(node: Node): Loop | undefined {
    return chunkOf(node).globals.has('coroutine') ? loopsAround(node).find((loop) => this.pauses(loop)) : undefined;
  }

  pauses(loop: Loop): boolean {
    return this.pausesByLoop(loop.owner).has(loop);
  }

  /** The first step of each turn of a loop. */
  startOfTurn(loop: Loop): InnerNode {
    const { steps, headers } = graphOf(loop.owner);
    return steps[headers.get(loop)?.start ?? 0] as InnerNode;
  }

  /** What makes a turn of a pausing loop that gets to a node take more than one resume, or the loop soon end. */
  delayIn(loop: Loop, node: InnerNode): Throttle | undefined {
    const turn = this.startOfTurn(loop);
    const passes = (from: InnerNode, to: InnerNode, avoiding: InnerNode[]) =>
      !hasPath(loop.owner, { from, to, avoiding });
    if (!('condition' in loop) || passes(node, turn, [loop])) return { kind: 'once', at: loop };
    const pauses = this.pausesByLoop(loop.owner).get(loop) ?? [];
    const wait = pauses.find((pause) => !isYield(pause) || loopsAround(pause)[0] !== loop);
    if (wait) return { kind: 'counter', at: wait };
    const { length } = pauses.filter((pause) => passes(turn, node, [pause]) || passes(node, turn, [pause]));
    return length > 1 ? { kind: 'counter', at: loop, intervalMs: length * FRAME_MS } : undefined;
  }

  /** The calls that resume what `coroutine.create` or `coroutine.wrap` gives, by the names that it is kept under. */
  resumesOf(creation: CallExpression): CallExpression[] {
    const mentions = reachable<Expression>([creation], (value) => this.readsOfHolder(value));
    return [...mentions].flatMap((mention) => {
      if (coroutineCall(creation) === 'wrap') return callOn(mention) ?? [];
      const { parent } = mention;
      const isResumed = parent.type === 'CallExpression' && parent.arguments[0] === mention;
      return isResumed && coroutineCall(parent) === 'resume' ? parent : [];
    });
  }

  private readsOfHolder(value: Expression): readonly Expression[] {
    const scripts = this.program.use(Visibility).aroundNode(value);
    if (value.parent.type === 'TableKeyString') return scripts.fieldReads(value.parent.key.name);
    const holder = assignedTarget(value);
    if (!holder) return [];
    if (holder.type === 'Identifier') {
      return holder.variable?.declaration ? holder.variable.reads : scripts.globalReads(holder.name);
    }
    const key = keyOf(holder);
    return key === undefined ? scripts.elementReads(tableName(holder.base)) : scripts.fieldReads(key);
  }

  /** A function's yields, and its calls of functions that yield. */
  readonly pausesIn = memoize((owner: Callable): readonly CallExpression[] => {
    const { byOwner, yielding } = this.callsIn(chunkOf(owner));
    const yields = (fn: Callable) => this.callsIn(chunkOf(fn)).yielding.has(fn);
    const isPause = (call: CallExpression) =>
      isYield(call) || (!isBuiltIn(call) && this.program.use(Calls).functionsRunBy(call).some(yields));
    return yielding.size > 0 ? (byOwner.get(owner) ?? []).filter(isPause) : [];
  });

  private readonly pausesByLoop = memoize((owner: Callable) => {
    const pauses = new Map<Loop, CallExpression[]>();
    for (const pause of this.pausesIn(owner)) for (const loop of loopsAround(pause)) append(pauses, loop, pause);
    return pauses;
  });

  private readonly callsIn = memoize((chunk: Chunk) => {
    const byOwner = new Map<Callable, CallExpression[]>();
    const yielding = new Set<Callable>();
    for (const call of chunk.globals.has('coroutine') ? indexOf(chunk).calls : []) {
      append(byOwner, call.owner, call);
      if (isYield(call)) yielding.add(call.owner);
    }
    return { byOwner, yielding };
  });
}
