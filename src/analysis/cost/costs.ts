import {
  ALTITUDE_LIMITS,
  costlyCall,
  NAMED_MICROS,
  MICROS,
  rayCost,
  Tier,
  TYPICAL,
  type Cost,
} from '../../game/costs.js';
import { findRay } from '../../game/rays.js';
import type {
  Access,
  CallExpression,
  Expression,
  ForGenericStatement,
  FunctionDeclaration,
  InnerNode,
  Node,
} from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { isAccess, keyOf, lastNameOf } from '../../lua/syntax.js';
import { nodesRunBy } from '../../lua/tree.js';
import { anyEngineMember, builtinGlobal } from '../values/builtin-values.js';
import { Calls, type EngineCall } from '../values/calls.js';
import { memoize } from '../../util/collections.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { constantOf, constantTruth, isEngineConstant } from '../flow/constants.js';
import { isReachable } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Types } from '../values/types.js';
import { Kind, seemsA } from '../values/value.js';
import { Amounts } from './amounts.js';

const plain = (micros: number): Cost => ({ tier: Tier.Plain, micros });
const FREE = plain(0);
export const costlyNamed = memoize(costlyCall);

/** What code costs, from the engine's cost table. */
export class Costs {
  private readonly calls: Calls;
  private readonly types: Types;

  /** The dearest of a function's own code and the functions that it calls: a sum would not end in a ring. */
  private readonly ofFunctions: Fixpoint<FunctionDeclaration, Cost> = new Fixpoint(FREE, dearer, (fn) =>
    this.functionsCalledIn(this.running(fn)).reduce(
      (cost, callee) => dearer(cost, this.ofFunctions.get(callee)),
      this.ownCost(fn),
    ),
  );

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  /** Evaluating all of an expression once, with the mod's functions that it calls. */
  of(expression: Expression): Cost {
    const nodes = expression.type === 'FunctionDeclaration' ? [] : this.running(expression);
    const called = this.functionsCalledIn(nodes).map((fn) => this.ofFunctions.get(fn));
    return total([...nodes.map((node) => this.ofNode(node)), ...called]);
  }

  /** The functions of the mod that a step calls, without the step itself. */
  ofCallees(step: Node): Cost {
    return this.functionsCalledIn([step])
      .map((fn) => this.ofFunctions.get(fn))
      .reduce(dearer, FREE);
  }

  /** A quick look that needs no types: false when every call in an expression has the name of a plain engine function. */
  mayBeCostly(expression: Expression): boolean {
    return nodesRunBy(expression).some((node) => {
      if (node.type !== 'CallExpression') return false;
      const name = lastNameOf(node.base) ?? '';
      const isBuiltIn = isAccess(node.base) ? anyEngineMember(name) : builtinGlobal(name);
      return !isBuiltIn || costlyNamed(name) !== undefined;
    });
  }

  /** The first of the dearest calls in an expression. */
  dearestCallIn(expression: Expression): CallExpression | undefined {
    const calls = this.running(expression).filter((node) => node.type === 'CallExpression');
    const tierOf = (call: CallExpression) => Math.max(this.ofNode(call).tier, this.ofCallees(call).tier);
    return calls.toSorted((a, b) => tierOf(b) - tierOf(a))[0];
  }

  /** One node's own step, without its children and without the body of a function that it calls. A loop has a step for each turn. */
  ofNode(node: Node): Cost {
    switch (node.type) {
      case 'CallExpression':
        return this.ofCall(node);
      case 'MemberExpression':
      case 'IndexExpression':
        return callOn(node) ? FREE : plain(this.accessMicros(node));
      case 'TableConstructorExpression':
        return plain(MICROS.table);
      case 'BinaryExpression':
        return plain(seemsA(this.types.of(node), 'Vector') ? MICROS.vectorOperator : MICROS.lua);
      case 'ForGenericStatement':
        if (!this.walksEngineList(node)) return FREE;
        return { tier: Tier.Search, micros: this.program.use(Amounts).turnsOf(node) * MICROS.allocation };
      default:
        return FREE;
    }
  }

  /** `ofNode` for a step of the graph, where a loop's variable stands for one turn. */
  microsOfStep(step: InnerNode): number {
    const { parent } = step;
    if (parent.type === 'ForGenericStatement' && parent.variables[0] === step)
      return this.walksEngineList(parent) ? MICROS.allocation : MICROS.lua;
    return step.type === 'ForGenericStatement' ? 0 : this.ofNode(step).micros;
  }

