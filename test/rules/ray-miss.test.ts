import { describe, expect, it } from 'vitest';
import { rayMiss } from '../../rules/ray-miss.js';
import { LAST_HIT, MATERIAL, MATERIAL_LENGTH, OBJECT, OBSTACLE, obstacle, STRENGTH, update } from '../support/rays.js';
import { guardedUses } from '../support/guard-shapes.js';
import { lint, testRule } from '../support/rule-tester.js';

const LENGTH = `local length = ${OBSTACLE}`;
const ID = `local id = ${OBJECT}`;
const USE = 'self.Pos = hit';
const create = (body: string) => `function Create(self) ${body} end\n`;
const inField = `self.length = ${obstacle('self.hit')}`;
const probe = (body: string) =>
  `local function probe(self)\n  local trace, hit = Vector(100, 0), Vector()\n  ${body}\nend\n`;
/** The second ray skips no pixels. */
const secondRay = (firstSkip: number) =>
  `if SceneMan:CastObstacleRay(self.Pos, trace, hit, Vector(), 0, 0, 0, ${firstSkip}) >= 0 then
    self.Mass = 9 - SceneMan:CastObstacleRay(hit - trace / 10, trace, hit, Vector(), 0, 0, 0, 0)
  end`;

const reporting = (message: string, codes: string[]) => codes.map((code) => ({ code, findings: [message] }));

