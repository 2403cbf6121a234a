export const TAB = 9;
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;
export const SLASH = 47;
export const EQUALS = 61;
const STAR = 42;

/** Moves through an INI file's text by the rules of the engine's `Reader`. */
export class IniCursor {
  offset = 0;
  /** These four describe the space that `skipSpace` last went over. A line end inside a block comment is none. */
  isNewLine = false;
  lineStart = 0;
  tabs = 0;
  spaces = 0;
  /** Where a block comment starts that the text ends in. */
  openComment: number | undefined;

  constructor(readonly text: string) {}

  /** Goes past white space and comments. False at the end of the text. */
  skipSpace(): boolean {
    const { text } = this;
    let { offset } = this;
    let lineStart = -1;
    let tabs = 0;
    let spaces = 0;
    while (offset < text.length) {
      const code = text.charCodeAt(offset);
      if (code === TAB) tabs++;
      else if (code === SPACE) spaces++;
      else if (code === LINE_FEED || code === CARRIAGE_RETURN) {
        tabs = spaces = 0;
        lineStart = offset + 1;
      } else if (code !== SLASH) break;
      else if (text.charCodeAt(offset + 1) === SLASH) offset = this.lineEnd(offset) - 1;
      else if (text.charCodeAt(offset + 1) === STAR) offset = this.commentEnd(offset) - 1;
      else break;
      offset++;
    }
    this.isNewLine = lineStart >= 0;
    this.lineStart = lineStart >= 0 ? lineStart : this.offset;
    this.offset = offset;
    this.tabs = tabs;
    this.spaces = spaces;
    return offset < text.length;
  }

  /** Of a name that starts here: at its `=`, if it has one before a tab or the line's end. */
  nameEnd(): number {
    const { text } = this;
    let { offset } = this;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code > EQUALS) continue;
      if (code === EQUALS || code === TAB || code === LINE_FEED || code === CARRIAGE_RETURN) break;
    }
    return offset;
  }

  /** A text value ends at a tab, `//` or the line's end. A `/*` is part of it. */
  readText(): string {
    const { text, offset: start } = this;
    let offset = start;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code > SLASH) continue;
      if (code === TAB || code === LINE_FEED || code === CARRIAGE_RETURN) break;
      if (code === SLASH && text.charCodeAt(offset + 1) === SLASH) break;
    }
    this.offset = offset;
    return this.trimmed(start, offset);
  }

  /** Without the spaces at its end. */
  trimmed(start: number, end: number): string {
    while (end > start && this.text.charCodeAt(end - 1) === SPACE) end--;
    return this.text.slice(start, end);
  }

  lineEnd(offset = this.offset): number {
    const { text } = this;
    for (; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
    }
    return offset;
  }

  /** A cursor for looking ahead. */
  from(offset: number): IniCursor {
    const ahead = new IniCursor(this.text);
    ahead.offset = offset;
    return ahead;
  }

  /** Comments nest, and the marks may overlap: `/*\/` opens and closes. */
  private commentEnd(start: number): number {
    const mark = /\*(?=\/)|\/(?=\*)/g;
    mark.lastIndex = start + 1;
    const open = [start];
    while (mark.test(this.text)) {
      if (this.text.charCodeAt(mark.lastIndex) === STAR) open.push(mark.lastIndex - 1);
      else open.pop();
      if (open.length === 0) return mark.lastIndex + 1;
    }
    this.openComment = open.at(-1);
    return this.text.length;
  }
}
