export function remember<Key, Value>(cache: Map<Key, Value>, key: Key, compute: (key: Key) => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = compute(key);
  cache.set(key, value);
  return value;
}

/** Stands for `undefined`, so that one look-up tells whether an answer is known. */
const NO_VALUE = Symbol();

/** A function of one argument that computes each answer once. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new Map<Key, Value | typeof NO_VALUE>();
  return (key) => {
    const known = cache.get(key);
    if (known !== undefined) return known === NO_VALUE ? (undefined as Value) : known;
    const value = compute(key);
    cache.set(key, value === undefined ? NO_VALUE : value);
    return value;
  };
}

/** `memoize` for a fact about a text or a tree, which outlives a `Program` and goes when its subject does. */
export function memoizeWeakly<Key extends object, Value extends object | boolean | string>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) cache.set(key, (value = compute(key)));
    return value;
  };
}

export function lazy<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** A function that gives one and the same list for all lists with the same items in the same order. */
export function canonicalLists<Item>(): (list: readonly Item[]) => readonly Item[] {
  let count = 0;
  const idOf = memoize<Item, number>(() => count++);
  const byIds = new Map<string, readonly Item[]>();
  return memoize((list) => remember(byIds, list.map(idOf).join(), () => list));
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Items without a key are left out. */
export function groupBy<Item, Key>(items: readonly Item[], keyFor: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyFor(item);
    if (key !== undefined) append(groups, key, item);
  }
  return groups;
}

/** `flatMap`, but absent if any of the lists is. */
export function allOf<Item, Part>(
  items: readonly Item[],
  partsOf: (item: Item) => readonly Part[] | undefined,
): Part[] | undefined {
  const lists = items.map(partsOf);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** The starting items and all that `next` leads to from them, nearest first. Only the first `limit` are followed. */
export function reachable<Item>(
  start: Iterable<Item>,
  next: (item: Item) => Iterable<Item>,
  limit = Infinity,
): Set<Item> {
  const found = new Set(start);
  let followed = 0;
  for (const item of found) {
    if (++followed > limit) break;
    for (const neighbour of next(item)) found.add(neighbour);
  }
  return found;
}

/**
 * Proves a claim that may rest on others, in a ring too. `premisesOf` gives those, or nothing for a claim that fails.
 * A proof of more than `limit` claims fails too.
 */
export function proves<Claim>(
  claim: Claim,
  premisesOf: (claim: Claim) => Iterable<Claim> | undefined,
  limit = Infinity,
): boolean {
  const claims = new Set([claim]);
  for (const next of claims) {
    const premises = claims.size > limit ? undefined : premisesOf(next);
    if (!premises) return false;
    for (const premise of premises) claims.add(premise);
  }
  return true;
}

/** All that a root leads to, each before what it leads to unless they are in a ring. No depth overflows the stack. */
export function reversePostorder<Item>(root: Item, next: (item: Item) => Item[]): Item[] {
  const seen = new Set([root]);
  const finished: Item[] = [];
  const stack = [{ item: root, pending: next(root) }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const item = top.pending.pop();
    if (item === undefined) {
      finished.push(top.item);
      stack.pop();
    } else if (!seen.has(item)) {
      seen.add(item);
      stack.push({ item, pending: next(item) });
    }
  }
  return finished.reverse();
}

export function firstOf<Item, Found>(items: Iterable<Item>, find: (item: Item) => Found | undefined) {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
