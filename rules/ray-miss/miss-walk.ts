import type {
  AssignmentStatement,
  Callable,
  Clause,
  Expression,
  FunctionDeclaration,
  LocalStatement,
  Loop,
  ReturnStatement,
  Statement,
} from '../../src/lua/ast.js';
import { isExit } from '../../src/lua/control.js';
import { parametersOf } from '../../src/lua/functions.js';
import { isWritten } from '../../src/lua/syntax.js';
import { firstWhere, nodesRunBy } from '../../src/lua/tree.js';
import { isGlobal } from '../../src/lua/variables.js';
import { memoizeWeakly } from '../../src/util/collections.js';
import { constantTruth } from '../../src/analysis/flow/constants.js';
import { slotOf, type Slot } from '../../src/analysis/values/positions/slots.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import type { Cast } from '../../src/analysis/values/positions/ray-casts.js';
import type { Operand } from './miss-calls.js';
import { chosen, MissExpressions } from './miss-expressions.js';
import type { MissPath } from './miss-path.js';
import { constant, joinStates, joinValues, mayBeMisused, RELATED, type MissValue, type State } from './miss-state.js';

/** One run of a function. */
interface Frame {
  /** The states in which it returns, joined. */
  state?: State;
  returns: { statement?: ReturnStatement; values: readonly MissValue[] }[];
  /** The states in which its innermost loop is left by `break`. */
  broken?: State;
  /** How many of the enclosing branches the miss has chosen. */
  chosenDepth: number;
  /** The miss has had a say in which `return` is reached. */
  isSteered: boolean;
}

export type Outcome = Pick<Frame, 'state' | 'returns'>;

const MAX_CALL_DEPTH = 3;

/** Runs a function as if its ray had missed, taking only the branches that a miss can take. */
export class MissWalk {
  readonly expressions: MissExpressions;
  private frame: Frame = { returns: [], chosenDepth: 0, isSteered: false };
  private depth = 0;

  constructor(
    program: Program,
    private readonly path: MissPath,
    cast: Cast | undefined,
  ) {
    this.expressions = new MissExpressions(program, path, cast, (fn, operands) => this.runHelper(fn, operands));
  }

  /** From the path's start if it has one, and otherwise from the top. */
  run({ body }: Callable): Outcome {
    const outer = this.frame;
    const frame: Frame = (this.frame = { returns: [], chosenDepth: 0, isSteered: this.path.start !== undefined });
    this.block(body);
    if (this.path.state) frame.returns.push({ values: frame.isSteered ? [constant(null)] : [] });
    frame.state = joinStates(frame.state, this.path.state);
    this.path.state = this.path.start = undefined;
    this.frame = outer;
    return frame;
  }

  private runHelper(fn: FunctionDeclaration, operands: readonly Operand[]): readonly MissValue[] {
    const { path } = this;
    if (this.depth >= MAX_CALL_DEPTH) {
      path.state = undefined;
      return [];
    }
    const parameters = parametersOf(fn).flatMap(({ variable }) => variable ?? []);
    parameters.forEach((variable, position) => {
      const { node, value } = operands[position] ?? {};
      if (value) path.state?.set(variable, { ...value, at: value.at ?? node });
      else path.state?.delete(variable);
    });
    this.depth++;
    const outcome = this.run(fn);
    this.depth--;
    path.state = outcome.state;
    operands.forEach(({ node, value }, position) => {
      const parameter = parameters[position];
      if (value?.kind === 'vector' && parameter && path.state?.get(parameter)?.kind !== 'vector') path.forget(node);
    });
    return resultsOf(outcome);
  }

  private block(body: readonly Statement[]): void {
    const call = this.path.state ? undefined : this.path.start?.call;
    let index = call ? firstWhere(body, ({ end }) => end >= call.end) : 0;
    for (let next = body[index]; next && this.path.enters(next); next = body[++index]) this.statement(next);
  }

  private statement(node: Statement): void {
    const { path, expressions, frame } = this;
    switch (node.type) {
      case 'LocalStatement':
      case 'AssignmentStatement':
        return this.assignment(node);
      case 'CallStatement': {
        const {
          base,
          arguments: [asserted],
        } = node.expression;
        if (asserted && isGlobal(base, 'assert')) {
          const truth = expressions.test(asserted);
          if (truth === false || truth === 'related') break;
          return;
        }
        const value = expressions.evaluate(node.expression);
        if (value?.kind === 'derived') path.use(value, node.expression);
        if (isGlobal(base, 'error')) break;
        return;
      }
      case 'IfStatement':
        return this.branches(node.clauses);
      case 'DoStatement':
        return this.block(node.body);
      case 'ReturnStatement': {
        const values = expressions.evaluateAll(node.arguments);
        if (node.arguments.length === 0) values.push(frame.isSteered ? constant(null) : undefined);
        const steered = () => values.map((value, position) => chosen(value, node.arguments[position]));
        if (path.state) frame.returns.push({ statement: node, values: frame.isSteered ? steered() : values });
        frame.state = joinStates(frame.state, path.state);
        break;
      }
      case 'BreakStatement':
        frame.broken = joinStates(frame.broken, path.state);
        break;
      case 'GotoStatement':
        break;
      case 'FunctionDeclaration':
      case 'LabelStatement':
        return;
      default:
        return this.loop(node);
    }
    path.state = undefined;
  }

