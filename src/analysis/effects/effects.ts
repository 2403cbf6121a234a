import { membersNamed } from '../../game/api.js';
import { changesShape, effectOf, writesArgument } from '../../game/effects.js';
import type { LibraryFunction } from '../../game/lua-library.js';
import { addsToScene } from '../../game/objects.js';
import { setsLastHit } from '../../game/rays.js';
import type {
  CallExpression,
  Expression,
  ForGenericStatement,
  FunctionDeclaration,
  Node,
  Target,
  Variable,
} from '../../lua/ast.js';
import { iteratedTable } from '../../lua/library-calls.js';
import { assignedValue, isAccess, keyOf, lastNameOf } from '../../lua/syntax.js';
import { nodesRunBy } from '../../lua/tree.js';
import { Calls, type EngineCall } from '../values/calls.js';
import { memoize } from '../../util/collections.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { isSelf } from '../values/members.js';
import type { Program } from '../scripts/program.js';
import { Types } from '../values/types.js';
import { Kind, mayBe, seemsA } from '../values/value.js';
import { Visibility } from '../scripts/visibility.js';
import { Aliases } from './aliases.js';
import { metamethodsRunBy } from './metamethods.js';
import { Readers } from './readers.js';

/** What can be written: a local, a global or field by its name, or one of the kinds of state below. */
export type Place =
  | Variable
  | `${'global' | 'field'} ${string}`
  /** A table's entry under a computed key. */
  | 'element'
  /** The contents of a Vector. */
  | 'vector'
  /** The game's state. `shape` also changes what rays hit and where parts are, and `motion` also moves things. */
  | 'state'
  | 'shape'
  | 'motion'
  | 'last-hit'
  | 'random'
  | 'output'
  /** Unknown code runs, or a yield lets a frame pass. */
  | 'anything';

export interface Effect {
  place: Place;
  /** The object that is written to, where the effect is the code's own and not a callee's. */
  target?: Expression;
}

