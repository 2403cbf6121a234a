import { describe, expect, it } from 'vitest';
import { Types } from '../../src/analysis/values/types.js';
import { Kind } from '../../src/analysis/values/value.js';
import { indexIni, programOf } from '../support/lint.js';

const SHOWN = Object.entries(Kind).filter(([name]) => name !== 'Object' && name !== 'Fresh');

function spell({ kinds, classes }) {
  return [...classes.toSorted(), ...SHOWN.flatMap(([name, kind]) => (kinds & kind ? name : []))].join(' ');
}

function probe(code, files = {}, game = undefined) {
  const { program, chunk, source } = programOf(code, files, game);
  const [expression] = chunk.globals.get('HERE').reads[0].parent.arguments;
  return { types: program.use(Types), expression, source };
}

/** The type of the argument of `HERE(…)`. */
function typeOf(...given: Parameters<typeof probe>) {
  const { types, expression } = probe(...given);
  return spell(types.of(expression));
}

describe('Types', () => {
  it.each([
    ['HERE(1 + 2)', 'Number'],
    ['HERE(-1)', 'Number'],
    ['HERE("a" .. b)', 'String'],
    ['HERE(a < b)', 'False True'],
    ['HERE(a)', 'Unknown'],
    ['HERE(a and 1)', 'Nil False Number'],
    ['HERE(ToActor(a) or 1)', 'Actor Number'],
    ['HERE(Vector() * 2 + Vector())', 'Vector'],
    ['HERE(-Vector())', 'Unknown'],
    ['HERE({} + 1)', 'Number Unknown'],
    ['HERE(SceneMan.Scene.Width)', 'Number'],
    ['HERE(CreateAHuman("Guard"))', 'AHuman Nil'],
    ['HERE(SceneMan:CastMaterialRay(a, b, 1, 2))', 'Number'],
    ['HERE(SceneMan:CastMaterialRay(a, b, 1, c, 2, true))', 'False True'],
    ['HERE(math.floor(a))', 'Number'],
    ['HERE(("a"):upper())', 'String'],
    ['HERE(Actor.DYING)', 'Number'],
    ['HERE(ToActor(a).DYING)', 'Unset Number'],
    ['HERE(Actor.Health)', 'Unknown'],
    ['HERE(a.Pos)', 'Vector Unset Unknown'],
    ['HERE(MovableMan:GetMOFromID(1).Health)', 'Unset Number'],
  ])('knows operators and the engine: %s', (code, expected) => expect(typeOf(code)).toBe(expected));

  it.each([
    ['local x = 1 x = "a" HERE(x)', 'String'],
    ['local x = 1 if c then x = "a" end HERE(x)', 'Number String'],
    ['local x = 1 while c do HERE(x) x = "a" end', 'Number String'],
    ['local x = 1 local function f() x = "a" end HERE(x)', 'Number String'],
    ['local x HERE(x)', 'Nil'],
    ['local x, y = f() HERE(y)', 'Unknown'],
    ['G = 1 function f() HERE(G) end', 'Unset Number'],
    ['for actor in MovableMan.Actors do HERE(actor) end', 'Actor'],
    ['for i = 1, 2 do HERE(i) end', 'Number'],
    ['local list = { Timer() } for _, timer in ipairs(list) do HERE(timer) end', 'Timer Unknown'],
    ['local function f(x) HERE(x) end f(1) f()', 'Nil Number'],
    ['local function f(x) HERE(x) end f(1) pcall(f)', 'Number Unknown'],
    ['local function f() if c then return 1 end end HERE(f())', 'Nil Number'],
    ['local function f(n) if c then return f(n) end return n end HERE(f("a"))', 'String'],
    ['function OnCollideWithMO(self, mo) HERE(mo) end', 'MovableObject Subclass'],
  ])('follows names: %s', (code, expected) => expect(typeOf(code)).toBe(expected));

  it.each([
    ['local t = { x = 1 } local u = { x = "a" } HERE(t.x)', 'Unset Number'],
    ['local t = { x = 1 } local alias = t alias.x = "a" HERE(t.x)', 'Unset Number String'],
    ['local t = { x = 1 } unknown.x = "a" HERE(t.x)', 'Unset Number String'],
    ['local t = { x = 1 } for key in pairs(other) do t[key] = false end HERE(t.x)', 'Unset False Number'],
    ['local t = { x = 1 } t["x" .. suffix] = false HERE(t.x)', 'Unset False Number'],
    ['local t = { x = 1 } t[#t + 1] = false HERE(t.x)', 'Unset Number'],
    ['local Class = { x = 1 } local t = setmetatable({}, { __index = Class }) HERE(t.x)', 'Unset Number'],
    ['function Create(self) self.timer = Timer() end function Update(self) HERE(self.timer) end', 'Timer Unset'],
    ['function Create(self) self.n = 1 HERE(ToActor(self).n) end', 'Unset Unknown'],
  ])('follows fields: %s', (code, expected) => expect(typeOf(code)).toBe(expected));

  it("takes the class of self from the INI, or from the script's callbacks", () => {
    const code = 'function Update(self) HERE(self) end';
    expect(typeOf(code, { 'Index.ini': indexIni('HDFirearm') })).toBe('HDFirearm');
    expect(typeOf(code)).toBe('MovableObject Subclass');
    expect(typeOf('function Siege:UpdateActivity() HERE(self) end')).toBe('GameActivity');
  });

  it('looks into other files', () => {
    expect(typeOf('HERE(require("Lib").size)', { 'Lib.lua': 'return { size = 3 }' })).toBe('Unset Number');
    const files = { 'Game.lua': 'function Siege:StartActivity() self.wave = 1 end' };
    expect(typeOf('function Update(self) HERE(Siege.wave) end', files)).toBe('Unset Number');
  });

  it('allows for what the classic builds return', () => {
    expect(typeOf('HERE(Vector():FlipX(true))')).toBe('Vector');
    expect(typeOf('HERE(Vector():FlipX(true))', {}, 'portable')).toBe('Vector Nil');
    expect(typeOf('HERE(Vector():Normalize())', {}, 'portable')).toBe('Vector');
  });

  it('finds what a name stands for', () => {
    const definition = (code) => {
      const { types, expression, source } = probe(code);
      return source.textOf(types.definitionOf(expression));
    };
    expect(definition('local a = f() local b = a HERE(b)')).toBe('f()');
    expect(definition('local a = f() if c then a = 1 end HERE(a)')).toBe('a');
  });

  it('gives the same answers in any order of asking', () => {
    const code = `
      local pool = {}
      local function swap(a, b) if c then return swap(b, a) end return a end
      function Create(self) self.a = swap(self.b, 1) self.b = self.a or Vector() pool.x = self.b end
      function Update(self) self.a = pool.x * 2 pool[self.a .. ""] = swap(pool, self) end`;
    const answers = (order) => {
      const { program, chunk } = programOf(code);
      const expressions = chunk.nodes.filter((node) => node.type.endsWith('Expression') || node.variable);
      for (const expression of order(expressions)) program.use(Types).of(expression);
      return expressions.map((expression) => spell(program.use(Types).of(expression)));
    };
    expect(answers((all) => all.toReversed())).toEqual(answers((all) => all));
  });

  it.each([
    ['local t = { x = 1 } f(t.x) t = { x = "a" } HERE(t.x)', 'Unset String'],
    ['local t = { x = 1, y = "a" } f(t.x) HERE(t.y)', 'Unset String'],
    ['local a, b = { x = 1 }, { x = "a" } f(a.x) HERE(b.x)', 'Unset String'],
    ['A, B = { x = 1 }, { x = "a" } function A:f() f(self.x) end function B:g() HERE(self.x) end', 'Unset String'],
    ['A = { x = 1 } function A:f() f(self.x) end function A:g() self = { x = "a" } HERE(self.x) end', 'Unset String'],
  ])('does not take the answer for an access that only looks alike: %s', (code, expected) => {
    const { program, chunk } = programOf(code);
    const answers = chunk.nodes.flatMap((node) =>
      node.type === 'MemberExpression' ? spell(program.use(Types).of(node)) : [],
    );
    expect(answers.at(-1)).toBe(expected);
  });

  it("keeps an object script's global apart from one of that name in another script", () => {
    const { program, script } = programOf('mode = 1 function Update(self) f(mode) end', {
      'Other.lua': 'mode = "a" function Update(self) f(mode) end',
    });
    const modeIn = (each) => spell(program.use(Types).of(program.open(each).globals.get('mode').reads[0]));
    expect(script.module.scripts.map(modeIn)).toEqual(['Unset String', 'Unset Number']);
  });

  it('gets through a very long sum', () => {
    expect(typeOf(`local n = 1 HERE(${Array(990).fill('n').join(' + ')})`)).toBe('Number');
  }, 60_000);
});
