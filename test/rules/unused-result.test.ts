import { unusedResult } from '../../rules/unused-result.js';
import { testRule } from '../support/rule-tester.js';

const HEIGHT = 'SceneMan:FindAltitude(self.Pos, 0, 3)';
const RAY = 'SceneMan:CastStrengthRay(self.Pos, Vector(90, 0), 5, hit, 0, 0, true)';

const update = (...lines) => `function Update(self)\n${lines.map((line) => `\t${line}\n`).join('')}end\n`;

testRule(unusedResult, {
  setup: { className: 'AHuman' },
  valid: [
    update('local age = self.Age + math.abs(self.Health)'),
    update(`local height = ${HEIGHT}`, 'if self.flag then height = 1 end', 'print(height)'),
    update('local height = 0', 'for i = 1, 2 do', 'print(height)', `height = ${HEIGHT}`, 'end'),
    update(`local height = ${HEIGHT}`, 'print(SceneMan:GetLastRayHitPos())'),
    update('local hit = Vector()', `local found = ${RAY}`, 'print(hit)'),
    update('local spark = CreateMOPixel("Spark", "Base.rte")'),
    update(`self.height = ${HEIGHT}`, 'Other.draw(self)'),
    update(`self.height = ${HEIGHT}`, 'for key, value in pairs(self) do print(value) end'),
    update(`self.Sharpness = ${HEIGHT}`),
    update(`height = ${HEIGHT}`, 'print(_G[self.name])'),
    update('pcall(function() local gap = SceneMan:ShortestDistance(self.Pos, self.foe.Pos, true) end)'),
    `function Create(self) local height = ${HEIGHT} end`,
  ],
  invalid: [
    {
      code: update(`local height = ${HEIGHT};`, 'print(1)'),
      findings: [/FindAltitude in height, which wastes about \d+ µs a frame/],
      output: update('print(1)'),
    },
    { code: update(`local height = ${HEIGHT} -- why`), output: update('-- why') },
    {
      code: update(`local height = ${HEIGHT}`, 'height = 1', 'print(height)'),
      output: update('local height', 'height = 1', 'print(height)'),
    },
    { code: update('local hit = Vector()', RAY), output: update('local hit = Vector()') },
    { code: update(`self.height = ${HEIGHT}`), unsafeOutput: update() },
    { code: update(`height = ${HEIGHT}`), unsafeOutput: update() },
    update('local a = print', `local height = ${HEIGHT};`, '(a)(1)'),
  ],
});
