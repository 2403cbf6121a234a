/** Why a variable or a field that the script sets is still nil at the end of a path. */
import { MOID_COUNT } from '../../../game/object-ids.js';
import { givesSceneObject } from '../../../game/objects.js';
import type { Expression, InnerNode, Loop, Node } from '../../../lua/ast.js';
import { hasElse } from '../../../lua/control.js';
import { assignedValue, lastNameOf, nameUsedBy } from '../../../lua/syntax.js';
import { contains, isClause, loopsAround, nodesIn, statementOf } from '../../../lua/tree.js';
import { isDefinition, unaliased } from '../../../lua/variables.js';
import { conditionOf } from '../../flow/conditions.js';
import { constantOf } from '../../flow/constants.js';
import type { Edge, Guard } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { pathKey } from '../../flow/path-conditions.js';
import type { NilCause } from './causes.js';

/**
 * Of the writes that would have given it a value, the one that the path's edges pass by. There is none where the
 * script may know better: if it may have listed every case, or if it tests what is set together with the value.
 */
export function skippedWrite(
  writes: readonly InnerNode[],
  edges: readonly Edge[],
  use: Expression,
): NilCause | undefined {
  const skipped = writes.flatMap((write) => {
    const edge = givesValue(write) && edges.find((each) => passesBy(each, write));
    return edge ? { write, edge } : [];
  });
  const [first] = skipped;
  if (!first || skipped.some(({ write, edge }) => hasTestedCompanion(write, edges) || isAskedAgain(edge, use)))
    return undefined;
  const { write, edge } = first;
  const loop = loopsAround(write).find((each) => !contains(each, use));
  if (loop) return scansScene(loop) ? { kind: 'unset', at: write, guard: undefined } : undefined;
  const isSoleCase =
    skipped.every((other) => other.edge === edge) || skipped.every((other) => isBesideElse(other.write));
  return isSoleCase && write.type !== 'ReturnStatement' ? { kind: 'unset', at: write, guard: edge.guard } : undefined;
}

export function passesBy({ guard, skips }: Edge, write: InnerNode): boolean {
  const isOpposite = ({ test, holds }: Guard) => test === guard?.test && holds !== guard.holds;
  return skips
    ? contains(skips, write)
    : guardsOf(write).some(isOpposite) && contains(statementOf(guard?.test ?? write), write);
}

export function storedBy(write: InnerNode): Expression | undefined {
  return write.type === 'TableKey' || write.type === 'TableKeyString' ? write.value : assignedValue(write);
}

function givesValue(write: InnerNode): boolean {
  const value = write.type === 'ReturnStatement' ? write.arguments[0] : storedBy(write);
  return value !== undefined && constantOf(value) !== null;
}

/** An `else` shows that the author has thought of every case, so one without the write has forgotten it. */
function isBesideElse(write: InnerNode): boolean {
  const { parent } = statementOf(write);
  return isClause(parent) && hasElse(parent.parent);
}

/** `nearest` is set with `least` in a search, and `least < 200` is tested after it. */
function hasTestedCompanion(write: InnerNode, edges: readonly Edge[]): boolean {
  const body = statementOf(write).parent;
  const names = new Set((nodesIn(body) as InnerNode[]).filter(isDefinition).map(lastNameOf));
  names.delete(lastNameOf(write));
  const later = edges.slice(edges.findLastIndex((edge) => passesBy(edge, write)) + 1);
  return later.some(({ guard }) => guard && nodesIn(guard.test).some((node) => names.has(lastNameOf(node) ?? '')));
}

/** The use has a test like the one that skips the write, but of another variable, which may well agree with it. */
function isAskedAgain({ guard }: Edge, use: Expression): boolean {
  const asked = guard && conditionOf(guard).subject;
  return guardsOf(use).some((each) => {
    const { subject } = conditionOf(each);
    return (
      asked && lastNameOf(asked) && lastNameOf(subject) === lastNameOf(asked) && pathKey(subject) !== pathKey(asked)
    );
  });
}

export function countsIds(loop: Loop): boolean {
  const limit = loop.type === 'ForNumericStatement' ? nodesIn(loop.limit) : [];
  const nodes = limit.flatMap((node) => (node.type === 'Identifier' ? nodesIn(unaliased(node)) : node));
  return nodes.some((node) => lastNameOf(node) === MOID_COUNT);
}

/** The name of the engine's list or search that a loop goes through. */
export function listOf(loop: Node): string {
  const list = loop.type === 'ForGenericStatement' ? loop.iterators[0] : undefined;
  return list ? nameUsedBy(list) : '';
}

function scansScene(loop: Loop): boolean {
  return givesSceneObject(listOf(loop)) || countsIds(loop);
}
