import { RayCasts } from '../src/analysis/values/positions/ray-casts.js';
import { RayMisses, type Miss } from './ray-miss/misses.js';
import { hidesHighIds } from './ray-miss/result-tests.js';
import type { RayResult } from '../src/game/rays.js';
import type { Rule } from '../src/linter/rule.js';
import { excerpt } from '../src/lua/quote.js';
import type { SourceText } from '../src/lua/source-text.js';

const HIT_TESTS: Record<RayResult['kind'], string> = {
  length: 'test that its result is >= 0',
  id: 'test that its result is ~= rte.NoMOID',
  boolean: 'test that its result is true',
  other: 'test its result',
};

export const rayMiss: Rule = {
  meta: {
    id: 'ray-miss',
    severity: 'warn',
    summary: "A ray's result used as if the ray had hit",
    details: `A ray that hits nothing never gives nil, and leaves some of its outputs as they were:

| Ray | Result of a miss | Left unwritten |
| --- | --- | --- |
| \`CastObstacleRay\` | -1 | The third argument. The fourth gets the ray's end |
| \`CastMORay\` | 255 (\`rte.NoMOID\`), also when terrain is in the way | |
| \`CastFindMORay\`, \`CastMaterialRay\`, \`CastNotMaterialRay\` | false, or -1 from the forms that give a length | The out vector |
| \`CastStrengthRay\`, \`CastWeaknessRay\` | false | Nothing: the out vector gets the ray's end |

\`GetLastRayHitPos\` keeps the position where some earlier ray stopped, perhaps another script's. The wiki page of 2012
has \`CastObstacleRay\`'s two vectors the wrong way round, and says that a miss of \`CastMORay\` is nil.

The rule looks for a path from a ray that has missed, through the script's functions and into the fields that later
callbacks read. It reports the first place where:

- an unwritten out vector or a stale \`GetLastRayHitPos\` is used;
- -1 is used as a length, or compared with one, so that a clear way counts as blocked;
- the result is tested in a way that a miss passes just as a hit does: against nil, for truth (-1 and 255 are true in
  Lua), or against another ray's sign of a miss;
- the object that \`GetMOFromID\` gives for the result, which is nil, is used.

It also reports \`id < 255\` as a test for a hit. In 6.2 IDs go on past 255, so that test overlooks objects in any
crowded scene.

A test for a hit counts however it is written: around the use, as an early exit, as a loop's test, or kept in a flag.
So does \`hit.X ~= 0\`. The rule also stays quiet when the vector is set to a position before the ray, when a needless
nil test goes with a proper one or with a test of the object, when a finer ray retraces the end of one that has hit, and when
a new vector is only given to \`GetTerrMatter\`, which finds air after a miss.`,
    examples: [
      {
        bad: `function Update(self)
  local hit = Vector()
  SceneMan:CastObstacleRay(self.Pos, Vector(100, 0), hit, Vector(), self.RootID, self.Team, 0, 1)
  PrimitiveMan:DrawLinePrimitive(self.Pos, hit, 13)
end
`,
        good: `function Update(self)
  local hit = Vector()
  if SceneMan:CastObstacleRay(self.Pos, Vector(100, 0), hit, Vector(), self.RootID, self.Team, 0, 1) >= 0 then
    PrimitiveMan:DrawLinePrimitive(self.Pos, hit, 13)
  end
end
`,
      },
      {
        bad: `function Update(self)
  local id = SceneMan:CastMORay(self.Pos, Vector(30, 0), self.RootID, self.Team, 0, false, 1)
  if id ~= nil then
    self:GibThis()
  end
end
`,
        good: `function Update(self)
  local id = SceneMan:CastMORay(self.Pos, Vector(30, 0), self.RootID, self.Team, 0, false, 1)
  if id ~= rte.NoMOID then
    self:GibThis()
  end
end
`,
      },
    ],
  },

  create: ({ source, program, use, report }) => ({
    Chunk(chunk) {
      if (!use(RayCasts).areIn(chunk)) return;
      for (const miss of use(RayMisses).in(chunk)) {
        const category = miss.fault === 'no-object' ? 'script-error' : undefined;
        report({ at: miss.at, message: describe(miss, source), category });
      }
    },
    BinaryExpression(test) {
      if (!hidesHighIds(test, program)) return;
      const message = 'IDs go past 255 in a crowded scene, and this test takes those objects for no object';
      report({ at: test, message: `${message}: compare with == or ~= rte.NoMOID` });
    },
  }),
};

function describe({ fault, at, cast }: Miss, source: SourceText): string {
  if (!cast)
    return 'GetLastRayHitPos gives where some other ray stopped, as none is cast before this: cast one and test that it hit';
  const { name, result } = cast.ray;
  const ray = `${name} on line ${source.positionAt(cast.call.start).line}`;
  const advice = HIT_TESTS[result.kind];
  switch (fault) {
    case 'vector':
      return `${excerpt(at, source)} is not written when ${ray} misses, so it is (0, 0) or an old hit: ${advice} first`;
    case 'last-hit': {
      const ofTerrain = result.kind === 'id' ? ', or use CastObstacleRay, whose result tells of terrain too' : '';
      return `GetLastRayHitPos still gives an earlier ray's hit when ${ray} hits nothing: ${advice} first${ofTerrain}`;
    }
    case 'no-object':
      return `${excerpt(at, source)} is nil when ${ray} finds no object, and the script fails here: ${advice} first`;
    case 'length':
      return `${ray} gives -1 when it misses, which is used here as a length: ${advice} first`;
    case 'limit':
      return `${ray} gives -1 when it misses, which this comparison takes for a hit at no distance: ${advice} too`;
    case 'test':
      return `${ray} gives ${result.miss} when it misses, so this test comes out the same as for a hit: ${advice}`;
  }
}
