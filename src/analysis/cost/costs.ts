import { costlyCall, MICROS, rayCost, Tier, TYPICAL, type Cost } from '../../game/costs.js';
import { findRay } from '../../game/rays.js';
import { setsLength } from '../../game/vectors.js';
import type { Access, CallExpression, Expression, FunctionDeclaration, Node } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { isAccess, keyOf, lastNameOf, numberOf } from '../../lua/syntax.js';
import { nodesRunBy } from '../../lua/tree.js';
import { anyEngineMember, builtinGlobal } from '../values/builtin-values.js';
import { Calls, type EngineCall } from '../values/calls.js';
import { memoize } from '../../util/collections.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { isReachable } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Types } from '../values/types.js';
import { Kind, seemsA } from '../values/value.js';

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
    const tierOf = (call: CallExpression) =>
      Math.max(this.ofNode(call).tier, ...this.functionsCalledIn([call]).map((fn) => this.ofFunctions.get(fn).tier));
    return calls.toSorted((a, b) => tierOf(b) - tierOf(a))[0];
  }

  /** One node's own step, without its children and without the body of a function that it calls. */
  ofNode(node: Node): Cost {
    switch (node.type) {
      case 'CallExpression':
        return this.ofCall(node);
      case 'MemberExpression':
      case 'IndexExpression':
        return callOn(node) ? FREE : plain(this.accessMicros(node));
      case 'BinaryExpression':
        return plain(seemsA(this.types.of(node), 'Vector') ? MICROS.vectorOperator : MICROS.lua);
      case 'ForGenericStatement': {
        const origins = node.iterators.flatMap((iterator) => this.types.of(iterator).origins);
        const walksEngineList = origins.some(({ kind }) => kind === 'iterator');
        return walksEngineList ? { tier: Tier.Search, micros: TYPICAL.actors * MICROS.allocation } : FREE;
      }
      default:
        return FREE;
    }
  }

  private ofCall(call: CallExpression): Cost {
    const engine = this.calls.engineCall(call);
    if (!engine) return plain(this.calls.constructedClass(call) ? MICROS.allocation : MICROS.lua);
    const allocates = this.types.of(call).kinds & Kind.Object;
    return this.ofRay(engine) ?? costlyNamed(engine.name) ?? plain(allocates ? MICROS.allocation : MICROS.scalar);
  }

  private ofRay({ name, args }: EngineCall): Cost | undefined {
    const ray = findRay(name, args.length);
    if (!ray) return undefined;
    const length = ray.isAbsolute ? undefined : this.lengthOf(args[ray.path]);
    return rayCost(
      length ?? TYPICAL.rayLength,
      this.constant(args[ray.skip]) ?? TYPICAL.raySkip,
      ray.testsObjects === true,
      name,
    );
  }

  /** Of `Vector(30, 40)`, also when it has been turned or flipped, and of `v:SetMagnitude(50)`. */
  private lengthOf(vector: Expression | undefined): number | undefined {
    let made = vector && this.types.definitionOf(vector);
    while (made?.type === 'CallExpression') {
      if (this.calls.constructedClass(made) === 'Vector') {
        const [x, y] = made.arguments.map((argument) => this.constant(argument));
        return x === undefined || y === undefined || (x === 0 && y === 0) ? undefined : Math.hypot(x, y);
      }
      const method = this.calls.engineCall(made);
      if (method?.fn.owner !== 'Vector') return undefined;
      if (setsLength(method.name)) return this.constant(method.args[0]);
      made = method.receiver;
    }
    return undefined;
  }

  private constant(expression: Expression | undefined): number | undefined {
    return expression && numberOf(this.types.definitionOf(expression));
  }

  private accessMicros(access: Access): number {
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
