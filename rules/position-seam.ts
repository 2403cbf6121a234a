import { shortestWayRound } from './shared/shortest-way.js';
import { SeamCrossings } from './shared/seam-crossings.js';
import { ScriptSources } from '../src/analysis/values/script-sources.js';
import { mayFindObjects } from '../src/analysis/values/positions/object-origins.js';
import { comparisonOn } from '../src/analysis/flow/conditions.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import { AREA_GETTER } from '../src/game/positions.js';
import { IS_LONGER, IS_SHORTER, LENGTH } from '../src/game/vectors.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { BinaryExpression } from '../src/lua/ast.js';
import { callOn } from '../src/lua/functions.js';
import { excerpt } from '../src/lua/quote.js';
import { isAccess, keyOf } from '../src/lua/syntax.js';

/** A range test this short goes wrong only within as many pixels of the seam. */
const TOUCHING_PIXELS = 10;

export const positionSeam: Rule = {
  meta: {
    id: 'position-seam',
    severity: 'warn',
    fix: 'unsafe',
    summary: "The positions of two unrelated objects subtracted, which goes wrong across the scene's seam",
    details: `On most scenes the right edge joins the left one. Two objects on either side of this seam may touch, yet
\`actor.Pos - self.Pos\` points the wrong way and is nearly as long as the scene is wide: a missile turns back, and a
range check fails. \`SceneMan:ShortestDistance(self.Pos, actor.Pos, true)\` gives the short way round.

The rule reports the difference of two objects' positions, or of their X, when the script found one of the objects by a
scan (\`MovableMan.Actors\`, a loop over IDs), a query (\`GetClosestActor\`, \`GetMOsInRadius\`, \`GetMOIDPixel\`) or a
ray. It follows objects and positions through copies, casts, added offsets, fields, lists and the script's own functions.

It stays quiet about an object and its own parts or parents, about an object that the script picks out by its ID, and
about code that corrects for \`SceneWidth\` itself. Once a test has held two positions to a plain distance, later
differences of the two are right, so only the test is reported. Few scenes wrap vertically, so heights
(\`actor.Pos.Y - self.Pos.Y\`) are left alone. So is an activity that calls \`GetArea\`: it is made for a scene of its
own, which may not wrap. A test for a distance under ${TOUCHING_PIXELS} pixels fails too seldom to be reported.

The fix changes the result across the seam, so it needs \`--unsafe-fixes\`.`,
    examples: [
      {
        bad: `function OnFire(self)
  for actor in MovableMan.Actors do
    if (actor.Pos - self.Pos).Magnitude < 60 then
      actor.Health = actor.Health + 5
    end
  end
end
`,
        good: `function OnFire(self)
  for actor in MovableMan.Actors do
    if SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude < 60 then
      actor.Health = actor.Health + 5
    end
  end
end
`,
      },
    ],
  },

  create(context) {
    const { chunk, source, use, report } = context;
    if (!mayFindObjects(chunk) || isMadeForOneScene(context)) return {};
    return {
      BinaryExpression(node) {
        const crossing = node.operator === '-' ? use(SeamCrossings).at(node) : undefined;
        if (!crossing || crossing.cause === 'hit' || asksIfTouching(node, use(ScriptSources))) return;
        const edits = shortestWayRound(node, crossing, source);
        report({
          at: node,
          message: `${excerpt(crossing.operand, source)} is on an object from a ${crossing.cause}, which may be across the scene's seam, where this difference goes the long way round: use SceneMan:ShortestDistance`,
          fix: edits && { edits, safe: false },
        });
      },
    };
  },
};

/** Whether a difference only has its length compared with a few pixels. */
function asksIfTouching(difference: BinaryExpression, sources: ScriptSources): boolean {
  const { parent } = difference;
  if (!isAccess(parent)) return false;
  const member = keyOf(parent);
  const argument = member === IS_SHORTER || member === IS_LONGER ? callOn(parent)?.arguments[0] : undefined;
  const limit = member === LENGTH ? comparisonOn(parent)?.other : argument;
  const pixels = limit && sources.constantBehind(limit);
  return typeof pixels === 'number' && pixels < TOUCHING_PIXELS;
}

function isMadeForOneScene({ script, chunk }: RuleContext): boolean {
  const asksForArea = indexOf(chunk).fieldReads.has(AREA_GETTER);
  return asksForArea && script.module.rolesOf(script).some(({ kind }) => kind === 'activity');
}
