/** Resets that are skipped only when something goes wrong, so that the next frame tries again. */
import type { Node } from '../../../lua/ast.js';
import { assignedValue } from '../../../lua/syntax.js';
import { contains, endsBefore } from '../../../lua/tree.js';
import { asTruthTests } from '../../flow/comparisons.js';
import { constantTruth } from '../../flow/constants.js';
import { guardsOf } from '../../flow/guards.js';
import { returnsOf } from '../../scripts/script-index.js';

/**
 * Whether a reset after `site` is not known to wait for a find. It may wait for the result of a call, in which `inner` is
 * only a step that gives nothing back, or be made unless `site` objects.
 */
export function isRetried(reset: Node, site: Node, inner: Node | undefined): boolean {
  if (reset.owner !== site.owner || !endsBefore(site, reset)) return false;
  if (inner && inner.owner !== site.owner) return site.parent?.type !== 'CallStatement' && givesNothing(inner);
  const guards = guardsOf(reset).filter(({ test }) => endsBefore(site, test));
  const [guard, other] = guards.flatMap((each) => asTruthTests(each) ?? each);
  const variable = guard?.test.type === 'Identifier' && !other ? guard.test.variable : undefined;
  const declared = variable?.declaration?.owner === site.owner && variable?.declaration;
  const value = declared && assignedValue(declared);
  return !!value && constantTruth(value) === guard?.holds && variable.writes.every((write) => contains(site, write));
}

function givesNothing(node: Node): boolean {
  return returnsOf(node.owner).every((exit) => exit.arguments.length === 0);
}
