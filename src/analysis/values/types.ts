import type { ApiFunction } from '../../game/api-model.js';
import type {
  Callable,
  CallExpression,
  Expression,
  FunctionDeclaration,
  Identifier,
  TableConstructorExpression,
  Target,
  Variable,
} from '../../lua/ast.js';
import { passedArguments } from '../../lua/functions.js';
import { isArithmetic } from '../../lua/operators.js';
import { assignedValue, isWritten, keyOf } from '../../lua/syntax.js';
import { isDeclaration } from '../../lua/variables.js';
import { classicResult, overloadsFor } from './builtin-values.js';
import { memoize } from '../../util/collections.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { mayFallThrough } from '../flow/paths.js';
import { definitionsOf, reachingWrites } from '../flow/reaching-definitions.js';
import { indexOf, returnsOf } from '../scripts/script-index.js';
import { Bindings } from './bindings.js';
import { Fields, type Evaluator, type FieldQuestion } from './fields.js';
import { arithmetic, logical, negation } from './operators.js';
import { ValueNumbers } from './value-numbers.js';
import {
  BOOLEAN,
  from,
  join,
  joinAll,
  Kind,
  NIL,
  NOTHING,
  ofApiType,
  ofClass,
  ofKinds,
  ofTypeName,
  UNKNOWN,
  withKinds,
  type Origin,
  type Value,
} from './value.js';
import { Visibility } from '../scripts/visibility.js';

/** An expression's value, all that a variable is ever given, what a function returns, or a field. */
type Question = Expression | Variable | { type: 'result'; callable: Callable } | FieldQuestion;

const NUMBER = ofKinds(Kind.Number);
const STRING = ofKinds(Kind.String);
const EITHER_BOOLEAN = ofKinds(BOOLEAN);

/** What an expression may evaluate to. Tests along the way do not narrow it: `guardsOf` has those. */
export class Types {
  private readonly answers = new Fixpoint<Question, Value>(NOTHING, join, (question) => this.answer(question));
  private readonly numbers: ValueNumbers;
  private readonly bindings: Bindings;
  readonly fields: Fields;

  constructor(private readonly program: Program) {
    const evaluator: Evaluator = {
      evaluate: (question) => this.evaluate(question),
      written: (write) => this.bindings.written(write),
    };
    this.numbers = new ValueNumbers(program);
    this.fields = new Fields(program, evaluator, this.numbers);
    this.bindings = new Bindings(program, evaluator, this.fields);
  }

  /** For a name being declared or assigned, the value that it gets. */
  of(expression: Expression): Value {
    const value = this.evaluate(expression);
    // Nothing but "unset" means that the analysis saw no write, not that there is none.
    return value.kinds & ~Kind.Unset ? value : withKinds(value, Kind.Unknown);
  }

  /** The writes that may have given a local or a global its value at this read, the declaration among them. */
  writesReaching(read: Identifier): readonly Target[] {
    const { variable } = read;
    if (!variable) return [];
    if (!variable.declaration) return reachingWrites(read, this.program.use(Visibility).writesOfGlobal(read)).writes;
    if (variable.writes.length === 0) return [variable.declaration];
    return reachingWrites(read, definitionsOf(variable)).writes;
  }

  /** What a name stands for when one expression alone can have given it its value; otherwise the name itself. */
  definitionOf(expression: Expression): Expression {
    if (expression.type !== 'Identifier') return expression;
    const seen = new Set<Expression>();
    let current: Expression = expression;
    while (current.type === 'Identifier' && !seen.has(current)) {
      seen.add(current);
      const [write, other] = this.writesReaching(current);
      current = (write && !other && assignedValue(write)) || current;
    }
    return current;
  }

