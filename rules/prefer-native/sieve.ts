import { findGlobal } from '../../src/game/api.js';
import { isCast } from '../../src/game/object-tests.js';
import { DISTANCE_METHOD, POSITION } from '../../src/game/positions.js';
import { IS_LONGER, IS_SHORTER, LENGTH, SQUARED_LENGTH } from '../../src/game/vectors.js';
import type { CallExpression, Expression, Loop, Statement, Target } from '../../src/lua/ast.js';
import { passedArguments, receiverOf } from '../../src/lua/functions.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, isAccess, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { endsBefore, nodesIn } from '../../src/lua/tree.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { impliedBy, orderingOf } from '../../src/analysis/flow/comparisons.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { handMadeLength, vectorsAlong, type Resolve } from './lengths.js';
import { dottedName } from './names.js';

/** A loop with more steps before its action is no plain search, and would be slow to follow. */
const MAX_STEPS = 30;

interface Step {
  target: Target;
  value: Expression;
  /** Whether the value depends on the loop's object. */
  isDerived: boolean;
}

interface Distance {
  isSquared: boolean;
}

/**
 * A loop over objects, read as tests that each object must pass before anything is done with it: `if`s without
 * `else`, one inside the other or ending in `goto continue`, with nothing beside them but the values that they test.
 */
export class Sieve {
  readonly guards: Guard[] = [];
  /** What is done with an object that passes all the tests. */
  readonly action: readonly Statement[];
  private readonly steps: Step[] = [];

  constructor(
    private readonly loop: Loop,
    private readonly program: Program,
    private readonly givesObject: (value: Expression) => boolean,
  ) {
    const last = loop.body.at(-1);
    this.action = this.descend(last?.type === 'LabelStatement' ? loop.body.slice(0, -1) : loop.body);
  }

  /** A step or a test with an effect acts on objects that later tests leave out. This is dear, so ask it last. */
  isPureThrough(last: Guard): boolean {
    const expressions = [...this.steps.map(({ value }) => value), ...this.guards.map(({ test }) => test)];
    return expressions.every((each) => endsBefore(last.test, each) || this.program.use(Effects).isPure(each));
  }

  isObject(expression: Expression): boolean {
    return this.givesObject(this.resolve(expression));
  }

  /** With `asTarget`, a name that is being assigned does not count for the value that it had. */
  dependsOnObject(expression: Expression, asTarget = false): boolean {
    const parts = nodesIn(expression).slice(asTarget ? 1 : 0) as Expression[];
    const isStep = (part: Expression) =>
      this.steps.some(({ target, isDerived }) => isDerived && sameExpression(target, part));
    return parts.some((part) => this.givesObject(part) || isStep(part));
  }

  /** The limit that a test puts on the object's distance from a fixed point. */
  boundSetBy({ test, holds }: Guard): (Distance & { limit: Expression }) | undefined {
    const bound = (distance: Distance | undefined, limit: Expression | undefined) =>
      distance && limit && !this.dependsOnObject(limit) ? { ...distance, limit } : undefined;
    if (test.type === 'CallExpression') {
      const offset = lastNameOf(test.base) === (holds ? IS_SHORTER : IS_LONGER) && receiverOf(test);
      return offset && this.isOffset(offset, this.resolve) ? bound({ isSquared: false }, test.arguments[0]) : undefined;
    }
    const ordering = orderingOf({ test, holds });
    return ordering && bound(this.distanceIn(ordering.lesser), ordering.greater);
  }

  /** Whether an expression is the object's distance from a fixed point. */
  distanceIn(expression: Expression, resolve: Resolve = this.resolve): Distance | undefined {
    const value = resolve(expression);
    if (isAccess(value)) {
      const name = keyOf(value);
      const isLength = name === LENGTH || name === SQUARED_LENGTH;
      return isLength && this.isOffset(value.base, resolve) ? { isSquared: name === SQUARED_LENGTH } : undefined;
    }
    const [first, second] = handMadeLength(value, resolve) ?? [];
    if (first)
      return (second ? this.spans([first, second], resolve) : this.isOffset(first, resolve))
        ? { isSquared: false }
        : undefined;
    return value.type === 'CallExpression' && resolve === this.resolve ? this.distanceFromHelper(value) : undefined;
  }

