/** Arithmetic with the scene's width that deals with the seam. */
import { SCENE_WIDTHS, SCENE_WRAPS } from '../../src/game/natives.js';
import type { BinaryExpression, Clause, Expression, IfStatement, Statement } from '../../src/lua/ast.js';
import { isOrdering } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, lastNameOf, numberOf } from '../../src/lua/syntax.js';
import { isGlobal } from '../../src/lua/variables.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Types } from '../../src/analysis/values/types.js';
import { Kind, seemsA } from '../../src/analysis/values/value.js';
import { vectorsAlong } from './lengths.js';
import { dottedName } from './dotted-name.js';

interface HandMadeWrap {
  position: Expression;
  /** One side computes `width - X`, which is not where the position belongs. */
  mirrors: boolean;
}

type Shift = 'left' | 'right' | 'mirror';

/** A Vector of the engine, rather than a table that has an `X` and a `Y`. */
export function seemsVector(expression: Expression, program: Program): boolean {
  const value = program.use(Types).of(expression);
  return seemsA(value, 'Vector') && !(value.kinds & Kind.Table);
}

/** `if p.X > width then p.X = p.X - width elseif p.X < 0 then p.X = p.X + width end`, either way round. */
export function handMadeWrap({ clauses }: IfStatement, program: Program): HandMadeWrap | undefined {
  if (clauses.length !== 2) return undefined;
  const sides = clauses.map((clause) => {
    const test = clause.type === 'ElseClause' ? undefined : clause.condition;
    if (test?.type !== 'BinaryExpression' || !isOrdering(test.operator)) return undefined;
    const [position, other] = vectorsAlong('X', test.left) ?? [];
    const isBeyond = test.operator.startsWith('>');
    if (!position || other || !(isBeyond ? isWidth(test.right, program) : numberOf(test.right) === 0)) return undefined;
    const shift = shiftIn(clause, test.left, position, program);
    return shift === 'mirror' || shift === (isBeyond ? 'left' : 'right') ? { position, isBeyond, shift } : undefined;
  });
  const [a, b] = sides;
  if (!a || !b || a.isBeyond === b.isBeyond || !sameExpression(a.position, b.position)) return undefined;
  return { position: a.position, mirrors: a.shift === 'mirror' || b.shift === 'mirror' };
}

function shiftIn({ body }: Clause, x: Expression, position: Expression, program: Program): Shift | undefined {
  const statement = soleStatementOf(body);
  const [target] = statement?.type === 'AssignmentStatement' ? statement.variables : [];
  let value = target && assignedValue(target);
  if (!target || !value) return undefined;
  if (value.type === 'CallExpression' && isGlobal(value.base, 'Vector') && sameExpression(target, position)) {
    const [newX, newY] = value.arguments;
    const [keeps, other] = (newY && vectorsAlong('Y', newY)) ?? [];
    value = keeps && !other && sameExpression(keeps, position) ? newX : undefined;
  } else if (!sameExpression(target, x)) return undefined;
  if (value?.type !== 'BinaryExpression') return undefined;
  const isAfter = sameExpression(value.left, x) && isWidth(value.right, program);
  if (!isAfter && !(sameExpression(value.right, x) && isWidth(value.left, program))) return undefined;
  if (value.operator === '-') return isAfter ? 'left' : 'mirror';
  return value.operator === '+' ? 'right' : undefined;
}

/** Looks through `if SceneMan.SceneWrapsX then`. */
function soleStatementOf([statement, second]: readonly Statement[]): Statement | undefined {
  if (second || statement?.type !== 'IfStatement') return second ? undefined : statement;
  const [clause, otherwise] = statement.clauses;
  const asksScene = clause?.type === 'IfClause' && dottedName(clause.condition) === SCENE_WRAPS;
  return asksScene && !otherwise ? soleStatementOf(clause.body) : undefined;
}

/** Whether a comparison asks if two positions are more than half the scene apart, as in `a.X - b.X > width / 2`. */
export function testsLongWayRound({ operator, left, right }: BinaryExpression, program: Program): boolean {
  if (!isOrdering(operator)) return false;
  return (
    (isHalfWidth(right, program) && isDifference(left, program)) ||
    (isHalfWidth(left, program) && isDifference(right, program))
  );
}

function isDifference(expression: Expression, program: Program): boolean {
  const types = program.use(Types);
  const withoutAbs = (value: Expression) =>
    (value.type === 'CallExpression' && lastNameOf(value.base) === 'abs' && value.arguments[0]) || value;
  const value = withoutAbs(expression);
  const sources =
    value.type === 'Identifier' ? types.writesReaching(value).flatMap((write) => assignedValue(write) ?? []) : [value];
  return sources.some((source) => {
    const [first, second] = vectorsAlong('X', withoutAbs(source)) ?? [];
    const offset = first && !second ? types.definitionOf(first) : undefined;
    const ends =
      offset?.type === 'BinaryExpression' && offset.operator === '-' ? [offset.left, offset.right] : [first, second];
    return ends.every((end) => end && seemsVector(end, program));
  });
}

function isHalfWidth(expression: Expression, program: Program): boolean {
  const value = definitionOf(withoutMinus(expression), program);
  if (value.type !== 'BinaryExpression') return false;
  const { operator, left, right } = value;
  const isScaled = (width: Expression, factor: Expression, size: number) =>
    Math.abs(numberOf(factor) ?? 0) === size && isWidth(withoutMinus(width), program);
  if (operator === '/') return isScaled(left, right, 2);
  return operator === '*' && (isScaled(left, right, 0.5) || isScaled(right, left, 0.5));
}

function isWidth(expression: Expression, program: Program): boolean {
  return SCENE_WIDTHS.includes(dottedName(definitionOf(expression, program)) ?? '');
}

function withoutMinus(value: Expression): Expression {
  return value.type === 'UnaryExpression' && value.operator === '-' ? value.argument : value;
}

function definitionOf(value: Expression, program: Program): Expression {
  return value.type === 'Identifier' ? program.use(Types).definitionOf(value) : value;
}
