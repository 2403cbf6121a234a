import { iniClass, MODULE_CLASS, NEW_PRESET, type ClassSchema, type PropertySchema } from '../../game/ini-schema.js';
import { readIni } from '../../mod/ini.js';
import type { Surroundings } from '../answers.js';

/** The line of an INI file that a request is about. */
export interface IniLine extends Surroundings {
  /** The class of the object that the line belongs to. */
  owner: ClassSchema;
  key: Part;
  /** Absent while the cursor is before the `=`. */
  value: Part | undefined;
  /** Whether the line has its `=`. */
  hasEquals: boolean;
  property: PropertySchema | undefined;
}

interface Part {
  start: number;
  text: string;
}

const LINE = /([ \t]*)(\w*)( *= *)?((?:(?!\/\/)[^\t\r\n])*)/y;

export function iniLineAt(around: Surroundings, text: string, offset: number): IniLine | undefined {
  const lineStart = text.slice(0, offset).lastIndexOf('\n') + 1;
  LINE.lastIndex = lineStart;
  const [line = '', indent = '', key = '', equals = '', value = ''] = LINE.exec(text) ?? [];
  const keyStart = lineStart + indent.length;
  const keyEnd = keyStart + key.length;
  const owner = offset >= keyStart && offset <= lineStart + line.length && ownerAt(text.slice(0, keyStart));
  if (!owner || (offset > keyEnd && equals === '')) return undefined;
  return {
    ...around,
    owner,
    key: { start: keyStart, text: key },
    value: offset > keyEnd ? { start: Math.min(offset, keyEnd + equals.length), text: value.trimEnd() } : undefined,
    hasEquals: equals !== '',
    property:
      owner.properties.get(key) ?? (owner.name === MODULE_CLASS && key.startsWith('Add') ? NEW_PRESET : undefined),
  };
}

/** Asks the reader whose a property would be that came next. In a comment it is nobody's. */
function ownerAt(before: string): ClassSchema | undefined {
  const last = readIni(`${before}PresetName = x`).at(-1);
  return last && last.range[0] > before.length ? iniClass(last.owner?.className ?? MODULE_CLASS) : undefined;
}