  private walksEngineList({ iterators }: ForGenericStatement): boolean {
    return iterators.some((iterator) => this.types.of(iterator).origins.some(({ kind }) => kind === 'iterator'));
  }

  private ofCall(call: CallExpression): Cost {
    const engine = this.calls.engineCall(call);
    if (!engine) {
      const name = this.calls.libraryName(call) ?? '';
      const library = name !== 'collectgarbage' || forcesCollection(call) ? NAMED_MICROS.get(name) : undefined;
      return plain(library ?? (this.calls.constructedClass(call) ? MICROS.allocation : MICROS.lua));
    }
    const allocates = this.types.of(call).kinds & Kind.Object;
    return (
      this.ofSized(engine) ??
      costlyNamed(engine.name) ??
      plain(NAMED_MICROS.get(engine.name) ?? (allocates ? MICROS.allocation : MICROS.scalar))
    );
  }

  /** A ray or a query, with the length or the radius that the script is likely to give it. */
  private ofSized({ call, name, args }: EngineCall): Cost | undefined {
    const amounts = this.program.use(Amounts);
    const ofRay = (length: number, skip: Expression | undefined, testsObjects = false) =>
      rayCost(length, amounts.numberOf(skip) ?? TYPICAL.raySkip, testsObjects, name);
    const ray = findRay(name, args.length);
    if (ray) {
      const length = ray.isAbsolute ? undefined : amounts.lengthOf(args[ray.path]);
      const choice = typeof ray.testsObjects === 'number' ? args[ray.testsObjects] : undefined;
      const testsObjects = choice ? constantTruth(choice) !== false : ray.testsObjects === true;
      return ofRay(length ?? TYPICAL.rayLength, args[ray.skip], testsObjects);
    }
    const limit = ALTITUDE_LIMITS.get(name);
    const length = limit === undefined ? undefined : amounts.numberOf(args[limit]);
    if (limit !== undefined && length && length > 0) return ofRay(length, args[limit + 1]);
    const query = amounts.radiusQueryOf(call);
    return query && { tier: Tier.Search, micros: query.micros };
  }

  private accessMicros(access: Access): number {
    if (isEngineConstant(access)) return MICROS.ownField;
    const { kinds } = this.types.of(access.base);
    const isEngineMember = kinds & (Kind.Object | Kind.Unknown) && anyEngineMember(keyOf(access) ?? '');
    if (isEngineMember) return this.types.of(access).kinds & Kind.Object ? MICROS.allocation : MICROS.scalar;
    return kinds & Kind.Object ? MICROS.ownField : MICROS.lua;
  }

  private readonly ownCost = memoize((fn: FunctionDeclaration) =>
    total(this.running(fn).map((node) => this.ofNode(node))),
  );

  private running(root: Node): Node[] {
    return nodesRunBy(root).filter((node) => node.type !== 'CallExpression' || isReachable(node));
  }

  private functionsCalledIn(nodes: readonly Node[]): FunctionDeclaration[] {
    return nodes.flatMap((node) => (node.type === 'CallExpression' ? this.calls.calleesOf(node).functions : []));
  }
}

/** A higher tier, and twice the time. Against a single look at the engine, such as `self.Vel.X`, the tier is enough. */
export function isClearlyDearer(a: Cost, b: Cost): boolean {
  return (
    a.tier > b.tier && (a.micros >= 2 * b.micros || b.micros <= MICROS.allocation + MICROS.scalar + MICROS.ownField)
  );
}

/** `collectgarbage` with no option, or with "collect". */
export function forcesCollection({ arguments: [option] }: CallExpression): boolean {
  return !option || constantOf(option) === 'collect';
}

function dearer(known: Cost, more: Cost): Cost {
  if (more.tier <= known.tier && more.micros <= known.micros) return known;
  return { tier: Math.max(known.tier, more.tier), micros: Math.max(known.micros, more.micros) };
}

function total(costs: readonly Cost[]): Cost {
  return costs.reduce(
    (sum, { tier, micros }) => ({ tier: Math.max(sum.tier, tier), micros: sum.micros + micros }),
    FREE,
  );
}
