/** Loops that look at every object to find those that one query of the engine gives. */
import { ALL_ACTORS, MAX_USEFUL_RADIUS, SCENE_WIDTHS, TEAM, type ActorFilter } from '../../src/game/natives.js';
import { LAST_CLASSIC_MOIDS, MOID_COUNT, OBJECT_FROM_ID, OWN_ID_PROPERTIES } from '../../src/game/object-ids.js';
import { IS_ACTOR } from '../../src/game/object-tests.js';
import type { Expression, ForGenericStatement, ForNumericStatement, Node, Statement } from '../../src/lua/ast.js';
import { isEquality } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, isAccess, keyOf, lastNameOf, numberOf } from '../../src/lua/syntax.js';
import { contains, nodesIn } from '../../src/lua/tree.js';
import { isParameter } from '../../src/lua/variables.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import { impliedBy } from '../../src/analysis/flow/comparisons.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Types } from '../../src/analysis/values/types.js';
import { dottedName } from './names.js';
import { Sieve } from './sieve.js';

const MAX_NOTES = 10;

/** Whether a loop goes over every MOID, and acts only on objects within some distance of one point. */
export function isRadiusSearch(loop: ForNumericStatement, program: Program): boolean {
  if (!countsMOIDs(loop, program)) return false;
  const sieve = new Sieve(loop, program, (value) => {
    const [id] = value.type === 'CallExpression' && lastNameOf(value.base) === OBJECT_FROM_ID ? value.arguments : [];
    return id?.type === 'Identifier' && id.variable === loop.variable.variable;
  });
  return sieve.guards.some((guard) => {
    const bound = sieve.boundSetBy(guard);
    return bound && mayBeSmall(bound.limit, bound.isSquared, loop, program) && sieve.isPureThrough(guard);
  });
}

function countsMOIDs({ initial, limit, step, body }: ForNumericStatement, program: Program): boolean {
  const first = numberOf(initial);
  if ((first !== 0 && first !== 1) || (step && numberOf(step) !== 1) || body.length === 0) return false;
  if (LAST_CLASSIC_MOIDS.includes(numberOf(limit) ?? 0)) return true;
  const definitionOf = (value: Expression) => program.use(Types).definitionOf(value);
  const last = definitionOf(limit);
  const isOneLess = last.type === 'BinaryExpression' && last.operator === '-' && numberOf(last.right) === 1;
  const count = isOneLess ? definitionOf(last.left) : last;
  return count.type === 'CallExpression' && lastNameOf(count.base) === MOID_COUNT;
}

/** False when the limit starts out as a number so large that the search covers much of the scene. */
function mayBeSmall(limit: Expression, isSquared: boolean, loop: ForNumericStatement, program: Program): boolean {
  const writes = limit.type === 'Identifier' ? program.use(Types).writesReaching(limit) : [];
  const starts = writes.filter((write) => !contains(loop, write)).map(assignedValue);
  return [limit, ...starts].every((value) => {
    if (!value || value.type === 'NilLiteral') return value === undefined && writes.some(isParameter);
    const isEndless = ['math.huge', ...SCENE_WIDTHS].includes(dottedName(value) ?? '');
    return !isEndless && (numberOf(value) ?? 0) <= MAX_USEFUL_RADIUS ** (isSquared ? 2 : 1);
  });
}

/** Which actors a loop considers, if all that it does is keep the nearest of them and the engine has that filter. */
export function nearestActorSearch(loop: ForGenericStatement, program: Program): ActorFilter | undefined {
  const [[list], [actor]] = [loop.iterators, loop.variables];
  if (!list || dottedName(list) !== ALL_ACTORS || !endsInAssignments(loop.body)) return undefined;
  const sieve = new Sieve(loop, program, (value) => value.type === 'Identifier' && value.variable === actor?.variable);
  const best = bestSoFar(sieve);
  if (!best) return undefined;
  const isBest = (value: Expression) => sameExpression(value, best);
  const teams: Comparison[] = [];
  const skipped: Comparison[] = [];
  let keepsNearest = false;
  for (const guard of sieve.guards) {
    const bound = sieve.boundSetBy(withoutFirstTurn(guard, isBest));
    const comparison = comparisonIn(guard, sieve);
    if (bound) keepsNearest ||= isBest(bound.limit);
    else if (comparison?.property === TEAM) teams.push(comparison);
    else if (comparison && !comparison.isEqual && namesAnObject(comparison)) skipped.push(comparison);
    else if (!isActorTest(guard, sieve)) return undefined;
  }
  const [team] = teams;
  if (!keepsNearest || teams.length > 1 || skipped.length > 1) return undefined;
  if (!hasNoOtherEffect(sieve, program)) return undefined;
  if (!team || team.isEqual) return team ? 'team' : 'all';
  // The search for enemies can skip no actor, but has no need to skip the one whose enemies they are.
  const isOwnTeam = ({ other }: Comparison) =>
    isAccess(other) && isAccess(team.other) && sameExpression(other.base, team.other.base);
  return skipped.every(isOwnTeam) ? 'enemies' : undefined;
}

