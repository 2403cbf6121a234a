import { expect, it } from 'vitest';
import { findBaseFile } from '../../src/game/base-files.js';
import { listClassChanges, listPropertyChanges } from '../../src/game/data/ini-changelog.js';
import { fileInPlaceOf, presetInPlaceOf } from '../../src/game/ini-changes.js';
import { officialPreset } from '../../src/game/ini-presets.js';
import { iniClass } from '../../src/game/ini-schema.js';

it('lists only properties that 6.2 lacks, with new names that it has', () => {
  const wrong = listPropertyChanges().filter(({ owner = 'MOPixel', name, newName }) => {
    const { properties } = iniClass(owner);
    return properties.has(name) || (newName !== undefined && !properties.has(newName));
  });
  expect(wrong).toEqual([]);
});

it('names classes that a preset may have', () => {
  for (const { newName } of listClassChanges()) expect(iniClass(newName).isConcrete).toBe(true);
});

it('leads from old presets and files to ones that the game has', () => {
  expect(officialPreset('ACDropShip', presetInPlaceOf('Base.rte/Drop Ship MK1'))).toBeDefined();
  expect(findBaseFile(fileInPlaceOf('Base.rte/Actors/MetalHole1.wav'))).toMatch(/MetalHole1.flac$/);
});
