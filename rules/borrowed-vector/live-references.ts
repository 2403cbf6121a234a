/** A reference into the engine's state that is kept as if it were a copy. */
import { Coroutines } from '../../src/analysis/cost/coroutines.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { mayFollow } from '../../src/analysis/flow/paths.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { indexOf, tableName } from '../../src/analysis/scripts/script-index.js';
import { isBuiltIn } from '../../src/analysis/values/call-names.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { isOtherObject } from '../../src/analysis/values/engine-use/scene-objects.js';
import { ModuleSources } from '../../src/analysis/values/module-sources.js';
import { isSetUp } from '../../src/game/callbacks.js';
import { looksUpObject } from '../../src/game/object-tests.js';
import { DISTANCE_METHOD } from '../../src/game/positions.js';
import { setsLastHit } from '../../src/game/rays.js';
import type { Finding, Fix, RuleContext } from '../../src/linter/rule.js';
import type { CallExpression, Expression, MemberExpression, Node } from '../../src/lua/ast.js';
import { isComparison } from '../../src/lua/operators.js';
import { spell } from '../../src/lua/quote.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget, isAccess, isMissingValue, isWritten, lastNameOf, rootOf } from '../../src/lua/syntax.js';
import { chunkOf, nodesIn, outermostExpressionOf } from '../../src/lua/tree.js';
import { declarationOf, isParameter, isSelfName } from '../../src/lua/variables.js';
import { lazy } from '../../src/util/collections.js';
import { LaterReads, storedValue, type Place } from './later-reads.js';
import { nameOf, Stores, type Store } from './stores.js';

const ADVICE = 'keep a copy, by adding "* 1"';
/** `lastPos`, `startingPoint`, `old_vel`. */
const OLD_VALUE_NAME =
  /^([Ll]ast|[Pp]rev(ious)?|[Oo]ld|[Ss]tart(ing)?|[Oo]rig(in|inal)?|[Ii]nit(ial)?|[Hh]ome)([A-Z_]|pos|vel|$)/;

/** The last ray's hit is one Vector, which each ray overwrites. */
export function keptLastHit(getter: CallExpression, { use, source }: RuleContext): Finding | undefined {
  const { calls } = indexOf(chunkOf(getter));
  const isRay = ({ base }: CallExpression) => setsLastHit(lastNameOf(base) ?? '');
  const casters = new Set(calls.filter(isRay).map(({ owner }) => owner));
  const casts = (call: CallExpression) =>
    isRay(call) ||
    (!isBuiltIn(call) &&
      use(Calls)
        .functionsRunBy(call)
        .some((fn) => casters.has(fn)));
  const rays = lazy(() => calls.filter((call) => call.owner === getter.owner && casts(call)));
  const stores = use(Stores).of(getter);
  // One that is fetched before any ray is meant to follow them.
  if (stores.length === 0 || !rays().some((ray) => mayFollow(ray, getter))) return undefined;
  for (const store of stores) {
    const read = store.owner === getter.owner && use(LaterReads).after(store, rays());
    if (read) {
      const { line } = source.positionAt(getter.start);
      const message = `${spell(read)} has moved to where a later ray stopped, as GetLastRayHitPos gives the same Vector for every ray: ${ADVICE} in line ${line}.`;
      return { at: read, message, fix: copyOf(getter) };
    }
    if (!use(LaterReads).onLaterFrame(store)) continue;
    const message = `${nameOf(store)} will move to wherever the next ray of any script stops: ${ADVICE}.`;
    return { at: getter, message, fix: copyOf(getter) };
  }
  return undefined;
}

/** `mo.Pos`, kept while it changes or while `mo` may be deleted. */
export function keptProperty(property: MemberExpression, context: RuleContext): Finding | undefined {
  for (const store of context.use(Stores).of(property)) {
    const harm = harmOf(store, property, context);
    if (harm) return { at: property, message: `${nameOf(store)} ${harm}: ${ADVICE}.`, fix: copyOf(property) };
  }
  return undefined;
}

function harmOf(store: Store, property: MemberExpression, context: RuleContext): string | undefined {
  const isItself = `is ${spell(property)} itself, not a copy`;
  if (isUsedAsOldValue(store, property, context)) return `${isItself}, so it always has the present value`;
  if (isChangedAsCopy(store, property, context)) return `${isItself}, so setting its X or Y changes the object`;
  if (!outlivesOwner(store, property, context)) return undefined;
  return `${isItself}, so it jumps to another object once ${spell(property.base)} is deleted`;
}