testRule(rayMiss, {
  valid: [
    ...['>= 0', '> -1', '> 0', '~= -1', '>= 1', '> 5'].map((test) =>
      update(`${LENGTH} if length ${test} then ${USE} self.Mass = length * 2 end`),
    ),
    ...[
      `if 0 <= ${OBSTACLE} then ${USE} end`,
      `${LENGTH} if length < 0 then return end ${USE}`,
      `${LENGTH} if not (length >= 0) then return end ${USE}`,
      `${LENGTH} if length == -1 then self.Frame = 0 else ${USE} end`,
      `${LENGTH} if length < 0 then error("no ground") end ${USE}`,
      `for i = 1, 3 do ${LENGTH} if length < 0 then goto skip end ${USE} ::skip:: end`,
      `assert(${MATERIAL}, "no wall") ${USE}`,
      `local MISS = -1 ${LENGTH} if length ~= MISS then ${USE} end`,
      `${LENGTH} if length < 0 then length = trace.Magnitude end self.Mass = length * 2`,
      `${LENGTH} if length < 0 then length = 100 end if length < 100 then ${USE} end`,
      `${LENGTH} length = length < 0 and trace.Magnitude or length self.Mass = length * 2`,
      `${LENGTH} self.Mass = length >= 0 and length or 100`,
      `${LENGTH} self.Pos = length >= 0 and hit or self.Pos + trace`,
      `${LENGTH} self.Mass = math.max(length, 0) * 2`,
      `${LENGTH} if length < 0 then hit = self.Pos + trace end ${USE}`,
      `${LENGTH} if length < 0 then hit:SetXY(5, 5) end ${USE}`,
      `${LENGTH} if length < 0 then hit.X = 5 hit.Y = 5 end ${USE}`,
      `${LENGTH} local share = length / 100 if length >= 0 then self.Scale = share end`,
      `${LENGTH} local struck = length >= 0 if struck then ${USE} end`,
      `${LENGTH} if length >= 0 and length < 50 then ${USE} end`,
      `${LENGTH} if length < 50 and length >= 0 then ${USE} end`,
      `${LENGTH} if length < 50 then if length > -1 then ${USE} end end`,
      `${LENGTH} if length > 50 or length < 0 then self.Frame = 1 end`,
      `${LENGTH} if length > 50 then self.Frame = 1 elseif length >= 0 then self.Frame = 2 end`,
      `${LENGTH} if length > self.Radius then ${USE} end`,
      `${LENGTH} if length < self.Radius then return end ${USE}`,
      `${LENGTH} if length and length >= 0 then ${USE} end`,
      `${LENGTH} print(length, "length: " .. length) self.Sharpness = length self:SetNumberValue("length", length)`,
      `${LENGTH} local pixel = SceneMan:GetMOIDPixel(hit.X, hit.Y) if pixel ~= 255 and length >= 0 then ${USE} end`,
      `${LENGTH} Effects.draw(length, hit) self.last = { length = length, at = hit }`,
      `local length if self.HFlipped then length = ${OBSTACLE} end if length then self.Frame = 1 end`,
      `local found = false for i = 1, 3 do if ${MATERIAL} then found = true break end end if found then ${USE} end`,
      `local found = false for i = 1, 3 do found = ${MATERIAL} or found end if found then ${USE} end`,
      `repeat ${LENGTH} trace:RadRotate(1) until length >= 0 ${USE}`,
      `while true do if ${MATERIAL} then break end trace:RadRotate(1) end ${USE}`,
      `if ${MATERIAL} == true then ${USE} end`,
      `if ${MATERIAL} or ${OBSTACLE} >= 0 then ${USE} end`,
      `local a = ${MATERIAL} local b = ${OBSTACLE} if a or b >= 0 then ${USE} end`,
      `if ${MATERIAL} then ${OBSTACLE} ${USE} end`,
      `hit = self.Pos + trace ${OBSTACLE} ${USE}`,
      `hit:SetXY(self.Pos.X + 100, self.Pos.Y) ${OBSTACLE} ${USE}`,
      `${STRENGTH} ${OBSTACLE} ${USE}`,
      `${STRENGTH} ${USE}`,
      `${obstacle('Vector()', 'hit')} ${USE}`,
      `${obstacle('hit', 'hit')} ${USE}`,
      `${obstacle('trace', 'trace')} self.Pos = trace`,
      OBSTACLE,
      ...['hit.X ~= 0', 'hit.Magnitude > 0', 'not hit:IsZero()', 'hit ~= Vector(0, 0)'].map(
        (test) => `${OBSTACLE} if ${test} then ${USE} end`,
      ),
      `${OBSTACLE} if hit:IsZero() then hit = self.Pos + trace end ${USE}`,
      ...['~= 255', '~= rte.NoMOID', '== self.RootID'].map(
        (test) => `${ID} if id ${test} then self.Pos = ${LAST_HIT} end`,
      ),
      ...['mo', 'mo ~= nil', 'MovableMan:IsActor(mo)'].map(
        (test) => `${ID} if id ~= nil then local mo = MovableMan:GetMOFromID(id) if ${test} then mo.Mass = 1 end end`,
      ),
      `${OBSTACLE} print(hit, tostring(hit))`,
      `${OBSTACLE} if SceneMan:GetTerrMatter(hit.X, hit.Y) ~= 0 then self.Frame = 1 end`,
      `local mo = MovableMan:GetMOFromID(${OBSTACLE} >= 0 and SceneMan:GetMOIDPixel(hit.X, hit.Y) or 255) if mo then ${USE} end`,
      `${ID} if id == 255 and SceneMan:CastStrengthSumRay(self.Pos, self.Pos + trace, 0, 0) > 5 then self.Pos = ${LAST_HIT} end`,
      secondRay(9),
      `${ID} if id and id ~= 255 then self.Pos = ${LAST_HIT} end`,
      `${ID} if id ~= 255 and id ~= nil then self.Frame = 1 end`,
      `${ID} if id ~= nil then if id ~= 255 then self.Frame = 1 end end`,
      `${ID} local mo = MovableMan:GetMOFromID(id) if mo ~= nil then mo.Pos = ${LAST_HIT} end`,
      `${ID} local mo = MovableMan:GetMOFromID(id) if MovableMan:IsActor(mo) then mo.Pos = ${LAST_HIT} end`,
      `${ID} local mo = MovableMan:GetMOFromID(id) if mo and mo.Team ~= self.Team then mo.Pos = ${LAST_HIT} end`,
      `${ID} local last = ${LAST_HIT} if id ~= 255 then self.Pos = last end`,
      `local last = ${LAST_HIT} ${ID} if id ~= 255 then self.Pos = last end`,
      `local id = 255 if self.HFlipped then id = ${OBJECT} end if id ~= 255 then self.Pos = ${LAST_HIT} end`,
      `${ID} while id ~= 255 do self.Pos = ${LAST_HIT} id = ${OBJECT} end`,
      `${ID} if id ~= 255 then SceneMan:CastFindMORay(self.Pos, trace, id, hit, 0, true, 0) ${USE} end`,
      `if self:LookForMOs(20, 0, false) then self.Pos = ${LAST_HIT} end`,
    ].map(update),
    `function whereItHit() return ${LAST_HIT} end`,
    `local function struck(length) return length >= 0 end\n${update(`if struck(${OBSTACLE}) then ${USE} end`)}`,
    `local function mend(v, to) if v.X == 0 then v:SetXY(to.X, to.Y) end end\n${update(`${OBSTACLE} mend(hit, self.Pos) ${USE}`)}`,
    probe(`if ${MATERIAL} then return hit end`) + update('local at = probe(self) if at then self.Pos = at end'),
    probe(`return ${OBSTACLE}, hit`) + update('local length, at = probe(self) if length >= 0 then self.Pos = at end'),
    probe(`return ${OBJECT} ~= 255`) + update(`if probe(self) then self.Pos = ${LAST_HIT} end`),
    probe(`${ID} if id ~= 255 then return id end`) + update('if probe(self) then self.Frame = 1 end'),
    `${create('self.hit = Vector()')}${update(inField)}function OnFire(self) if self.length >= 0 then self.Pos = self.hit end end`,
    `${create('self.hit = Vector() self.stuck = false')}${update(`${inField} if self.length >= 0 then self.stuck = true end`)}function OnFire(self) if self.stuck then self.Pos = self.hit end end`,
    `${update(inField)}function OnFire(self) if self.length then self.Frame = 1 end end`,
    create('self.hit = Vector(self.Pos.X, self.Pos.Y)') + update(`${inField} self.Pos = self.hit`),
    'local Radar = {} function Radar:CastMORay() end if Radar:CastMORay(1, 2, 3, 4, 5, 6, 7) then print(1) end',
  ],
  invalid: [
    ...reporting('is not written', [
      update(`for i = 1, 3 do ${OBSTACLE} if SceneMan:GetTerrMatter(hit.X, hit.Y) ~= 0 then self.Frame = i end end`),
      update(`${OBSTACLE} self.Frame = SceneMan:GetTerrMatter(hit.X, hit.Y) ${USE}`),
    ]),
    {
      code: update(`${LENGTH}\n  ${USE}`),
      findings: [{ line: 4, text: 'hit', message: 'hit is not written when CastObstacleRay on line 3 misses' }],
    },
    ...reporting('is not written', [
      ...[
        `${MATERIAL} ${USE}`,
        `SceneMan:CastFindMORay(self.Pos, trace, 3, hit, 0, true, 0) ${USE}`,
        `SceneMan:CastNotMaterialRay(self.Pos, trace, 0, hit, 0, false) self:AddAISceneWaypoint(hit)`,
        `self.ray = ${OBSTACLE} local gap = SceneMan:ShortestDistance(self.Pos, hit, true) local length = gap.Magnitude`,
        `${LENGTH} if length < 0 then length = 100 end ${USE}`,
        `${LENGTH} if length < 0 then ${USE} end`,
        `${LENGTH} if length >= 0 then self.Frame = 1 end ${USE}`,
        `${LENGTH} if length < 0 and self.HFlipped then return end ${USE}`,
        `${LENGTH} if self.HFlipped then ${USE} end`,
        `if not ${MATERIAL} then ${USE} end`,
        `${OBSTACLE} if hit then ${USE} end`,
        `${OBSTACLE} if hit ~= nil then ${USE} end`,
        `${OBSTACLE} local copy = Vector(hit.X, hit.Y) self.Pos = copy + trace`,
        `${OBSTACLE} if hit.Y > self.Pos.Y then self.Frame = 1 end`,
        `${OBSTACLE} table.insert(self.marks, hit)`,
        `${OBSTACLE} self.mark = hit`,
        `${OBSTACLE} return hit`,
        `for i = 1, 3 do if ${MATERIAL} then break end end ${USE}`,
        `if ${MATERIAL} then self.Frame = 1 end ${OBSTACLE} ${USE}`,
        `if not ${MATERIAL} then ${OBSTACLE} ${USE} end`,
        `${ID} ${OBSTACLE} if id ~= 255 then ${USE} end`,
        `local cast = SceneMan.CastMaterialRay cast(SceneMan, self.Pos, trace, 12, hit, 0, true) ${USE}`,
        `local scene = SceneMan scene:CastMaterialRay(self.Pos, trace, 12, hit, 0, true) ${USE}`,
        `spot = Vector(0, 0) ${obstacle('spot')} self.Pos = spot`,
      ].map(update),
      `function whereItHit() return ${LAST_HIT} end\n${update(`${ID} ${OBSTACLE} if id ~= 255 then ${USE} end`)}`,
      create('self.hit = Vector()') + update(`${inField} self.Pos = self.hit`),
      `${create('self.hit = Vector()')}${update(inField)}function OnFire(self) self.Pos = self.hit end`,
      `local function mark(self, at) self.Pos = at end\n${update(`${OBSTACLE} mark(self, hit)`)}`,
      probe(`${OBSTACLE} return hit`) + update('self.Pos = probe(self)'),
      `local function fill(self, trace, hit) ${OBSTACLE} end\n${update(`fill(self, trace, hit) ${USE}`)}`,
    ]),
    ...reporting('used here as a length', [
      ...[
        `${LENGTH} self.Pos = self.Pos + trace:SetMagnitude(length)`,
        `${LENGTH} trace:SetMagnitude(length)`,
        `${LENGTH} self.Pos = self.Pos + Vector(length, 0)`,
        `${LENGTH} for i = 0, length, 4 do self:FlashWhite(1) end`,
        `${LENGTH} self.Scale = math.min(length, 50)`,
        secondRay(0),
        `${LENGTH} self.reach = length + 10`,
        `${LENGTH} self.SharpLength = length`,
        `${LENGTH} local copy = length if copy * 1.5 > trace.Magnitude then self.Frame = 1 end`,
        `self.Mass = 100 - ${MATERIAL_LENGTH}`,
      ].map(update),
      `${update(inField)}function OnFire(self) self.Mass = self.length * 2 end`,
      probe(`return ${OBSTACLE}`) + update('self.Mass = probe(self) * 2'),
    ]),
    ...reporting(
      'a hit at no distance',
      [
        `if ${OBSTACLE} < 30 then self:GibThis() end`,
        `${LENGTH} if length <= trace.Magnitude then ${USE} end`,
        `${LENGTH} if trace.Magnitude * 0.7 < length then self.Frame = 1 end`,
        `${LENGTH} if length > 60 then self.Frame = 1 end`,
        `${LENGTH} if length < 30 then self.Frame = 1 else self.Mass = length end`,
        `${LENGTH} self.blocked = length < 30`,
      ].map(update),
    ),
    ...reporting('comes out the same', [
      ...[
        ...['id', 'not id', 'id ~= nil', 'nil == id', 'id ~= -1', 'id >= 0', 'id == false'].map(
          (test) => `${ID} if ${test} then self:GibThis() end`,
        ),
        ...['length', 'length ~= nil', 'length == true', 'length ~= rte.NoMOID', 'length >= -1'].map(
          (test) => `${LENGTH} if ${test} then ${USE} end`,
        ),
        `if ${OBSTACLE} then ${USE} end`,
        `if self.HFlipped and ${OBJECT} then self:GibThis() end`,
        `if ${MATERIAL} ~= nil then ${USE} end`,
        `self.Mass = ${OBSTACLE} or 100`,
        `self.ray = ${OBJECT} if self.ray ~= nil then MovableMan:GetMOFromID(self.ray).Mass = 1 end`,
        `found = ${OBJECT} if found then self:GibThis() end`,
        `while ${OBJECT} do trace:RadRotate(1) end`,
      ].map(update),
      probe(`return ${OBJECT}`) + update('if probe(self) then self:GibThis() end'),
    ]),
    ...reporting("an earlier ray's hit", [
      ...[
        `${OBJECT} self.Pos = ${LAST_HIT}`,
        `${STRENGTH} self.Pos = ${LAST_HIT}`,
        `${ID} if id == 255 then self.Pos = ${LAST_HIT} end`,
        `local last = SceneMan.GetLastRayHitPos ${ID} self.Pos = last(SceneMan)`,
        `local last = ${LAST_HIT} ${ID} self.Pos = last`,
        `${ID} self.mark = ${LAST_HIT}`,
        `${ID} if self.HFlipped then self.Pos = ${LAST_HIT} end`,
        `${ID} local at = ${LAST_HIT} if SceneMan:GetTerrMatter(at.X, at.Y) ~= 0 then self.Frame = 1 end`,
        `for i = 1, 9 do ${ID} local at = ${LAST_HIT} trace = SceneMan:ShortestDistance(self.Pos, at, true) self.Vel = trace end`,
      ].map(update),
      probe(OBJECT) + update(`probe(self) self.Pos = ${LAST_HIT}`),
    ]),
    ...reporting('none is cast before this', [
      `function OnCollideWithTerrain(self) self.Pos = ${LAST_HIT} end`,
      update(`SceneMan:CastStrengthSumRay(self.Pos, self.Pos + trace, 0, 0) self.Pos = ${LAST_HIT}`),
    ]),
    ...reporting(
      'finds no object',
      [
        `MovableMan:GetMOFromID(${OBJECT}).Mass = 1`,
        `${ID} local mo = ToMOSRotating(MovableMan:GetMOFromID(id)) mo:GibThis()`,
      ].map(update),
    ),
    {
      code: update(`${LENGTH} ${USE} self.Mass = length * 2 self.Vel = hit`),
      findings: ['not written', 'as a length'],
    },
  ],
});

