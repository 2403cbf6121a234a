import { badArguments } from '../../rules/bad-arguments.js';
import { testRule } from '../support/rule-tester.js';

const update = (body) => `function Update(self) ${body} end`;
const raid = (body) => `function Raid:Spawn(n) self.left = n end function Raid:UpdateActivity() ${body} end`;
const error = (message) => [{ message, severity: 'error' as const }];
const warning = (message) => [{ message, severity: 'warn' as const }];

testRule(badArguments, {
  valid: [
    raid('self.Spawn(self, 3) self.Spawn(other)'),
    'function Raid:Log() print(1) end function Raid:UpdateActivity() self.Log() end',
    'SceneMan:CastMORay(a, b, 1, 2, 0, false, 3) Vector() Vector(1, 2) Timer(5) CreateMOPixel("A")',
    'SceneMan:ShortestDistance(unpack(t)) SceneMan:ShortestDistance(a, ...) Vector(math.modf(x))',
    'local function both() return 1, 2 end Vector(both())',
    'MovableMan:GetClosestActor(a, 5, Vector(), nil) MovableMan:IsActor(nil)',
    'local n if c then n = 1 end Vector(n, 2)',
    'local n = "a" n = 1 Vector(n, 2)',
    'RangeRand(1, 2, 3)',
    'MovableMan:AddParticle(CreateAHuman("A"))',
    update('MovableMan:AddActor(self) self:GibThis() self:GetAltitude(0, 5)'),
    'local matter = SceneMan.GetTerrMatter matter(SceneMan, 1, 2) SceneMan.GetTerrMatter(SceneMan, 1, 2)',
    'Vector.SetMagnitude(v, 2)',
    'local function Clamp(x) end Clamp(1)',
    'function Lerp(a, b, t) end Lerp(1, 2, 3)',
    { code: 'require("Lib") Lerp(1, 2, 3)', files: { 'Lib.lua': 'function Lerp(a, b, t) end' } },
    'local T = {} function T:IsPastSimMS() end T:IsPastSimMS() function f(unknown) unknown:IsPastSimMS() end',
    update('self.AI:Update(self) self.thing:Reset(1) OtherMod:SetTeamFunds()'),
    'local math = require("Maths") math:floor(1)',
    { name: 'an overload of the development branch', code: 'SceneMan:MovePointToGround(a, 1, 2, 3)' },
    { code: 'UInputMan:SetMouseValueMagnitude(0) SceneMan:FindAltitude(a, 1, 2, true)', game: 'portable' },
    { code: 'CameraMan:SetScrollTarget(a, 1, false, 0)', game: 'portable' },
    { code: 'MovableMan:AddActor(MovableMan:GetMOFromID(1))', game: 'classic' },
    update('self.Pos = a self.HFlipped = not a self.Sharpness = a and 1 or 2'),
    { code: update('self.Status = "ready"'), className: 'HDFirearm' },
    update('self.Status = "ready"'),
  ],
  invalid: [
    { code: raid('self.Spawn(3)'), findings: error('with ":"'), unsafeOutput: raid('self:Spawn(3)') },
    {
      code: 'SceneMan:ShortestDistance(a, b)',
      findings: warning(/takes 3 arguments \(Vector, Vector, boolean\), but is given 2.*take false/),
    },
    { code: 'SceneMan:CastMORay(a, b, 1, 0, false, 3)', findings: warning('misread argument 5') },
    { code: 'Timer():Reset(1)', findings: warning(/takes no arguments.*drop what is extra/) },
    { code: 'MovableMan:GetClosestBrainActor(1)', findings: error(/is given 1\.$/) },
    { code: 'Vector(1)', findings: error('Vector takes 0 or 2 arguments, but is given 1.') },
    { code: 'Vector(math.floor(x))' },
    { code: 'Vector((f()))' },
    { code: 'Vector(1, 2, 3, ...)' },
    { code: 'RangeRand(RangeRand(1, 2))', findings: error('RangeRand takes 2') },
    { code: 'MOPixel()', findings: error('use CreateMOPixel') },
    { code: update('self.timer:IsPastSimMS()') },
    { code: update('self:SetNumberValue("a")') },
    { code: 'local cast = SceneMan.CastMORay cast(SceneMan, a)', findings: ['is given 1'] },
    { code: 'SceneMan:FindAltitude(a, 1, 2, true)', game: 'classic' },
    { code: 'SceneMan:ShortestDistance(a, b)', game: 'portable' },
    { code: 'CameraMan:SetScrollTarget(a, 1, false, 0)', findings: ['It changed in 6.0.0'] },

    {
      code: 'MovableMan:AddParticle("Spark")',
      findings: [{ text: '"Spark"', severity: 'error', message: 'must be a MovableObject, but is a string' }],
    },
    {
      code: 'SceneMan:ShortestDistance(a, nil, true)',
      findings: error('Argument 2 of ShortestDistance must be a Vector, but is nil'),
    },
    { code: update('SceneMan:ShortestDistance(self, b, true)'), findings: error('Argument 1') },
    { code: 'SceneMan:ShortestDistance(a, b, 0)', findings: warning('take it as true, even 0') },
    { code: 'Vector("1", 2)', findings: error('must be a number') },
    { code: 'MovableMan:AddActor(MovableMan:GetMOFromID(1))', findings: warning('cast it with ToActor') },
    { code: update('self.Vel = 0'), findings: error('Vel must be a Vector, but is a number') },
    { code: update('self.ToDelete = 1'), findings: warning('ToDelete must be a boolean') },

    { code: 'SceneMan.GetTerrMatter(x, y)', findings: error('":"'), unsafeOutput: 'SceneMan:GetTerrMatter(x, y)' },
    { code: 'local t = Timer() t . --[[.]] Reset()', unsafeOutput: 'local t = Timer() t : --[[.]] Reset()' },
    { code: update('MovableMan.AddParticle(self)'), unsafeOutput: update('MovableMan:AddParticle(self)') },
    {
      code: 'function Siege:EndActivity() ActivityMan.EndActivity() end',
      unsafeOutput: 'function Siege:EndActivity() ActivityMan:EndActivity() end',
    },
    { code: 'SceneMan.GetTerrMatter(1)', findings: [{ fix: undefined }] },
    { code: 'local matter = SceneMan.GetTerrMatter matter(1, 2)', findings: ['pass its object'] },
    { code: 'math:floor(x)', findings: error('write math.floor'), unsafeOutput: 'math.floor(x)' },
  ],
});
