/** Choices read from a list of numbers. Zeros pick the first, plainest option, so that shrinking simplifies a script. */
export class Dice {
  private used = 0;

  constructor(private readonly rolls: readonly number[]) {}

  below(limit: number): number {
    return this.rolls[this.used++ % this.rolls.length] % limit;
  }

  /** True once in `times`, and never for a zero. */
  oneIn(times: number): boolean {
    return this.below(times) === times - 1;
  }

  pick<T>(...options: T[]): T {
    return options[this.below(options.length)];
  }

  /** Runs one of the options, so that the others use no rolls. */
  run<T>(...options: (() => T)[]): T {
    return this.pick(...options)();
  }

  repeat<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

/** Writes a few statements that may use `self` and the names in declarations.ts, and that print what they compute. */
export type Template = (dice: Dice) => string;
