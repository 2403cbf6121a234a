import { ALTITUDE_LIMITS, LIBRARY_MICROS, MICROS, radiusQuery, rayCost, TYPICAL } from '../../../game/costs.js';
import { findRay } from '../../../game/rays.js';
import type { CallExpression, Expression, ForGenericStatement, Node } from '../../../lua/ast.js';
import { Calls } from '../../values/calls.js';
import { constantTruth } from '../../flow/constants.js';
import { Costs } from '../costs.js';
import type { Program } from '../../scripts/program.js';
import { Types } from '../../values/types.js';
import { Amounts } from './amounts.js';

/** `Costs` in microseconds, with the lengths and radii that a script is likely to use. */
export class Prices {
  private readonly amounts: Amounts;
  private readonly calls: Calls;

  constructor(private readonly program: Program) {
    this.amounts = program.use(Amounts);
    this.calls = program.use(Calls);
  }

  /** One node's own step. For a loop, that is one turn. */
  of(node: Node): number {
    if (node.type === 'ForGenericStatement') return this.walksEngineList(node) ? MICROS.allocation : MICROS.lua;
    if (node.type === 'ForNumericStatement') return MICROS.lua;
    const sized = node.type === 'CallExpression' ? this.ofSizedCall(node) : undefined;
    return sized ?? this.program.use(Costs).ofNode(node).micros;
  }

  private walksEngineList({ iterators: [list] }: ForGenericStatement): boolean {
    const origins = list ? this.program.use(Types).of(list).origins : [];
    return origins.some(({ kind }) => kind === 'iterator');
  }

  private ofSizedCall(call: CallExpression): number | undefined {
    const engine = this.calls.engineCall(call);
    if (!engine) return LIBRARY_MICROS.get(this.calls.libraryName(call) ?? '');
    const { name, args } = engine;
    const ray = findRay(name, args.length);
    if (ray) {
      const length = ray.isAbsolute ? undefined : this.amounts.lengthOf(args[ray.path]);
      const choice = typeof ray.testsObjects === 'number' ? args[ray.testsObjects] : undefined;
      const testsObjects = choice ? constantTruth(choice) !== false : ray.testsObjects === true;
      return this.ofRay(length ?? TYPICAL.rayLength, args[ray.skip], testsObjects, name);
    }
    const limit = ALTITUDE_LIMITS.get(name);
    if (limit !== undefined) {
      const length = this.amounts.numberOf(args[limit]) ?? 0;
      return length > 0 ? this.ofRay(length, args[limit + 1], false) : undefined;
    }
    const radius = this.amounts.radiusOf(call);
    return radius === undefined ? undefined : radiusQuery(radius).micros;
  }

  private ofRay(length: number, skip: Expression | undefined, testsObjects: boolean, name?: string): number {
    return rayCost(length, this.amounts.numberOf(skip) ?? TYPICAL.raySkip, testsObjects, name).micros;
  }
}
