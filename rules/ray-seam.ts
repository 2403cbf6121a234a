import { shortestWayRound } from './shared/shortest-way.js';
import { SeamCrossings } from './shared/seam-crossings.js';
import { RayCasts } from '../src/analysis/values/positions/ray-casts.js';
import { PlainLengths } from './ray-seam/plain-lengths.js';
import type { Rule } from '../src/linter/rule.js';
import { excerpt } from '../src/lua/quote.js';

export const raySeam: Rule = {
  meta: {
    id: 'ray-seam',
    severity: 'warn',
    fix: 'unsafe',
    summary: "A ray's hit or length used in a way that goes wrong across the scene's seam",
    details: `On most scenes the right edge joins the left one. A ray that crosses this seam reports its hit on the far
side, so \`hit - self.Pos\` points the wrong way and is nearly as long as the scene is wide.
\`SceneMan:ShortestDistance(self.Pos, hit, true)\` gives the short way round.

The rule reports:

- a hit, from an out vector or \`GetLastRayHitPos\`, that is subtracted from another position, averaged with one, or has
  its X compared with one's. It follows the hit through copies, added offsets, fields and the script's own functions;
- the result of \`CastMaterialRay\` with four arguments, or of \`CastNotMaterialRay\` with five, used as a length. The
  engine measures it straight across the scene. Testing only its sign is fine;
- with \`--game classic\`, \`CastObstacleRay\`'s length too. In 6.2 that length is right.

It stays quiet about a hit plus or minus an offset, about \`ShortestDistance(a, b, false)\`, which allows for the seam
all the same, and about code that corrects for \`SceneWidth\` itself. Few scenes wrap vertically, so it leaves heights
(\`hit.Y - self.Pos.Y\`) and rays that go straight up or down alone.

The fix rewrites a difference or a midpoint. It changes the result across the seam, so it needs \`--unsafe-fixes\`.`,
    examples: [
      {
        bad: `function Update(self)
  local hit = Vector()
  if SceneMan:CastStrengthRay(self.Pos, Vector(200, 0), 5, hit, 2, 0, true) then
    self.Vel = (hit - self.Pos):SetMagnitude(20)
  end
end
`,
        good: `function Update(self)
  local hit = Vector()
  if SceneMan:CastStrengthRay(self.Pos, Vector(200, 0), 5, hit, 2, 0, true) then
    self.Vel = SceneMan:ShortestDistance(self.Pos, hit, true):SetMagnitude(20)
  end
end
`,
      },
      {
        bad: `function Update(self)
  local length = SceneMan:CastMaterialRay(self.Pos, Vector(200, 0), rte.goldID, 2)
  if length >= 0 then
    self.Sharpness = 200 - length
  end
end
`,
        good: `function Update(self)
  local hit = Vector()
  if SceneMan:CastMaterialRay(self.Pos, Vector(200, 0), rte.goldID, hit, 2, true) then
    self.Sharpness = 200 - SceneMan:ShortestDistance(self.Pos, hit, true).Magnitude
  end
end
`,
      },
    ],
  },

  create({ chunk, source, use, report }) {
    if (!use(RayCasts).areIn(chunk)) return {};
    return {
      Chunk() {
        for (const [length, { ray }] of use(PlainLengths).in(chunk)) {
          report({
            at: length,
            message: `${ray.name}'s length is measured the long way round when the ray crosses the scene's seam: take the hit in an out vector and use SceneMan:ShortestDistance(start, hit, true).Magnitude`,
          });
        }
      },
      BinaryExpression(node) {
        const crossing = use(SeamCrossings).at(node);
        if (crossing?.cause !== 'hit') return;
        const edits = shortestWayRound(node, crossing, source);
        const operation = { '-': 'difference', '+': 'sum' }[node.operator as string] ?? 'comparison';
        report({
          at: node,
          message: `${excerpt(crossing.operand, source)} is a ray's hit and may be across the scene's seam, where this ${operation} of two positions goes wrong: use SceneMan:ShortestDistance`,
          fix: edits && { edits, safe: false },
        });
      },
    };
  },
};
