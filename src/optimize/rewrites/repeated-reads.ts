/**
 * Keeps the result of a read, a cast, a query or Vector arithmetic in a local, for as long as it cannot change. The
 * local is filled where the script first evaluates the expression anyway, so a loop without a turn or a branch that
 * is not taken costs nothing, and an error stays on its line:
 *
 *     local _pos; for actor in MovableMan.Actors do
 *       _pos = _pos or self.Pos; look(_pos, actor.Pos)
 */
import { Costs } from '../../analysis/cost/costs.js';
import { Changes } from '../../analysis/effects/changes.js';
import { CodeMotion } from '../../analysis/effects/code-motion.js';
import { Effects } from '../../analysis/effects/effects.js';
import { NewLocals } from '../../analysis/effects/new-locals.js';
import { Throwing } from '../../analysis/effects/throwing.js';
import { dominates } from '../../analysis/flow/dominators.js';
import { expressionKey } from '../../analysis/flow/expression-key.js';
import { positionOf } from '../../analysis/flow/graph-builder.js';
import { firstStepOf, hasPath, isAlwaysRunBy, isReachable } from '../../analysis/flow/paths.js';
import { Calls } from '../../analysis/values/calls.js';
import { MICROS } from '../../game/costs.js';
import { effectOf } from '../../game/effects.js';
import type { Expression, Node, Statement } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { isArithmetic } from '../../lua/operators.js';
import { hasLineBreak } from '../../lua/rewriting.js';
import { isAccess, isWritten, nameUsedBy } from '../../lua/syntax.js';
import { ancestorsOf, blockOf, contains, isStatement, loopsAround, rangeOf, statementOf } from '../../lua/tree.js';
import { groupBy } from '../../util/collections.js';
import type { Change, Preface, Replacement, Rewrite, RewriteContext } from '../rewrite.js';

/** So many places share one local at most, and a search for more ends after so many that cannot. */
const MAX_PLACES = 40;
const MAX_MISSES = 6;

export const repeatedReads: Rewrite = (context) => {
  const { chunk, isFree } = context;
  const candidates = chunk.nodes.filter(mayCrossToEngine).filter(isFree);
  for (const inFunction of groupBy(candidates, ({ owner }) => (owner === chunk ? undefined : owner)).values()) {
    // The longest first: what is inside them is then evaluated in fewer places.
    const alike = [...groupBy(inFunction, expressionKey)].sort(([a], [b]) => b.length - a.length);
    for (const [, places] of alike) {
      if (places.length === 1 && places.every((place) => loopsAround(place).length === 0)) continue;
      keepResults(
        places.filter((place) => isFree(place) && isWorthKeeping(place, context)),
        context,
      );
    }
  }
};

function mayCrossToEngine(node: Node): node is Expression {
  if (node.type === 'BinaryExpression') return isArithmetic(node.operator);
  if (node.type === 'CallExpression') return node.parent.type !== 'CallStatement';
  return isAccess(node) && !isWritten(node) && !callOn(node) && !namesFunction(node);
}

/** `a.b` of `function a.b.c()`, where no other expression may stand. */
function namesFunction(node: Node): boolean {
  return statementOf(node as Expression).type === 'FunctionDeclaration';
}

function isWorthKeeping(place: Expression, { use }: RewriteContext): boolean {
  if (use(Costs).ofNode(place).micros < MICROS.ownField || !isReachable(place)) return false;
  if (place.type === 'CallExpression') {
    const fn = use(Calls).engineCall(place)?.fn;
    // What a mutator gives does not own its Vector, which may be collected while the local still refers to it.
    if (fn && (effectOf(fn) === 'receiver' || fn.overloads.some(({ result }) => !result))) return false;
  }
  return use(Effects).isPure(place) && use(CodeMotion).canShare(place);
}

