import { effectOf, writesArgument } from '../../src/game/effects.js';
import { NO_MOID, OBJECT_FROM_ID, ROOT_ID_FROM_ID } from '../../src/game/object-ids.js';
import { isCast, testsExistence } from '../../src/game/object-tests.js';
import { onlyStores } from '../../src/game/properties.js';
import { isRay, setsLastHit } from '../../src/game/rays.js';
import { overwritesVector } from '../../src/game/vectors.js';
import type { CallExpression, Expression } from '../../src/lua/ast.js';
import { isUsedForTruth } from '../../src/lua/operators.js';
import { Calls, type EngineCall } from '../../src/analysis/values/calls.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import type { MissPath } from './miss-path.js';
import { faultOf, LAST_HIT, RELATED, tellsOfMiss, type Missed, type MissValue } from './miss-state.js';

/** An argument or an operand, and its value. */
export interface Operand {
  node: Expression;
  value: MissValue;
}

/** What is worked out from some operands. */
export function derivedFrom(operands: readonly Operand[], staysBare: boolean): MissValue {
  for (const { node, value } of operands) {
    const fault = faultOf(value);
    if (!value || !fault) continue;
    return {
      kind: 'derived',
      fault,
      at: value.at ?? node,
      isBare: staysBare && (value.kind !== 'derived' || value.isBare),
    };
  }
  return operands.some(({ value }) => value) ? RELATED : undefined;
}

/** What the engine, Lua's library and functions out of sight do with the values that a miss leaves. */
export class MissCalls {
  private readonly calls: Calls;

  constructor(
    private readonly program: Program,
    private readonly path: MissPath,
  ) {
    this.calls = program.use(Calls);
  }

  /** The operands are the call's `passedArguments`. */
  resultOf(call: CallExpression, operands: readonly Operand[]): MissValue {
    const isStale = this.path.state?.get(LAST_HIT)?.kind === 'last-hit';
    if (!isStale && !operands.some(({ value }) => value)) return undefined;
    const engine = this.calls.engineCall(call);
    if (engine) {
      const result = this.ofEngine(engine, operands);
      return isStale && setsLastHit(engine.name) ? this.refreshLastHit() : result;
    }
    if (this.calls.constructedClass(call)) return derivedFrom(operands, true);
    const library = this.calls.libraryName(call);
    if (library?.startsWith('math.')) return ofMath(library, operands);
    if (library === 'print' || library === 'tostring') return undefined;
    const result = isUsedForTruth(call) ? derivedFrom(operands, false) && RELATED : this.handOn(operands);
    const mayCast = (place: unknown) => place === 'last-hit' || place === 'anything';
    const effects = isStale && !library ? this.program.use(Effects).ofNode(call) : [];
    return effects.some(({ place }) => mayCast(place)) ? this.refreshLastHit() : result;
  }

  /** Values that go out of sight together count as used, unless one of them tells of the miss. */
  handOn(operands: readonly Operand[]): MissValue {
    if (operands.some(({ value }) => tellsOfMiss(value))) return RELATED;
    for (const { node, value } of operands) this.path.use(value, node);
    return undefined;
  }

  private refreshLastHit(): Missed {
    this.path.state?.set(LAST_HIT, RELATED);
    return RELATED;
  }

  private ofEngine({ call, fn, name, receiver, args }: EngineCall, operands: readonly Operand[]): MissValue {
    const [first, second] = operands;
    if (first?.value?.kind === 'no-object' && isCast(fn)) return first.value;
    if (second?.value?.kind === 'no-object' && testsExistence(fn)) this.path.clear(call);
    if (second?.value?.kind === 'result' && second.value.value === NO_MOID) {
      if (name === OBJECT_FROM_ID) return { kind: 'no-object' };
      if (name === ROOT_ID_FROM_ID) return second.value;
    }
    const isOverwritten = (node: Expression) =>
      node === receiver ? overwritesVector(name) : writesArgument(fn, args.indexOf(node));
    const read = operands.filter(({ node }) => !isOverwritten(node));
    const overwritten = operands.filter(({ node, value }) => value && isOverwritten(node));
    for (const { node } of overwritten) this.path.forget(node);

    const isHitTest = first?.node === receiver && first?.value?.kind === 'vector' && isUsedForTruth(call);
    if (isHitTest) return RELATED;
    if (onlyStores(name)) return this.handOn(read);
    const effect = effectOf(fn);
    if (!isRay(name) && (effect === 'none' || effect === 'receiver')) return derivedFrom(read, false);
    for (const { node, value } of read) this.path.use(value, node);
    return overwritten.length > 0 ? RELATED : undefined;
  }
}

function ofMath(name: string, operands: readonly Operand[]): MissValue {
  const raw = operands.find(({ value }) => value?.kind === 'result')?.value;
  if (raw && (name === 'math.floor' || name === 'math.ceil')) return raw;
  // `math.max(length, 0)` is a way to deal with the -1.
  return raw && name === 'math.max' ? RELATED : derivedFrom(operands, true);
}
