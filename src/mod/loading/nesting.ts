import type { TextEdit } from '../../lua/edits.js';
import { counted, withArticle } from '../../util/wording.js';
import { syntaxFault } from './faults.js';
import type { Line, Stream } from './line.js';
import type { Fault } from './model.js';
import { isLoop, type OpenObject } from './open-object.js';

/** How many of the innermost objects a misplaced line is tried in. */
const REACH = 16;
const USUAL_TAB_WIDTH = 4;

/** Lines that the game read at another depth than their indentation shows. It is a fault only once that tells. */
interface Stray {
  line: Line;
  /** Of the object that the game gave the first of them to. */
  depth: number;
  driftBefore: number;
  edits: TextEdit[];
  safe: boolean;
}

/** Misplaced lines in a row, which make one fault. */
interface Run {
  stream: Stream;
  fault: Fault & Required<Pick<Fault, 'fix'>>;
  message: string;
  /** From the depth that the last line shows to the depth that it was meant for. */
  shift: number;
  hasSpaces: boolean;
}

/**
 * Decides which open object a line belongs to. An object's depth is its index: the module's is 0.
 *
 * The engine looks only at the step in indentation from one line to the next. It forgives a line that is one tab too
 * deep, but the step back then closes one object too many. `drift` is how far indentation and depth have come apart.
 */
export class Nesting {
  /** After `IncludeFile`, the next property goes to the same object, however it is indented. */
  staysPut = false;
  private step = 0;
  private hasJustClosed = false;
  /** The last line that an object which it closed could have had too. */
  private shared: Line | undefined;
  private stray: Stray | undefined;
  private run: Run | undefined;
  /** A fault that loses a value, and stops the game if a later line up to this depth does not fit one further out. */
  private spreading: { fault: Fault; depth: number } | undefined;
  private readonly tabWidths = new Map<Stream, number | undefined>();

