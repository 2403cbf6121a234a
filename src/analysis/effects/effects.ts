import { effectOf, effectOfWrite, RANDOM_PROPERTY, writesArgument } from '../../game/effects.js';
import type { LibraryFunction } from '../../game/lua-library.js';
import { addsToScene } from '../../game/objects.js';
import { setsLastHit } from '../../game/rays.js';
import { possibleMembers } from '../../game/versions.js';
import type {
  Callable,
  CallExpression,
  Expression,
  FunctionDeclaration,
  InnerNode,
  Node,
  Target,
  Variable,
} from '../../lua/ast.js';
import { isPairsCall } from '../../lua/library-calls.js';
import { assignedValue, isAccess, isComputedAccess, isWritten, keyOf, lastNameOf } from '../../lua/syntax.js';
import { contains, nodesRunBy } from '../../lua/tree.js';
import { isDeclaration, isGlobalName } from '../../lua/variables.js';
import { memoize } from '../../util/collections.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { positionOf } from '../flow/graph-builder.js';
import { stepsBetween } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Visibility } from '../scripts/visibility.js';
import { Calls, type EngineCall } from '../values/calls.js';
import { isSelf } from '../values/members.js';
import { Types } from '../values/types.js';
import { Kind, mayBe, seemsA } from '../values/value.js';
import { Aliases } from './aliases.js';
import { DeadWrites } from './dead-writes.js';
import { metamethodsOf } from './metamethods.js';
import { UnseenCode } from './unseen-code.js';

/** What can be written: a local, a global or field by its name, or one of the kinds of state below. */
export type Place =
  | Variable
  | `${'global' | 'field'} ${string}`
  /** A table's entry under a computed key. */
  | 'element'
  /** The contents of a Vector. */
  | 'vector'
  /** The game's state. `shape` also changes what rays hit and where parts are, and `motion` also moves things. */
  | 'peripheral'
  | 'state'
  | 'shape'
  | 'motion'
  | 'last-hit'
  | 'random'
  | 'output'
  /** Unseen code runs, or a yield lets a frame pass. */
  | 'anything';

export interface Effect {
  place: Place;
  /** The object or the variable that is written to, where the effect is the code's own and not a callee's. */
  target?: Expression;
}

const NONE: readonly Effect[] = [];
const UNKNOWN: readonly Effect[] = [{ place: 'anything' }];
const ANYTHING: ReadonlySet<Place> = new Set(['anything']);
/** With more steps than this between two places, anything may happen there. It bounds the work for each question. */
const MAX_STEPS = 3000;
/** A function that writes more places than this counts as writing anything, which keeps large call graphs cheap. */
const MAX_PLACES = 60;

const OF_LIBRARY: Record<LibraryFunction['effect'], Place | undefined> = {
  none: undefined,
  argument: 'element',
  random: 'random',
  output: 'output',
  yield: 'anything',
  unknown: 'anything',
};

/** What running a piece of code changes. */
export class Effects {
  private readonly calls: Calls;
  private readonly types: Types;
  private readonly summaries = new Fixpoint<FunctionDeclaration, ReadonlySet<Place>>(new Set(), joinPlaces, (fn) =>
    this.summarize(fn),
  );

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  /** Whether evaluating an expression once more, or once less, makes no difference that any script could see. */
  readonly isPure = memoize((expression: Expression): boolean => this.visibleIn(expression).length === 0);

  /** The effects of an expression but for its dead writes, each with its step. */
  visibleIn(expression: Expression): (Effect & { step: InnerNode })[] {
    const steps = expression.type === 'FunctionDeclaration' ? [] : (nodesRunBy(expression) as InnerNode[]);
    const effects = steps.flatMap((step) => this.ofNode(step).map((effect) => ({ ...effect, step })));
    const isTemporary = (target: Expression) => {
      const { mentions } = this.program.use(Aliases).identityOf(target);
      return (
        [...mentions].every((each) => contains(expression, each)) && this.isLocalWrite({ place: 'vector', target })
      );
    };
    return effects.filter(({ place, target }) => {
      const dead = this.program.use(DeadWrites);
      if (place === 'last-hit') return dead.lastHitReads(expression)?.length !== 0;
      return place !== 'vector' || !target || !(isTemporary(target) || dead.readsOf(target)?.length === 0);
    });
  }

