/** Turns a search for the nearest actor into the engine's query. The loop's body stays, and runs for that actor alone. */
import { Changes } from '../../src/analysis/effects/changes.js';
import { CodeMotion } from '../../src/analysis/effects/code-motion.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import { ProvenTypes } from '../../src/analysis/effects/proven-types.js';
import { constantOf } from '../../src/analysis/flow/constants.js';
import { definitionsOf, reachingWrites } from '../../src/analysis/flow/reaching-definitions.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { isSurely, Kind, seemsA } from '../../src/analysis/values/value.js';
import { isSubclass } from '../../src/game/api.js';
import { closestQueryIn, MAX_CLOSEST_RADIUS, TEAM, TEAMS } from '../../src/game/natives.js';
import type { Fix, RuleContext } from '../../src/linter/rule.js';
import type { Expression, ForGenericStatement, Identifier } from '../../src/lua/ast.js';
import { nextCodeFrom, outerRange } from '../../src/lua/brackets.js';
import { commentsIn, separatorBefore } from '../../src/lua/rewriting.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, isAccess, isWritten, keyOf } from '../../src/lua/syntax.js';
import { blockOf, nodesIn, nodesStartingIn } from '../../src/lua/tree.js';
import type { NearestActor } from './nearest-actor.js';

export function closestQueryFix(loop: ForGenericStatement, found: NearestActor, context: RuleContext): Fix | undefined {
  const { search, filter, nearer, bounds, team, skipped } = found;
  const { chunk, source, game, use } = context;
  const [[list], [actor, other]] = [loop.iterators, loop.variables];
  const inputs = [nearer.centre, ...(team ? [team] : []), ...(skipped ? [skipped] : [])];
  const isFixed = (input: Expression) =>
    !nodesIn(input).some((node) => search.isOwnLocal(node)) && !use(Changes).within(input, loop);
  if (!list || !actor || other || !inputs.every(isFixed)) return undefined;
  if (!bounds.every(({ centre }) => sameExpression(centre, nearer.centre))) return undefined;
  const excluded = filter === 'enemies' || !skipped ? 'nil' : excludedText(skipped, context);
  const range = [loop.start, nextCodeFrom(chunk.code, outerRange(list)[1]) + 'do'.length] as const;
  if (excluded === undefined || commentsIn(chunk, range).length > 0) return undefined;

  const radius = radiusOf(loop, found);
  const query = closestQueryIn(game, filter, {
    point: source.textOf(nearer.centre),
    radius: String(radius ?? MAX_CLOSEST_RADIUS),
    team: team ? source.textOf(team) : '',
    excluded,
  });
  const header = `local ${actor.name} = ${query}${separatorBefore(source, loop)}if ${actor.name} then`;
  const edits = needsOwnScope(loop, actor, context)
    ? [
        { range, text: `do ${header}` },
        { range: [loop.end, loop.end] as const, text: ' end' },
      ]
    : [{ range, text: header }];
  return { edits, safe: radius !== undefined && givesSameActor(loop, found, context) };
}

/** The query takes only an actor to pass over. Any other object has no actor's ID. */
function excludedText(skipped: Expression, { source, use }: RuleContext): string | undefined {
  const value = use(ProvenTypes).of(skipped);
  if (!isSurely(value, Kind.Object)) return undefined;
  if (seemsA(value, 'Actor')) return source.textOf(skipped);
  const mayBeActor = (name: string) => isSubclass('Actor', name) || isSubclass(name, 'Actor');
  const isExact = !(value.kinds & (Kind.Subclass | Kind.Fresh));
  return value.classes.some(isExact ? (name) => isSubclass(name, 'Actor') : mayBeActor) ? undefined : 'nil';
}

/** A radius that takes in every actor which the loop could choose, if a limit is known when the loop begins. */
function radiusOf(loop: ForGenericStatement, { bounds }: NearestActor): number | undefined {
  const radii = bounds.flatMap(({ limit, isSquared, isStrict }) => {
    const start = constantOf(valueAtStart(limit, loop) ?? limit);
    if (typeof start !== 'number' || start < 0) return [];
    const radius = isSquared ? Math.sqrt(start) : start;
    return isStrict ? Math.ceil(radius) : Math.floor(radius) + 1;
  });
  const least = Math.min(...radii);
  return least <= MAX_CLOSEST_RADIUS ? least : undefined;
}

function valueAtStart(limit: Expression, loop: ForGenericStatement): Expression | undefined {
  if (limit.type !== 'Identifier' || !limit.variable?.declaration) return undefined;
  const { writes, assigned } = reachingWrites(loop, definitionsOf(limit.variable));
  const [write, other] = writes;
  return assigned && write && !other ? assignedValue(write) : undefined;
}

function givesSameActor(loop: ForGenericStatement, found: NearestActor, context: RuleContext): boolean {
  const { search, filter, nearer, bounds, notes, team, skipped } = found;
  const { game, use } = context;
  // A team's list has another order, and the classic builds give nil to a team with no actors.
  if (game !== '6.2' || filter === 'team' || !nearer.isStrict) return false;
  const measuresAsEngine = bounds.every(({ call }) => call && constantOf(call.arguments.at(-1) ?? call) !== false);
  const best = search.distanceIn(
    assignedValue(notes.find((note) => sameExpression(note, nearer.limit)) ?? loop) ?? nearer.limit,
  );
  if (
    !measuresAsEngine ||
    !best?.call ||
    best.isSquared !== nearer.isSquared ||
    !sameExpression(best.centre, nearer.centre)
  )
    return false;
  const isTeam = !team || TEAMS.includes(constantOf(team) as number) || isTeamOfObject(team, context);
  const motion = use(CodeMotion);
  const onlyNotes = search.steps.every((step) => {
    if (!isWritten(step) || search.isOwnLocal(step)) return true;
    return notes.includes(step as never) && use(Effects).ofNode(step).length === 1;
  });
  const expressions = search.steps.filter((step) => step.type === 'CallExpression' || isAccess(step)) as Expression[];
  // A helper, or another name for a table, may see what an earlier turn has noted down.
  const readsNote = (step: Expression) => {
    const isBuiltIn = step.type === 'CallExpression' && use(Calls).calleesOf(step).functions.length === 0;
    if (isBuiltIn || search.distanceIn(step)) return false;
    const read = isAccess(step) && notes.some((note) => sameExpression(note, step)) ? step.base : step;
    return notes.some((note) => use(Changes).at(read, note));
  };
  return (
    isTeam &&
    !expressions.some(readsNote) &&
    onlyNotes &&
    bounds.every(({ limit }) => limit === nearer.limit || !use(Changes).within(limit, loop)) &&
    [nearer.centre, team, skipped].every((input) => !input || motion.canHoist(input, loop)) &&
    !expressions.some((expression) => motion.mayHideError(expression))
  );
}

function isTeamOfObject(team: Expression, { use }: RuleContext): boolean {
  return isAccess(team) && keyOf(team) === TEAM && isSurely(use(ProvenTypes).of(team.base), Kind.Object);
}

/** The loop's variable must not hide a name that is used further down, nor stand between a `goto` and its label. */
function needsOwnScope(loop: ForGenericStatement, actor: Identifier, { chunk }: RuleContext): boolean {
  return nodesStartingIn(chunk, [loop.end, blockOf(loop).end]).some((node) => {
    if (node.type !== 'Identifier' || node.name !== actor.name) return node.type === 'LabelStatement';
    return !!node.variable && (node.variable.declaration?.start ?? 0) < loop.start;
  });
}
