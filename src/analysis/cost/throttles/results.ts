/** A reset may wait for the result of the work before it. What counts is the result when that work finds nothing. */
import type { InnerNode } from '../../../lua/ast.js';
import { assignedValue } from '../../../lua/syntax.js';
import { contains } from '../../../lua/tree.js';
import { lazy } from '../../../util/collections.js';
import { asTruthTests, impliedBy } from '../../flow/comparisons.js';
import { constantTruth } from '../../flow/constants.js';
import type { Edge, Guard } from '../../flow/graph.js';
import { hasPath } from '../../flow/paths.js';
import type { Program } from '../../scripts/program.js';
import { returnsOf } from '../../scripts/script-index.js';
import { mayHaveTruth } from './state-tests.js';
import { Throttles } from './throttles.js';

/** The edges that a run through a node, and through the sites `below` it in its callees, is taken not to follow. */
export function contradictsResult(node: InnerNode, below: readonly InnerNode[], program: Program) {
  const succeeds = lazy(() => isSuccessful(below, program));
  const isContradicted = ({ test, holds }: Guard) => {
    const variable = test.type === 'Identifier' ? test.variable : undefined;
    const first = variable?.declaration?.owner === node.owner ? assignedValue(variable.declaration) : undefined;
    if (impliedBy(first ?? test, holds).some((each) => each.test === node && !each.holds)) return succeeds();
    // A flag that only the node itself changes keeps its first value.
    return !!first && constantTruth(first) === !holds && !!variable?.writes.every((write) => contains(node, write));
  };
  return ({ guard }: Edge) => !!guard && (asTruthTests(guard) ?? [guard]).some(isContradicted);
}

/** The callee gives true unless it has falsified a guard of its own, or else the work has no result to give. */
function isSuccessful(below: readonly InnerNode[], program: Program): boolean {
  const [first, last] = [below[0], below.at(-1)];
  if (!first || !last) return false;
  const returns = returnsOf(first.owner);
  const isTrue = ({ arguments: [value] }: (typeof returns)[number]) => !!value && mayHaveTruth(value, true, program);
  const avoiding = [...returns.filter(isTrue), ...program.use(Throttles).stepsFalsifyingGuardsOf(first)];
  const mayFail = hasPath(first.owner, { from: first, avoiding });
  return !mayFail || returnsOf(last.owner).every((exit) => exit.arguments.length === 0);
}
