import { refersToPreset } from '../game/ini-classes.js';
import type { Range } from '../lua/ast.js';
import { blankBlockComments } from './ini-comments.js';

/** The only properties that are read. The rest of a file, nearly all of it, is skipped line by line. */
const KEYS = [
  'CopyOf',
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

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const SLASH = 47;
const EQUALS = 61;

const KEYS_BY_INITIAL = Array.from({ length: 128 }, (): IniKey[] | undefined => undefined);
for (const key of KEYS) (KEYS_BY_INITIAL[key.charCodeAt(0)] ??= []).push(key);

const PROPERTY = /([^=\t\r\n]*)(?:\t*=[ \t]*)?([^\t\r\n]*)/y;

/** The properties that matter, in the file's order. Any text is accepted. */
export function readIni(original: string): IniProperty[] {
  const text = blankBlockComments(original.includes('\r') ? original.replace(/\r(?!\n)/g, '\n') : original);
  const properties: IniProperty[] = [];
  const open: OpenLine[] = [];
  let depth = 0;

  for (let start = 0, end; start < text.length; start = end + 1) {
    let indent = 0;
    let first = text.charCodeAt(start);
    for (; first === TAB || first === SPACE; first = text.charCodeAt(++start)) if (first === TAB) indent++;
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (first === LINE_FEED || first === CARRIAGE_RETURN || first === SLASH || start === end) continue;

    while (depth > 0 && (open[depth - 1]?.indent ?? 0) >= indent) depth--;
    const key = keyAt(text, start, first);
    if (key) addProperty(properties, text, key, start, depth > 0 ? open[depth - 1] : undefined);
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

function keyAt(text: string, start: number, first: number): IniKey | undefined {
  const keys = KEYS_BY_INITIAL[first];
  if (!keys) return undefined;
  for (const key of keys) {
    const after = text.charCodeAt(start + key.length);
    if ((after === SPACE || after === EQUALS || after === TAB) && text.startsWith(key, start)) return key;
  }
  return undefined;
}

function addProperty(properties: IniProperty[], text: string, key: IniKey, start: number, parent?: OpenLine): void {
  if (parent && !parent.object) {
    if (key === 'CopyOf') {
      parent.copyStart = start;
      return;
    }
    const header = readLine(text, parent.start);
    if (refersToPreset(header.name)) return;
    parent.object = { className: header.value || header.name };
    if (parent.copyStart >= 0) addProperty(properties, text, 'CopyOf', parent.copyStart, parent);
  }
  const { name, value, range } = readLine(text, start);
  if (name === key) properties.push({ key, value, range, owner: parent?.object });
}

function readLine(text: string, start: number): { name: string; value: string; range: Range } {
  PROPERTY.lastIndex = start;
  const [, name = '', rest = ''] = PROPERTY.exec(text) ?? [];
  const valueStart = PROPERTY.lastIndex - rest.length;
  const value = withoutComment(rest);
  return { name: withoutComment(name), value, range: [valueStart, valueStart + value.length] };
}

function withoutComment(field: string): string {
  const comment = field.indexOf('//');
  // V8 keeps a whole file alive for a slice of it. Slicing a joined string makes a copy.
  return ` ${comment < 0 ? field : field.slice(0, comment)}`.trimEnd().slice(1);
}
