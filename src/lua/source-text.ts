import type { Range, Span } from './ast.js';
import { firstWhere } from './tree.js';

/** Both count from 1; a column counts UTF-16 units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

/** A file's decoded text, without its byte-order mark and with its own line ends. */
export class SourceText {
  private starts: number[] | undefined;

  constructor(readonly text: string) {}

  slice(range: Range): string {
    return this.text.slice(range[0], range[1]);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The offset at which each line starts. */
  get lineStarts(): readonly number[] {
    if (!this.starts) {
      this.starts = [0];
      const lineEnd = /\r\n?|\n/g;
      while (lineEnd.test(this.text)) this.starts.push(lineEnd.lastIndex);
    }
    return this.starts;
  }

  /** The line end that new lines in this file should get. */
  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }

  positionAt(offset: number): Position {
    const starts = this.lineStarts;
    const line = Math.max(
      1,
      firstWhere(starts, (start) => start > offset),
    );
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  }

  /** A line without its line end. */
  lineRange(line: number): Range {
    const start = this.lineStarts[line - 1] ?? this.text.length;
    let end = this.lineStarts[line] ?? this.text.length;
    while (end > start && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end--;
    return [start, end];
  }
}