function isUsedAsOldValue(store: Store, property: MemberExpression, { use }: RuleContext): boolean {
  const reads = use(LaterReads);
  const place = reads.placeOf(store);
  const name = store.type === 'Identifier' || isAccess(store) ? tableName(store) : '';
  // `self.vel = self.Vel` only saves a look-up, but `self.baseVel` is a value to build on.
  const isBase = isAccess(store) && name.toLowerCase() !== property.identifier.name.toLowerCase();
  const wantsOldValue = (read: Expression) =>
    OLD_VALUE_NAME.test(name) ||
    meets(read, property) ||
    (isBase && isSame(assignedTarget(outermostExpressionOf(read)), property));
  if (!place.reads.some(wantsOldValue)) return false;
  // A first value that stands in until the script stores its own does no harm.
  if (otherWrites(place, store, property).some((write) => !isInSetUp(write, use(Entries)))) return false;
  const assignments = indexOf(chunkOf(store)).fieldWrites.get(property.identifier.name) ?? [];
  // In a loop, the same name may stand for another object by then.
  const object = declarationOf(rootOf(property));
  const changes = assignments.filter(
    (write) =>
      isAccess(write) &&
      write.owner === store.owner &&
      sameExpression(write, property) &&
      !(object && !isParameter(object) && mayFollow(property, object)),
  );
  const steps = store.owner === property.owner ? [...changes, ...use(Coroutines).pausesIn(store.owner)] : [];
  return !!(reads.after(store, steps, wantsOldValue) ?? reads.inLaterCallback(store, wantsOldValue));
}

/** A name that only ever stands for the property, and is put to no other use, may be meant to change it. */
function isChangedAsCopy(store: Store, property: MemberExpression, { use }: RuleContext): boolean {
  if (store.owner !== property.owner) return false;
  const follows = (test: (read: Expression) => boolean) => !!use(LaterReads).after(store, [store], test);
  if (!follows(({ parent }) => isAccess(parent) && isWritten(parent))) return false;
  if (follows((read) => isSame(assignedTarget(read), property))) return false;
  const place = use(LaterReads).placeOf(store);
  return otherWrites(place, store, property).length > 0 || follows(({ parent }) => !isAccess(parent));
}

function otherWrites({ writes }: Place, store: Store, property: Expression): Store[] {
  return writes.filter((write) => {
    const value = storedValue(write);
    return write !== store && !isMissingValue(write) && value?.type !== 'NilLiteral' && !isSame(value, property);
  });
}

/** Each callback has a `self` of its own, so across functions the spelling has to do. */
function isSame(value: Expression | undefined, other: Expression): boolean {
  if (!value || value.owner === other.owner) return !!value && sameExpression(value, other);
  return isSelfName(rootOf(value)) && spell(value) === spell(other);
}

function isInSetUp({ owner }: Store, entries: Entries): boolean {
  const callback = entries.callbackOf(owner);
  return owner.type === 'Chunk' || (!!callback && isSetUp(callback));
}

/** Whether a Vector, or a part of it, is subtracted from the same of another, compared with it, or assigned to it. */
function meets(read: Expression, other: Expression): boolean {
  const { parent } = read;
  const isOther = (value: Expression | undefined) => isSame(value, other);
  if (parent.type === 'CallExpression')
    return lastNameOf(parent.base) === DISTANCE_METHOD && parent.arguments.some(isOther);
  if (parent.type === 'MemberExpression') {
    const opposite = oppositeOf(parent);
    return (
      opposite?.type === 'MemberExpression' && lastNameOf(opposite) === lastNameOf(parent) && isOther(opposite.base)
    );
  }
  return isOther(oppositeOf(read));
}

function oppositeOf(value: Expression): Expression | undefined {
  const { parent } = value;
  if (parent.type !== 'BinaryExpression') return assignedTarget(value);
  if (parent.operator !== '-' && !isComparison(parent)) return undefined;
  return parent.left === value ? parent.right : parent.left;
}

/** The script has come across the object in the scene, and reads its Vector later without asking if it is still there. */
function outlivesOwner(store: Store, property: MemberExpression, { use }: RuleContext): boolean {
  if (store !== assignedTarget(property) || !isOtherObject(property.base, use(ModuleSources))) return false;
  const testsObject = (node: Node) => looksUpObject(lastNameOf(node) ?? '');
  const isUnguarded = (read: Expression) => !guardsOf(read).some(({ test }) => nodesIn(test).some(testsObject));
  return !!use(LaterReads).inLaterCallback(store, isUnguarded);
}

/** The script then sees other values, as it was meant to. */
function copyOf({ end }: Expression): Fix {
  return { edits: [{ range: [end, end], text: ' * 1' }], safe: false };
}
