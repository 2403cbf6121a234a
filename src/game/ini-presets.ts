import type { GameVersion } from './api-model.js';
import { findGlobal } from './api.js';
import * as classic from './data/classic-presets.js';
import * as current from './data/current-presets.js';
import { linesOf } from './signatures.js';

const TABLES: Record<GameVersion, readonly Readonly<Record<string, string>>[]> = {
  '6.2': [current.PRESETS],
  classic: [classic.PRESETS],
  portable: [current.PRESETS, classic.PRESETS],
};

/** `AHuman` for `CreateAHuman`, which clones a preset of exactly that class, not of a subclass. */
export function classCreatedBy(functionName: string): string | undefined {
  const isCreator = functionName.startsWith('Create') && findGlobal(functionName)?.kind === 'function';
  return isCreator ? functionName.slice('Create'.length) : undefined;
}

/** Whether one of the game's own modules has the preset, for when the game is not on disk. */
export function isOfficialPreset(game: GameVersion, className: string, presetName: string): boolean {
  return TABLES[game].some((table) => `${table[className] ?? ''}\n`.includes(`\n    ${presetName}\n`));
}

export function officialPresetNames(game: GameVersion, className: string): string[] {
  return TABLES[game].flatMap((table) => linesOf(table[className] ?? ''));
}
