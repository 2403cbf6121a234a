import { iniClass, MODULE_CLASS } from '../../game/ini-schema.js';
import { BYTE_ORDER_MARK_RANGE } from '../../lua/edits.js';
import { MEGABYTE, READING_LIMITS } from '../../lua/limits.js';
import { IniCursor } from '../ini-cursor.js';
import { syntaxFault, type Report } from './faults.js';
import { Line, type Stream } from './line.js';
import type { IniText, Place } from './model.js';

export interface ReadableIni extends IniText {
  readonly hasByteOrderMark: boolean;
  readonly isReadable: boolean;
}

/** The file that is being read, and those whose `IncludeFile` led to it. */
export class Streams {
  /** False once some text has been left out. */
  isComplete = true;
  private readonly stack: Stream[] = [];
  private readonly open = new Set<IniText>();
  private readonly read = new Set<IniText>();
  private repeatsLeft = READING_LIMITS.iniRepeatMegabytes * MEGABYTE;

  /** `onCut`: a file's end may be missing. */
  constructor(
    private readonly report: Report,
    private readonly onCut: () => void,
  ) {}

  hasRead(file: IniText): boolean {
    return this.read.has(file);
  }

  /** Absent when the file is not read. `inModule`: its first line may start a preset. */
  enter(file: ReadableIni | undefined, base: number, inModule: boolean, from?: Place): Stream | undefined {
    if (file && from && this.open.has(file)) {
      this.report(
        syntaxFault(from, 'This file is already being read, so the game goes round until it stops: remove the line.'),
      );
      return undefined;
    }
    const isRepeat = file !== undefined && this.read.has(file);
    if (isRepeat) this.repeatsLeft -= file.source.text.length;
    if (!file?.isReadable || (isRepeat && this.repeatsLeft < 0)) {
      this.isComplete = false;
      return undefined;
    }
    const stream = { file, cursor: new IniCursor(file.source.text), base };
    if (file.hasByteOrderMark && !(inModule && startsWithPreset(stream))) {
      const message = 'The game stops at the byte-order mark that this file starts with: save it as UTF-8 without BOM.';
      const fix = { edits: [{ range: BYTE_ORDER_MARK_RANGE, text: '' }], safe: true };
      this.report(syntaxFault({ file, range: [0, stream.cursor.lineEnd()] }, message, fix));
    }
    if (from && file.source.text.trim() === '') {
      const fault = syntaxFault(from, 'This file is empty, so it adds nothing: save its text, or remove the line.');
      this.report({ ...fault, outcome: 'warns' });
    }
    this.stack.push(stream);
    this.open.add(file);
    this.read.add(file);
    return stream;
  }

  /** Absent at the end of the outermost file. */
  nextLine(): Line | undefined {
    for (let stream = this.stack.at(-1); stream; stream = this.stack.at(-1)) {
      const { file, cursor } = stream;
      if (cursor.skipSpace()) return new Line(stream);
      if (cursor.openComment !== undefined) {
        const range = [cursor.openComment, cursor.openComment + 2] as const;
        this.report(syntaxFault({ file, range }, 'This comment is never closed, so the game stops: end it with */.'));
        this.isComplete = false;
        this.onCut();
      }
      this.open.delete(file);
      this.stack.pop();
    }
    return undefined;
  }

  /** Whether a file that led here has more to read. */
  get goesOnOutside(): boolean {
    return this.stack.some(
      ({ cursor }, index) => index < this.stack.length - 1 && cursor.from(cursor.offset).skipSpace(),
    );
  }
}

/** The mark becomes part of the first name, which does no harm only where any name will do. */
function startsWithPreset(stream: Stream): boolean {
  const line = new Line(stream);
  return line.namesClass && !iniClass(MODULE_CLASS)?.properties.has(line.name);
}

export function firstLineOf(file: IniText): Line | undefined {
  const cursor = new IniCursor(file.source.text);
  return cursor.skipSpace() ? new Line({ file, cursor, base: 0 }) : undefined;
}
