import { refersToPreset } from '../game/ini-classes.js';
import type { Range } from '../lua/ast.js';
import { EQUALS, IniCursor, SPACE, TAB } from './ini-cursor.js';

/** The only properties that are read. The rest of a file, nearly all of it, is skipped line by line. */
const KEYS = [
  'CopyOf',
  'ForceIntoMasterLuaState',
  'FunctionName',
  'IncludeFile',
  'InstanceName',
  'LuaClassName',
  'PresetName',
  'Require',
  'ScanFolderContents',
  'ScriptFile',
  'ScriptPath',
  'SimUpdatesBetweenScriptedUpdates',
  'SupportedGameVersion',
] as const;

export type IniKey = (typeof KEYS)[number];

/** One `AddDevice = HDFirearm` line and what is indented below it. */
export interface IniObject {
  readonly className: string;
}

export interface IniProperty {
  readonly key: IniKey;
  readonly value: string;
  /** Of the value. */
  readonly range: Range;
  /** Absent at a file's top level, which belongs to the object that includes the file. */
  readonly owner: IniObject | undefined;
}

/** A line that later, deeper lines belong to. */
interface OpenLine {
  indent: number;
  start: number;
  /** Made when the first property that matters turns up. */
  object: IniObject | undefined;
  /** Where its `CopyOf` line starts, while that is all there is to it: a scene places thousands of plain copies. */
  copyStart: number;
}

const KEYS_BY_INITIAL = Array.from({ length: 128 }, (): IniKey[] | undefined => undefined);
for (const key of KEYS) (KEYS_BY_INITIAL[key.charCodeAt(0)] ??= []).push(key);

const EQUALS_SIGN = /\t*=/y;
const NUMBER = /[-+]?\d*\.?\d+(?= *\/\*)/y;

/**
 * The properties that matter to scripts, in the file's order. Any text of any game version is accepted, and nesting is
 * taken as it looks. `loading/` reads as strictly as 6.2 does.
 */
export function readIni(original: string): IniProperty[] {
  const text = original.includes('\r') ? original.replace(/\r(?!\n)/g, '\n') : original;
  const cursor = new IniCursor(text);
  const properties: IniProperty[] = [];
  const open: OpenLine[] = [];
  let depth = 0;
  let nextComment = -1;

  while (cursor.skipSpace()) {
    const { offset: start, tabs: indent } = cursor;
    if (nextComment < start) nextComment = indexOrEnd(text, '/*', start);
    const end = indexOrEnd(text, '\n', start);
    if (nextComment < end) skipLine(cursor);
    else cursor.offset = end;

    while (depth > 0 && (open[depth - 1]?.indent ?? 0) >= indent) depth--;
    const key = keyAt(text, start);
    if (key) addProperty(properties, cursor, key, start, depth > 0 ? open[depth - 1] : undefined);
    else {
      const line = (open[depth++] ??= { indent, start, object: undefined, copyStart: -1 });
      line.indent = indent;
      line.start = start;
      line.object = undefined;
      line.copyStart = -1;
    }
  }
  return properties;
}

function keyAt(text: string, start: number): IniKey | undefined {
  const keys = KEYS_BY_INITIAL[text.charCodeAt(start)];
  if (!keys) return undefined;
  for (const key of keys) {
    const after = text.charCodeAt(start + key.length);
    if ((after === SPACE || after === EQUALS || after === TAB) && text.startsWith(key, start)) return key;
  }
  return undefined;
}

function addProperty(
  properties: IniProperty[],
  cursor: IniCursor,
  key: IniKey,
  start: number,
  parent?: OpenLine,
): void {
  if (parent && !parent.object) {
    if (key === 'CopyOf') {
      parent.copyStart = start;
      return;
    }
    const header = readLine(cursor.from(parent.start));
    if (refersToPreset(header.name)) return;
    parent.object = { className: header.value || header.name };
    if (parent.copyStart >= 0) addProperty(properties, cursor, 'CopyOf', parent.copyStart, parent);
  }
  const { name, value, range } = readLine(cursor.from(start));
  if (name === key) properties.push({ key, value, range, owner: parent?.object });
}

function readLine(cursor: IniCursor): { name: string; value: string; range: Range } {
  const start = cursor.offset;
  const hasValue = skipName(cursor);
  const [name = ''] = cursor.text.slice(start, cursor.offset).split(/=|\/\//, 1);
  const afterName = cursor.offset;
  // A value may stand on the next line, but a property there means that it was left out.
  const isMissing = !hasValue || !cursor.skipSpace() || (cursor.isNewLine && skipName(cursor.from(cursor.offset)));
  const valueStart = isMissing ? afterName : cursor.offset;
  const value = isMissing ? '' : copyOf(readValue(cursor));
  return { name: copyOf(name), value, range: [valueStart, valueStart + value.length] };
}

/** Goes past the `=`, and tells whether there is one. */
function skipName(cursor: IniCursor): boolean {
  EQUALS_SIGN.lastIndex = cursor.offset = cursor.nameEnd();
  if (!EQUALS_SIGN.test(cursor.text)) return false;
  cursor.offset = EQUALS_SIGN.lastIndex;
  return true;
}

/** Goes to the end of a line that has a `/*`, which opens a comment only where the engine skips space. */
function skipLine(cursor: IniCursor): void {
  for (let hasValue = skipName(cursor); ; hasValue = false) {
    const end = cursor.offset;
    if (!cursor.skipSpace() || cursor.isNewLine) {
      cursor.offset = end;
      return;
    }
    if (hasValue) readValue(cursor);
    else cursor.readText();
  }
}

/** What looks like a number is taken for one, which a block comment may follow. */
function readValue(cursor: IniCursor): string {
  NUMBER.lastIndex = cursor.offset;
  const number = NUMBER.exec(cursor.text)?.[0];
  if (number === undefined) return cursor.readText();
  cursor.offset += number.length;
  return number;
}

function indexOrEnd(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index < 0 ? text.length : index;
}

/** V8 keeps a whole file alive for a slice of it. Slicing a joined string makes a copy. */
function copyOf(slice: string): string {
  return ` ${slice}`.trimEnd().slice(1);
}

/** A line, with the lines that are indented below it. */
export interface IniLine {
  readonly name: string;
  readonly value: string;
  readonly lines: IniLine[];
}

/** Every line, as `readIni` would nest it. This costs many times as much. */
export function readIniLines(original: string): IniLine[] {
  const cursor = new IniCursor(original.replace(/\r(?!\n)/g, '\n'));
  const top: IniLine[] = [];
  const open: { indent: number; lines: IniLine[] }[] = [];
  while (cursor.skipSpace()) {
    const { offset: start, tabs: indent } = cursor;
    const { name, value } = readLine(cursor.from(start));
    skipLine(cursor);
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const line = { name, value, lines: [] };
    (open.at(-1)?.lines ?? top).push(line);
    open.push({ indent, lines: line.lines });
  }
  return top;
}
