/** Tests that the tests before them have already decided. */
import { Effects } from '../../src/analysis/effects/effects.js';
import { conditionOf, contradicts, type Condition } from '../../src/analysis/flow/conditions.js';
import { isEngineConstant } from '../../src/analysis/flow/constants.js';
import { expressionKey } from '../../src/analysis/flow/expression-key.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { stepsBetween } from '../../src/analysis/flow/paths.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Expression, InnerNode } from '../../src/lua/ast.js';
import { isEquality } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { isAccess, isWritten, lastNameOf } from '../../src/lua/syntax.js';
import { holdsCall, nodesIn } from '../../src/lua/tree.js';
import { groupBy } from '../../src/util/collections.js';

export interface Contradiction {
  /** An outcome that the test cannot have. */
  impossible: Guard;
  earlier: Expression;
}

/** More tests of one value than this are not compared, which keeps long functions linear. */
const MAX_TESTS = 100;

/** Of outcomes that one function's code needs, those that an earlier test of the same value rules out. */
export function contradictionsAmong(needed: readonly Guard[], context: RuleContext): Contradiction[] {
  const bySubject = groupBy(needed, (guard) => context.source.textOf(comparisonOf(guard).subject).replace(/\s/g, ''));
  return [...bySubject.values()]
    .filter(({ length }) => length > 1 && length <= MAX_TESTS)
    .flat()
    .flatMap((impossible) => {
      const earlier = guardsOf(impossible.test).find((guard) => rulesOut(guard, impossible, context));
      return earlier ? { impossible, earlier: earlier.test } : [];
    });
}

function rulesOut(guard: Guard, outcome: Guard, context: RuleContext): boolean {
  const [known, needed] = [comparisonOf(guard), comparisonOf(outcome)];
  if (!contradicts(known, needed) || expressionKey(known.subject) !== expressionKey(needed.subject)) return false;
  // A constant of the engine may equal any number.
  if (namesConstant(known) !== namesConstant(needed) && 'constant' in known && 'constant' in needed) return false;
  // The same operand twice in one chain is for suspicious-expression.
  if (rootChainOf(guard.test) === rootChainOf(outcome.test) && sameExpression(guard.test, outcome.test)) return false;
  return staysSame(needed.subject, guard.test, context);
}

/** `conditionOf`, for which `Actor.DYING` is a constant too, by its name. */
function comparisonOf(guard: Guard): Condition {
  const { test, holds } = guard;
  if (test.type !== 'BinaryExpression' || !isEquality(test.operator) || !isEngineConstant(test.right)) {
    return conditionOf(guard);
  }
  const operator = (test.operator === '==') === holds ? '==' : '~=';
  return { subject: test.left, operator, constant: `\0${lastNameOf(test.right)}` };
}

function namesConstant(condition: Condition): boolean {
  return 'constant' in condition && String(condition.constant).startsWith('\0');
}

function rootChainOf(test: Expression): Expression {
  return test.parent.type === 'LogicalExpression' ? rootChainOf(test.parent) : test;
}

function staysSame(subject: Expression, since: Expression, { use }: RuleContext): boolean {
  if (holdsCall(subject) && !use(Effects).isPure(subject)) return false;
  const names = new Set(nodesIn(subject).map(lastNameOf));
  const isPrivate = subject.type === 'Identifier' && subject.variable?.declaration && subject.variable.writes.every(({ owner }) => owner === subject.owner);
  const mayChange = (step: InnerNode) => {
    if (step.type === 'CallExpression') return !isPrivate && !use(Effects).isPure(step);
    // A property may follow another, as `Magnitude` follows `X`.
    return isWritten(step) && (isAccess(step) ? !isPrivate : names.has(lastNameOf(step)));
  };
  return stepsBetween(since, subject)?.some(mayChange) === false;
}
