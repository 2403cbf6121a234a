import { foundEqual } from '../flow/comparisons.js';
import { conditionOf, satisfies } from '../flow/conditions.js';
import type { Guard } from '../flow/graph.js';
import { ID_PROPERTIES } from '../../game/object-ids.js';
import { ATTACHMENT_TESTS } from '../../game/objects.js';
import { lastNameOf } from '../../lua/syntax.js';
import { isSelfName, unaliased } from '../../lua/variables.js';
import { nodesIn } from '../../lua/tree.js';

/** What a guard says of whether `self` is attached: by `IsAttached`, `GetParent`, or `self.ID == self.RootID`. */
export function isAttachedBy(guard: Guard): boolean | undefined {
  const condition = conditionOf(guard);
  const subject = unaliased(condition.subject);
  if (!nodesIn(subject).some(isSelfName)) return undefined;
  if (subject.type === 'CallExpression')
    return ATTACHMENT_TESTS.has(lastNameOf(subject.base) ?? '') ? satisfies(true, condition) : undefined;
  const sides = subject.type === 'BinaryExpression' ? [subject.left, subject.right] : [];
  const isOfIds = sides.every((side) => ID_PROPERTIES.has(lastNameOf(side) ?? ''));
  const isOwnRoot = isOfIds ? foundEqual(guard) : undefined;
  return isOwnRoot === undefined ? undefined : !isOwnRoot;
}