  /** A function of the mod whose one statement returns the distance between its arguments. */
  private distanceFromHelper(call: CallExpression): Distance | undefined {
    if (call.arguments.length < 2 || !this.dependsOnObject(call)) return undefined;
    const { functions, complete } = this.program.use(Calls).calleesOf(call);
    const distances = functions.map(({ body: [statement], parameters, implicitSelf }) => {
      const result = statement?.type === 'ReturnStatement' ? statement.arguments[0] : undefined;
      const argumentFor: Resolve = (name) => {
        if (name.owner === call.owner) return this.resolve(name);
        const position =
          name.type === 'Identifier' ? parameters.findIndex((each) => each === name.variable?.declaration) : -1;
        const argument = position < 0 ? undefined : passedArguments(call)[position + (implicitSelf ? 1 : 0)];
        return argument ? this.resolve(argument) : name;
      };
      return result && this.distanceIn(result, argumentFor);
    });
    return complete && distances.every(Boolean) ? distances[0] : undefined;
  }

  private isOffset(expression: Expression, resolve: Resolve): boolean {
    const value = resolve(expression);
    if (value.type === 'BinaryExpression')
      return value.operator === '-' && this.spans([value.left, value.right], resolve);
    const isShortest = value.type === 'CallExpression' && lastNameOf(value.base) === DISTANCE_METHOD;
    return isShortest && this.spans(passedArguments(value).slice(1, 3), resolve);
  }

  /** Whether one end is the object's position, and the other has nothing to do with the object. */
  private spans(ends: readonly Expression[], resolve: Resolve): boolean {
    const points = ends.map(resolve);
    const isOwn = (point: Expression) =>
      isAccess(point) && keyOf(point) === POSITION && this.isObject(resolve(point.base));
    const isFixed = (point: Expression) => point.owner === this.loop.owner && !this.dependsOnObject(point);
    return points.some(isOwn) && points.some(isFixed);
  }

  /** Notes the steps and tests that a block starts with, and returns what is left of the innermost one. */
  private descend(body: readonly Statement[]): readonly Statement[] {
    let start = 0;
    for (const [index, statement] of body.entries()) {
      const [clause, otherwise] = statement.type === 'IfStatement' ? statement.clauses : [];
      if (!clause) continue;
      if (clause.type !== 'IfClause' || otherwise) break;
      const skips = this.skipsObject(clause.body);
      if ((!skips && index < body.length - 1) || !body.slice(start, index).every((step) => this.addStep(step))) break;
      for (const guard of impliedBy(clause.condition, !skips).reverse()) this.guards.push(guard);
      if (!skips) return this.descend(clause.body);
      start = index + 1;
    }
    return body.slice(start);
  }

  /** `goto continue`, with the label at the end of the loop. */
  private skipsObject([jump]: readonly Statement[]): boolean {
    const last = this.loop.body.at(-1);
    return jump?.type === 'GotoStatement' && last?.type === 'LabelStatement' && jump.label.name === last.label.name;
  }

  /** False for a statement that does more than prepare a test. */
  private addStep(statement: Statement): boolean {
    if (statement.type !== 'LocalStatement' && statement.type !== 'AssignmentStatement') return false;
    return statement.variables.every((target) => {
      const value = assignedValue(target);
      if (!value || this.steps.length >= MAX_STEPS) return false;
      const isDerived = this.dependsOnObject(value);
      const isScratch =
        statement.type === 'LocalStatement' || (isDerived && this.isMeasure(value) && this.isScratch(target));
      if (isScratch) this.steps.push({ target, value, isDerived });
      return isScratch;
    });
  }

  /** Old scripts keep their temporaries in globals and fields. Such a one is read again further down in the loop. */
  private isScratch(target: Target): boolean {
    if (target.type === 'IndexExpression' || this.dependsOnObject(target, true)) return false;
    return nodesIn(this.loop).some((node) => endsBefore(target, node) && sameExpression(target, node as Expression));
  }

  private isMeasure(value: Expression): boolean {
    const isCoordinate = vectorsAlong('X', value) ?? vectorsAlong('Y', value);
    return (
      this.isObject(value) || this.isOffset(value, this.resolve) || Boolean(isCoordinate ?? this.distanceIn(value))
    );
  }

  /** What an expression stands for, through the loop's own steps and through casts. */
  private readonly resolve: Resolve = (expression) => {
    const step = this.steps.findLast(
      ({ target, value }) => endsBefore(value, expression) && sameExpression(target, expression),
    );
    if (step) return this.resolve(step.value);
    if (expression.type !== 'CallExpression' || !expression.arguments[0]) return expression;
    const callee = findGlobal(dottedName(expression.base) ?? '');
    return isCast(callee) ? this.resolve(expression.arguments[0]) : expression;
  };
}
