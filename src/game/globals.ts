/** The globals that are there before any script has run. */
import type { GameVersion } from './api-model.js';
import { findGlobal, globalNames } from './api.js';
import { classicGlobal } from './classic.js';
import { DEVELOPMENT_LIBRARIES, developmentGlobal } from './development.js';
import { LIBRARIES, LIBRARY_FUNCTIONS, LIBRARY_VALUES, PROFILER_LIBRARY } from './lua-library.js';

const LUA_NAMES = [...LIBRARIES, ...DEVELOPMENT_LIBRARIES, ...LIBRARY_FUNCTIONS.keys(), ...LIBRARY_VALUES.keys()];

/** The engine sets `TestScene` before an activity's `SceneTest`, which may set it to nil. */
const IN_EVERY_VERSION: ReadonlySet<string> = new Set([
  ...LUA_NAMES.filter((name) => !name.includes('.') && name !== PROFILER_LIBRARY),
  'TestScene',
]);

/** For `portable`, whatever any version has. */
export function isBuiltInGlobal(name: string, game: GameVersion): boolean {
  if (IN_EVERY_VERSION.has(name)) return true;
  if (game !== 'classic' && (findGlobal(name) || developmentGlobal(name) || name === PROFILER_LIBRARY)) return true;
  return game !== '6.2' && classicGlobal(name) !== undefined;
}

/** What a global of version 6.2 or of Lua's library is. */
export function builtInKindOf(name: string): 'function' | 'value' | undefined {
  const global = findGlobal(name);
  if (global?.kind === 'function' || (!global && LIBRARY_FUNCTIONS.has(name))) return 'function';
  return global || LIBRARIES.has(name) || LIBRARY_VALUES.has(name) ? 'value' : undefined;
}

/** The names to suggest for a misspelt one. */
export function builtInGlobalNames(game: GameVersion): string[] {
  return [...IN_EVERY_VERSION, ...globalNames().filter((name) => isBuiltInGlobal(name, game))];
}
