interface Cell<Key, Value> {
  key: Key;
  value: Value;
  /** `open` once it has read a cell that may still grow. */
  state: 'running' | 'open' | 'settled';
  queued: boolean;
  readers: Set<Cell<Key, Value>> | undefined;
}

/** Deeper questions wait in a queue, so that a long chain of them cannot overflow the stack. */
const MAX_DEPTH = 120;

/**
 * Answers questions that depend on each other, in rings too. `compute` may call `get`, and must be monotone: the
 * answers are then the least that fit, whichever is asked first. That is why a script gets the same findings alone
 * as in its folder. `join` returns its first argument when the second adds nothing.
 */
export class Fixpoint<Key, Value> {
  private readonly cells = new Map<Key, Cell<Key, Value>>();
  private unsettled: Cell<Key, Value>[] = [];
  private queue: Cell<Key, Value>[] = [];
  private current: Cell<Key, Value> | undefined;
  private depth = 0;

  constructor(
    private readonly nothing: Value,
    private readonly join: (known: Value, more: Value) => Value,
    private readonly compute: (key: Key) => Value,
  ) {}

  get(key: Key): Value {
    let cell = this.cells.get(key);
    if (cell?.state === 'settled') return cell.value;
    const reader = this.current;
    if (!cell) {
      cell = { key, value: this.nothing, state: 'open', queued: false, readers: undefined };
      this.cells.set(key, cell);
      this.unsettled.push(cell);
      if (!reader) this.solve(cell);
      else if (this.depth < MAX_DEPTH) this.evaluate(cell);
      else this.enqueue(cell);
    }
    if (reader && cell.state !== 'settled') {
      (cell.readers ??= new Set()).add(reader);
      reader.state = 'open';
    }
    return cell.value;
  }

  private solve(first: Cell<Key, Value>): void {
    try {
      this.evaluate(first);
      while (this.queue.length > 0) {
        for (const cell of this.queue.splice(0)) {
          cell.queued = false;
          this.evaluate(cell);
        }
      }
      for (const cell of this.unsettled) {
        cell.state = 'settled';
        cell.readers = undefined;
      }
    } catch (error) {
      // Half-made answers must not reach the rules that run after the fault.
      for (const cell of this.unsettled) this.cells.delete(cell.key);
      this.queue = [];
      this.current = undefined;
      this.depth = 0;
      throw error;
    } finally {
      this.unsettled = [];
    }
  }

  private evaluate(cell: Cell<Key, Value>): void {
    const outer = this.current;
    this.current = cell;
    this.depth++;
    cell.state = 'running';
    const value = this.join(cell.value, this.compute(cell.key));
    this.depth--;
    this.current = outer;
    if (cell.state === 'running') cell.state = 'settled';
    if (value === cell.value) return;
    cell.value = value;
    cell.readers?.forEach((reader) => this.enqueue(reader));
  }

  private enqueue(cell: Cell<Key, Value>): void {
    if (cell.queued) return;
    cell.queued = true;
    this.queue.push(cell);
  }
}
