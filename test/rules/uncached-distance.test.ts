import { uncachedDistance } from '../../rules/uncached-distance.js';
import { expect, it } from 'vitest';
import { lint, testRule } from '../support/rule-tester.js';

const D = 'SceneMan:ShortestDistance(self.Pos, mo.Pos, true)';
const ALTITUDE = 'SceneMan:FindAltitude(mo.Pos, 0, 3)';
const HEIGHT = `local function heightOf(mo) return ${ALTITUDE} end\n`;
const TO_POINT = 'SceneMan:ShortestDistance(self.Pos, point, true)';
const TURNED = 'SceneMan:ShortestDistance(a, b, true):RadRotate(1).X';

const scan = (...lines) => `function Update(self)\nfor mo in MovableMan.Actors do\n${lines.join('\n')}\nend\nend\n`;
const around = (change, prepare = 'local point = Vector(1, 2)') =>
  scan(prepare, `print(${TO_POINT}.X)`, change, `print(${TO_POINT}.Y)`);
const fixes = (before, after) => ({ code: scan(...before), output: scan(...after) });

testRule(uncachedDistance, {
  setup: { className: 'AHuman' },
  valid: [
    `dofile("Other.rte/Lib.lua")\n${scan(`local gap = ${D}`, `print(math.abs(gap.X), ${D}.Y)`)}`,
    `function Create(self) print(${D}.X, ${D}.Y) end`,
    scan(
      `print(${ALTITUDE})`,
      'SceneMan:FindAltitude(self.Pos, 9, 1)',
      `print(${ALTITUDE}, SceneMan:GetLastRayHitPos())`,
    ),
    scan(`print(${ALTITUDE})`, 'mo:EraseFromTerrain()', `print(${ALTITUDE})`),
    `local function both(mo) return ${ALTITUDE}, 2 end\n${scan('print(both(mo))', 'print(both(mo))')}`,
    scan(`for i = 1, ${D}.Magnitude do print(${D}.X) mo.Pos = self.Pos end`),
    `math.abs = print\n${scan(`print(${D}.X)`, 'math.abs(1)', `print(${D}.Y)`)}`,
    around('point = Vector(3, 4)'),
    around('point.X = 9'),
    around('point:RadRotate(1)'),
    around('local alias = point alias:Normalize()'),
    around('self.Pos = Vector()'),
    around('coroutine.yield()'),
    around('unknown()'),
    around('sound:Play(self.Pos)', 'local sound, point = CreateSoundContainer("Hum")').replaceAll(
      'point,',
      'sound.Pos,',
    ),
    around('SceneMan:CastObstacleRay(self.Pos, self.Vel, Vector(), point, 255, 0, 0, 4)'),
    around('mo.Pos = Vector()', 'local point = mo.Pos'),
    around('SceneMan:CastMORay(self.Pos, self.Vel, 255, 0, 0, false, 4)', 'local point = SceneMan:GetLastRayHitPos()'),
    around('local point = Vector(3, 4)'),
    scan(`if self.armed then print(${D}.X) elseif ${D}.Y > 0 then print(1) end`),
    scan(`if self.armed then print(${D}.X) return end`, `print(${D}.Y)`),
    scan(`if self.armed then print(${D}.X) end`, `if not self.armed then print(${D}.Y) end`),
    scan(`print(${D}.X)`, 'print(SceneMan:ShortestDistance(mo.Pos, self.Pos, true).X)'),
    scan(`print(${D}.X)`, `for pass = 1, 2 do print(${D}.Y) mo.Pos = Vector() end`),
    scan(...Array(2).fill('print(SceneMan:ShortestDistance(self.Pos, Vector(math.random(9), 0), true).X)')),
    scan(`if false then print(${D}.X, ${D}.Y) end`),
    {
      name: 'a repeat that would need a copy as dear as itself',
      code: scan('local a, b = Vector(), Vector()', `print(${TURNED})`, `for pass = 1, 2 do print(${TURNED}) end`),
    },
  ],
  invalid: [
    // Neither can replace `math.abs`.
    ...['Base.rte/Constants.lua', 'Example.rte/Gone.lua'].map((path) => ({
      code: `dofile("${path}")\n${scan(`local gap = ${D}`, `print(math.abs(gap.X), ${D}.Y)`)}`,
      output: `dofile("${path}")\n${scan(`local gap = ${D}`, 'print(math.abs(gap.X), gap.Y)')}`,
    })),
    {
      ...fixes(
        [`local gap = ${D}`, 'if gap.Magnitude < 30 then', 'mo.ToDelete = true', `print(${D}.AbsRadAngle)`, 'end'],
        [`local gap = ${D}`, 'if gap.Magnitude < 30 then', 'mo.ToDelete = true', 'print(gap.AbsRadAngle)', 'end'],
      ),
      findings: [{ line: 6, message: /on line 3, so this call wastes about \d+ µs a frame/ }],
    },
    fixes(
      [`\t-- both\n\tprint(${D}.X);`, `print(${D}.Y);`],
      [`\tlocal distance = ${D};`, '\t-- both\n\tprint(distance.X);', 'print(distance.Y);'],
    ),
    fixes([`do print(${D}.X + ${D}.Y) end`], [`do local distance = ${D}; print(distance.X + distance.Y) end`]),
    fixes(
      ['local distance = 1', `print(${D}.X, ${D}.Y, distance)`],
      ['local distance = 1', `local distance2 = ${D}`, 'print(distance2.X, distance2.Y, distance)'],
    ),
    fixes(
      [`if ${D}.Magnitude < 9 then`, `self.Vel = ${D}:SetMagnitude(4)`, 'end'],
      [`local distance = ${D}`, 'if distance.Magnitude < 9 then', 'self.Vel = distance:SetMagnitude(4)', 'end'],
    ),
    fixes(
      [`self.Vel = ${D}:SetMagnitude(4)`, `print(${D}.X)`],
      [`local distance = ${D}`, 'self.Vel = Vector(distance.X, distance.Y):SetMagnitude(4)', 'print(distance.X)'],
    ),
    fixes(
      [`local gap = ${D}`, `self.Vel = ${D}:SetMagnitude(4)`, 'print(gap.X)'],
      [`local gap = ${D}`, 'self.Vel = Vector(gap.X, gap.Y):SetMagnitude(4)', 'print(gap.X)'],
    ),
    fixes(
      [`local gap = ${D}`, `print(${D}.X)`, 'gap:Normalize()'],
      [`local gap = ${D}`, 'print(gap.X)', 'gap:Normalize()'],
    ),
    fixes(
      [`local gap = ${D}`, `if self.armed then mo.Pos.Y = 0 else print(${D}.X) end`],
      [`local gap = ${D}`, 'if self.armed then mo.Pos.Y = 0 else print(gap.X) end'],
    ),
    fixes(
      ['print(1) -- rtelint-disable-next-line ray-seam', `print(${D}.X, ${D}.Y)`],
      ['print(1) -- rtelint-disable-next-line ray-seam', `local distance = ${D}; print(distance.X, distance.Y)`],
    ),
    {
      name: 'a line that would get too long',
      code: scan(`do print(${D}.X) -- ${'x'.repeat(430)}`, `print(${D}.Y) end`),
    },
    fixes(
      [`if mo.Team == 1 and ${D}.Magnitude < 9 then`, `\tprint(${D}.X)`, 'end'],
      [
        'if mo.Team == 1 then',
        `\tlocal distance = ${D}`,
        '\tif distance.Magnitude < 9 then',
        '\t\tprint(distance.X)',
        '\tend',
        'end',
      ],
    ),
    fixes(
      [`if mo.Team == 1 and ${D}.Magnitude < 9 then print(${D}.X) else print(0) end`],
      [
        `local distance = mo.Team == 1 and ${D}`,
        'if distance and distance.Magnitude < 9 then print(distance.X) else print(0) end',
      ],
    ),
    scan(`if mo.Team == 1 then print(1) elseif ${D}.Magnitude < 9 then print(${D}.X) end`),
    fixes(
      [`if ${ALTITUDE} < 9 then print(SceneMan:GetLastRayHitPos()) elseif ${ALTITUDE} > 80 then print(2) end`],
      [
        `local altitude = ${ALTITUDE}`,
        'if altitude < 9 then print(SceneMan:GetLastRayHitPos()) elseif altitude > 80 then print(2) end',
      ],
    ),
    {
      code: HEIGHT + scan('print(heightOf(mo) + 1, heightOf(mo))'),
      output: HEIGHT + scan('local result = heightOf(mo)', 'print(result + 1, result)'),
    },
    scan(`if self.armed then print(${D}.X) end`, `print(${D}.Y)`),
    scan(`local gap = ${D}`, `print(SceneMan:ShortestDistance(self.Pos, --[[ why ]] mo.Pos, true).X)`),
    scan('if self.armed then goto skip end', `print(${D}.X, ${D}.Y)`, '::skip::', 'print(1)'),
  ],
});

it('copes with thousands of repeats in one function', () => {
  const gap = 'SceneMan:ShortestDistance(self.Pos, self.Vel, true)';
  const block = `do local gap = ${gap} print(gap.X, ${gap}.Y) self.Pos = gap end\n`;
  expect(lint(uncachedDistance, `function Update(self)\n${block.repeat(2000)}end`)).toHaveLength(2000);
}, 60_000);
