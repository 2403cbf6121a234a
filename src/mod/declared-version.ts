import type { Range } from '../lua/ast.js';
import { nearestName } from '../util/nearest-name.js';
import type { DeclaredVersion } from './model.js';
import type { IniFile } from './text-files.js';

const KEY = 'SupportedGameVersion';

/** A line that is misspelt, or lacks its `=`, still tells which game the module is for. */
export function declaredVersionIn(index: IniFile): DeclaredVersion | undefined {
  const property = index.properties?.find(({ key }) => key === KEY);
  if (property) return { text: property.value, range: property.range, isReadable: true };
  for (const { 0: line, 1: name = '', 2: text = '', index: start } of index.source.text.matchAll(
    /^[ \t]*(\w{15,25})[ \t=:]+(\S+)/gm,
  )) {
    const range: Range = [start + line.length - text.length, start + line.length];
    if (name === KEY || nearestName(name, [KEY])) return { text, range, isReadable: false };
  }
  return undefined;
}
