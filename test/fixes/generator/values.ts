import type { Dice } from './dice.js';
import { lines } from './layout.js';

/** Statements that prepare an expression, and the expression. */
export type Value = [prepare: string, expression: string];

/** On some frames an object, a vector or a number, on others nil; never false. */
export function nilOrTruthy(dice: Dice): Value {
  return dice.pick<Value>(
    ['local found = MovableMan:GetMOFromID(2)', 'found'],
    ['local found = MovableMan:GetClosestEnemyActor(0, self.Pos, 50, Vector())', 'found'],
    [lines('local found', 'if self.armed then', 'found = Vector(1, 2)', 'end'), 'found'],
    ['', 'MovableMan:GetMOFromID(2)'],
    ['local found = string.find("135", self.ticks)', 'found'],
    ['', 'self.fuse'],
    ['', 'self.late'],
    ['', 'self.spot'],
  );
}

/** False on some frames, in ways that are easy to overlook. */
export function sometimesFalse(dice: Dice): Value {
  return dice.pick<Value>(
    ['', 'self.armed'],
    ['', 'self.maybe'],
    ['', 'self.flag'],
    ['', 'self.HFlipped'],
    ['', 'self.clock:IsPastSimMS(40)'],
    ['', 'isEven(self.ticks)'],
    ['local found = self.ticks > 3', 'found'],
    ['local found = self.armed and Vector(1, 2)', 'found'],
    ['local found = self.spot or false', 'found'],
    ['local found = same(self.maybe)', 'found'],
    ['local found = MovableMan:ValidMO(self.target)', 'found'],
    [lines('local found = 1', 'if self.armed then', 'found = false', 'end'), 'found'],
    [lines('local found = 1', 'local function clear()', 'found = false', 'end', 'clear()'), 'found'],
    ['local slots = { 1, false }', 'slots[self.ticks % 3]'],
    [lines('local box = { item = 1 }', 'local alias = box', 'alias.item = self.armed'), 'box.item'],
    [lines('local found', 'for _, each in ipairs({ false }) do', 'found = each', 'end'), 'found'],
    ['local _, found = pcall(isEven, self.ticks)', 'found'],
  );
}

/** False, though every write that spells its name stores something else. */
export function falseUnseen(dice: Dice): Value {
  const cleared = (...steps: string[]) => lines('local crate, key = { cargo = 1 }, "cargo"', ...steps);
  const byKey = 'crate[key] = false';
  const withMeta = (name: string) => `{ ${name} = function() return false end }`;
  return dice.pick<Value>(
    [cleared(byKey), 'crate.cargo'],
    [cleared('local twin = crate', 'twin[key] = false'), 'crate.cargo'],
    [cleared(byKey, 'local found = crate.cargo'), 'found'],
    [cleared(byKey, 'local found = same(crate.cargo)'), 'found'],
    [cleared(byKey, 'local outer = { held = crate.cargo }'), 'outer.held'],
    [cleared(byKey, 'local function cargoOf() return crate.cargo end'), 'cargoOf()'],
    [cleared('rawset(crate, key, false)'), 'crate.cargo'],
    [cleared('crate.cargo = nil', `setmetatable(crate, ${withMeta('__index')})`), 'crate.cargo'],
    [lines(`local odd = setmetatable({}, ${withMeta('__add')})`, 'local found = odd + 1'), 'found'],
    [lines('_G.Cargo = 1', 'local key = "Cargo"', '_G[key] = false'), 'Cargo'],
  );
}