const NONE: readonly Effect[] = [];
const ANYTHING: ReadonlySet<Place> = new Set(['anything']);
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
  isPure(expression: Expression): boolean {
    if (expression.type === 'FunctionDeclaration') return true;
    const readers = this.program.use(Readers);
    return nodesRunBy(expression).every((node) =>
      this.ofNode(node).every(({ place, target }) => {
        if (place === 'last-hit') return !readers.mayReadLastHit(expression);
        return place === 'vector' && target !== undefined && !readers.mayReadAfter(target, expression);
      }),
    );
  }

  /** One node's own step, without its children but with the functions that it calls. */
  ofNode(node: Node): readonly Effect[] {
    const own = this.ownEffects(node);
    const callees = this.calleesOf(node);
    if (callees.length === 0) return own;
    return [...own, ...callees.flatMap((fn) => [...this.summaries.get(fn)].map((place) => ({ place })))];
  }

  private calleesOf(node: Node): readonly FunctionDeclaration[] {
    if (node.type === 'CallExpression') return [...this.calls.calleesOf(node).functions, ...this.namesakesOf(node)];
    return metamethodsRunBy(node, this.program).flatMap((value) => this.calls.functionsIn(value));
  }

  /** Before version 6, the script that loads last decides what a global function is for all. */
  private namesakesOf({ base }: CallExpression): FunctionDeclaration[] {
    if (this.program.game === '6.2' || base.type !== 'Identifier' || !base.variable?.writes.length) return [];
    const writes = base.variable.declaration ? [] : this.program.use(Visibility).everything().globalWrites(base.name);
    return writes.map(assignedValue).filter((value) => value?.type === 'FunctionDeclaration');
  }

  private summarize(fn: FunctionDeclaration): ReadonlySet<Place> {
    const { own, callees } = this.bodyOf(fn);
    const places = callees.reduce((known, callee) => joinPlaces(known, this.summaries.get(callee)), own);
    return new Set([...places].filter((place) => typeof place === 'string' || place.declaration?.owner !== fn));
  }

  /** Leaves out what only the function itself can see. */
  private readonly bodyOf = memoize((fn: FunctionDeclaration) => {
    const nodes = nodesRunBy(fn);
    const aliases = this.program.use(Aliases);
    const readers = this.program.use(Readers);
    const isVisible = ({ place, target }: Effect) => {
      if (typeof place !== 'string') return place.declaration?.owner !== fn;
      if (place.startsWith('global ')) return !readers.isScratchOf(fn, place.slice('global '.length));
      return !target || !(aliases.isMadeSince(target, fn.start) || (place === 'vector' && !readers.mayRead(target)));
    };
    const visible = nodes.flatMap((node) => this.ownEffects(node)).filter(isVisible);
    const own = joinPlaces(new Set(), new Set(visible.map(({ place }) => place)));
    return { own, callees: [...new Set(nodes.flatMap((node) => this.calleesOf(node)))] };
  });

  private ownEffects(node: Node): readonly Effect[] {
    switch (node.type) {
      case 'AssignmentStatement':
        return node.variables.flatMap((target) => this.ofWrite(target));
      case 'FunctionDeclaration':
        return node.identifier && !node.isLocal ? this.ofWrite(node.identifier) : NONE;
      case 'CallExpression':
        return this.ofCall(node);
      case 'ForGenericStatement':
        return this.hasPlainIterator(node) ? NONE : [{ place: 'anything' }];
      default:
        return NONE;
    }
  }

  private ofWrite(target: Target): Effect[] {
    if (target.type === 'Identifier') {
      return [{ place: target.variable?.declaration ? target.variable : `global ${target.name}` }];
    }
    if (lastNameOf(target.base) === '_G') return [{ place: 'anything' }];
    const name = keyOf(target);
    const owner = this.types.of(target.base);
    const places: Place[] = [name === undefined ? 'element' : `field ${name}`];
    if (mayBe(owner, Kind.Object)) {
      const members = name === undefined ? undefined : membersNamed(name);
      if (!isSelf(owner) && (members?.some((member) => member.owner === 'Vector') ?? true)) places.push('vector');
      if (!seemsA(owner, 'Vector') && members?.length) places.push(members.some(changesShape) ? 'shape' : 'state');
    }
    return places.map((place) => ({ place, target: target.base }));
  }

  private readonly ofCall = memoize((call: CallExpression): readonly Effect[] => {
    const { engine, library, complete } = this.calls.calleesOf(call);
    const engineCall = this.calls.engineCall(call);
    // On a receiver of unknown type, a name is the engine's as long as no script defines it too.
    const isKnown =
      complete ||
      (engineCall &&
        isAccess(call.base) &&
        this.program.use(Visibility).aroundNode(call).fieldWrites(engineCall.name).length === 0);
    if (!isKnown || (engine.length > 0 && !engineCall)) return [{ place: 'anything' }];
    if (engineCall) return engine.flatMap((fn) => ofEngineCall({ ...engineCall, fn }));
    return library.flatMap(({ name, effect }): Effect | [] => {
      const place = effect === 'argument' && !name.startsWith('table.') ? 'anything' : OF_LIBRARY[effect];
      const [target] = call.arguments;
      return place ? (place === 'element' && target ? { place, target } : { place }) : [];
    });
  });

  /** A stored iterator is used up by its loop, and the mod's own may do anything. */
  private hasPlainIterator({ iterators: [iterator] }: ForGenericStatement): boolean {
    if (!iterator || iteratedTable(iterator)) return true;
    const { origins } = this.types.of(iterator);
    return iterator.type !== 'Identifier' && origins.length > 0 && origins.every(({ kind }) => kind === 'iterator');
  }
}

function ofEngineCall({ fn, receiver, args }: EngineCall): Effect[] {
  const effects = args.flatMap((target, position): Effect | [] =>
    writesArgument(fn, position) ? { place: 'vector', target } : [],
  );
  if (setsLastHit(fn.name)) effects.push({ place: 'last-hit' });
  if (addsToScene(fn) && args[0]) return [{ place: 'state' }, { place: 'field Pos', target: args[0] }];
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
