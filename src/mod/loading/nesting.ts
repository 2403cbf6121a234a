import type { TextEdit } from '../../lua/edits.js';
import { withArticle } from '../../util/wording.js';
import { nameOf } from '../path-parts.js';
import { DepthGuesses, type Guess } from './depth-guesses.js';
import { syntaxFault, type Report } from './faults.js';
import type { Line, Stream } from './line.js';
import { MisplacedLines } from './misplaced-lines.js';
import type { Fault } from './model.js';
import { isLoop, type OpenObject } from './open-object.js';

/** Lines that the game read at another depth than their indentation shows. It is a fault only once that tells. */
interface Stray {
  line: Line;
  /** Of the object that the game gave the first of them to. */
  depth: number;
  driftBefore: number;
  edits: TextEdit[];
  safe: boolean;
}

/**
 * Decides which open object a line belongs to. An object's depth is its index: the module's is 0.
 *
 * The engine looks only at the step in indentation from one line to the next. It forgives a line that is one tab too
 * deep, but the step back then closes one object too many. `drift` is how far indentation and depth have come apart.
 */
export class Nesting {
  /** The file that has just been included. The next property goes to the same object, however it is indented. */
  included: Stream | undefined;
  private step = 0;
  private hasJustClosed = false;
  private stray: Stray | undefined;
  /** A fault that loses a value, and stops the game if a later line up to this depth does not fit one further out. */
  private spreading: { fault: Fault; depth: number } | undefined;
  private readonly guesses: DepthGuesses;
  private readonly runs: MisplacedLines;

  constructor(
    private readonly objects: readonly OpenObject[],
    private readonly report: Report,
    private previous: number,
    private drift: number,
  ) {
    this.guesses = new DepthGuesses(objects);
    this.runs = new MisplacedLines(report);
  }

  /** Of the last line, as it was meant. */
  get indent(): number {
    return this.previous;
  }

  /** The depth that the line was meant for. */
  place(line: Line): number {
    return this.placePlain(line) ?? this.placeAny(line);
  }

  /** Goes past lines that the caller has read itself, and that stay one deeper than the last. */
  descend(): void {
    this.previous++;
    this.step = 0;
    this.hasJustClosed = false;
  }

  /** Whether the game and the indentation agree on all so far. */
  get isSettled(): boolean {
    return !this.stray && !this.runs.isOpen && !this.spreading && !this.included;
  }

  /** Nearly every line has a known name and the right tabs. Such a one gets its `property` here. */
  private placePlain(line: Line): number | undefined {
    const { objects } = this;
    const { indent } = line;
    const top = objects.length - 1;
    const depth = indent - this.drift;
    if (!line.isNewLine || line.spaces > 0 || depth < 0 || depth > top || indent > this.previous + 1) return undefined;
    if (!this.isSettled || isLoop(objects[top]?.property)) return undefined;
    const property = objects[depth]?.schema?.properties.get(line.name);
    if (!property || (depth < top && this.guesses.looksShallow(line, depth, this.drift))) return undefined;
    line.property = property;
    this.step = indent - this.previous;
    this.previous = indent;
    this.hasJustClosed = depth < top;
    return depth;
  }

  private placeAny(line: Line): number {
    if (this.included && this.included !== line.stream) this.excuseEmptyInclude(line, this.included);
    const read = this.excuseEmptyBlock(line, this.depthInGame(line));
    const isRefused = this.refuses(line) || (!this.included && this.guesses.isDeepHeader(line, read, this.drift));
    const fits = this.objects[read]?.accepts(line) ?? false;
    let depth = isRefused ? undefined : this.blameStray(line, read, fits);
    if (
      depth === undefined &&
      (isRefused || !fits || this.runs.isOpen || this.guesses.looksShallow(line, read, this.drift))
    ) {
      depth = this.blameLine(line, read, isRefused, fits);
    }
    if (depth === undefined) {
      depth = Math.max(read, 0);
      this.follow(line, depth);
    }
    if (this.spreading) this.spread(this.spreading, line, depth);
    this.hasJustClosed = depth < this.objects.length - 1;
    this.included = undefined;
    return depth;
  }

