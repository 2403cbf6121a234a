import { handMadeLength } from './prefer-native/lengths.js';
import { handMadeWrap, seemsVector, testsLongWayRound } from './prefer-native/seam.js';
import { isRadiusSearch, nearestActorSearch } from './prefer-native/searches.js';
import { Aliases } from '../src/analysis/effects/aliases.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Types } from '../src/analysis/values/types.js';
import { closestQueryIn, radiusQueryIn, SCENE_WIDTHS } from '../src/game/natives.js';
import { OBJECT_FROM_ID } from '../src/game/object-ids.js';
import { POSITION } from '../src/game/positions.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, Node, Range } from '../src/lua/ast.js';
import { outerRange } from '../src/lua/brackets.js';
import { excerpt } from '../src/lua/quote.js';
import { isAccess, keyOf, lastNameOf } from '../src/lua/syntax.js';
import { contains, rangeOf, statementOf } from '../src/lua/tree.js';

export const preferNative: Rule = {
  meta: {
    id: 'prefer-native',
    severity: 'warn',
    summary: 'A search, a length or a wrap written by hand, where one engine call does it',
    details: `Each read of an engine property is a call into the engine, so a loop or a formula that makes many loses to one call that
does the whole job.

| Written by hand | Use | Mind |
| --- | --- | --- |
| A loop over every MOID that acts only within some distance of a point | \`MovableMan:GetMOsInRadius\` | Only 6.2 has it. The objects come in no fixed order |
| A loop over all actors that keeps the nearest | \`GetClosestActor\`, \`GetClosestEnemyActor\`, \`GetClosestTeamActor\` | The radius is a whole number, at most 46340. \`actorToSkip\` may be nil. The classic builds have only the second, which gives nil to a team with no actors |
| \`math.sqrt(v.X ^ 2 + v.Y ^ 2)\` | \`v.Magnitude\`, or \`SceneMan:ShortestDistance\` between two positions | |
| Adding or subtracting the scene's width | \`SceneMan:WrapPosition\` | It changes its argument in place, and wraps only where the scene does |
| Comparing a difference with half the scene's width | \`SceneMan:ShortestDistance\` | |

The rule stays quiet where the engine's call would not serve: a search with a test that it lacks, such as class, health or
line of sight; a loop that also acts on far objects; a radius over 1,000 pixels, where the engine has more grid cells to visit
than there are objects.

It gives no advice that saves nothing. Arithmetic on plain numbers and tables is faster in Lua than any engine call,
\`MagnitudeIsLessThan\` is no faster than \`.Magnitude <\`, and code that never runs costs nothing.`,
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
  self.target = MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 300, Vector())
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
    const { program, game, source } = context;
    let replaced: Node | undefined;
    /** What is inside code that the last finding replaces needs no finding of its own. */
    const report = (code: Node, range: Range, message: string) => {
      if ((replaced && contains(replaced, code)) || context.use(DeadCode).neverRuns(code)) return;
      replaced = code;
      context.report({ at: { range }, message });
    };
    const checkLength = (expression: Expression) => {
      const advice = adviceForLength(expression, context);
      if (advice) report(expression, rangeOf(expression), advice);
    };
    const walksMOIDs = source.text.includes(OBJECT_FROM_ID);
    const readsWidth = SCENE_WIDTHS.some((name) => source.text.includes(name));

    return {
      ForNumericStatement(loop) {
        const query = radiusQueryIn(game);
        if (!query || !walksMOIDs || !isRadiusSearch(loop, program)) return;
        const message = `This looks at every object in the scene to find those near one point: loop over ${query} instead.`;
        report(loop, [loop.start, outerRange(loop.limit)[1]], message);
      },
      ForGenericStatement(loop) {
        const filter = nearestActorSearch(loop, program);
        const query = filter && closestQueryIn(game, filter);
        if (!query) return;
        const message = `This looks at every actor to find the nearest: ${query} does that in one call.`;
        report(loop, [loop.start, outerRange(loop.iterators[0] ?? loop)[1]], message);
      },
      IfStatement(statement) {
        const wrap = readsWidth ? handMadeWrap(statement, program) : undefined;
        if (!wrap || !isOwnVector(wrap.position, context)) return;
        const how = wrap.mirrors ? 'by hand, and wrongly, as the width minus X mirrors it' : 'by hand';
        const call = `SceneMan:WrapPosition(${excerpt(wrap.position, source)})`;
        report(
          statement,
          rangeOf(wrap.position.parent.parent ?? statement),
          `This wraps a position at the seam ${how}: ${call} does it in one call.`,
        );
      },
      CallExpression: checkLength,
      BinaryExpression(expression) {
        if (expression.operator === '^') checkLength(expression);
        if (!readsWidth || !testsLongWayRound(expression, program)) return;
        const message =
          'This deals with the seam by hand: SceneMan:ShortestDistance(from, to, true) gives the short way in one call.';
        report(statementOf(expression), rangeOf(expression), message);
      },
    };
  },
};

function adviceForLength(expression: Expression, { program, source, use }: RuleContext): string | undefined {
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
  if (!second) return `This works out a vector's length by hand: ${textOf(first)}.Magnitude is one call.`;
  // Between two Vectors at hand, the formula costs no more than the engine's call.
  if (![first, second].some((vector) => isAccess(vector) && keyOf(vector) === POSITION)) return undefined;
  const call = `SceneMan:ShortestDistance(${textOf(second)}, ${textOf(first)}, true).Magnitude`;
  return `This works out a distance by hand: ${call} is faster, and right across the seam too.`;
}

/** The engine refuses to change a live reference such as `self.Pos` in place. */
function isOwnVector(position: Expression, { program, use }: RuleContext): boolean {
  return (
    seemsVector(position, program) &&
    use(Aliases).identityOf(position).live.length === 0 &&
    lastNameOf(position) !== POSITION
  );
}
