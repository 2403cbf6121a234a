import { handMadeLength } from './prefer-native/lengths.js';
import { handMadeWrap, seemsVector, testsLongWayRound } from './prefer-native/seam.js';
import { closestQueryFix } from './prefer-native/closest-query.js';
import { nearestActor } from './prefer-native/nearest-actor.js';
import { radiusSearch } from './prefer-native/radius-search.js';
import { Savings, type Saving } from '../src/analysis/cost/savings.js';
import { Aliases } from '../src/analysis/effects/aliases.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Types } from '../src/analysis/values/types.js';
import { MICROS } from '../src/game/costs.js';
import { closestQueryIn, hasRadiusQuery, SCENE_WIDTHS } from '../src/game/natives.js';
import { OBJECT_FROM_ID } from '../src/game/object-ids.js';
import { POSITION } from '../src/game/positions.js';
import type { Fix, Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, ForGenericStatement, ForNumericStatement, InnerNode, Node, Range } from '../src/lua/ast.js';
import { outerRange } from '../src/lua/brackets.js';
import { excerpt } from '../src/lua/quote.js';
import { isAccess, keyOf, lastNameOf } from '../src/lua/syntax.js';
import { contains, rangeOf, statementOf } from '../src/lua/tree.js';

export const preferNative: Rule = {
  meta: {
    id: 'prefer-native',
    severity: 'warn',
    fix: 'safe',
    category: 'lag',
    summary: 'A search, a length or a wrap written by hand, where one engine call does it',
    details: `Each read of an engine property is a call into the engine, so a loop or a formula that makes many loses to one call that
does the whole job.

| Written by hand | Use | Mind |
| --- | --- | --- |
| A loop over every MOID or particle that acts only within some distance of a point | \`MovableMan:GetMOsInRadius\`, 9 times as fast | Only 6.2 has it. The objects come in no fixed order. It is slower than a loop over \`Actors\` |
| A loop over all actors that keeps the nearest | \`GetClosestActor\`, \`GetClosestEnemyActor\`, \`GetClosestTeamActor\`, 30 times as fast | The radius is a whole number, at most 46340. \`actorToSkip\` may be nil. The classic builds have only the second, which gives nil to a team with no actors |
| \`math.sqrt(v.X ^ 2 + v.Y ^ 2)\` | \`v.Magnitude\`, or \`SceneMan:ShortestDistance\` between two positions | |
| Adding or subtracting the scene's width | \`SceneMan:WrapPosition\` | It changes its argument in place, and wraps only where the scene does |
| Comparing a difference with half the scene's width | \`SceneMan:ShortestDistance\` | |

The rule stays quiet where the engine's call would not serve: a search with a test that it lacks, such as class, health or
line of sight; a loop that also acts on far objects; a radius over 1,000 pixels, where the engine has more grid cells to visit
than there are objects.

It gives no advice that saves nothing. Arithmetic on plain numbers and tables is faster in Lua than any engine call,
\`MagnitudeIsLessThan\` is no faster than \`.Magnitude <\`, and a few reads in code that seldom runs cost
nothing that a player could notice.

The fix for a radius keeps the distance test and adds 100 pixels, without which the query misses fast particles. It is
unsafe, as the order of the objects changes. The fix for the nearest actor keeps the loop's body, and runs it for the one
actor that the query gives. It is safe in 6.2 for a search of all actors or of enemies, by \`ShortestDistance\` and
\`<\`, that starts from a known limit and leaves nothing behind but what it notes of that actor. Of two actors whose
distances agree in the first seven digits, the query may then take the other.`,
    examples: [
      {
        bad: `function Create(self)
  local nearest = 300
  for actor in MovableMan.Actors do
    local range = SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude
    if actor.Team ~= self.Team and range < nearest then
      nearest = range
      self.target = actor
    end
  end
end
`,
        good: `function Create(self)
  local nearest = 300
  local actor = MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 300, Vector())
  if actor then
    local range = SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude
    if actor.Team ~= self.Team and range < nearest then
      nearest = range
      self.target = actor
    end
  end
end
`,
      },
      {
        bad: `function Update(self)
  self.Scale = math.sqrt(self.Vel.X ^ 2 + self.Vel.Y ^ 2) / 20
end
`,
        good: `function Update(self)
  self.Scale = self.Vel.Magnitude / 20
end
`,
      },
    ],
  },

  create(context) {
    const { program, game, source, use } = context;
    let replaced: Node | undefined;
    /** What is inside code that the last finding replaces needs no finding of its own. */
    const report = (code: InnerNode, range: Range, { waste, remedy, saving, fix }: Advice) => {
      if ((replaced && contains(replaced, code)) || use(DeadCode).neverRuns(code)) return;
      replaced = code;
      if (saving && !saving.isWorthwhile) return;
      const message = `${waste}${saving ? `, which costs ${saving.words}` : ''}: ${remedy}`;
      context.report({ at: { range }, message, cost: saving?.cost, fix });
    };
    const checkLength = (expression: Expression) => {
      const advice = adviceForLength(expression, context);
      if (advice) report(expression, rangeOf(expression), advice);
    };
    const checkRadius = (loop: ForNumericStatement | ForGenericStatement, last: Expression, what: string) => {
      const search = hasRadiusQuery(game) ? radiusSearch(loop, context) : undefined;
      if (!search) return;
      report(loop, [loop.start, outerRange(last)[1]], {
        waste: `This looks at every ${what} in the scene to find those near one point`,
        remedy: 'loop over MovableMan:GetMOsInRadius(centre, radius) instead',
        saving: use(Savings).ofLoop(loop),
        fix: search.fix,
      });
    };
    const walksMOIDs = source.text.includes(OBJECT_FROM_ID);
    const readsWidth = SCENE_WIDTHS.some((name) => source.text.includes(name));

    return {
      ForNumericStatement(loop) {
        if (walksMOIDs) checkRadius(loop, loop.limit, 'object');
      },
      ForGenericStatement(loop) {
        const [list] = loop.iterators;
        if (!list) return;
        const found = nearestActor(loop, context);
        const query = found && closestQueryIn(game, found.filter);
        if (!query) return checkRadius(loop, list, 'particle');
        report(loop, [loop.start, outerRange(list)[1]], {
          waste: 'This looks at every actor to find the nearest',
          remedy: `${query} does that in one call`,
          // Such a loop often stands in `Create`, which many objects may run on one frame.
          saving: { ...use(Savings).ofLoop(loop), isWorthwhile: true },
          fix: closestQueryFix(loop, found, context),
        });
      },
      IfStatement(statement) {
        const wrap = readsWidth ? handMadeWrap(statement, program) : undefined;
        if (!wrap || !isOwnVector(wrap.position, context)) return;
        const how = wrap.mirrors ? 'by hand, and wrongly, as the width minus X mirrors it' : 'by hand';
        report(statement, rangeOf(wrap.position.parent.parent ?? statement), {
          waste: `This wraps a position at the seam ${how}`,
          remedy: `SceneMan:WrapPosition(${excerpt(wrap.position, source)}) does it in one call`,
          saving: wrap.mirrors ? undefined : use(Savings).of(statement, MICROS.scalar),
        });
      },
      CallExpression: checkLength,
      BinaryExpression(expression) {
        if (expression.operator === '^') checkLength(expression);
        if (!readsWidth || !testsLongWayRound(expression, program)) return;
        report(statementOf(expression), rangeOf(expression), {
          waste: 'This deals with the seam by hand',
          remedy: 'SceneMan:ShortestDistance(from, to, true) gives the short way in one call',
          saving: use(Savings).of(expression, MICROS.scalar),
        });
      },
    };
  },
};