  /** For a line that has a fault of its own. */
  placeAsShown(line: Line): number {
    const depth = Math.max(0, this.depthInGame(line));
    this.previous = depth + this.drift;
    this.included = undefined;
    return depth;
  }

  /** For an `IncludeFile` that stands in an object, though its file is plainly for the module. */
  placeInModule(line: Line): number {
    const host = withArticle(this.objects.at(-1)?.header.text ?? '');
    return this.misplace(line, { depth: 0, safe: true }, `The game reads this file into ${host}, and stops`);
  }

  /** A value on a line of its own takes a step in indentation, like any other line. */
  placeValue(line: Line): void {
    const depth = this.objects.length - 1;
    if (this.refuses(line)) this.misplace(line, { depth, safe: true }, refusalOf(line));
    else this.follow(line, depth);
  }

  private refuses(line: Line): boolean {
    return line.isNewLine && (line.spaces > 0 || line.indent > this.previous + 1);
  }

  /** Negative when the line closes the module. */
  private depthInGame(line: Line): number {
    const top = this.objects.length - 1;
    const object = this.objects[top];
    if (this.included || !object) return top;
    const isEmpty = object.count === 0 && top > 0;
    // A second property on one line takes that line's step again.
    const shown = line.isNewLine
      ? line.indent - this.drift
      : top - Number(isEmpty) + Math.min(this.step, Number(isEmpty));
    if (object.property?.kind === 'entry') return isEmpty ? top : Math.min(shown, top - 1);
    // These loops do not tell the reader that an object starts, so their first line needs no tab.
    return Math.min(isEmpty && isLoop(object.property) ? shown + 1 : shown, top);
  }

  /** A loop that has no lines of its own takes the next one. Gives the depth that the line was meant for. */
  private excuseEmptyBlock(line: Line, read: number): number {
    const top = this.objects.length - 1;
    const object = this.objects[top];
    const shown = line.indent - this.drift;
    if (object?.count !== 0 || !isLoop(object.property) || !line.isNewLine || read <= shown || shown < 0) return read;
    if (read === top ? object.accepts(line) : this.objects[read]?.suits(line) && !this.objects[shown]?.suits(line))
      return read;
    const message = `This ${object.header.text} has no lines below it, so the game misreads ${line.name}: give it one, or remove it.`;
    if (!object.isDoubtful)
      this.report({
        ...syntaxFault(object.header, message),
        outcome: this.objects[read]?.accepts(line) ? 'loses' : 'stops',
      });
    return shown;
  }

  /** After a file with no properties, the game gives the next line to the object that includes it. */
  private excuseEmptyInclude(line: Line, { file }: Stream): void {
    this.included = undefined;
    const host = this.objects.at(-1);
    if (!host || host.isModule || this.depthInGame(line) === this.objects.length - 1) return;
    const message = `${nameOf(file.path)} has no properties, so the game gives ${line.name} to the ${host.header.text} above: remove its IncludeFile.`;
    this.report({ ...syntaxFault(line.place, message), outcome: host.accepts(line) ? 'loses' : 'stops' });
  }

  /** Goes along with the game. */
  private follow(line: Line, depth: number): void {
    const indent = line.isNewLine ? line.indent : this.previous;
    const drift = indent - depth;
    if (line.isNewLine) this.step = indent - this.previous;
    this.runs.pass(line);
    if (drift !== this.drift && !this.stray) {
      this.stray = { line, depth, driftBefore: this.drift, edits: [], safe: line.isNewLine && !this.hasJustClosed };
    }
    this.previous = indent;
    this.drift = drift;
    const { stray } = this;
    if (!stray) return;
    if (drift === stray.driftBefore) this.stray = undefined;
    else if (line.isNewLine && line.stream === stray.line.stream)
      stray.edits.push(line.indentTo(depth + stray.driftBefore));
    stray.depth = Math.min(stray.depth, depth);
  }