  private assignment({ variables, init }: LocalStatement | AssignmentStatement): void {
    const values = this.expressions.evaluateAll(init);
    variables.forEach((target, position) => {
      const value = this.frame.chosenDepth > 0 ? chosen(values[position], init[position]) : values[position];
      this.expressions.assign(target, value, init[position] ?? init.at(-1) ?? target);
    });
  }

  private branches(clauses: readonly Clause[]): void {
    const { path, frame } = this;
    const { chosenDepth } = frame;
    const call = path.state ? undefined : path.start?.call;
    const rest = clauses.slice(call ? firstWhere(clauses, ({ end }) => end >= call.end) : 0);
    let after: State | undefined;
    for (const [index, clause] of rest.entries()) {
      const truth = clause.type === 'ElseClause' ? undefined : this.expressions.test(clause.condition);
      if (truth !== undefined) frame.isSteered = true;
      if (truth === 'related') {
        this.skip(rest.slice(index), true);
        break;
      }
      if (truth !== undefined) {
        frame.chosenDepth++;
        this.skip(truth ? rest.slice(index + 1) : [clause], false);
        if (!truth) continue;
      }
      const otherwise = truth || clause.type === 'ElseClause' ? undefined : path.fork();
      this.block(clause.body);
      after = joinStates(after, path.state);
      path.state = otherwise;
      if (!otherwise) break;
    }
    frame.chosenDepth = chosenDepth;
    path.state = joinStates(after, path.state);
  }

  /** What a branch sets may tell of the hit from now on. One that may run after all may also mend a value, or leave. */
  private skip(clauses: readonly Clause[], mayRun: boolean): void {
    for (const clause of clauses) {
      if (!this.path.state) return;
      const { size, hasExit, slots } = outlineOf(clause);
      if (!this.path.spend(size >> 2) || (mayRun && hasExit)) this.path.state = undefined;
      const { state } = this.path;
      slots.forEach((isSet, slot) => {
        const value = state?.get(slot);
        if (mayBeMisused(value) ? mayRun : isSet && (mayRun || !value)) state?.set(slot, RELATED);
      });
    }
  }

  private loop(node: Loop): void {
    const { path, frame } = this;
    const outer = frame.broken;
    frame.broken = undefined;
    if (node.type === 'ForNumericStatement') {
      for (const limit of [node.initial, node.limit, node.step ?? []].flat())
        path.use(this.expressions.evaluate(limit), limit);
    } else if (node.type === 'ForGenericStatement') {
      for (const iterator of node.iterators) path.use(this.expressions.evaluate(iterator), iterator);
    }
    // A miss within the loop goes on to the top of the next turn.
    const turns = path.state ? 1 : 2;
    for (let turn = 0; ; turn++) {
      if (node.type === 'WhileStatement') this.leaveIf(node.condition, false);
      else if (node.type !== 'RepeatStatement') frame.broken = joinStates(frame.broken, path.fork());
      if (turn === turns) break;
      this.block(node.body);
      if (node.type === 'RepeatStatement') this.leaveIf(node.condition, true);
    }
    path.state = frame.broken;
    frame.broken = outer;
  }

  private leaveIf(condition: Expression, leaving: boolean): void {
    const truth = this.expressions.test(condition) ?? constantTruth(condition);
    if (truth === undefined || truth === leaving) this.frame.broken = joinStates(this.frame.broken, this.path.fork());
    if (truth === 'related' || truth === leaving) this.path.state = undefined;
  }
}

/** All that counts of a branch that is skipped. Many rays skip the same one. */
const outlineOf = memoizeWeakly((clause: Clause) => {
  const nodes = nodesRunBy(clause);
  /** Whether the branch sets each slot that it mentions. */
  const slots = new Map<Slot, boolean>();
  for (const node of nodes) {
    const slot = slotOf(node);
    if (slot !== undefined && !slots.get(slot)) slots.set(slot, isWritten(node));
  }
  return { size: nodes.length, hasExit: nodes.some(isExit), slots };
});

/** What a call gives, over all the ways in which its function returns. */
export function resultsOf({ returns }: Outcome): MissValue[] {
  const count = returns.reduce((most, { values }) => Math.max(most, values.length), 0);
  return Array.from({ length: count }, (_, position) =>
    returns.map(({ values }) => values[position]).reduce(joinValues),
  );
}
