/** To *sink* a local is to declare it further down, where fewer paths pass. */
import { Costs, isClearlyDearer } from '../../src/analysis/cost/costs.js';
import { probabilityAnywhere } from '../../src/analysis/cost/probabilities.js';
import { Changes } from '../../src/analysis/effects/changes.js';
import { CodeMotion } from '../../src/analysis/effects/code-motion.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import { mayBeJumpedOver } from '../../src/analysis/effects/new-locals.js';
import { ProvenTypes } from '../../src/analysis/effects/proven-types.js';
import { Throwing } from '../../src/analysis/effects/throwing.js';
import { impliedBy } from '../../src/analysis/flow/comparisons.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { firstStepOf, hasPath, isAnticipatedAt } from '../../src/analysis/flow/paths.js';
import { Tier } from '../../src/game/costs.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Expression, Identifier, LocalStatement, Node, Statement } from '../../src/lua/ast.js';
import type { TextEdit } from '../../src/lua/edits.js';
import { semicolonFor, statementBefore, statementRemoval } from '../../src/lua/hoisting.js';
import { asOperandOfAnd } from '../../src/lua/rewriting.js';
import {
  blockOf,
  chunkOf,
  contains,
  firstAtOrAfter,
  firstWhere,
  nodesIn,
  nodesStartingIn,
} from '../../src/lua/tree.js';
import { isDeclaration } from '../../src/lua/variables.js';
import { declarationWithin, isLastClause, testsOf, type Split } from '../shared/nested-ifs.js';

interface Sinking {
  /** The test that may make the local needless. */
  test: Expression;
  /** What is saved on average. */
  micros: number;
  edits: TextEdit[] | undefined;
}

/** For `local name = value`, where the value is costly and some paths never use it. */
export function sinkingOf(
  statement: LocalStatement,
  name: Identifier,
  value: Expression,
  context: RuleContext,
): Sinking | undefined {
  const { use } = context;
  const { reads = [], writes = [] } = name.variable ?? {};
  const mentions = [...reads, ...writes].sort((a, b) => a.start - b.start);
  const user = reads.length > 0 ? firstUser(blockOf(statement).body, mentions) : undefined;
  if (!user) return undefined;
  const split = splitOf(user, mentions, statement, value, context);
  if (!split && isAnticipatedAt(firstStepOf(user), statement)) return undefined;
  const passed = new Set(guardsOf(statement).map(({ test }) => test));
  const guards = [
    ...guardsOf(firstStepOf(user))
      .filter(({ test }) => !passed.has(test))
      .reverse(),
    ...(split?.before.map((test) => ({ test, holds: true })) ?? []),
  ];
  const test = guards[0]?.test;
  if (!test) return undefined;
  const cost = use(Costs).of(value);
  if (cost.tier === Tier.Plain) return undefined;
  const micros = cost.micros * (1 - guards.reduce((odds, guard) => odds * probabilityAnywhere(guard), 1));

  const place = split?.after[0] ?? user;
  if (isShadowed(value, statement, place) || use(Changes).between(value, statement, firstStepOf(place)))
    return undefined;
  const start = firstStepOf(place);
  if (hasPath(start.owner, { from: start, to: start, avoiding: [statement] })) return undefined;
  if (!use(Effects).isPure(value) || use(CodeMotion).mayHideError(value)) return undefined;

  return { test, micros, edits: editsFor(statement, name, value, user, split, context) };
}

function editsFor(
  statement: LocalStatement,
  name: Identifier,
  value: Expression,
  user: Statement,
  split: Split | undefined,
  { source, use }: RuleContext,
): TextEdit[] | undefined {
  const removal = statementRemoval(statement, source);
  if (!removal || (mayBeJumpedOver(user) && !(split && isLastClause(split.clause)))) return undefined;
  if (!split) return [removal, statementBefore(user, source.textOf(statement), source)];
  const local = {
    name: name.name,
    value: isLastClause(split.clause) ? source.textOf(value) : asOperandOfAnd(source, value),
    semicolon: semicolonFor(statement),
    isTruthy: use(ProvenTypes).isAlwaysTruthy(value),
  };
  return declarationWithin(split, local, [removal], source);
}

/** The innermost statement before which a declaration has all the mentions in its scope, short of a loop or a function. */
function firstUser(body: readonly Statement[], mentions: readonly Node[]): Statement | undefined {
  const user = body[firstWhere(body, ({ end }) => end > (mentions[0] as Node).start)];
  const blocks = user?.type === 'IfStatement' ? user.clauses : user?.type === 'DoStatement' ? [user] : [];
  const inner = blocks.find(
    (block) =>
      block.body[0] && mentions.every(({ start }) => start >= (block.body[0] as Node).start && start < block.end),
  );
  return inner ? firstUser(inner.body, mentions) : user;
}

/** The operands of a condition that can run before the local: those ahead of its first use, and cheap ones that cannot throw. */
function splitOf(
  user: Statement,
  mentions: readonly Node[],
  local: LocalStatement,
  value: Expression,
  { use }: RuleContext,
): Split | undefined {
  const clauses = user.type === 'IfStatement' ? user.clauses : [];
  const clause = clauses.find((each) => mentions.every((mention) => contains(each, mention)));
  if (!clause || clause.type === 'ElseClause' || (clause.type === 'ElseifClause' && !isLastClause(clause)))
    return undefined;
  const { body } = blockOf(local);
  const isNext = body[firstAtOrAfter(body, local.end)] === user && clause.type === 'IfClause';
  const split = { clause, before: [] as Expression[], after: [] as Expression[] };
  const movesAhead = (operand: Expression) =>
    isNext &&
    isClearlyDearer(use(Costs).of(value), use(Costs).of(operand)) &&
    use(Effects).isPure(operand) &&
    split.after.every((each) => use(Effects).isPure(each) && !use(CodeMotion).mayHideError(each)) &&
    use(Throwing).cannotThrow(operand, {
      at: firstStepOf(local),
      assumed: split.before.flatMap((each) => impliedBy(each, true)),
      displaced: value,
    });
  for (const operand of testsOf(clause.condition, 'and')) {
    const isFree = !mentions.some((mention) => contains(operand, mention));
    split[isFree && (split.after.length === 0 || movesAhead(operand)) ? 'before' : 'after'].push(operand);
  }
  return split.before.length > 0 && split.after.length > 0 ? split : undefined;
}

/** Whether a name in the value may mean another variable further down. */
function isShadowed(value: Expression, statement: LocalStatement, place: Node): boolean {
  const names = new Set(
    nodesIn(value).flatMap((node) => (node.type === 'Identifier' && node.variable ? node.name : [])),
  );
  return nodesStartingIn(chunkOf(value), [statement.end, place.start]).some(
    (node) => node.type === 'Identifier' && names.has(node.name) && isDeclaration(node),
  );
}
