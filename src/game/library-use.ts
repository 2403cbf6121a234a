/** What scripts get wrong about Lua's library. */
import type { LibraryFunction } from './lua-library.js';

/** Functions of other Lua versions and other games, and what serves here. */
export const LIBRARY_SUBSTITUTES: ReadonlyMap<string, string> = new Map([
  ['math.clamp', 'math.max(low, math.min(value, high))'],
  ['math.round', 'math.floor(value + 0.5)'],
  ['math.mod', 'the % operator or math.fmod'],
  ['string.gfind', 'string.gmatch'],
  ['table.unpack', 'unpack'],
  ['table.pack', '{ ... }'],
]);

/** The LuaJIT 2.0 of the classic builds still has these. */
export const CLASSIC_LIBRARY: ReadonlySet<string> = new Set(['math.mod', 'string.gfind']);

const SEVERAL_RESULTS = new Set(['math.modf', 'math.frexp', 'string.gsub']);

export function givesOneValue({ name, result }: LibraryFunction): boolean {
  return name === 'tonumber' || ((result === 'number' || result === 'string') && !SEVERAL_RESULTS.has(name));
}
