import { counted } from '../../util/wording.js';
import { syntaxFault, type Report } from './faults.js';
import type { Line, Stream } from './line.js';
import type { Fault } from './model.js';

interface Run {
  stream: Stream;
  fault: Fault & Required<Pick<Fault, 'fix'>>;
  message: string;
  /** From the indentation that its lines have to the one that they were meant to have. */
  shift: number;
  hasSpaces: boolean;
}

/** Reports lines with the wrong indentation. Those in a row that are wrong in the same way make one fault, a run. */
export class MisplacedLines {
  private run: Run | undefined;

  constructor(private readonly report: Report) {}

  get isOpen(): boolean {
    return this.run !== undefined;
  }

  get fault(): Fault | undefined {
    return this.run?.fault;
  }

  /** The open run, if it is one of too many or too few tabs in this file. */
  shiftedIn(stream: Stream): { shift: number; length: number } | undefined {
    const { run } = this;
    return run?.stream === stream && !run.hasSpaces
      ? { shift: run.shift, length: run.fault.fix.edits.length }
      : undefined;
  }

  /** A line that is right ends the run. One with no indentation does not end a run of spaces. */
  pass(line: Line): void {
    if (line.tabs > 0 || !this.run?.hasSpaces) this.run = undefined;
  }

  /** `indent` is what the line should have. `problem` and `rank` count only where it starts a run. */
  add(line: Line, indent: number, safe: boolean, problem: string, rank?: Partial<Fault>): void {
    const { stream, spaces } = line;
    const shift = indent - line.indent;
    let { run } = this;
    if (run?.stream !== stream || run.hasSpaces !== spaces > 0 || (spaces === 0 && run.shift !== shift)) {
      const tabs = indent - stream.base;
      const message = `${problem}: ${tabs > 0 ? `indent it by ${counted(tabs, 'tab')}` : 'remove its indentation'}`;
      const place = { file: stream.file, range: line.indentedRange };
      const fault = { ...syntaxFault(place, `${message}.`), ...rank, fix: { edits: [], safe } };
      run = this.run = { stream, fault, message, shift, hasSpaces: spaces > 0 };
      this.report(fault);
    }
    const { fault, message } = run;
    const { length } = fault.fix.edits;
    if (length > 0) fault.message = `${message}, and mend the next ${counted(length, 'line')} too.`;
    fault.fix.edits.push(line.indentTo(indent));
    fault.fix.safe &&= safe;
  }
}
