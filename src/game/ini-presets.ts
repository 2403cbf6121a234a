import { memoize } from '../util/collections.js';
import type { GameVersion } from './api-model.js';
import { findGlobal } from './api.js';
import * as classic from './data/classic-presets.js';
import * as current from './data/current-presets.js';
import { linesOf } from './signatures.js';

type Table = Readonly<Record<string, string>>;

const TABLES: Record<GameVersion, readonly Table[]> = {
  '6.2': [current.PRESETS],
  classic: [classic.PRESETS],
  portable: [current.PRESETS, classic.PRESETS],
};

/** `AHuman` for `CreateAHuman`, which clones a preset of exactly that class, not of a subclass. */
export function classCreatedBy(functionName: string): string | undefined {
  const isCreator = functionName.startsWith('Create') && findGlobal(functionName)?.kind === 'function';
  return isCreator ? functionName.slice('Create'.length) : undefined;
}

/** What a copy takes from a preset. */
interface PresetFacts {
  sprite?: string;
  frames?: number;
  scripts?: string[];
  /** Several modules have different presets of this name. */
  isDoubtful?: boolean;
}

/** Whether one of the game's own modules has the preset, for when the game is not on disk. */
export function isOfficialPreset(game: GameVersion, className: string, presetName: string): boolean {
  return TABLES[game].some((table) => linesByName(table, className).has(presetName));
}

/** The same for 6.2, with the facts. */
export function officialPreset(className: string, presetName: string): PresetFacts | undefined {
  const [name, sprite, frames, ...scripts] = linesByName(current.PRESETS, className).get(presetName)?.split('|') ?? [];
  if (name === undefined) return undefined;
  return sprite === '?' ? { isDoubtful: true } : sprite ? { sprite, frames: Number(frames), scripts } : { scripts };
}

export function officialPresetNames(game: GameVersion, className: string): string[] {
  return TABLES[game].flatMap((table) => [...linesByName(table, className).keys()]);
}

export function officialClassesOf(presetName: string): string[] {
  return Object.keys(current.PRESETS).filter((className) => linesByName(current.PRESETS, className).has(presetName));
}

function linesByName(table: Table, className: string): ReadonlyMap<string, string> {
  return indexOf(Object.hasOwn(table, className) ? (table[className] ?? '') : '');
}

/** A line is a name, then for 6.2 `|sprite|frames|script|script…`, or `|?`. */
const indexOf = memoize((text: string) => new Map(linesOf(text).map((line) => [line.split('|', 1).join(), line])));

/** Whether a function or method takes the names of groups: `IsInGroup`, `RandomHDFirearm`. */
export function takesGroup(name: string): boolean {
  return /Group|^Random[A-Z]/.test(name);
}