interface Advice {
  waste: string;
  remedy: string;
  /** Absent for a fault, which is reported however seldom it runs. */
  saving: Saving | undefined;
  fix?: Fix | undefined;
}

function adviceForLength(expression: Expression, { program, source, use }: RuleContext): Advice | undefined {
  // Coordinates that are needed for something else as well have to be read anyway.
  const resolve = (value: Expression) => {
    const reads = value.type === 'Identifier' && value.variable?.kind === 'local' ? value.variable.reads : undefined;
    const isSingleUse = reads?.every((read) => read === value || read.parent === value.parent);
    return isSingleUse ? use(Types).definitionOf(value) : value;
  };
  const [first, second] = handMadeLength(expression, resolve) ?? [];
  if (!first || ![first, second ?? first].every((vector) => seemsVector(vector, program))) return undefined;
  const textOf = (vector: Expression) =>
    'operator' in vector ? `(${excerpt(vector, source)})` : excerpt(vector, source);
  const saving = use(Savings).of(expression, second ? MICROS.allocation : MICROS.scalar);
  if (!second)
    return {
      waste: "This works out a vector's length by hand",
      remedy: `${textOf(first)}.Magnitude is one call`,
      saving,
    };
  // Between two Vectors at hand, the formula costs no more than the engine's call.
  if (![first, second].some((vector) => isAccess(vector) && keyOf(vector) === POSITION)) return undefined;
  const call = `SceneMan:ShortestDistance(${textOf(second)}, ${textOf(first)}, true).Magnitude`;
  return {
    waste: 'This works out a distance by hand',
    remedy: `${call} is faster, and right across the seam too`,
    saving,
  };
}

/** The engine refuses to change a live reference such as `self.Pos` in place. */
function isOwnVector(position: Expression, { program, use }: RuleContext): boolean {
  return (
    seemsVector(position, program) &&
    use(Aliases).identityOf(position).live.length === 0 &&
    lastNameOf(position) !== POSITION
  );
}
