import type {
  CallExpression,
  Chunk,
  Expression,
  FunctionDeclaration,
  Node,
  Target,
  Variable,
} from '../../../lua/ast.js';
import { parametersOf, passedArguments, positionOf } from '../../../lua/functions.js';
import { iteratedTable } from '../../../lua/library-calls.js';
import { truthySidesOf } from '../../../lua/operators.js';
import { assignedValue, isAccess, isWritten, keyOf, lastNameOf } from '../../../lua/syntax.js';
import { blockOf, chunkOf, contains, endsBefore, inExclusiveBranches, statementOf } from '../../../lua/tree.js';
import { isDeclaration } from '../../../lua/variables.js';
import { append, groupBy, memoize, reachable } from '../../../util/collections.js';
import type { Program } from '../../scripts/program.js';
import { Casts, type Cast } from './ray-casts.js';
import { reachingWrites } from '../../flow/reaching-definitions.js';
import { indexOf, isTellingName, returnsOf, tableName, writtenValue } from '../../scripts/script-index.js';
import { Helpers } from './helpers.js';
import { slotOf, type Slot } from './slots.js';

/** One step back from an expression to where its value is from. */
export interface Source {
  /** Expressions whose value it may have. */
  values: Expression[];
  /** Rays that may have written to it. */
  fills: Cast[];
  /** The headers of loops that set it: an iterator, or the limit of a count. */
  loops: Expression[];
}

interface Fill {
  cast: Cast;
  /** The ray's call, or that of a helper that hands its parameter to the ray. */
  call: CallExpression;
}

/** A slot with more writes than this, or a value with more steps behind it, is not followed. */
const MAX_WRITES = 64;
const MAX_STEPS = 200;

const noSource = (): Source => ({ values: [], fills: [], loops: [] });

/** Follows values backward through the variables, fields, lists and helpers of one script. */
export class Sources {
  private readonly helpers: Helpers;

  constructor(private readonly program: Program) {
    this.helpers = program.use(Helpers);
  }

  /** Empty where the expression makes its value itself, or gets it from out of sight. */
  readonly of = memoize((expression: Expression): Source => {
    const source = noSource();
    if (expression.type === 'LogicalExpression') source.values = truthySidesOf(expression);
    else if (expression.type === 'CallExpression') source.values = this.results(expression, 0);
    else if (expression.type === 'Identifier' || isAccess(expression)) this.addWrites(expression, source);
    return source;
  });

  /** The expression and all that its value may have been copied from. */
  behind(expression: Expression): Expression[] {
    return [...reachable([expression], (next) => this.of(next).values, MAX_STEPS)];
  }

  /** The name of what a call runs: that of the method, where the script has cached one. */
  nameCalled({ base }: CallExpression): string {
    const [cached, other] = base.type === 'MemberExpression' && base.indexer === ':' ? [] : this.of(base).values;
    return (cached && !other && isAccess(cached) ? keyOf(cached) : lastNameOf(base)) ?? '';
  }

  /** Every mention in the script of the slot that a node names, the declaration too. */
  mentionsOf(node: Expression): readonly Target[] {
    const slot = slotOf(node);
    if (typeof slot === 'string') return this.accesses(chunkOf(node)).get(slot) ?? [];
    return slot ? this.mentionsOfVariable(slot) : [];
  }

  /** Whether the script assigns to a slot in more than one place. */
  isChanged(node: Target): boolean {
    const slot = slotOf(node);
    return (typeof slot === 'object' && slot.writes.length > 1) || this.writesTo(slot, node).length > 1;
  }

  /** The rays that write to a slot, anywhere in the script. */
  private fillsOf(node: Expression): readonly Fill[] {
    return this.fills(chunkOf(node)).get(slotOf(node)) ?? [];
  }

  /** The assignments that a read may see. One that its function has surely just made hides those of other functions. */
  writesReaching(read: Target): { writes: readonly Target[]; assigned: boolean } {
    const all = this.writesTo(slotOf(read), read);
    if (all.length > MAX_WRITES) return { writes: [], assigned: false };
    const { writes, assigned } = reachingWrites(read, all);
    return { writes: assigned ? writes.filter(({ owner }) => owner === read.owner) : writes, assigned };
  }

  private writesTo(slot: Slot | undefined, read: Target): readonly Target[] {
    if (typeof slot === 'string') return this.writtenAccesses(chunkOf(read)).get(slot) ?? [];
    if (!slot || slot.writes.length > MAX_WRITES) return [];
    return slot.declaration ? [slot.declaration, ...slot.writes] : slot.writes;
  }

  private addWrites(read: Target, source: Source): void {
    const { writes, assigned } = this.writesReaching(read);
    const earlier = writes.filter((write) => endsBefore(write, read));
    const since = assigned ? Math.min(...earlier.map((write) => write.start)) : 0;
    const fills = this.fillsOf(read)
      .slice(0, MAX_WRITES)
      .filter(({ call }) =>
        call.owner === read.owner && endsBefore(call, read)
          ? call.start > since && !inExclusiveBranches(call, read)
          : !assigned && !contains(call, read),
      );
    source.fills = fills.map(({ cast }) => cast);
    const sure = fills.findLast(({ call }) => endsBefore(call, read) && contains(blockOf(statementOf(call)), read));
    for (const write of writes) {
      const isOverwritten =
        sure?.call.owner === read.owner && !(endsBefore(sure.call, write) && earlier.includes(write));
      if (!isOverwritten) this.addWrite(write, source);
    }
    if (assigned || !isAccess(read) || fills.length > 0) return;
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
    const position = positionOf(parameter, fn);
    return few(this.helpers.callersOf(fn)).flatMap((call) => passedArguments(call)[position] ?? []);
  }

  private results(call: CallExpression, position: number): Expression[] {
    const returns = returnsOf(this.helpers.runBy(call));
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
    const fills = new Map<Slot | undefined, Fill[]>();
    for (const cast of this.program.use(Casts).in(chunk)) {
      for (const out of cast.ray.outs.flatMap(({ argument }) => cast.args[argument] ?? [])) {
        append(fills, slotOf(out), { cast, call: cast.call });
        const { owner } = out;
        if (out.type !== 'Identifier' || owner.type === 'Chunk') continue;
        const position = parametersOf(owner).findIndex((parameter) => parameter.variable === out.variable);
        for (const call of position < 0 ? [] : few(this.helpers.callersOf(owner))) {
          const argument = passedArguments(call)[position];
          if (argument) append(fills, slotOf(argument), { cast, call });
        }
      }
    }
    fills.delete(undefined);
    return fills;
  });

  private readonly mentionsOfVariable = memoize(({ declaration, writes, reads }: Variable) =>
    [declaration ?? [], writes, reads].flat(),
  );
  private readonly accesses = memoize(({ nodes }: Chunk) => groupBy(nodes.filter(isAccess), slotOf));
  private readonly writtenAccesses = memoize((chunk: Chunk) =>
    groupBy([...indexOf(chunk).elementWrites.values()].flat().filter(isAccess), slotOf),
  );
}

export function isRead(mention: Target): boolean {
  return !isWritten(mention) && !isDeclaration(mention);
}

function few<Item>(items: readonly Item[] | undefined): readonly Item[] {
  return items && items.length <= MAX_WRITES ? items : [];
}
