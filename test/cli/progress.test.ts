import { afterEach, expect, it, vi } from 'vitest';
import { Progress } from '../../src/cli/progress.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function written(isTTY: boolean, milliseconds: number): string[] {
  vi.useFakeTimers();
  vi.spyOn(process, 'uptime').mockReturnValue(0);
  const texts: string[] = [];
  const progress = new Progress({ isTTY, write: (text) => texts.push(text) });
  vi.advanceTimersByTime(milliseconds);
  progress.show(0.5);
  progress.show(0.6);
  progress.clear();
  return texts;
}

it('draws after a second on a terminal, and wipes the line', () => {
  expect(written(true, 1000)).toEqual(['\rLinting [############............] 50%', `\r${' '.repeat(38)}\r`]);
});

it('stays out of a short run and of a pipe', () => {
  expect(written(true, 900)).toEqual([]);
  expect(written(false, 5000)).toEqual([]);
});
