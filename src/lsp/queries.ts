import { pathToFileURL } from 'node:url';
import type { CompletionItem, Hover, Location, Position } from 'vscode-languageserver/node.js';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isIniPath, toNativePath } from '../mod/paths.js';
import type { Answers, Place } from './answers.js';
import { iniAnswers } from './ini/answers.js';
import { iniLineAt } from './ini/cursor.js';
import { suggest } from './lua/completion.js';
import { luaCursorAt, type LuaCursor } from './lua/cursor.js';
import { define } from './lua/definition.js';
import { explain } from './lua/hover.js';
import { repaired } from './lua/repair.js';
import { markLength, rangeIn } from './protocol.js';
import type { Session } from './session.js';

const luaAnswers: Answers<LuaCursor> = { explain, suggest, define };

/** A request about one place in an open file. */
export class Query {
  constructor(
    private readonly session: Session,
    private readonly path: string,
    private readonly document: TextDocument,
    private readonly position: Position,
  ) {}

  hover(): Hover | undefined {
    const explanation = this.ask((answers, cursor) => answers.explain(cursor));
    if (!explanation) return undefined;
    const { range, code, notes } = explanation;
    const value = [['```lua', ...code, '```'].join('\n'), ...notes].join('\n\n');
    return { range: rangeIn(this.document, range), contents: { kind: 'markdown', value } };
  }

  completion(): CompletionItem[] {
    const { start = 0, items = [] } = this.ask((answers, cursor) => answers.suggest(cursor)) ?? {};
    // Names of presets and paths hold spaces and slashes, where an editor would start a new word.
    const range = { start: rangeIn(this.document, [start, start]).start, end: this.position };
    const byLabel = new Map<string, CompletionItem>();
    for (const { insertText, ...item } of items) {
      if (!byLabel.has(item.label))
        byLabel.set(item.label, { ...item, textEdit: { range, newText: insertText ?? item.label } });
    }
    return [...byLabel.values()];
  }

  definition(): Location[] {
    const places = this.ask((answers, cursor) => answers.define(cursor)) ?? [];
    const uriOf = (path: string) => (path === this.path ? this.document.uri : pathToFileURL(toNativePath(path)).href);
    return places.map((place) => ({ uri: uriOf(place.path), range: rangeOf(place) }));
  }

  private ask<Answer>(question: <Cursor>(answers: Answers<Cursor>, cursor: Cursor) => Answer): Answer | undefined {
    const { session, path, document } = this;
    const text = document.getText().slice(markLength(document));
    const offset = Math.max(0, document.offsetAt(this.position) - markLength(document));
    const readable = isIniPath(path) ? text : repaired(text, offset);
    if (readable === undefined) return undefined;
    return session.inspect(path, readable === text ? document.getText() : readable, (around) => {
      if (isIniPath(path)) {
        const line = iniLineAt(around, text, offset);
        return line && question(iniAnswers, line);
      }
      const cursor = luaCursorAt(around, path, text, offset);
      return cursor && question(luaAnswers, cursor);
    });
  }
}

function rangeOf({ within }: Place): Location['range'] {
  const positionAt = (end: 0 | 1) => {
    const { line, column } = within?.source.positionAt(within.range[end]) ?? { line: 1, column: 1 };
    return { line: line - 1, character: column - 1 };
  };
  return { start: positionAt(0), end: positionAt(1) };
}
