import { RADIUS_QUERY, radiusQuery, TYPICAL, TYPICAL_LISTS, TYPICAL_NUMBERS, TYPICAL_PARTS } from '../../game/costs.js';
import { SCENE_LISTS } from '../../game/frames.js';
import { setsLength } from '../../game/vectors.js';
import type { BinaryExpression, CallExpression, Expression, Identifier, Loop } from '../../lua/ast.js';
import { passedArguments, parameterIndexOf } from '../../lua/functions.js';
import { iteratedTable } from '../../lua/library-calls.js';
import { isAccess, lastNameOf, numberOf } from '../../lua/syntax.js';
import { chunkOf } from '../../lua/tree.js';
import { declarationOf } from '../../lua/variables.js';
import { Calls } from '../values/calls.js';
import { remember } from '../../util/collections.js';
import { soleValueOf } from './throttles/places.js';
import { constantTruth } from '../flow/constants.js';
import type { Program } from '../scripts/program.js';
import { indexOf, tableName } from '../scripts/script-index.js';
import { Types } from '../values/types.js';

/** How many names and operators in a row a value is followed through. */
const MAX_DEPTH = 12;

/** Of a loop whose length the script does not say. Most go over a few players, parts or effects. */
const ASSUMED_TURNS = 5;

const ARITHMETIC: Partial<Record<BinaryExpression['operator'], (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

const MATH: ReadonlyMap<string, (values: number[]) => number> = new Map([
  ['math.floor', ([value = NaN]) => Math.floor(value)],
  ['math.ceil', ([value = NaN]) => Math.ceil(value)],
  ['math.abs', ([value = NaN]) => Math.abs(value)],
  ['math.min', (values: number[]) => Math.min(...values)],
  ['math.max', (values: number[]) => Math.max(...values)],
  ['math.random', ([first = 0, second = 1]) => (first + second) / 2],
]);

/** Likely values of a script's loop bounds, list sizes and ray lengths. They serve estimates, and prove nothing. */
export class Amounts {
  private readonly calls: Calls;
  private readonly numbers = new Map<Expression, number>();

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
  }

  numberOf(expression: Expression | undefined): number | undefined {
    return known(this.number(expression, 0));
  }

  lengthOf(vector: Expression | undefined): number | undefined {
    return known(this.length(vector, 0));
  }

  /** Absent for a call that is no query of a radius. */
  radiusQueryOf(call: CallExpression): ReturnType<typeof radiusQuery> | undefined {
    const query = this.calls.engineCall(call);
    if (query?.name !== RADIUS_QUERY.name) return undefined;
    const onlyHittable = query.args[RADIUS_QUERY.onlyHittable];
    return radiusQuery(
      this.numberOf(query.args[RADIUS_QUERY.radius]) ?? TYPICAL.radius,
      onlyHittable && constantTruth(onlyHittable),
    );
  }

  turnsOf(loop: Loop): number {
    if (loop.type === 'ForGenericStatement') return this.sizeOfList(loop.iterators[0]) ?? ASSUMED_TURNS;
    if (loop.type !== 'ForNumericStatement') return ASSUMED_TURNS;
    const span = this.number(loop.limit, 0) - this.number(loop.initial, 0);
    const steps = known(span / (loop.step ? this.number(loop.step, 0) : 1));
    return steps === undefined ? ASSUMED_TURNS : Math.max(0, Math.floor(steps) + 1);
  }

  private sizeOfList(iterator: Expression | undefined): number | undefined {
    const table = iteratedTable(iterator);
    if (table || !iterator) return table && this.sizeOfTable(table);
    const list = this.sourceOf(iterator) ?? iterator;
    if (isAccess(list)) {
      const isOfScene = lastNameOf(this.sourceOf(list.base) ?? list.base) === SCENE_LISTS.owner;
      return (isOfScene ? TYPICAL_LISTS : TYPICAL_PARTS).get(lastNameOf(list) ?? '');
    }
    return list.type === 'CallExpression' ? this.radiusQueryOf(list)?.objects : undefined;
  }

  /** Of a table that is written out, and that its script does not add to. */
  private sizeOfTable(table: Expression): number | undefined {
    const made = this.sourceOf(table) ?? table;
    if (made.type !== 'TableConstructorExpression') return undefined;
    const grows = indexOf(chunkOf(table)).elementWrites.has(tableName(table));
    return grows || made.fields.length === 0 ? undefined : made.fields.length;
  }

  /** NaN stands for unknown, since arithmetic passes it on. */
  private number(expression: Expression | undefined, depth: number): number {
    if (!expression || depth > MAX_DEPTH) return NaN;
    return numberOf(expression) ?? remember(this.numbers, expression, () => this.compute(expression, depth + 1));
  }

  private compute(expression: Expression, depth: number): number {
    switch (expression.type) {
      case 'BinaryExpression': {
        const operate = ARITHMETIC[expression.operator];
        return operate ? operate(this.number(expression.left, depth), this.number(expression.right, depth)) : NaN;
      }
      case 'UnaryExpression':
        if (expression.operator === '#') return this.sizeOfTable(expression.argument) ?? NaN;
        return -this.number(expression.argument, depth);
      case 'LogicalExpression':
        return known(this.number(expression.left, depth)) ?? this.number(expression.right, depth);
      case 'CallExpression':
        return this.result(expression, depth);
      default: {
        if (expression.type === 'Identifier' && expression.variable?.kind === 'parameter') {
          return this.argumentFor(expression, depth);
        }
        const loop = declarationOf(expression)?.parent;
        if (loop?.type === 'ForNumericStatement') {
          return (this.number(loop.initial, depth) + this.number(loop.limit, depth)) / 2;
        }
        const source = this.sourceOf(expression);
        return source ? this.number(source, depth) : this.engineNumber(expression);
      }
    }
  }

  private result(call: CallExpression, depth: number): number {
    const operate = MATH.get(this.calls.libraryName(call) ?? '');
    if (!operate) return this.engineNumber(call.base);
    return operate(call.arguments.map((argument) => this.number(argument, depth)));
  }

  private engineNumber(member: Expression): number {
    return (isAccess(member) ? TYPICAL_NUMBERS.get(lastNameOf(member) ?? '') : undefined) ?? NaN;
  }

  /** What every caller passes. */
  private argumentFor({ variable }: Identifier, depth: number): number {
    const parameter = variable?.declaration;
    const fn = parameter?.owner;
    if (!parameter || fn?.type !== 'FunctionDeclaration') return NaN;
    const position = parameterIndexOf(parameter, fn);
    return remember(this.numbers, parameter, () => {
      const values = this.calls.callersOf(fn).map((call) => this.number(passedArguments(call)[position], depth));
      return new Set(values).size === 1 ? (values[0] ?? NaN) : NaN;
    });
  }

  private length(vector: Expression | undefined, depth: number): number {
    if (!vector || depth > MAX_DEPTH) return NaN;
    if (vector.type === 'BinaryExpression') {
      const scale = /^[*/]$/.test(vector.operator) ? ARITHMETIC[vector.operator] : undefined;
      return scale ? Math.abs(scale(this.length(vector.left, depth + 1), this.number(vector.right, 0))) : NaN;
    }
    if (vector.type !== 'CallExpression') return this.length(this.sourceOf(vector), depth + 1);
    if (this.calls.constructedClass(vector) === 'Vector') {
      const [x, y] = vector.arguments;
      // A zero vector is filled in later.
      return Math.hypot(this.number(x, 0), this.number(y, 0)) || NaN;
    }
    const method = this.calls.engineCall(vector);
    if (method?.fn.owner !== 'Vector') return NaN;
    if (setsLength(method.name)) return Math.abs(this.number(method.args.at(-1), 0));
    return this.length(method.receiver, depth + 1);
  }

  /** The one expression that gives a variable or a field its value. */
  private sourceOf(expression: Expression): Expression | undefined {
    if (isAccess(expression)) return soleValueOf(expression);
    const definition = this.program.use(Types).definitionOf(expression);
    return definition === expression ? undefined : definition;
  }
}

function known(amount: number): number | undefined {
  return Number.isFinite(amount) ? amount : undefined;
}
