const GIVES_NIL_FOR_NONE: ReadonlySet<string> = new Set(['tonumber', 'string.byte', 'string.find', 'string.match']);

/** Whether a function of Lua's library gives a number or a string, or else nil, but never false. */
export function givesNilForNone(name: string): boolean {
  return GIVES_NIL_FOR_NONE.has(name);
}
