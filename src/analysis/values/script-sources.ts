import type { Callable, CallExpression, Chunk, Expression, FunctionDeclaration, Node, Target } from '../../lua/ast.js';
import { functionName, parametersOf, passedArguments, parameterIndexOf } from '../../lua/functions.js';
import { iteratedTable } from '../../lua/library-calls.js';
import { isUsedForTruth, truthySidesOf } from '../../lua/operators.js';
import { assignedTarget, assignedValue, isAccess, keyOf, lastNameOf } from '../../lua/syntax.js';
import { chunkOf, contains } from '../../lua/tree.js';
import { isDefinition } from '../../lua/variables.js';
import { append, groupBy, memoize, reachable } from '../../util/collections.js';
import { constantOf, type Constant } from '../flow/constants.js';
import { definitionsOf, MAX_WRITES, reachingWrites } from '../flow/reaching-definitions.js';
import type { Program } from '../scripts/program.js';
import { indexOf, isTellingName, returnsOf, tableName, writtenValue } from '../scripts/script-index.js';
import { callsNaming } from './call-names.js';
import { Calls } from './calls.js';
import { inSamePlace, placeOf, type Place } from './positions/places.js';
import { RayCasts, type RayCast } from './positions/ray-casts.js';

/** One step back from an expression to where its value is from. */
export interface Source {
  /** Expressions whose value it may have. */
  values: Expression[];
  /** Rays that may have written to it. */
  fills: RayCast[];
  /** The headers of loops that set it: an iterator, or the limit of a count. */
  loops: Expression[];
}

/** An assignment, or the call of a ray or of a function that hands its parameter to one. */
type Write = Target | CallExpression;

/** No more mentions of a place, or steps behind a value, are looked at. */
const MAX_MENTIONS = 100;
const MAX_STEPS = 200;

/** Follows values through the variables, fields, lists and functions of one script, whatever its tests say. */
export class ScriptSources {
  constructor(private readonly program: Program) {}

  /** Empty where the expression makes its value itself, or gets it from out of sight. */
  readonly of = memoize((expression: Expression): Source => {
    const source: Source = { values: [], fills: [], loops: [] };
    if (expression.type === 'LogicalExpression') source.values = truthySidesOf(expression);
    else if (expression.type === 'CallExpression') source.values = this.results(expression, 0);
    else if (expression.type === 'Identifier' || isAccess(expression)) this.addWrites(expression, source);
    return source;
  });

  /** The expression and all that its value may have been copied from. */
  behind(expression: Expression): Expression[] {
    return [...reachable([expression], (next) => this.of(next).values, MAX_STEPS)];
  }

  /** The value of a constant, or of a name that only one constant can reach. */
  constantBehind(expression: Expression): Constant | undefined {
    const [value, other] = expression.type === 'LogicalExpression' ? [] : this.of(expression).values;
    const constant = constantOf(expression);
    return constant === undefined && value && !other ? constantOf(value) : constant;
  }

  /** The name of what a call runs: that of the method, where the script has cached one. */
  nameCalled({ base }: CallExpression): string {
    const [cached, other] = base.type === 'MemberExpression' && base.indexer === ':' ? [] : this.of(base).values;
    return (cached && !other && isAccess(cached) ? keyOf(cached) : lastNameOf(base)) ?? '';
  }

  /** The function of the same script that a call runs. Names settle most calls, so other files are seldom opened. */
  calleeOf(call: CallExpression): FunctionDeclaration | undefined {
    const isNamed = this.functionNames(chunkOf(call)).has(lastNameOf(call.base));
    const fn = isNamed ? this.program.use(Calls).soleCallee(call) : undefined;
    return fn && chunkOf(fn) === chunkOf(call) ? fn : undefined;
  }

  readonly callersOf = memoize((fn: Callable) => few(callsNaming(fn)).filter((call) => this.calleeOf(call) === fn));

  /** The mentions in the script of the place that a node names, its declaration too. */
  mentionsOf(node: Expression): readonly Target[] {
    const place = placeOf(node);
    const mentions =
      typeof place === 'object' ? definitionsOf(place).concat(place.reads) : this.accesses(chunkOf(node)).get(place);
    return mentions?.slice(0, MAX_MENTIONS) ?? [];
  }

  /** One step forward: the expressions that get their value from this one. */
  readonly copiesOf = memoize((value: Expression): readonly Expression[] => {
    const { parent, owner } = value;
    if (parent.type === 'LogicalExpression') return isUsedForTruth(value) ? [] : [parent];
    let targets: (Target | undefined)[] = [assignedTarget(value)];
    if (parent.type === 'ReturnStatement') {
      const position = parent.arguments.indexOf(value);
      if (position === 0) return this.callersOf(owner);
      targets = this.callersOf(owner).map(({ parent: list }) =>
        'init' in list ? list.variables[list.init.length - 1 + position] : undefined,
      );
    }
    const call = callTaking(value);
    const callee = call && this.calleeOf(call);
    if (callee) targets = [parametersOf(callee)[passedArguments(call).indexOf(value)]];
    const sees = (read: Target, target: Target) =>
      !isDefinition(read) && this.writesReaching(read).writes.includes(target);
    return targets.flatMap((target) => (target ? this.mentionsOf(target).filter((read) => sees(read, target)) : []));
  });

