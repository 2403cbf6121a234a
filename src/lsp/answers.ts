/** What hover, completion and go to definition give, in the linter's offsets. */
import type { CompletionItem } from 'vscode-languageserver/node.js';
import type { Program } from '../analysis/scripts/program.js';
import type { Range } from '../lua/ast.js';
import type { SourceText } from '../lua/source-text.js';
import type { FileSource } from '../mod/model.js';
import type { Workspace } from '../mod/workspace.js';

/** What a request may look at. */
export interface Surroundings {
  files: FileSource;
  workspace: Workspace;
  /** Of the module that the open file belongs to. */
  program: Program;
}

export interface Explanation {
  range: Range;
  /** Lines of code, as a signature. */
  code: readonly string[];
  /** Markdown, which holds no text of the mod's. */
  notes: readonly string[];
}

export interface Suggestions {
  /** Where the text that they replace starts. It ends at the cursor. */
  start: number;
  items: CompletionItem[];
}

export interface Place {
  path: string;
  /** Absent for the file as a whole. */
  within?: { source: SourceText; range: Range };
}

/** What a request is answered with: `Cursor` is where it was made, in a script or in an INI file. */
export interface Answers<Cursor> {
  explain(cursor: Cursor): Explanation | undefined;
  suggest(cursor: Cursor): Suggestions | undefined;
  define(cursor: Cursor): Place[];
}
