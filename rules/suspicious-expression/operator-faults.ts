import { ARITHMETIC_CLASS, COMPARABLE_CLASSES, VECTOR_OPERANDS } from '../../src/game/operators.js';
import type { BinaryExpression, Expression } from '../../src/lua/ast.js';
import { isArithmetic, isEquality } from '../../src/lua/operators.js';
import { isAccess, keyOf, withoutCall } from '../../src/lua/syntax.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { writtenTable } from '../../src/analysis/scripts/script-index.js';
import { Types } from '../../src/analysis/values/types.js';
import { ABSENT, BOOLEAN, isSurely, Kind, type Value } from '../../src/analysis/values/value.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { TypeGuesses, isClassName } from '../../src/analysis/values/engine-use/type-guesses.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';

/** What operators tell apart. `object` is any engine object that has no operators. */
type Sort = 'number' | 'string' | 'boolean' | 'function' | 'vector' | 'object';

export type OperatorFault =
  /** `operand` is of a sort that the operator never takes, whatever stands on the other side. */
  | { kind: 'function' | 'boolean' | 'object' | 'vector'; operand: Expression }
  /** Each side would do, but not with the other. */
  | { kind: 'vector-and-number'; operand: Expression }
  | { kind: 'two-vectors' | 'two-objects'; operand: Expression };

const KINDS: readonly (readonly [Sort, number])[] = [
  ['number', Kind.Number],
  ['string', Kind.String],
  ['boolean', BOOLEAN],
  ['function', Kind.Function],
];

/** Operators that fail on their operands, or whose result cannot depend on them. */
export class OperatorFaults {
  private readonly guesses: TypeGuesses;

  constructor(private readonly program: Program) {
    this.guesses = program.use(TypeGuesses);
  }

  of(operation: BinaryExpression): OperatorFault | undefined {
    const { left, right } = operation;
    if (left.type === 'NilLiteral' || right.type === 'NilLiteral') return undefined;
    const likelyLeft = this.likelySort(left);
    const likelyRight = this.likelySort(right);
    if ((isPlain(likelyLeft) && isPlain(likelyRight)) || !faultOf(operation, likelyLeft, likelyRight)) return undefined;
    // What an operator that fails would have given is anyone's guess.
    if ([left, right].some((side) => side.type === 'BinaryExpression' && this.sureFault(side))) return undefined;
    return this.sureFault(operation);
  }

  private sureFault(operation: BinaryExpression): OperatorFault | undefined {
    const { left, right } = operation;
    const fault = faultOf(operation, this.sortOf(left), this.sortOf(right));
    // A table of the mod's may define any operator.
    const types = this.program.use(Types);
    return (types.of(left).kinds | types.of(right).kinds) & Kind.Table ? undefined : fault;
  }

  likelySort(expression: Expression): Sort | undefined {
    const guess = this.guesses.typeOf(expression);
    if (guess === 'number' || guess === 'string' || guess === 'boolean' || guess === 'function') return guess;
    return guess !== undefined && isClassName(guess) ? sortOfClass(guess) : undefined;
  }

  /** The one sort that a value has whenever it is not nil. */
  sortOf(expression: Expression): Sort | undefined {
    const value = this.program.use(Types).of(expression);
    if (!isSurely(value, ABSENT | Kind.Unknown) && this.isToldByName(expression, value)) {
      return sortOfValue({ ...value, kinds: value.kinds & ~Kind.Unknown });
    }
    return sortOfValue(value);
  }

  /** `target.Pos` is a Vector even if nothing is known of `target`, and so is `target.Pos - self.Pos`. */
  private isToldByName(expression: Expression, value: Value): boolean {
    if (!(value.kinds & Kind.Unknown)) return false;
    const access = withoutCall(expression);
    const name = isAccess(access) ? keyOf(access) : undefined;
    if (name === undefined || !isAccess(access) || this.program.use(Owners).named(name).length === 0) return false;
    const owner = this.program.use(Types).of(access.base);
    return (
      !(owner.kinds & Kind.Table) &&
      owner.origins.every(({ kind }) => kind === 'self') &&
      !this.isInTables(access, name)
    );
  }

  private isInTables(at: Expression, name: string): boolean {
    const types = this.program.use(Types);
    const writes = this.program.use(Visibility).aroundNode(at).fieldWrites(name);
    return writes.some((write) => types.of(writtenTable(write)).kinds & Kind.Table);
  }
}

/** Nearly all operands are, and no operator objects to them. */
function isPlain(sort: Sort | undefined): boolean {
  return sort === undefined || sort === 'number' || sort === 'string';
}

function sortOfValue(value: Value): Sort | undefined {
  if (isSurely(value, ABSENT)) return undefined;
  if (!isSurely(value, Kind.Object | ABSENT)) return KINDS.find(([, kinds]) => isSurely(value, kinds | ABSENT))?.[0];
  const [first, ...others] = value.classes.map(sortOfClass);
  return others.every((sort) => sort === first) ? first : undefined;
}

function sortOfClass(className: string): Sort | undefined {
  if (className === ARITHMETIC_CLASS) return 'vector';
  return COMPARABLE_CLASSES.has(className) ? undefined : 'object';
}

function faultOf(
  { operator, left, right }: BinaryExpression,
  a: Sort | undefined,
  b: Sort | undefined,
): OperatorFault | undefined {
  const sideOf = (sort: Sort) => (a === sort ? left : b === sort ? right : undefined);
  const vector = sideOf('vector');
  if (isEquality(operator)) {
    const fn = sideOf('function');
    if (fn && a && b && a !== b) return { kind: 'function', operand: fn };
    if (vector && sideOf('number')) return { kind: 'vector-and-number', operand: vector };
    return a === 'object' && b === 'object' ? { kind: 'two-objects', operand: left } : undefined;
  }
  for (const kind of ['function', 'boolean', 'object'] as const) {
    const operand = sideOf(kind);
    if (operand) return { kind, operand };
  }
  if (!vector) return undefined;
  const wanted = VECTOR_OPERANDS[operator];
  if (!isArithmetic(operator) || !wanted)
    return {
      kind: operator !== '..' && !isArithmetic(operator) && a === b ? 'two-vectors' : 'vector',
      operand: vector,
    };
  if (wanted === 'Vector') return sideOf('number') && { kind: 'vector-and-number', operand: vector };
  if (b !== 'vector') return undefined;
  return { kind: a === 'vector' ? 'two-vectors' : 'vector-and-number', operand: right };
}
