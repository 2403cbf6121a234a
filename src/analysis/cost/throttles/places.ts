/** The variables and fields in which a script keeps its timers, counters and flags. */
import {
  EMPTIED_BY,
  ENDS_ACTIVITY,
  ENDS_SELF,
  FRAME_MS,
  LIFETIME_PROPERTY,
  namedValueAccess,
} from '../../../game/frames.js';
import { takesFromScene } from '../../../game/objects.js';
import { TIMER_MEMBERS, TIMER_RESET } from '../../../game/timers.js';
import type {
  AssignmentStatement,
  CallExpression,
  Chunk,
  Expression,
  LocalStatement,
  Node,
  Target,
} from '../../../lua/ast.js';
import { receiverOf } from '../../../lua/functions.js';
import { insertedInto, removedFrom } from '../../../lua/library-calls.js';
import { isAccess, keyOf, lastNameOf, numberOf } from '../../../lua/syntax.js';
import { chunkOf, nodesIn } from '../../../lua/tree.js';
import { constantValueOf, isGlobal, isSelfName } from '../../../lua/variables.js';
import { memoizeWeakly } from '../../../util/collections.js';
import { isSelfOrCast } from '../../flow/casts.js';
import { constantTruth } from '../../flow/constants.js';
import { indexOf } from '../../scripts/script-index.js';

/** Fields go by name alone, so that `self.ai[team].wait` and a helper's `ai.wait` are one place. */
export type Place = string;

/** Changed by what makes this frame the script's last. */
export const LIFE: Place = '(life)';

export interface Change {
  place: Place;
  /** The assignment's target, or the call. */
  at: Target | CallExpression;
  /** Absent when it is not written out, as for a timer's reset. */
  value: Expression | undefined;
}

export const NO_CHANGES: readonly Change[] = [];
const MAX_STEPS = 6;
/** Bounds the work for each test of a place. */
export const MAX_CHANGES = 100;

export function placeOf(expression: Expression, steps = 0): Place | undefined {
  if (steps > MAX_STEPS) return undefined;
  if (expression.type === 'Identifier') {
    const value = constantValueOf(expression);
    const declaration = expression.variable?.declaration;
    const aliased = value && declaration !== expression ? placeOf(value, steps + 1) : undefined;
    return aliased ?? (declaration ? `${expression.name}@${declaration.start}` : expression.name);
  }
  if (expression.type === 'CallExpression') return namedValueOf(expression, 'read');
  if (!isAccess(expression)) return undefined;
  const key = keyOf(expression);
  if (key === undefined) return elementsOf(expression.base, steps + 1);
  return isGlobal(expression.base, '_G') ? key : `.${key}`;
}

export function elementsOf(table: Expression, steps = 0): Place | undefined {
  const place = placeOf(table, steps);
  return place && `${place}[]`;
}

function namedValueOf({ base, arguments: [name] }: CallExpression, access: 'read' | 'write'): Place | undefined {
  if (!name || namedValueAccess(lastNameOf(base) ?? '') !== access) return undefined;
  return name.type === 'StringLiteral' ? `"${name.value}"` : '"?"';
}

/** What an assignment, a declaration or a call changes by itself, without the functions that it runs. */
export function changesBy(node: CallExpression | AssignmentStatement | LocalStatement): readonly Change[] {
  if (node.type === 'CallExpression') {
    const change = changeOf(changedByCall(node), node, undefined);
    return change ? [change] : NO_CHANGES;
  }
  const changes = node.variables.map((target, position) => changeByWrite(target, node.init[position]));
  return changes.filter((change) => change !== undefined);
}

function changeByWrite(target: Target, value: Expression | undefined): Change | undefined {
  if (target.type === 'Identifier') return changeOf(placeOf(target), target, value);
  const key = keyOf(target) ?? '';
  if (TIMER_MEMBERS.has(key)) return changeOf(placeOf(target.base), target, undefined);
  const ends = isSelfName(target.base) && value && endsLife(key, value);
  return changeOf(ends ? LIFE : placeOf(target), target, value);
}

function endsLife(property: string, value: Expression): boolean {
  if (property !== LIFETIME_PROPERTY) return ENDS_SELF.has(property) && constantTruth(value) === true;
  const lifetime = numberOf(value) ?? 0;
  return lifetime > 0 && lifetime <= FRAME_MS;
}

function changeOf(place: Place | undefined, at: Change['at'], value: Change['value']): Change | undefined {
  return place === undefined ? undefined : { place, at, value };
}

function changedByCall(call: CallExpression): Place | undefined {
  const name = lastNameOf(call.base) ?? '';
  const receiver = receiverOf(call);
  const [first] = call.arguments;
  if (!receiver) {
    const table = insertedInto(call) ?? removedFrom(call);
    return table && elementsOf(table);
  }
  if (name === TIMER_RESET || (first && movesLimitOn(name, first))) return placeOf(receiver);
  if (takesFromScene(name) && first && isSelfName(first)) return LIFE;
  if (ENDS_ACTIVITY.has(name) || (ENDS_SELF.has(name) && isSelfOrCast(receiver))) return LIFE;
  return EMPTIED_BY.has(name) ? `.${EMPTIED_BY.get(name)}` : namedValueOf(call, 'write');
}

/** `SetSimTimeLimitMS(t.ElapsedSimTimeMS + 500)` starts a new wait, as a reset does. */
function movesLimitOn(method: string, limit: Expression): boolean {
  return TIMER_MEMBERS.get(method)?.role === 'set-limit' && nodesIn(limit).some(readsTimer);
}

function readsTimer(node: Node): boolean {
  return isAccess(node) && TIMER_MEMBERS.has(keyOf(node) ?? '');
}

/** The changes to a place in the script that holds a node, in source order, up to `MAX_CHANGES`. */
export function changesInScript(node: Node, place: Place): readonly Change[] {
  return changesByPlace(chunkOf(node)).get(place) ?? NO_CHANGES;
}

const changesByPlace = memoizeWeakly((chunk: Chunk) => {
  const byPlace = new Map<Place, Change[]>();
  for (const step of indexOf(chunk).assignmentsAndCalls) {
    for (const change of changesBy(step)) {
      const known = byPlace.get(change.place);
      if (!known) byPlace.set(change.place, [change]);
      else if (known.length < MAX_CHANGES) known.push(change);
    }
  }
  return byPlace;
});

/** The value of a local or a field that its script gives only one. */
export function soleValueOf(expression: Expression): Expression | undefined {
  const place = placeOf(expression);
  const [only, other] = place === undefined ? [] : changesInScript(expression, place);
  return constantValueOf(expression) ?? (other ? undefined : only?.value);
}