  /** A value and its copies, nearest first. */
  withCopies(value: Expression): Expression[] {
    return [...reachable([value], this.copiesOf, MAX_MENTIONS)];
  }

  /** The writes that a read may see. One that its function has surely just made hides those of other functions. */
  writesReaching(read: Target): { writes: readonly Write[]; assigned: boolean } {
    const { writes, assigned } = reachingWrites(read, this.writesIn(chunkOf(read))(placeOf(read)));
    return {
      writes: writes.filter((write) => (assigned ? write.owner === read.owner : !contains(write, read))),
      assigned,
    };
  }

  private readonly writesIn = memoize((chunk: Chunk) => {
    const fields = groupBy([...indexOf(chunk).elementWrites.values()].flat().filter(isAccess), placeOf);
    return memoize((place: Place | undefined): readonly Write[] => {
      const assignments = typeof place === 'object' ? definitionsOf(place) : (fields.get(place) ?? []);
      return few([...assignments, ...(this.fills(chunk).byPlace.get(place) ?? [])]);
    });
  });

  private addWrites(read: Target, source: Source): void {
    const { writes, assigned } = this.writesReaching(read);
    for (const write of writes) {
      if (write.type !== 'CallExpression') this.addWrite(write, source);
      else source.fills.push(...(this.fills(chunkOf(read)).byCall.get(write) ?? []));
    }
    if (assigned || !isAccess(read) || source.fills.length > 0) return;
    const key = keyOf(read);
    if (key === undefined) source.values.push(...this.elements(read.base));
    else if (writes.length === 0) source.values.push(...this.listedUnder(key, read));
  }

  private addWrite(write: Target, source: Source): void {
    const value = assignedValue(write);
    const { parent } = write;
    if (value) source.values.push(value);
    else if (parent.type === 'FunctionDeclaration') source.values.push(...this.given(parent, write));
    else if (parent.type === 'ForNumericStatement') source.loops.push(parent.limit);
    else if (parent.type === 'ForGenericStatement') {
      const table = iteratedTable(parent.iterators[0]);
      if (!table) source.loops.push(...parent.iterators.slice(0, 1));
      else if (parent.variables[1] === write) source.values.push(...this.elements(table));
    } else if (parent.type === 'LocalStatement' || parent.type === 'AssignmentStatement') {
      const last = parent.init.at(-1);
      const position = (parent.variables as Node[]).indexOf(write) - parent.init.length + 1;
      if (last?.type === 'CallExpression') source.values.push(...this.results(last, position));
    }
  }

  private given(fn: FunctionDeclaration, parameter: Node): Expression[] {
    const position = parameterIndexOf(parameter, fn);
    return this.callersOf(fn).flatMap((call) => passedArguments(call)[position] ?? []);
  }

  private results(call: CallExpression, position: number): Expression[] {
    const returns = returnsOf(this.calleeOf(call));
    return few(returns).flatMap((statement) => statement.arguments[position] ?? []);
  }

  private elements(table: Expression): Expression[] {
    const name = tableName(table);
    const writes = isTellingName(name) ? indexOf(chunkOf(table)).elementWrites.get(name) : [];
    return few(writes).flatMap((write) => (isAccess(write) && keyOf(write) ? [] : (writtenValue(write) ?? [])));
  }

  /** `v` of every `{ key = v }`. */
  private listedUnder(key: string, at: Node): Expression[] {
    return few(indexOf(chunkOf(at)).fieldWrites.get(key)).flatMap((write) => (isAccess(write) ? [] : write.value));
  }

  private readonly fills = memoize((chunk: Chunk) => {
    const [byPlace, byCall] = [new Map<Place | undefined, CallExpression[]>(), new Map<CallExpression, RayCast[]>()];
    for (const cast of this.program.use(RayCasts).in(chunk)) {
      const add = (call: CallExpression, vector: Expression | undefined) => {
        const place = vector && placeOf(vector);
        if (!place || byPlace.get(place)?.includes(call)) return;
        append(byPlace, place, call);
        append(byCall, call, cast);
      };
      for (const out of cast.outs) {
        add(cast.call, out);
        const { owner } = out;
        const position = owner.type === 'Chunk' ? -1 : parametersOf(owner).findIndex((each) => inSamePlace(each, out));
        for (const call of position < 0 ? [] : this.callersOf(owner)) add(call, passedArguments(call)[position]);
      }
    }
    return { byPlace, byCall };
  });

  private readonly accesses = memoize(({ nodes }: Chunk) => groupBy(nodes.filter(isAccess), placeOf));
  private readonly functionNames = memoize((chunk: Chunk) => new Set(indexOf(chunk).functions.map(functionName)));
}

/** The call that is given a value, as an argument or as its receiver. */
export function callTaking(value: Expression): CallExpression | undefined {
  const call = value.parent.type === 'MemberExpression' ? value.parent.parent : value.parent;
  return call.type === 'CallExpression' && passedArguments(call).includes(value) ? call : undefined;
}

function few<Item>(items: readonly Item[] | undefined): readonly Item[] {
  return items && items.length <= MAX_WRITES ? items : [];
}
