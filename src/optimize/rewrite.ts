/** What a rewrite is given, and the changes that it answers with. */
import type { Program } from '../analysis/scripts/program.js';
import type { Chunk, InnerNode, Range, Span, Statement } from '../lua/ast.js';
import type { SourceText } from '../lua/source-text.js';

/** One way to make a script faster. It rests on the same proofs as a safe fix, and adds no line break. */
export type Rewrite = (context: RewriteContext) => void;

/** All rewrites see the same tree. Their changes may lie inside each other, and any of them can be left out. */
export interface RewriteContext {
  chunk: Chunk;
  source: SourceText;
  program: Program;
  use: Program['use'];
  /** Whether a node can be replaced: it holds no line break or comment, and no earlier change has taken it. */
  isFree(node: InnerNode): boolean;
  add(change: Change): void;
}

export interface Change {
  /** For the report, in the plural: `repeated reads`. */
  kind: string;
  /** The places that do less work, and how many microseconds less each time they run. */
  savings: readonly { at: InnerNode; micros: number }[];
  replacements: readonly Replacement[];
  /** Nodes that are no longer evaluated, with all that is inside them. */
  removed: readonly InnerNode[];
  prefaces: readonly Preface[];
}

/** Gives the text of a span with the changes inside it; `isBare` leaves out a replacement of the span as a whole. */
export type Render = (span: Span, isBare?: boolean) => string;

export interface Replacement {
  range: Range;
  text: string | ((render: Render) => string);
}

/** A statement that is put before another, on its line. Those with the same text before one statement count once. */
export interface Preface {
  before: Statement;
  /** Among those before one statement, the lowest comes first. */
  order: number;
  text: Replacement['text'];
}
