/** A loop over all actors whose only work is to note down the nearest that passes a filter which the engine has too. */
import { impliedBy } from '../../src/analysis/flow/comparisons.js';
import { positionOf } from '../../src/analysis/flow/graph-builder.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { ALL_ACTORS, TEAM, type ActorFilter } from '../../src/game/natives.js';
import { OWN_ID_PROPERTIES } from '../../src/game/object-ids.js';
import { IS_ACTOR } from '../../src/game/object-tests.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Expression, ForGenericStatement, Node, Target } from '../../src/lua/ast.js';
import { isEquality, isUsedForTruth } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, isAccess, isWritten, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { contains, isLoop, nodesIn } from '../../src/lua/tree.js';
import { dottedName } from './dotted-name.js';
import { SearchLoop, type Bound } from './search-loop.js';

const MAX_NOTES = 10;

export interface NearestActor {
  search: SearchLoop;
  filter: ActorFilter;
  /** The test against the distance of the nearest so far. */
  nearer: Bound;
  /** Those of `nearer` and of any other limits. */
  bounds: Bound[];
  /** The variables and fields that it sets for a nearer actor. */
  notes: Target[];
  team: Expression | undefined;
  /** The object whose ID it passes over. */
  skipped: Expression | undefined;
}

export function nearestActor(loop: ForGenericStatement, { program }: RuleContext): NearestActor | undefined {
  const [[list], [actor]] = [loop.iterators, loop.variables];
  if (!list || dottedName(list) !== ALL_ACTORS || nodesIn(loop).slice(1).some(isMoreThanSearch)) return undefined;
  const search = new SearchLoop(
    loop,
    program,
    (value) => value.type === 'Identifier' && value.variable === actor?.variable,
  );
  const notes = notesOf(search);
  const best = notes?.find((note) => search.distanceIn(assignedValue(note) as Expression));
  if (!notes || !best || !hasNoOtherTest(search)) return undefined;
  const bounds: Bound[] = [];
  const teams: Comparison[] = [];
  const skips: Comparison[] = [];
  for (const guard of search.guards()) {
    const bound = search.boundSetBy(withoutFirstTurn(guard, best));
    const comparison = comparisonIn(guard, search);
    if (bound) bounds.push(bound);
    else if (comparison?.property === TEAM) teams.push(comparison);
    else if (comparison && !comparison.isEqual && namesAnObject(comparison)) skips.push(comparison);
    else if (!isActorTest(guard, search)) return undefined;
  }
  const nearer = bounds.find(({ limit }) => sameExpression(limit, best));
  if (!nearer || teams.length > 1 || skips.length > 1) return undefined;
  const [team, skipped] = [teams[0], skips.map(({ other }) => (isAccess(other) ? other.base : other))[0]];
  const filter = !team ? 'all' : team.isEqual ? 'team' : 'enemies';
  // The search for enemies can skip no actor, but has no need to skip the one whose enemies they are.
  const isOwnTeam = team && skipped && isAccess(team.other) && sameExpression(skipped, team.other.base);
  if (filter === 'enemies' && skipped && !isOwnTeam) return undefined;
  return { search, filter, nearer, bounds, notes, team: team && search.resolve(team.other), skipped };
}

/** A look at the syntax alone, which rules out most loops. */
function isMoreThanSearch(node: Node): boolean {
  return node.type === 'CallStatement' || node.type === 'FunctionDeclaration' || isLoop(node);
}

/** What the loop assigns, if that is all it does, in one place, and from nothing but the actor at hand. */
function notesOf(search: SearchLoop): Target[] | undefined {
  const notes = search.actions() as Target[];
  const [first] = notes;
  if (!first || notes.length > MAX_NOTES) return undefined;
  const isNote = (note: Target) => {
    const value = assignedValue(note);
    if (!value || !isWritten(note) || note.type === 'IndexExpression') return false;
    if (positionOf(note).block !== positionOf(first).block || (isAccess(note) && search.dependsOnObject(note.base)))
      return false;
    // What an earlier turn noted down, such as a count or the runner-up, is more than the nearest actor tells.
    const usesEarlierTurn = (whole: Expression): boolean =>
      (nodesIn(whole) as Expression[]).some((part) => {
        const source = search.resolve(part);
        if (source === part) return notes.some((other) => sameExpression(other, part));
        return !search.distanceIn(source) && usesEarlierTurn(source);
      });
    return !usesEarlierTurn(value);
  };
  return notes.every(isNote) ? notes : undefined;
}

/** A test that is no guard still lets some actors by. */
function hasNoOtherTest(search: SearchLoop): boolean {
  const isGuarding = (test: Expression) =>
    search
      .guards()
      .some((guard) =>
        [test, search.resolve(test)].some((each) => contains(each, guard.test) || contains(guard.test, each)),
      );
  return (search.steps as Expression[]).every((step) => !isUsedForTruth(step) || isGuarding(step));
}

/** `d < best` of `not best or d < best` and of `best == nil or d < best`. */
function withoutFirstTurn(guard: Guard, best: Expression): Guard {
  const { test, holds } = guard;
  const [unset] = holds && test.type === 'LogicalExpression' ? impliedBy(test.left, true) : [];
  if (!unset || test.type !== 'LogicalExpression') return guard;
  const isNilTest = unset.holds && unset.test.type === 'BinaryExpression' && unset.test.operator === '==';
  const tested = isNilTest && 'left' in unset.test ? unset.test.left : unset.holds ? undefined : unset.test;
  return tested && sameExpression(tested, best) ? { test: test.right, holds } : guard;
}

/** A property of the loop's actor, compared with something that stays the same. */
interface Comparison {
  property: string | undefined;
  isEqual: boolean;
  other: Expression;
}

function comparisonIn({ test, holds }: Guard, search: SearchLoop): Comparison | undefined {
  if (test.type !== 'BinaryExpression' || !isEquality(test.operator)) return undefined;
  const [own, other] = search.dependsOnObject(test.left) ? [test.left, test.right] : [test.right, test.left];
  if (!isAccess(own) || !search.isObject(own.base) || search.dependsOnObject(other)) return undefined;
  return { property: keyOf(own), isEqual: (test.operator === '==') === holds, other };
}

function namesAnObject({ property = '', other }: Comparison): boolean {
  return OWN_ID_PROPERTIES.has(property) && isAccess(other) && keyOf(other) === property;
}

/** A test that every element of the list passes. */
function isActorTest({ test, holds }: Guard, search: SearchLoop): boolean {
  const isCall = test.type === 'CallExpression' && lastNameOf(test.base) === IS_ACTOR;
  const tested = isCall ? test.arguments[0] : test;
  return holds && tested !== undefined && search.isObject(tested);
}