  /** One step, without its operands but with the functions that it calls. An assignment takes effect at its targets. */
  readonly ofNode = memoize((node: Node): readonly Effect[] => {
    const own = this.ownEffects(node);
    const callees = this.calleesOf(node);
    if (callees.length === 0) return own;
    return [...own, ...callees.flatMap((fn) => [...this.summaries.get(fn)].map((place) => ({ place })))];
  });

  /** Whether an effect passes a test, on some path from just after `first` to just before `second`. */
  someBetween(first: InnerNode, second: InnerNode, test: (effect: Effect, step: InnerNode) => boolean): boolean {
    const isNear = first.owner === second.owner && positionOf(second).index - positionOf(first).index <= MAX_STEPS;
    const steps = isNear ? stepsBetween(first, second) : undefined;
    if (!steps || steps.length > MAX_STEPS) return true;
    const passes = (step: InnerNode) => this.ofNode(step).some((effect) => test(effect, step));
    return steps.filter(needsNoTypes).some(passes) || steps.some(passes);
  }

  mayRunAnythingBetween(first: InnerNode, second: InnerNode): boolean {
    return this.someBetween(first, second, ({ place }) => place === 'anything');
  }

  /** A stored iterator is used up by its loop, so only one that is made on the spot counts. */
  isEngineList(iterator: Expression): boolean {
    const { origins } = this.types.of(iterator);
    return iterator.type !== 'Identifier' && origins.length > 0 && origins.every(({ kind }) => kind === 'iterator');
  }

  private calleesOf(node: Node): readonly FunctionDeclaration[] {
    const metamethods = metamethodsOf(node, this.program) ?? [];
    if (node.type !== 'CallExpression') return metamethods;
    return [...metamethods, ...this.calls.calleesOf(node).functions, ...this.namesakesOf(node)];
  }

  /** Before version 6, the script that loads last decides what a global function is for all. */
  private namesakesOf({ base }: CallExpression): FunctionDeclaration[] {
    if (this.program.game === '6.2' || base.type !== 'Identifier' || !base.variable?.writes.length) return [];
    const writes = base.variable.declaration ? [] : this.program.use(Visibility).everything().globalWrites(base.name);
    return writes.map(assignedValue).filter((value) => value?.type === 'FunctionDeclaration');
  }

  private summarize(fn: FunctionDeclaration): ReadonlySet<Place> {
    const { own, callees } = this.bodyOf(fn);
    return callees.reduce((known, callee) => joinPlaces(known, this.summaries.get(callee)), own);
  }

  private readonly bodyOf = memoize((fn: FunctionDeclaration) => {
    const nodes = nodesRunBy(fn);
    const effects = nodes.flatMap((node) => this.ownEffects(node));
    if (effects.some(({ place }) => place === 'anything')) return { own: ANYTHING, callees: [] };
    const isVisible = (effect: Effect) =>
      typeof effect.place === 'string' ? !this.isLocalWrite(effect) : effect.place.declaration?.owner !== fn;
    const own = joinPlaces(new Set(), new Set(effects.filter(isVisible).map(({ place }) => place)));
    return { own, callees: [...new Set(nodes.flatMap((node) => this.calleesOf(node)))] };
  });

  /** Whether nothing that was there when its function began can see a write. */
  private isLocalWrite({ place, target }: Effect): boolean {
    if (!target) return false;
    const dead = this.program.use(DeadWrites);
    if (target.type === 'Identifier' && isWritten(target)) return dead.isScratch(target);
    return (
      this.program.use(Aliases).isMadeInThisRun(target) || (place === 'vector' && dead.readsOf(target)?.length === 0)
    );
  }

  private ownEffects(node: Node): readonly Effect[] {
    if (this.callsIterator(node) || !metamethodsOf(node, this.program)) return UNKNOWN;
    if (node.type === 'CallExpression') return this.ofCall(node);
    const isTarget = (node.type === 'Identifier' || isAccess(node)) && (isWritten(node) || isDeclaration(node));
    if (isTarget) return this.ofWrite(node);
    return isAccess(node) && keyOf(node) === RANDOM_PROPERTY ? [{ place: 'random' }] : NONE;
  }

