import { iniClass, type PropertySchema } from '../../game/ini-schema.js';
import type { Range } from '../../lua/ast.js';
import type { TextEdit } from '../../lua/edits.js';
import { EQUALS, type IniCursor } from '../ini-cursor.js';
import type { IniText, Place } from './model.js';

const LONGEST_NUMBER = 40;

/** A file that is being read. */
export interface Stream {
  readonly file: IniText;
  readonly cursor: IniCursor;
  /** The indentation of the `IncludeFile` that led here, which the file's own adds to. */
  readonly base: number;
}

/** A property's name and what stands before it. Nearly always that is a line of its own. */
export class Line {
  readonly start: number;
  readonly isNewLine: boolean;
  readonly tabs: number;
  readonly spaces: number;
  readonly indent: number;
  name: string;
  /** Just past the `=`. Absent when there is none. */
  valueStart: number | undefined;
  /** Set once the line has been given to an object. */
  property: PropertySchema | undefined;
  private readonly lineStart: number;

  /** Reads at the cursor, which has just skipped the space before the name, and leaves it there. */
  constructor(
    readonly stream: Stream,
    cursor = stream.cursor,
  ) {
    this.start = cursor.offset;
    this.isNewLine = cursor.isNewLine;
    this.lineStart = cursor.lineStart;
    this.tabs = cursor.tabs;
    this.spaces = cursor.spaces;
    this.indent = stream.base + cursor.tabs;
    const end = cursor.nameEnd();
    this.name = cursor.trimmed(this.start, end);
    this.valueStart = cursor.text.charCodeAt(end) === EQUALS ? end + 1 : undefined;
  }

  get place(): Place {
    return { file: this.stream.file, range: [this.start, this.start + this.name.length] };
  }

  /** From the start of the line to the end of the name. */
  get indentedRange(): Range {
    return [this.lineStart, this.start + this.name.length];
  }

  /** The value as text, without moving on. */
  peekValue(): string {
    return this.stream.cursor.text.slice(...this.peekRange());
  }

  peekNumber(): number {
    const ahead = this.stream.cursor.from(this.valueStart ?? this.start);
    ahead.skipSpace();
    return Number.parseFloat(ahead.text.slice(ahead.offset, ahead.offset + LONGEST_NUMBER));
  }

  peekRange(): Range {
    const ahead = this.stream.cursor.from(this.valueStart ?? this.start);
    const hasValue = this.valueStart !== undefined && ahead.skipSpace();
    const start = ahead.offset;
    return [start, start + (hasValue ? ahead.readText().length : 0)];
  }

  /** Whether a module would take it for a new preset. */
  get namesClass(): boolean {
    return iniClass(this.peekValue())?.isConcrete ?? false;
  }

  /** The next line of the same file. */
  peekNext(): Line | undefined {
    const { cursor } = this.stream;
    const ahead = cursor.from(cursor.lineEnd(this.start));
    return ahead.skipSpace() ? new Line(this.stream, ahead) : undefined;
  }

  /** Block comments before the name stay. */
  indentTo(indent: number): TextEdit {
    const comments = this.stream.cursor.text.slice(this.lineStart, this.start).trim();
    const tabs = '\t'.repeat(Math.max(0, indent - this.stream.base));
    return { range: [this.lineStart, this.start], text: tabs + comments.replace(/\*\/[ \t]+\/\*/g, '*//*') };
  }
}
