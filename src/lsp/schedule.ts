/** Long enough for edits that are already waiting to arrive, too short to be felt. */
const EDITED_DELAY_MS = 3;
/** Other files wait for a pause in the typing. */
const OTHERS_DELAY_MS = 250;

/** Decides when each open document is linted: one at a time, so that a new edit never waits for all of them. */
export class Schedule {
  private readonly edited = new Set<string>();
  private readonly others = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly lint: (uri: string) => void) {}

  first(uri: string): void {
    this.edited.add(uri);
    this.wait(EDITED_DELAY_MS);
  }

  later(uris: Iterable<string>): void {
    for (const uri of uris) this.others.add(uri);
    if (!this.timer) this.wait(OTHERS_DELAY_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private wait(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.runNext(), delay);
  }

  private runNext(): void {
    this.timer = undefined;
    const [uri] = this.edited.size > 0 ? this.edited : this.others;
    if (uri === undefined) return;
    const wasLastEdited = this.edited.delete(uri) && this.edited.size === 0;
    this.others.delete(uri);
    this.lint(uri);
    this.wait(wasLastEdited ? OTHERS_DELAY_MS : 0);
  }
}