/** The places are spelt alike, and in source order. */
function keepResults(places: readonly Expression[], context: RewriteContext): void {
  const taken = new Set<Expression>();
  for (const [index, first] of places.entries()) {
    const scope = taken.has(first) || !canFill(first, context) ? undefined : widestScopeOf(first, context);
    if (!scope) continue;
    const sharing = [first];
    let misses = 0;
    for (const place of places.slice(index + 1)) {
      if (!contains(blockOf(scope), place) || sharing.length === MAX_PLACES || misses === MAX_MISSES) break;
      if (!taken.has(place) && isUnchangedSince(scope, place, context)) sharing.push(place);
      else misses++;
    }
    const change = shareLocal(sharing, scope, context);
    if (!change) continue;
    context.add(change);
    for (const { range } of change.replacements) taken.add(sharing.find(({ start }) => start === range[0]) ?? first);
  }
}

/** Whether it can be evaluated just before its statement, which would have evaluated it in any case. */
function canFill(place: Expression, { source, use }: RewriteContext): boolean {
  const statement = statementOf(place);
  if (!isAlwaysRunBy(place, statement) || !use(CodeMotion).canHoist(place, statement)) return false;
  const isOnFirstLine = !hasLineBreak(source.slice([statement.start, place.start]));
  return isOnFirstLine || use(Throwing).cannotThrow(place, { at: firstStepOf(statement) });
}

/** The outermost statement around a place since whose start the value is the same. */
function widestScopeOf(place: Expression, context: RewriteContext): Statement | undefined {
  let scope: Statement | undefined;
  for (const statement of ancestorsOf(place).slice(0, -1).filter(isStatement)) {
    if (!isUnchangedSince(statement, place, context)) break;
    scope = statement;
  }
  return scope;
}

function isUnchangedSince(statement: Statement, place: Expression, { use }: RewriteContext): boolean {
  const start = firstStepOf(statement);
  const changes = use(Changes);
  return dominates(start, place) && !changes.at(place, start) && !changes.between(place, start, place);
}

/** Absent when no place can use what another has left, or when the function has no room for the local. */
function shareLocal(places: readonly Expression[], scope: Statement, context: RewriteContext): Change | undefined {
  const start = firstStepOf(scope);
  const leadsTo = (from: Expression, to: Expression) => hasPath(from.owner, { from, to, avoiding: [start] });
  const fillers: Expression[] = [];
  const users: Expression[] = [];
  const others: Expression[] = [];
  for (const place of places) {
    if (fillers.some((filler) => dominates(filler, place))) users.push(place);
    else if (canFill(place, context) && places.some((other) => leadsTo(place, other) || leadsTo(other, place)))
      fillers.push(place);
    else others.push(place);
  }
  const mayBeFilled = (place: Expression) => fillers.some((filler) => leadsTo(filler, place));
  // A statement must not begin with a bracket.
  const hopefuls = others.filter((place) => mayBeFilled(place) && place.start !== statementOf(place).start);
  const spared = [...users, ...hopefuls, ...fillers.filter(mayBeFilled)];
  const [sample] = spared;
  const name = sample && context.use(NewLocals).claim(nameFor(sample), scope);
  if (!sample || !name) return undefined;

  const declarer = fillers.find((filler) => statementOf(filler) === scope);
  const prefaces = fillers.map((filler): Preface => ({
    before: statementOf(filler),
    order: positionOf(filler).index,
    text: (render) => `${filler === declarer ? `local ${name} =` : `${name} = ${name} or`} ${render(filler, true)}`,
  }));
  const replacements: Replacement[] = [
    ...[...fillers, ...users].map((place) => ({ range: rangeOf(place), text: name })),
    ...hopefuls.map((place): Replacement => ({
      range: rangeOf(place),
      text: (render) => `(${name} or ${render(place, true)})`,
    })),
  ];
  const { micros } = context.use(Costs).of(sample);
  const isInLoop = places.some((place) => loopsAround(place).some((loop) => loop.start >= scope.start));
  return {
    kind: isInLoop ? 'reads in loops' : 'repeated reads',
    savings: spared.map((at) => ({ at, micros })),
    replacements,
    removed: users,
    prefaces: declarer ? prefaces : [{ before: scope, order: 0, text: `local ${name}` }, ...prefaces],
  };
}

/** The underscore keeps it apart from keywords and from the script's own names. */
function nameFor(expression: Expression): string {
  const word = nameUsedBy(expression);
  const name = /^[a-z]\w*$/i.test(word) ? word.replace(/^(Get|To)(?=[A-Z])/, '') : 'value';
  return `_${name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase())}`;
}