  private evaluate(question: Expression | FieldQuestion): Value {
    switch (question.type) {
      case 'NumericLiteral':
        return NUMBER;
      case 'StringLiteral':
        return STRING;
      case 'BooleanLiteral':
        return ofKinds(question.value ? Kind.True : Kind.False);
      case 'NilLiteral':
        return NIL;
      case 'VarargLiteral':
        return UNKNOWN;
      case 'FunctionDeclaration':
      case 'TableConstructorExpression':
        return this.created(question);
      case 'Identifier':
        return question.variable ? this.answers.get(this.numbers.ofName(question) ?? question) : UNKNOWN;
      case 'MemberExpression':
      case 'IndexExpression':
        return this.answers.get(this.numbers.of(question));
      // What does not depend on the operands needs no place among the answers.
      case 'UnaryExpression':
        if (question.operator === 'not') return EITHER_BOOLEAN;
        return question.operator === '#' || question.argument.type === 'NumericLiteral'
          ? NUMBER
          : this.answers.get(question);
      case 'BinaryExpression':
        if (isArithmetic(question.operator)) return this.answers.get(question);
        return question.operator === '..' ? STRING : EITHER_BOOLEAN;
      default:
        return this.answers.get(question);
    }
  }

  private readonly created = memoize((node: FunctionDeclaration | TableConstructorExpression): Value =>
    node.type === 'FunctionDeclaration'
      ? from({ kind: 'lua-function', node }, Kind.Function)
      : from({ kind: 'table', node }, Kind.Table),
  );

  private readonly resultOf = memoize((callable: Callable): Question => ({ type: 'result', callable }));

  private answer(question: Question): Value {
    if (!('type' in question)) {
      if (!question.declaration) return this.bindings.global(question);
      return joinAll(definitionsOf(question), (write) => this.bindings.written(write));
    }
    switch (question.type) {
      case 'field':
      case 'elements':
      case 'by-key':
      case 'writes':
        return this.fields.answer(question);
      case 'result':
        return this.returned(question.callable);
      case 'Identifier':
        if (isWritten(question) || isDeclaration(question)) return this.bindings.written(question);
        return joinAll(this.writesReaching(question), (write) => this.evaluate(write));
      case 'MemberExpression':
      case 'IndexExpression': {
        const key = keyOf(question);
        if (key === undefined) return this.fields.element(question.base);
        return this.fields.read(this.evaluate(question.base), key, question);
      }
      case 'CallExpression':
        return this.called(question);
      case 'LogicalExpression':
        return logical(question.operator, this.evaluate(question.left), this.evaluate(question.right));
      case 'UnaryExpression':
        return negation(this.evaluate(question.argument));
      case 'BinaryExpression':
        return arithmetic(question.operator, this.evaluate(question.left), this.evaluate(question.right));
      default:
        return this.evaluate(question);
    }
  }

  private called(call: CallExpression): Value {
    const callee = this.evaluate(call.base);
    const result = joinAll(callee.origins, (origin) => this.resultFrom(origin, call));
    return callee.kinds & Kind.Unknown ? join(result, UNKNOWN) : result;
  }

  private resultFrom(callee: Origin, call: CallExpression): Value {
    switch (callee.kind) {
      case 'lua-function':
        return this.answers.get(this.resultOf(callee.node));
      case 'function':
        return this.engineResult(callee, call);
      case 'class':
        return ofClass(callee.name);
      case 'iterator':
        return withKinds(ofTypeName(callee.element), Kind.Nil);
      case 'library':
        if (callee.name === 'require' || callee.name === 'dofile') return this.loaded(call);
        if (callee.name === 'setmetatable' && call.arguments[0])
          return join(this.evaluate(call.arguments[0]), this.bindings.inherited(call));
        return ofTypeName(callee.result);
      default:
        return UNKNOWN;
    }
  }

  private engineResult(fn: ApiFunction, call: CallExpression): Value {
    const count = passedArguments(call).length - (fn.owner ? 1 : 0);
    const result = joinAll(overloadsFor(fn, count), (overload) => ofApiType(overload.result));
    return this.program.game === '6.2' ? result : join(result, classicResult(fn));
  }

  private loaded(call: CallExpression): Value {
    const scripts = this.program.use(Loads).at(call)?.targets ?? [];
    if (scripts.length === 0) return UNKNOWN;
    return joinAll(scripts, (script) => {
      const chunk = this.program.open(script);
      return chunk && indexOf(chunk).returns.has(chunk) ? this.answers.get(this.resultOf(chunk)) : UNKNOWN;
    });
  }

  private returned(callable: Callable): Value {
    const returns = returnsOf(callable);
    const value = joinAll(returns, ({ arguments: [first] }) => (first ? this.evaluate(first) : NIL));
    return mayFallThrough(callable) ? join(value, NIL) : value;
  }
}