describe.each([
  ['an out vector', LENGTH, ['length >= 0', 'length < 0'], USE],
  ['a length', LENGTH, ['length ~= -1', 'length == -1'], 'self.Mass = length * 2'],
  ['a boolean', `local found = ${MATERIAL}`, ['found', 'not found'], USE],
  ['the last hit', ID, ['id ~= rte.NoMOID', 'id == rte.NoMOID'], `self.Pos = ${LAST_HIT}`],
  ['the object', ID, ['id ~= 255', 'id == 255'], 'MovableMan:GetMOFromID(id).Mass = 1'],
])('guards of %s', (_, ray, tests, use) => {
  const { right, wrong } = guardedUses(tests, ['self.Age >= 0', 'self.Age < 0'], use);
  const after = (code) => update(`${ray} ${code}`);
  testRule(rayMiss, { valid: right.map(after), invalid: wrong.map(after) });
});

describe('IDs above 255', () => {
  const tested = (test) => update(`${ID} if ${test} then self.Frame = 1 end`);
  testRule(rayMiss, {
    valid: [tested('id > 0 and id ~= 255'), tested('self.Age < 255'), { code: tested('id < 255'), game: 'classic' }],
    invalid: reporting(
      'IDs go past 255',
      [
        'id < 255',
        'id <= 254',
        'rte.NoMOID > id',
        'id > 254',
        'self.RootID < 255',
        'SceneMan:GetMOIDPixel(1, 1) < 255',
      ].map(tested),
    ),
  });
});

describe('large scripts', () => {
  it('judges the first rays of a function with hundreds of them', () => {
    const blocks = `do ${ID} if id then self.Frame = 1 end end\n`.repeat(600);
    expect(lint(rayMiss, update(blocks))).toHaveLength(500);
  }, 60_000);

  it('ends on helpers that call each other, and on deeply nested loops', () => {
    const ring = 'function ping(v) pong(v) end function pong(v) ping(v) end\n';
    const loops = `${'for i = 1, 2 do '.repeat(40)} ${OBSTACLE} ${'end '.repeat(40)}`;
    expect(lint(rayMiss, ring + update(`${OBSTACLE} ping(hit)`))).toEqual([]);
    expect(lint(rayMiss, update(`${loops} ${USE}`))).toHaveLength(1);
  });
});