function hasNoOtherEffect(sieve: Sieve, program: Program): boolean {
  const values = sieve.action.flatMap((statement) => (statement.type === 'AssignmentStatement' ? statement.init : []));
  const last = sieve.guards.at(-1);
  return last !== undefined && sieve.isPureThrough(last) && values.every((value) => program.use(Effects).isPure(value));
}

/** A look at the syntax alone, which rules out most loops. */
function endsInAssignments(body: readonly Statement[]): boolean {
  const last = body.findLast(({ type }) => type !== 'LabelStatement');
  if (last?.type === 'IfStatement') return last.clauses.length === 1 && endsInAssignments(last.clauses[0]?.body ?? []);
  return last?.type === 'AssignmentStatement';
}

/** The variable that takes the distance, if the innermost block only notes down facts about the actor. */
function bestSoFar(sieve: Sieve): Expression | undefined {
  const notes = sieve.action.flatMap((statement) =>
    statement.type === 'AssignmentStatement'
      ? statement.variables.map((target) => ({ target, value: assignedValue(target) }))
      : [undefined],
  );
  if (notes.length > MAX_NOTES) return undefined;
  let best: Expression | undefined;
  for (const [index, note] of notes.entries()) {
    if (!note?.value || note.target.type === 'IndexExpression' || sieve.dependsOnObject(note.target, true))
      return undefined;
    // What an earlier turn noted down, such as a count or the runner-up, is more than the nearest actor tells.
    const isNoted = (part: Node) =>
      notes.slice(index).some((later) => later && sameExpression(later.target, part as Expression));
    const readsNote = nodesIn(note.value).some(isNoted);
    if (readsNote) return undefined;
    if (sieve.distanceIn(note.value)) best = note.target;
  }
  return best;
}

/** `d < best` of `not best or d < best` and of `best == nil or d < best`. */
function withoutFirstTurn(guard: Guard, isBest: (value: Expression) => boolean): Guard {
  const { test, holds } = guard;
  if (!holds || test.type !== 'LogicalExpression') return guard;
  const [unset] = impliedBy(test.left, true);
  const tested =
    unset?.holds && unset.test.type === 'BinaryExpression' && unset.test.operator === '=='
      ? unset.test.left
      : undefined;
  return unset && (unset.holds ? tested && isBest(tested) : isBest(unset.test)) ? { test: test.right, holds } : guard;
}

/** A property of the loop's actor, compared with something that stays the same. */
interface Comparison {
  property: string | undefined;
  isEqual: boolean;
  other: Expression;
}

function comparisonIn({ test, holds }: Guard, sieve: Sieve): Comparison | undefined {
  if (test.type !== 'BinaryExpression' || !isEquality(test.operator)) return undefined;
  const [own, other] = sieve.dependsOnObject(test.left) ? [test.left, test.right] : [test.right, test.left];
  if (!isAccess(own) || !sieve.isObject(own.base) || sieve.dependsOnObject(other)) return undefined;
  return { property: keyOf(own), isEqual: (test.operator === '==') === holds, other };
}

function namesAnObject({ property = '', other }: Comparison): boolean {
  return OWN_ID_PROPERTIES.has(property) && isAccess(other) && keyOf(other) === property;
}

/** A test that every element of the list passes. */
function isActorTest({ test, holds }: Guard, sieve: Sieve): boolean {
  const isCall = test.type === 'CallExpression' && lastNameOf(test.base) === IS_ACTOR;
  const tested = isCall ? test.arguments[0] : test;
  return holds && tested !== undefined && sieve.isObject(tested);
}