  /** Where earlier lines make the game misread this one, reports them and gives its depth. */
  private blameStray(line: Line, read: number, fits: boolean): number | undefined {
    const { stray } = this;
    if (!stray || !line.isNewLine || (fits && read >= stray.depth)) return undefined;
    const shown = Math.min(line.indent - stray.driftBefore, this.objects.length - 1);
    const object = this.objects[shown];
    if (!object || shown === read || (read >= 0 && !object.accepts(line))) return undefined;

    const { stream, isNewLine, indentedRange } = stray.line;
    const isDeep = this.drift > stray.driftBefore;
    const cause = !isNewLine
      ? 'shares its line with another property'
      : `is indented too ${isDeep ? 'deep' : 'little'}`;
    const effect =
      read < 0 ? `ignores the rest of the module from ${line.name} on` : `gives ${line.name} to the wrong object`;
    const advice = !isNewLine ? 'give it a line of its own' : isDeep ? 'remove a tab' : 'add a tab';
    const fault: Fault = {
      topic: 'syntax',
      file: stream.file,
      range: indentedRange,
      outcome: (read < 0 ? precedesVersion(line) : !fits) ? 'stops' : 'loses',
      message: `${stray.line.name} ${cause}, so the game ${effect}: ${advice}.`,
      fix: { edits: stray.edits, safe: stray.safe },
    };
    this.report(fault);
    if (fits && isDeep) this.spreading = { fault, depth: shown };
    this.drift = stray.driftBefore;
    this.stray = undefined;
    this.previous = shown + this.drift;
    return shown;
  }

  private spread(spreading: { fault: Fault; depth: number }, line: Line, depth: number): void {
    if (depth > spreading.depth) return;
    spreading.depth = depth;
    const accepts = this.objects[depth - 1]?.accepts(line);
    if (accepts === false) spreading.fault.outcome = 'stops';
    if (!accepts) this.spreading = undefined;
  }

  /** Where the line itself is misplaced, reports it and gives its depth. */
  private blameLine(line: Line, read: number, isRefused: boolean, fits: boolean): number | undefined {
    if (!line.isNewLine) return undefined;
    const { objects, guesses, drift } = this;
    const run = this.runs.shiftedIn(line.stream);
    const shown = line.indent - drift;
    const isShallow = fits && !isRefused && guesses.looksShallow(line, read, drift);
    if (fits && !isRefused && !isShallow) {
      // The game has a place for it, so only the lines before it can tell that it is misplaced as well.
      const goesOn = run && (shown !== read || run.length > 1);
      if (!goesOn || !objects[shown + run.shift]?.suits(line)) return undefined;
      return this.misplace(line, { depth: shown + run.shift, safe: shown !== read || !objects[read]?.suits(line) }, '');
    }

    const guess = guesses.depthFor(line, {
      read,
      drift,
      isRefused,
      isShallow,
      shift: run?.shift,
      inRun: this.runs.isOpen,
    });
    if (!guess) return undefined;
    if (isRefused) return this.misplace(line, guess, refusalOf(line));
    const host = objects[read];
    let problem = `is outside its ${objects[guess.depth]?.header.text}`;
    if (!host) problem = 'ends the module, so the game ignores the rest';
    else if (guess.depth < read) problem = `is inside ${withArticle(host.header.text)}, which has no such property`;
    const stops = host
      ? !isShallow || line.name === 'CopyOf' || host.opens(line) || !host.accepts(line.peekNext() ?? line)
      : precedesVersion(line);
    const rank = { outcome: stops ? 'stops' : 'loses', mayBeNewer: !fits && host !== undefined } as const;
    this.misplace(line, guess, `${line.name} ${problem}`, rank);
    if (isShallow && this.runs.fault) this.spreading = { fault: this.runs.fault, depth: read };
    return guess.depth;
  }

  private misplace(line: Line, { depth, safe }: Guess, problem: string, rank?: Partial<Fault>): number {
    this.previous = depth + this.drift;
    this.runs.add(line, this.previous, safe, problem, rank);
    const object = this.objects[depth];
    if (object && !safe) object.isDoubtful = true;
    return depth;
  }
}

function refusalOf({ name, spaces }: Line): string {
  return spaces > 0
    ? `The game stops at the spaces before ${name}`
    : `The game stops at ${name}, which is indented too deep`;
}

/** A module that ends here has no version, and the game crashes on that. */
function precedesVersion({ stream, start }: Line): boolean {
  return stream.base < 0 && stream.cursor.text.includes('SupportedGameVersion', start);
}