  constructor(
    private readonly objects: readonly OpenObject[],
    private readonly report: (fault: Fault) => void,
    private previous: number,
    private drift: number,
  ) {}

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
    return !this.stray && !this.run && !this.spreading && !this.staysPut;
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
    if (!property || (depth < top && this.looksShallow(line, depth))) return undefined;
    line.property = property;
    this.step = indent - this.previous;
    this.previous = indent;
    this.hasJustClosed = depth < top;
    return depth;
  }

  private placeAny(line: Line): number {
    const read = this.excuseEmptyBlock(line, this.depthInGame(line));
    const isRefused = this.refuses(line) || this.isDeepHeader(line, read);
    const fits = this.objects[read]?.accepts(line) ?? false;
    let depth = isRefused ? undefined : this.blameStray(line, read, fits);
    if (depth === undefined && (isRefused || !fits || this.run || this.looksShallow(line, read))) {
      depth = this.blameLine(line, read, isRefused, fits);
    }
    if (depth === undefined) {
      depth = Math.max(read, 0);
      this.follow(line, depth);
    }
    if (this.spreading) this.spread(this.spreading, line, depth);
    this.hasJustClosed = depth < this.objects.length - 1;
    this.staysPut = false;
    return depth;
  }

  /** For a line that has a fault of its own. */
  placeAsShown(line: Line): number {
    const depth = Math.max(0, this.depthInGame(line));
    this.previous = depth + this.drift;
    this.staysPut = false;
    return depth;
  }

  /** A value on a line of its own takes a step in indentation, like any other line. */
  placeValue(line: Line): void {
    const depth = this.objects.length - 1;
    if (this.refuses(line)) this.misplace(line, depth, refusalOf(line), true);
    else this.follow(line, depth);
  }

  private refuses(line: Line): boolean {
    return line.isNewLine && (line.spaces > 0 || line.indent > this.previous + 1);
  }

  /** The game forgives the extra tab, but then gives the object's lines to another. */
  private isDeepHeader(line: Line, read: number): boolean {
    if (!line.isNewLine || line.indent - this.drift <= read || this.staysPut) return false;
    const next = line.peekNext();
    const owner = next && next.indent <= line.indent ? this.objects[next.indent - this.drift - 1] : undefined;
    // A loop's first line needs no tab, so there the two slips cancel out.
    const isForgiven = next?.indent === line.indent && isLoop(owner?.propertyNamed(line.name));
    return owner !== undefined && !isForgiven && owner.suits(line) && owner.opens(line);
  }

  /** Negative when the line closes the module. */
  private depthInGame(line: Line): number {
    const top = this.objects.length - 1;
    const object = this.objects[top];
    if (this.staysPut || !object) return top;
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

  /** Goes along with the game. */
  private follow(line: Line, depth: number): void {
    const indent = line.isNewLine ? line.indent : this.previous;
    const drift = indent - depth;
    if (line.isNewLine) this.step = indent - this.previous;
    if (line.tabs > 0 || !this.run?.hasSpaces) this.run = undefined;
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

  /** Whether a line that the game accepts here was meant for an object that it closes, to judge by the next two. */
  private looksShallow(line: Line, read: number): boolean {
    const { objects } = this;
    let isShared = false;
    for (let depth = read + 1; depth < objects.length; depth++)
      isShared ||= objects[depth]?.schema?.properties.has(line.name) ?? false;
    if (isShared) this.shared = line;
    const next = isShared ? line.peekNext() : undefined;
    if (!next || next.spaces > 0) return false;
    const opens = Number(objects[read]?.opens(line));
    const meant = objects[next.indent - opens - this.drift];
    if (next.indent <= line.indent + opens || !meant?.suits(line)) return false;
    if (opens === 0 && !meant.accepts(next)) return false;
    if (opens === 0 && !objects[read]?.accepts(next)) return true;
    const after = next.peekNext();
    if (opens === 1) return after?.indent !== line.indent + 1;
    return after !== undefined && after.indent >= next.indent + Number(meant.opens(next));
  }

  /** Where the line itself is misplaced, reports it and gives its depth. */
  private blameLine(line: Line, read: number, isRefused: boolean, fits: boolean): number | undefined {
    if (!line.isNewLine) return undefined;
    const run = this.run?.stream === line.stream && !this.run.hasSpaces ? this.run : undefined;
    const shown = line.indent - this.drift;
    const isShallow = fits && !isRefused && this.looksShallow(line, read);
    if (fits && !isRefused && !isShallow) {
      // The game has a place for it, so only the lines before it can tell that it is misplaced as well.
      const goesOn = run && (shown !== read || run.fault.fix.edits.length > 1);
      if (!goesOn || !this.objects[shown + run.shift]?.suits(line)) return undefined;
      return this.misplace(line, shown + run.shift, '', shown !== read || !this.objects[read]?.suits(line));
    }

    const width = line.spaces > 0 ? this.tabWidthOf(line.stream) : undefined;
    const top = this.objects.length - 1;
    // Few objects are meant to be empty.
    const isFirst = line.spaces > 0 && width === undefined && this.objects[top]?.count === 0;
    const guess = isFirst ? top : shown + (run?.shift ?? 0) + Math.round(line.spaces / (width ?? USUAL_TAB_WIDTH));
    const depths = this.depthsFor(line, read, isRefused || run !== undefined).filter(
      (depth) => !isShallow || depth > read,
    );
    const [best] = depths.sort((a, b) => Math.abs(a - guess) - Math.abs(b - guess) || b - a);
    if (best === undefined && !isRefused && read >= 0) return undefined;
    const depth = best ?? Math.max(0, Math.min(guess, top));
    const isExact = depth === guess && (line.spaces > 0 ? width !== undefined && line.spaces % width === 0 : !!run);
    const safe =
      isExact || (depths.length === 1 && !isShallow && (line.spaces > 0 || !this.mayHeaderBeOff(depth, depth > shown)));
    if (isRefused) return this.misplace(line, depth, refusalOf(line), safe);

    const owner = this.objects[depth]?.header.text ?? '';
    const effect = read < 0 ? 'ends the module, so the game ignores the rest' : `is outside its ${owner}`;
    const problem =
      depth < read
        ? `is inside ${withArticle(this.objects[read]?.header.text ?? '')}, which has no such property`
        : effect;
    const stops = isShallow
      ? this.objects[read]?.opens(line) || !this.objects[read]?.accepts(line.peekNext() ?? line)
      : read >= 0 || precedesVersion(line);
    this.misplace(line, depth, `${line.name} ${problem}`, safe, {
      outcome: stops ? 'stops' : 'loses',
      mayBeNewer: !fits && read >= 0,
    });
    if (isShallow && this.run) this.spreading = { fault: this.run.fault, depth: read };
    return depth;
  }

  /** Whether the header of an object with no lines yet could as well be what is too deep, or else too shallow. */
  private mayHeaderBeOff(depth: number, isTooDeep: boolean): boolean {
    const object = this.objects[depth];
    if (object?.count !== 0) return false;
    if (isTooDeep) return this.objects[depth - 2]?.propertyNamed(object.property?.name ?? '') !== undefined;
    return this.shared?.peekRange()[0] === object.header.range[0];
  }

  /** The objects that the line suits, and if there are such, those that also leave the next line a place. */
  private depthsFor(line: Line, read: number, isSure: boolean): number[] {
    const next = line.peekNext();
    const suited: number[] = [];
    const likely: number[] = [];
    for (let depth = Math.max(0, this.objects.length - REACH); depth < this.objects.length; depth++) {
      const object = this.objects[depth];
      // An object of an included file ends with that file.
      const isInFile = object?.header.file === line.stream.file || depth <= Math.max(0, line.stream.base);
      if (!isInFile || !object?.suits(line)) continue;
      suited.push(depth);
      if (!next || next.indent - this.drift <= depth + Number(object.opens(line))) likely.push(depth);
    }
    const owner = likely.find((depth) => next?.spaces === 0 && next.indent - this.drift === depth + 1);
    if (likely.length > 0 && !this.run) return owner === undefined ? likely : [owner];
    return isSure || (next && !this.objects[read]?.accepts(next)) ? suited : [];
  }

  private misplace(line: Line, depth: number, problem: string, safe: boolean, more?: Partial<Fault>): number {
    const { stream, spaces } = line;
    const indent = depth + this.drift;
    let { run } = this;
    const shift = indent - line.indent;
    if (run?.stream !== stream || run.hasSpaces !== spaces > 0 || (spaces === 0 && run.shift !== shift)) {
      const tabs = indent - stream.base;
      const message = `${problem}: ${tabs > 0 ? `indent it by ${counted(tabs, 'tab')}` : 'remove its indentation'}`;
      const place = { file: stream.file, range: line.indentedRange };
      const fix = { edits: [], safe };
      const fault = { topic: 'syntax', ...place, outcome: 'stops', message: `${message}.`, ...more, fix } as const;
      run = this.run = { stream, fault, message, shift, hasSpaces: spaces > 0 };
      this.report(fault);
    }
    const { fix } = run.fault;
    if (fix.edits.length > 0)
      run.fault.message = `${run.message}, and mend the next ${counted(fix.edits.length, 'line')} too.`;
    fix.edits.push(line.indentTo(indent));
    fix.safe &&= safe;
    const object = this.objects[depth];
    if (object && !safe) object.isDoubtful = true;
    this.previous = indent;
    return depth;
  }

  /** How many spaces stand for a tab, in a file that indents with nothing else. */
  private tabWidthOf(stream: Stream): number | undefined {
    if (!this.tabWidths.has(stream)) {
      const { text } = stream.cursor;
      let width = Infinity;
      for (const [spaces] of text.matchAll(/^ +(?=\w)/gm)) width = Math.min(width, spaces.length);
      this.tabWidths.set(stream, /^ *\t[ \t]*\w/m.test(text) || width === Infinity || width < 2 ? undefined : width);
    }
    return this.tabWidths.get(stream);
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