  /** A loop calls an iterator of the mod after its header, and before each turn's variables are set. */
  private callsIterator(node: Node): boolean {
    const loop = node.parent;
    if (loop?.type !== 'ForGenericStatement' || (node !== loop.variables[0] && node !== loop.iterators.at(-1)))
      return false;
    const [iterator] = loop.iterators;
    if (iterator?.type === 'CallExpression' && isPairsCall(iterator)) return !this.calls.libraryName(iterator);
    return !iterator || !this.isEngineList(iterator);
  }

  private ofWrite(target: Target): readonly Effect[] {
    if (target.type === 'Identifier')
      return [{ place: isGlobalName(target) ? `global ${target.name}` : (target.variable as Variable), target }];
    const name = keyOf(target);
    // A metatable's entry decides what other tables give.
    if (lastNameOf(target.base) === '_G' || name?.startsWith('__')) return UNKNOWN;
    const owner = this.types.of(target.base);
    const places: Place[] = [name === undefined ? 'element' : `field ${name}`];
    const isNamed = !isComputedAccess(target) || mayBe(this.types.of(target.index), Kind.String);
    if (isNamed && mayBe(owner, Kind.Object)) {
      const members = name === undefined ? undefined : possibleMembers(name, this.program.game);
      if (!isSelf(owner) && (members?.some((member) => member.owner === 'Vector') ?? true)) places.push('vector');
      if (!seemsA(owner, 'Vector') && members?.length !== 0) places.push(effectOfWrite(members ?? []));
    }
    return places.map((place) => ({ place, target: target.base }));
  }

  private ofCall(call: CallExpression): readonly Effect[] {
    const { engine, library } = this.calls.calleesOf(call);
    const engineCall = this.calls.engineCall(call);
    if (this.program.use(UnseenCode).mayRun(call) || (engine.length > 0 && !engineCall)) return UNKNOWN;
    if (engineCall) return engine.flatMap((fn) => ofEngineCall({ ...engineCall, fn }));
    return library.flatMap(({ name, effect }): Effect | [] => {
      const place = effect === 'argument' && !name.startsWith('table.') ? 'anything' : OF_LIBRARY[effect];
      const [target] = call.arguments;
      return place ? (place === 'element' && target ? { place, target } : { place }) : [];
    });
  }
}

/** A local of a function that no other function reads. */
export function isUncaptured(place: Place, owner: Callable): boolean {
  return (
    typeof place !== 'string' && place.declaration?.owner === owner && place.reads.every((read) => read.owner === owner)
  );
}

/** A yield or an assignment to a name mostly settles a question, and is quick to judge. */
function needsNoTypes(step: InnerNode): boolean {
  return step.type === 'Identifier' || (step.type === 'CallExpression' && lastNameOf(step.base) === 'yield');
}

function ofEngineCall({ fn, receiver, args }: EngineCall): Effect[] {
  const effects = args.flatMap((target, position): Effect | [] =>
    writesArgument(fn, position) ? { place: 'vector', target } : [],
  );
  if (setsLastHit(fn.name)) effects.push({ place: 'last-hit' });
  // The object is lifted out of the terrain, and its parts are put in place.
  if (addsToScene(fn) && args[0])
    return [{ place: 'peripheral' }, { place: 'shape', target: args[0] }, { place: 'field Pos', target: args[0] }];
  const effect = effectOf(fn);
  if (effect === 'receiver') effects.push(receiver ? { place: 'vector', target: receiver } : { place: 'vector' });
  else if (effect !== 'none') effects.push({ place: effect === 'scripts' ? 'anything' : effect });
  return effects;
}

function joinPlaces(known: ReadonlySet<Place>, more: ReadonlySet<Place>): ReadonlySet<Place> {
  if (known.has('anything')) return known;
  const all = new Set([...known, ...more]);
  if (all.has('anything') || all.size > MAX_PLACES) return ANYTHING;
  return all.size === known.size ? known : all;
}
