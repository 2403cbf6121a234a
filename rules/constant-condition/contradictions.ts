/** Tests that the tests before them have already decided. */
import { Effects } from '../../src/analysis/effects/effects.js';
import { conditionOf, contradicts, NEGATED, type Condition } from '../../src/analysis/flow/conditions.js';
import { isEngineConstant } from '../../src/analysis/flow/constants.js';
import { expressionKey } from '../../src/analysis/flow/expression-key.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { stepsBetween } from '../../src/analysis/flow/paths.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Expression, InnerNode } from '../../src/lua/ast.js';
import { isComparison, isEquality, outermostLogicalOf } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { isAccess, isWritten, lastNameOf, numberOf } from '../../src/lua/syntax.js';
import { contains, holdsCall, isClause, nodesIn, outermostExpressionOf } from '../../src/lua/tree.js';
import { isGlobal, unaliased } from '../../src/lua/variables.js';
import { groupBy } from '../../src/util/collections.js';

interface Contradiction {
  /** An outcome that the test cannot have. */
  impossible: Guard;
  earlier: Expression;
}

/** More tests of one value than this are not compared, which keeps long functions linear. */
const MAX_TESTS = 100;

/** Of outcomes that one function's code needs, those that an earlier test of the same value rules out. */
export function contradictionsAmong(needed: readonly Guard[], context: RuleContext): Contradiction[] {
  const bySubject = groupBy(needed, (guard) => {
    const { subject } = comparisonOf(guard);
    return lastNameOf(subject) ?? context.source.textOf(subject).replace(/\s/g, '');
  });
  return [...bySubject.values()]
    .filter(({ length }) => length > 1 && length <= MAX_TESTS)
    .flatMap((group) => group.filter((outcome) => group.some((other) => mayRuleOut(other, outcome))))
    .flatMap((impossible) => {
      const earlier = guardsOf(impossible.test).find((guard) => rulesOut(guard, impossible, context));
      return earlier ? { impossible, earlier: earlier.test } : [];
    });
}

/** A quick test by the text, which spares most functions their graph. */
function mayRuleOut({ test, holds }: Guard, outcome: Guard): boolean {
  if (test.end > outcome.test.start) return false;
  const clause = outermostExpressionOf(test).parent;
  const isWithin = contains(clause, outcome.test);
  const excludes = (result: boolean) => contradicts(comparisonOf({ test, holds: result }), comparisonOf(outcome));
  if (isWithin && excludes(holds)) return true;
  const last = 'body' in clause ? clause.body.at(-1) : undefined;
  const isPassedBy =
    isWithin ||
    (isClause(clause) && contains(clause.parent, outcome.test)) ||
    /^(Return|Break|Goto)/.test(last?.type ?? '');
  return isPassedBy && excludes(!holds);
}

function rulesOut(guard: Guard, outcome: Guard, context: RuleContext): boolean {
  const [known, needed] = [comparisonOf(guard), comparisonOf(outcome)];
  if (!contradicts(known, needed) || expressionKey(known.subject) !== expressionKey(needed.subject)) return false;
  // A constant of the engine may equal any number.
  if (namesConstant(known) !== namesConstant(needed) && 'constant' in known && 'constant' in needed) return false;
  // The same operand twice in one chain is for suspicious-expression.
  if (outermostLogicalOf(guard.test) === outermostLogicalOf(outcome.test) && sameExpression(guard.test, outcome.test))
    return false;
  return staysSame(needed.subject, guard.test, context);
}

/** `conditionOf`, for which `-math.pi / 2` is a constant too, and so is `Actor.DYING`, by its name. */
function comparisonOf(guard: Guard): Condition {
  const { test, holds } = guard;
  if (!isComparison(test)) return conditionOf(guard);
  const isNamed = isEquality(test.operator) && isEngineConstant(test.right);
  const constant = isNamed ? `\0${lastNameOf(test.right)}` : calculated(test.right);
  if (constant === undefined) return conditionOf(guard);
  return { subject: test.left, operator: holds ? test.operator : NEGATED[test.operator], constant };
}

function calculated(expression: Expression): number | undefined {
  const value = unaliased(expression);
  if (value.type === 'MemberExpression')
    return isGlobal(value.base, 'math') && value.identifier.name === 'pi' ? Math.PI : undefined;
  if (value.type === 'UnaryExpression' && value.operator === '-') return times(-1, calculated(value.argument));
  if (value.type !== 'BinaryExpression' || !['*', '/'].includes(value.operator)) return numberOf(value);
  const factor = numberOf(value.right);
  return factor ? times(value.operator === '*' ? factor : 1 / factor, calculated(value.left)) : undefined;
}

function times(factor: number, value: number | undefined): number | undefined {
  return value === undefined ? undefined : factor * value;
}

function namesConstant(condition: Condition): boolean {
  return 'constant' in condition && String(condition.constant).startsWith('\0');
}

function staysSame(subject: Expression, since: Expression, { use }: RuleContext): boolean {
  if (holdsCall(subject) && !use(Effects).isPure(subject)) return false;
  const names = new Set(nodesIn(subject).map(lastNameOf));
  const isPrivate =
    subject.type === 'Identifier' &&
    subject.variable?.declaration &&
    subject.variable.writes.every(({ owner }) => owner === subject.owner);
  const mayChange = (step: InnerNode) => {
    if (step.type === 'CallExpression') return !isPrivate && !use(Effects).isPure(step);
    // A property may follow another, as `Magnitude` follows `X`.
    return isWritten(step) && (isAccess(step) ? !isPrivate : names.has(lastNameOf(step)));
  };
  return stepsBetween(since, subject)?.some(mayChange) === false;
}
