import { memoize } from '../../util/collections.js';
import { plainTypoOf } from '../../util/nearest-name.js';
import type { Line, Stream } from './line.js';
import { isLoop, type OpenObject } from './open-object.js';

/** How many of the innermost objects a misplaced line is tried in. */
const REACH = 16;
const USUAL_TAB_WIDTH = 4;

export interface Guess {
  depth: number;
  /** No other depth is possible. */
  safe: boolean;
}

interface Evidence {
  /** The depth that the game gives the line. */
  read: number;
  drift: number;
  /** The game stops at its indentation. */
  isRefused: boolean;
  isShallow: boolean;
  /** Whether the line before it was misplaced, and by how many tabs, if not by spaces. */
  inRun: boolean;
  shift: number | undefined;
}

/** Tells which object a line was meant for, by the objects' properties and the lines after it. See `Nesting` for the words. */
export class DepthGuesses {
  /** The last line that an object which it closed could have had too. */
  private shared: Line | undefined;

  /** How many spaces stand for a tab, in a file that indents with nothing else. */
  private readonly tabWidthOf = memoize(({ cursor: { text } }: Stream) => {
    let width = Infinity;
    for (const [spaces] of text.matchAll(/^ +(?=\w)/gm)) width = Math.min(width, spaces.length);
    return /^ *\t[ \t]*\w/m.test(text) || width === Infinity || width < 2 ? undefined : width;
  });

  constructor(private readonly objects: readonly OpenObject[]) {}

  /** The game forgives the extra tab, but then gives the object's lines to another. */
  isDeepHeader(line: Line, read: number, drift: number): boolean {
    if (!line.isNewLine || line.indent - drift <= read) return false;
    const next = line.peekNext();
    const owner = next && next.indent <= line.indent ? this.objects[next.indent - drift - 1] : undefined;
    // A loop's first line needs no tab, so there the two slips cancel out.
    const isForgiven = next?.indent === line.indent && isLoop(owner?.propertyNamed(line.name));
    return owner !== undefined && !isForgiven && owner.suits(line) && owner.opens(line);
  }

  /** Whether a line that the game accepts here was meant for an object that it closes, to judge by the next two. */
  looksShallow(line: Line, read: number, drift: number): boolean {
    const { objects } = this;
    let depth = read + 1;
    while (depth < objects.length && !objects[depth]?.schema?.properties.has(line.name)) depth++;
    if (depth >= objects.length) return false;
    this.shared = line;
    if (line.name === 'CopyOf' && objects[depth]?.count === 0) return true;
    const next = line.peekNext();
    if (!next || next.spaces > 0) return false;
    const opens = Number(objects[read]?.opens(line));
    const meant = objects[next.indent - opens - drift];
    if (next.indent <= line.indent + opens || !meant?.suits(line)) return false;
    // A module takes any name for a preset, but people write `Add…`.
    if (opens === 1 && read === 0 && !line.name.startsWith('Add')) return true;
    if (opens === 1) return next.peekNext()?.indent !== line.indent + 1;
    if (!meant.accepts(next)) return false;
    return !objects[read]?.accepts(next) || (next.peekNext()?.indent ?? -1) >= next.indent + Number(meant.opens(next));
  }

  /** Absent when the line's name is at fault rather than its indentation. */
  depthFor(line: Line, evidence: Evidence): Guess | undefined {
    const { read, drift, isRefused, isShallow, shift } = evidence;
    const top = this.objects.length - 1;
    const shown = line.indent - drift;
    const width = line.spaces > 0 ? this.tabWidthOf(line.stream) : undefined;
    // Few objects are meant to be empty.
    const isFirst = line.spaces > 0 && width === undefined && this.objects[top]?.count === 0;
    const seen = isFirst ? top : shown + (shift ?? 0) + Math.round(line.spaces / (width ?? USUAL_TAB_WIDTH));
    const depths = this.candidatesFor(line, evidence).filter((depth) => !isShallow || depth > read);
    const [nearest] = depths.sort((a, b) => Math.abs(a - seen) - Math.abs(b - seen) || b - a);
    if (nearest === undefined && !isRefused && read >= 0) return undefined;

    const depth = nearest ?? Math.max(0, Math.min(seen, top));
    const isRegular = line.spaces > 0 ? width !== undefined && line.spaces % width === 0 : shift !== undefined;
    const isOnly = depths.length === 1 && !isShallow && (line.spaces > 0 || !this.mayHeaderBeOff(depth, depth > shown));
    return { depth, safe: (isRegular && depth === seen) || isOnly };
  }

  /** The objects that the line suits, and if there are such, those that also leave the next line a place. */
  private candidatesFor(line: Line, { read, drift, isRefused, inRun, shift }: Evidence): number[] {
    const next = line.peekNext();
    // A misspelt `AddEmission` would suit the module too.
    const isTypo =
      !isRefused && read > 0 && plainTypoOf(line.name, this.objects[read]?.schema?.properties.keys() ?? []);
    const suited: number[] = [];
    const likely: number[] = [];
    for (let depth = Math.max(isTypo ? 1 : 0, this.objects.length - REACH); depth < this.objects.length; depth++) {
      const object = this.objects[depth];
      // An object of an included file ends with that file.
      const isInFile = object?.header.file === line.stream.file || depth <= Math.max(0, line.stream.base);
      if (!isInFile || !object?.suits(line)) continue;
      suited.push(depth);
      if (!next || next.indent - drift <= depth + Number(object.opens(line))) likely.push(depth);
    }
    const owner = likely.find((depth) => next?.spaces === 0 && next.indent - drift === depth + 1);
    if (likely.length > 0 && !inRun) return owner === undefined ? likely : [owner];
    return isRefused || shift !== undefined || (next && !this.objects[read]?.accepts(next)) ? suited : [];
  }

  /** Whether the header of an object with no lines yet could as well be what is too deep, or else too shallow. */
  private mayHeaderBeOff(depth: number, isTooDeep: boolean): boolean {
    const object = this.objects[depth];
    if (object?.count !== 0) return false;
    if (isTooDeep) return this.objects[depth - 2]?.propertyNamed(object.property?.name ?? '') !== undefined;
    return this.shared?.peekRange()[0] === object.header.range[0];
  }
}
