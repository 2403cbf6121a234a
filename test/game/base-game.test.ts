import { expect, it } from 'vitest';
import { baseGame } from '../../src/game/base-game.js';
import { OFFICIAL_MODULES } from '../../src/game/paths.js';

const game = baseGame('6.2');

it('has the official modules in their order of loading', () => {
  expect(game.modules).toEqual(OFFICIAL_MODULES);
});

it('resolves require as the engine does', () => {
  expect(game.requiredScript('AI/PID')).toBe('Base.rte/AI/PID.lua');
  expect(game.requiredScript('AI.PID')).toBe('Base.rte/AI/PID.lua');
  expect(game.requiredScript('Loadouts')).toBe('Ronin.rte/Loadouts.lua');
  expect(game.requiredScript('AI/Nothing')).toBeUndefined();
});

it('follows what a script loads', () => {
  const globals = game.globalsLoadedBy('Base.rte/AI/NativeHumanAI.lua');
  expect([...globals].sort()).toEqual(['HumanBehaviors', 'NativeHumanAI', 'rte']);
  expect(game.globalsLoadedBy('Base.rte/Nothing.lua').size).toBe(0);
});

it('tells the globals that reach _G from those that stay in their script', () => {
  expect(game.findGlobal('rte')).toEqual({ files: ['Base.rte/Constants.lua'], shared: true });
  expect(game.findGlobal('MetaFight').shared).toBe(true);
  expect(game.findGlobal('gWaypoints').shared).toBe(false);
  expect(game.findGlobal('nothing')).toBeUndefined();
});

it('knows the fields of rte in each version', () => {
  expect(game.rteFields()).toContain('NoMOID');
  expect(game.rteFields()).not.toContain('PassengerMax');
  expect(baseGame('classic').rteFields()).not.toContain('PxTravelledPerFrame');
  expect(baseGame('portable').rteFields()).toEqual(expect.arrayContaining(['PassengerMax', 'PxTravelledPerFrame']));
});
