/** Far more than the base game has. It bounds what a language server piles up while names are typed. */
const MAX_NAMES = 100_000;

const names = new Map<string, string>();

/**
 * One string for all mentions of a name. V8 keeps a single copy of each property key, and compares two such strings by
 * address, where a slice of a file is compared letter by letter.
 */
export function interned(name: string): string {
  let known = names.get(name);
  if (known === undefined) {
    if (names.size >= MAX_NAMES) names.clear();
    const holder = Object.create(null) as Record<string, true>;
    holder[name] = true;
    known = Object.keys(holder)[0] ?? name;
    names.set(known, known);
  }
  return known;
}
