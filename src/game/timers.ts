/** The members of `Timer`. No other class has these names, apart from `Reset`. */

export const TIMER_CLASS = 'Timer';
export const TIMER_RESET = 'Reset';

/** A timer has two clocks, each with a limit of its own. `Timer(n)` sets the one of `Sim`. */
export type Clock = 'Sim' | 'Real';

export interface TimerMember {
  /**
   * `past`: true once the time is up. `elapsed` grows with time and `left` shrinks. `alternate` is true for half of
   * the time. `start` is when the timer was reset.
   */
  role: 'past' | 'elapsed' | 'left' | 'alternate' | 'start' | 'progress' | 'set-limit' | 'get-limit';
  clock: Clock;
  /** Whether it goes by the timer's own limit, rather than by an argument. */
  usesLimit: boolean;
  /** Milliseconds in its unit. */
  unit: number;
}

function membersOf(clock: Clock): [string, TimerMember][] {
  const member = (name: string, role: TimerMember['role']): [string, TimerMember] => [
    name,
    { role, clock, usesLimit: name.includes('Limit'), unit: /[a-z]S$/.test(name) ? 1000 : 1 },
  ];
  return [
    member(`IsPast${clock}MS`, 'past'),
    member(`IsPast${clock}TimeLimit`, 'past'),
    member(`LeftTill${clock}MS`, 'left'),
    member(`Alternate${clock}`, 'alternate'),
    member(`Start${clock}TimeMS`, 'start'),
    member(`${clock}TimeLimitProgress`, 'progress'),
    ...['MS', 'S'].flatMap((unit) => [
      member(`Elapsed${clock}Time${unit}`, 'elapsed'),
      member(`LeftTill${clock}TimeLimit${unit}`, 'left'),
      member(`Set${clock}TimeLimit${unit}`, 'set-limit'),
      member(`Get${clock}TimeLimit${unit}`, 'get-limit'),
    ]),
  ];
}

export const TIMER_MEMBERS: ReadonlyMap<string, TimerMember> = new Map([...membersOf('Sim'), ...membersOf('Real')]);
