import { actsOnProperty, isProperty } from '../../src/game/properties.js';
import type {
  Access,
  BinaryExpression,
  CallExpression,
  Expression,
  FunctionDeclaration,
  LogicalExpression,
  Target,
} from '../../src/lua/ast.js';
import { passedArguments, receiverOf } from '../../src/lua/functions.js';
import { isComparison, isUsedForTruth } from '../../src/lua/operators.js';
import { isAccess, keyOf } from '../../src/lua/syntax.js';
import { chunkOf } from '../../src/lua/tree.js';
import { Helpers } from '../../src/analysis/values/positions/helpers.js';
import { slotOf } from '../../src/analysis/values/positions/slots.js';
import { isRead, Sources } from '../../src/analysis/values/positions/sources.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Casts, type Cast } from '../../src/analysis/values/positions/ray-casts.js';
import { literalOf } from '../../src/analysis/values/positions/comparisons.js';
import { derivedFrom, MissCalls, type Operand } from './miss-calls.js';
import type { MissPath } from './miss-path.js';
import {
  constant,
  faultOf,
  isLasting,
  LAST_HIT,
  mayBeMisused,
  RELATED,
  type Missed,
  type MissValue,
} from './miss-state.js';
import { MissTests, type Truth } from './miss-tests.js';

type RunHelper = (fn: FunctionDeclaration, operands: readonly Operand[]) => readonly MissValue[];

/** A value that the script gives only because the ray missed. */
export function chosen(value: MissValue, expression: Expression | undefined): Missed {
  const literal = expression && literalOf(expression);
  return value ?? (literal === undefined ? RELATED : constant(literal));
}

/** Evaluates expressions and assignments on the path of a miss. */
export class MissExpressions {
  private readonly sources: Sources;
  private readonly helpers: Helpers;
  private readonly tests: MissTests;
  readonly calls: MissCalls;

  constructor(
    private readonly program: Program,
    private readonly path: MissPath,
    private readonly cast: Cast | undefined,
    private readonly runHelper: RunHelper,
  ) {
    this.sources = program.use(Sources);
    this.helpers = program.use(Helpers);
    this.tests = new MissTests(program, path, cast);
    this.calls = new MissCalls(program, path);
  }

  test(condition: Expression): Truth {
    return this.tests.truthOf(this.evaluate(condition), condition);
  }

  /** With all the results of a call at the end. */
  evaluateAll(list: readonly Expression[]): MissValue[] {
    const values: MissValue[] = [];
    for (const item of list) {
      if (item.type === 'CallExpression' && item === list.at(-1)) return values.concat(this.called(item));
      values.push(this.evaluate(item));
    }
    return values;
  }

  evaluate(node: Expression): MissValue {
    if (!this.path.enters(node)) return undefined;
    switch (node.type) {
      case 'Identifier':
        return this.held(node);
      case 'MemberExpression':
      case 'IndexExpression':
        return this.member(node);
      case 'CallExpression':
        return this.called(node)[0];
      case 'LogicalExpression':
        return this.logical(node);
      case 'BinaryExpression':
        return this.binary(node);
      case 'UnaryExpression': {
        if (node.operator !== 'not') return derivedFrom([this.operand(node.argument)], true);
        const truth = this.test(node.argument);
        return asValue(typeof truth === 'boolean' ? !truth : truth);
      }
      case 'TableConstructorExpression':
        return this.calls.handOn(node.fields.map(({ value }) => this.operand(value)));
      default:
        return undefined;
    }
  }

  assign(target: Target, value: MissValue, source: Expression): void {
    const { state } = this.path;
    if (isAccess(target) && this.dereferenced(target.base)) this.path.forget(target.base);
    const key = isAccess(target) ? keyOf(target) : undefined;
    const slot = slotOf(target);
    const isUsed = key !== undefined && actsOnProperty(key);
    const goesOutOfSight = () => !this.sources.mentionsOf(target).some(isRead);
    if (faultOf(value) && (isUsed || (value?.kind !== 'result' && goesOutOfSight()))) this.path.use(value, source);
    else if (slot === undefined) return;
    else if (value?.kind === 'last-hit' && isLasting(slot))
      state?.set(slot, (this.cast && derivedFrom([{ node: source, value }], true)) ?? RELATED);
    else if (!isUsed && (value || state?.has(slot))) state?.set(slot, value ?? RELATED);
  }

