/** What Lua's library lacks in the game, and what its functions give. */
import type { LibraryFunction } from './lua-library.js';
import { nameSet } from './name-set.js';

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
export const CLASSIC_LIBRARY = nameSet('math.mod string.gfind');

const SEVERAL_RESULTS = nameSet('math.modf math.frexp string.gsub');

export function givesOneValue({ name, result }: LibraryFunction): boolean {
  return name === 'tonumber' || ((result === 'number' || result === 'string') && !SEVERAL_RESULTS.has(name));
}

const GIVES_NIL_FOR_NONE = nameSet('tonumber string.byte string.find string.match');

/** Whether a function of Lua's library gives a number or a string, or else nil, but never false. */
export function givesNilForNone(name: string): boolean {
  return GIVES_NIL_FOR_NONE.has(name);
}
