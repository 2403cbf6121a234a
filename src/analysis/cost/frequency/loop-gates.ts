/** What the loops around a node say about how often it runs. */
import { listsNewcomers } from '../../../game/frames.js';
import type { Expression, Loop, Node } from '../../../lua/ast.js';
import { iteratedTable } from '../../../lua/library-calls.js';
import { lastNameOf } from '../../../lua/syntax.js';
import { contains, endsBefore, loopsAround } from '../../../lua/tree.js';
import { constantKeyOf } from '../../flow/constants.js';
import type { Program } from '../../scripts/program.js';
import type { Gate } from './model.js';
import { changesInScript, elementsOf, placeOf, type Change, type Place } from './places.js';
import { SureChanges } from './sure-changes.js';
import { numberIn, termsOf } from './terms.js';

/** A loop over a list may have no turns, and one that uses its list up has them only when something is new. */
export function loopGatesTo(node: Node, program: Program): Gate[] {
  return loopsAround(node).flatMap((loop): Gate | [] => {
    if (loop.type !== 'ForGenericStatement' && loop.type !== 'ForNumericStatement') return [];
    const heads = loop.type === 'ForGenericStatement' ? loop.iterators : [loop.initial, loop.limit];
    if (loop.type === 'ForNumericStatement' && heads.every(isFixed)) return [];
    const isPassing = (head: Expression) =>
      listsNewcomers(lastNameOf(head) ?? '') || isUsedUp(head, loop, node, program);
    return heads.some(isPassing) ? { throttle: { kind: 'event', at: loop } } : {};
  });
}

function isFixed(bound: Expression): boolean {
  return termsOf(bound).every(({ node }) => constantKeyOf(node) !== undefined || (numberIn(node) ?? 0) > 0);
}

/** Whether a queue loses each entry in its turn, or all of them after the loop. */
function isUsedUp(head: Expression, loop: Loop, node: Node, program: Program): boolean {
  const queue = head.type === 'UnaryExpression' && head.operator === '#' ? head.argument : iteratedTable(head);
  if (!queue) return false;
  const always = (place: Place | undefined, empties: (change: Change) => boolean) =>
    place !== undefined &&
    changesInScript(node, place).some(empties) &&
    program.use(SureChanges).around(node, place).some(empties);
  const removes = ({ at, value }: Change) =>
    contains(loop, at) &&
    (at.type === 'CallExpression' ? lastNameOf(at.base) === 'remove' : value?.type === 'NilLiteral');
  const clears = ({ at, value }: Change) =>
    at.owner === loop.owner &&
    endsBefore(loop, at) &&
    value?.type === 'TableConstructorExpression' &&
    value.fields.length === 0;
  return always(elementsOf(queue), removes) || always(placeOf(queue), clears);
}