  private operand(node: Expression): Operand {
    return { node, value: this.evaluate(node) };
  }

  private held(node: Target): MissValue {
    const slot = slotOf(node);
    if (slot === undefined) return undefined;
    const value = this.path.state?.get(slot);
    if (value?.kind === 'last-hit' && this.path.state?.get(LAST_HIT)?.kind !== 'last-hit') return RELATED;
    if (value || !this.path.isLater || !isLasting(slot)) return value;
    const isOwn = !isAccess(node) || !isProperty(keyOf(node) ?? '');
    return isOwn && this.sources.isChanged(node) ? RELATED : undefined;
  }

  private member(access: Access): MissValue {
    const value = this.dereferenced(access.base);
    if (access.type === 'IndexExpression') this.evaluate(access.index);
    return this.held(access) ?? (value && derivedFrom([{ node: access.base, value }], true));
  }

  private dereferenced(base: Expression): MissValue {
    const value = this.evaluate(base);
    if (value?.kind !== 'no-object') return value;
    this.path.blame('no-object', value.at ?? base);
    return (this.path.state = undefined);
  }

  private logical(node: LogicalExpression): MissValue {
    const { operator, left, right } = node;
    const first = this.evaluate(left);
    // The ray is cast on the right, so the left has let control through.
    if (!this.path.state) return this.lastOperand(node);
    const truth = this.tests.truthOf(first, left);
    if (truth === 'related') {
      // Only a proper test further on can matter now, as it clears a suspect.
      if (isComparison(right)) this.path.quietly(() => this.test(right));
      return RELATED;
    }
    if (truth === (operator === 'or')) return first;
    const second = this.lastOperand(node);
    const isNarrowed = operator === 'and' && isUsedForTruth(node);
    if (truth !== undefined) return isNarrowed ? second : chosen(second, right);
    if (second?.kind !== 'constant' && (second?.kind !== 'result' || second.value !== false)) return second;
    const holds = second.value !== false && second.value !== null;
    if (holds === (operator === 'or')) return second;
    return isNarrowed ? undefined : RELATED;
  }

  private lastOperand(node: LogicalExpression): MissValue {
    return isUsedForTruth(node) ? asValue(this.test(node.right)) : this.evaluate(node.right);
  }

  private binary(node: BinaryExpression): MissValue {
    const left = this.operand(node.left);
    const right = this.operand(node.right);
    if (node.operator === '..' || !(left.value ?? right.value)) return undefined;
    if (!isComparison(node))
      return derivedFrom(
        [left, right],
        [left, right].some(({ value }) => faultOf(value) === 'length'),
      );
    const [subject, other] = mayBeMisused(right.value) || !left.value ? [right, left] : [left, right];
    return subject.value && this.tests.compared(subject.node, subject.value, other.value);
  }

  private called(call: CallExpression): readonly MissValue[] {
    const { path } = this;
    if (!path.enters(call)) return [];
    if (path.start?.call === call) {
      const { state, results } = path.start;
      [path.state, path.start] = [state, undefined];
      return results;
    }
    const receiver = receiverOf(call);
    const operands = passedArguments(call).map((node) => ({
      node,
      value: node === receiver ? this.dereferenced(node) : this.evaluate(node),
    }));
    if (!path.state) return [];
    path.reached.add(call);
    if (this.program.use(Casts).lastHitReadsIn(chunkOf(call)).has(call)) return [path.state.get(LAST_HIT)];
    const helper = this.helpers.runBy(call);
    return helper ? this.runHelper(helper, operands) : [this.calls.resultOf(call, operands)];
  }
}

function asValue(truth: Truth): MissValue {
  return typeof truth === 'boolean' ? constant(truth) : truth && RELATED;
}
