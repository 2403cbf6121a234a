import { Effects } from '../../src/analysis/effects/effects.js';
import { orderingOf } from '../../src/analysis/flow/comparisons.js';
import { isBoolean } from '../../src/analysis/flow/conditions.js';
import { expressionKey } from '../../src/analysis/flow/expression-key.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { reachingWrites } from '../../src/analysis/flow/reaching-definitions.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { findGlobal } from '../../src/game/api.js';
import { isCast } from '../../src/game/object-tests.js';
import { DISTANCE_METHOD, POSITION } from '../../src/game/positions.js';
import { IS_LONGER, IS_SHORTER, LENGTH, SQUARED_LENGTH } from '../../src/game/vectors.js';
import type { CallExpression, Expression, InnerNode, Loop, Node, Target } from '../../src/lua/ast.js';
import { passedArguments, parameterIndexOf, receiverOf } from '../../src/lua/functions.js';
import { assignedValue, isAccess, isWritten, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { contains, loopsAround, nodesIn, nodesRunBy } from '../../src/lua/tree.js';
import { declarationOf, isMention, isParameter } from '../../src/lua/variables.js';
import { groupBy, lazy, memoize } from '../../src/util/collections.js';
import { handMadeLength, vectorsAlong, type Resolve } from './lengths.js';
import { dottedName } from './dotted-name.js';

/** The distance of the loop's object from a point that has nothing to do with it. */
interface Distance {
  centre: Expression;
  isSquared: boolean;
  /** The call of `ShortestDistance`. Absent for a plain difference, which goes the long way round at the seam. */
  call: CallExpression | undefined;
}

export interface Bound extends Distance {
  limit: Expression;
  isStrict: boolean;
}

/** A loop over objects, read as what it does with an object and the tests that an object must pass for that. */
export class SearchLoop {
  /** The steps of a turn. */
  readonly steps: InnerNode[];
  private readonly mentions: Map<string, Target[]>;

  constructor(
    readonly loop: Loop,
    private readonly program: Program,
    private readonly givesObject: (value: Expression) => boolean,
  ) {
    this.steps = (nodesRunBy(loop) as InnerNode[]).filter((node) => loopsAround(node).includes(loop));
    this.mentions = groupBy(this.steps.filter(isMention), expressionKey);
  }

  /** The steps that have an effect beyond the turn. */
  readonly actions = lazy(() => this.steps.filter((step) => this.isAction(step)));

  /** The loop's tests that an object has passed at each action. */
  readonly guards = lazy((): Guard[] => {
    const [first = [], ...others] = this.actions().map((action) => guardsOf(action));
    const isCommon = ({ test, holds }: Guard) =>
      others.every((guards) => guards.some((other) => other.test === test && other.holds === holds));
    // What a flag stands for is among the guards too.
    const isFlag = ({ test }: Guard) => test.type === 'Identifier' && isTest(this.resolve(test));
    return first.filter((guard) => contains(this.loop, guard.test) && isCommon(guard) && !isFlag(guard));
  });

  isObject(expression: Expression): boolean {
    return this.givesObject(this.resolve(expression));
  }

  dependsOnObject(expression: Expression): boolean {
    return (nodesIn(expression) as Expression[]).some((part) => {
      const value = isMention(part) ? this.valueOf(part) : undefined;
      return this.givesObject(part) || (value ? this.dependsOnObject(value) : this.isOwnLocal(part));
    });
  }

  /** The limit that a test puts on the object's distance. */
  boundSetBy({ test, holds }: Guard): Bound | undefined {
    const bound = (distance: Distance | undefined, limit: Expression | undefined, isStrict: boolean) =>
      distance && limit && !this.dependsOnObject(limit) ? { ...distance, limit, isStrict } : undefined;
    if (test.type === 'CallExpression') {
      const offset = lastNameOf(test.base) === (holds ? IS_SHORTER : IS_LONGER) && receiverOf(test);
      return offset ? bound(this.offsetIn(offset, this.resolve), test.arguments[0], holds) : undefined;
    }
    const ordering = orderingOf({ test, holds });
    return ordering && bound(this.distanceIn(ordering.lesser), ordering.greater, ordering.strict);
  }

  distanceIn(expression: Expression, resolve: Resolve = this.resolve): Distance | undefined {
    const value = resolve(expression);
    if (isAccess(value)) {
      const name = keyOf(value);
      const offset = name === LENGTH || name === SQUARED_LENGTH ? this.offsetIn(value.base, resolve) : undefined;
      return offset && { ...offset, isSquared: name === SQUARED_LENGTH };
    }
    const [first, second] = handMadeLength(value, resolve) ?? [];
    if (first) return second ? this.between([first, second], resolve) : this.offsetIn(first, resolve);
    return value.type === 'CallExpression' && resolve === this.resolve ? this.distanceFromHelper(value) : undefined;
  }

  /** What an expression stands for, through the turn's own assignments and through casts. */
  readonly resolve: Resolve = (expression) => {
    const value = isMention(expression) ? this.valueOf(expression) : undefined;
    if (value) return this.resolve(value);
    if (expression.type !== 'CallExpression' || !expression.arguments[0]) return expression;
    const callee = findGlobal(dottedName(expression.base) ?? '');
    return isCast(callee) ? this.resolve(expression.arguments[0]) : expression;
  };

  isOwnLocal(node: Node): boolean {
    const declaration = declarationOf(node);
    return declaration !== undefined && contains(this.loop, declaration);
  }

  private valueOf(read: Target): Expression | undefined {
    const { writes, assigned } = reachingWrites(read, this.writesOf(expressionKey(read)));
    const [write, other] = assigned && !isWritten(read) ? writes : [];
    return write && !other ? assignedValue(write) : undefined;
  }

  private readonly writesOf = memoize((key: string) => this.mentions.get(key)?.filter(isWritten) ?? []);

  private isAction(step: InnerNode): boolean {
    if (step.type === 'BreakStatement' || step.type === 'ReturnStatement') return true;
    if (step.type === 'GotoStatement') return !this.steps.some((label) => isLabelOf(step.label.name, label));
    if (isMention(step) && isWritten(step)) return !this.isOwnLocal(step) && !this.isTemporary(step);
    return step.type === 'CallExpression' && !this.program.use(Effects).isPure(step);
  }

  /** Old scripts keep what they measure in globals and fields. Such a one is set before each read of a turn. */
  private isTemporary(target: Target): boolean {
    const value = assignedValue(target);
    const reads = this.mentions.get(expressionKey(target))?.filter((mention) => !isWritten(mention)) ?? [];
    if (!value || reads.length === 0 || (isAccess(target) && this.dependsOnObject(target.base))) return false;
    const isMeasure =
      this.isObject(value) ||
      (this.offsetIn(value, this.resolve) ??
        this.distanceIn(value) ??
        vectorsAlong('X', value) ??
        vectorsAlong('Y', value));
    return !!isMeasure && reads.every((read) => reachingWrites(read, this.writesOf(expressionKey(read))).assigned);
  }

  /** A function of the mod whose one statement returns the distance between its arguments. */
  private distanceFromHelper(call: CallExpression): Distance | undefined {
    if (call.arguments.length < 2 || !this.dependsOnObject(call)) return undefined;
    const { functions, complete } = this.program.use(Calls).calleesOf(call);
    const distances = functions.map((fn) => {
      const [statement] = fn.body;
      const result = statement?.type === 'ReturnStatement' ? statement.arguments[0] : undefined;
      const argumentFor: Resolve = (name) => {
        if (name.owner === call.owner) return this.resolve(name);
        const parameter = isParameter(name) ? declarationOf(name) : undefined;
        const argument = parameter && passedArguments(call)[parameterIndexOf(parameter, fn)];
        return argument ? this.resolve(argument) : name;
      };
      return result && this.distanceIn(result, argumentFor);
    });
    return complete && distances.every(Boolean) ? distances[0] : undefined;
  }

  private offsetIn(expression: Expression, resolve: Resolve): Distance | undefined {
    const value = resolve(expression);
    if (value.type === 'BinaryExpression')
      return value.operator === '-' ? this.between([value.left, value.right], resolve) : undefined;
    const isShortest = value.type === 'CallExpression' && lastNameOf(value.base) === DISTANCE_METHOD;
    return isShortest ? this.between(passedArguments(value).slice(1, 3), resolve, value) : undefined;
  }

  private between(ends: readonly Expression[], resolve: Resolve, call?: CallExpression): Distance | undefined {
    const points = ends.map(resolve);
    const isOwn = (point: Expression) =>
      isAccess(point) && keyOf(point) === POSITION && this.isObject(resolve(point.base));
    const centre = points.find((point) => point.owner === this.loop.owner && !this.dependsOnObject(point));
    return centre && points.some(isOwn) ? { centre, isSquared: false, call } : undefined;
  }
}

function isTest(value: Expression): boolean {
  return isBoolean(value) || (value.type === 'LogicalExpression' && value.operator === 'and');
}

function isLabelOf(name: string, node: Node): boolean {
  return node.type === 'LabelStatement' && node.label.name === name;
}
