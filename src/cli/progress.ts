const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;

interface Screen {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** A bar that appears only on a terminal, and only once a run has taken a second. */
export class Progress {
  private nextDraw: number;
  private drawn = '';

  constructor(private readonly screen: Screen) {
    this.nextDraw = screen.isTTY ? Date.now() + QUIET_MILLISECONDS - process.uptime() * 1000 : Infinity;
  }

  show(share: number): void {
    if (Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MILLISECONDS;
    const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    this.drawn = `Linting [${bar}] ${Math.floor(share * 100)}%`;
    this.screen.write(`\r${this.drawn}`);
  }

  clear(): void {
    if (this.drawn) this.screen.write(`\r${' '.repeat(this.drawn.length)}\r`);
  }
}
