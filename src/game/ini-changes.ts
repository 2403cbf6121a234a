/** What INI files could name in older versions, and what 6.2 has in its place. */
import { groupBy, lazy } from '../util/collections.js';
import type { ApiChange } from './data/changelog.js';
import { listClassChanges, listGroupChanges, listPropertyChanges } from './data/ini-changelog.js';
import { FILES, PRESETS } from './data/ini-renames.js';
import { extensionOf, splitPresetName, withExtension } from './paths.js';
import { linesOf } from './signatures.js';

const byName = (list: () => ApiChange[]) => lazy(() => groupBy(list(), ({ name }) => name));
const pairs = (table: string) =>
  lazy(() => new Map(linesOf(table).map((line) => line.split(' > ') as [string, string])));

const properties = byName(listPropertyChanges);
const classes = byName(listClassChanges);
const groups = byName(listGroupChanges);
const presets = pairs(PRESETS);
const files = pairs(FILES);

/** `lineage` is that of the class which lacks the property. */
export function findIniChange(name: string, lineage: readonly string[] = []): ApiChange | undefined {
  return properties()
    .get(name)
    ?.find(({ owner }) => owner === undefined || lineage.includes(owner));
}

/** `allowed` are the classes that may stand in its place. */
export function findIniClassChange(name: string, allowed: readonly string[]): ApiChange | undefined {
  const change = classes().get(name)?.[0];
  const fits = change?.newName !== undefined && allowed.includes(change.newName);
  return fits && (change.owner === undefined || allowed.length === 1) ? change : undefined;
}

export function findGroupChange(name: string): ApiChange | undefined {
  return groups().get(name)?.[0];
}

/** The base game's preset that took the place of one which is gone. */
export function presetInPlaceOf(reference: string): string | undefined {
  return presets().get(splitPresetName(reference).presetName);
}

/** The same for a file. The classic builds had other formats. */
export function fileInPlaceOf(gamePath: string): string | undefined {
  const extension = extensionOf(gamePath);
  return files().get(withExtension(gamePath, { '.bmp': '.png', '.wav': '.flac' }[extension] ?? extension));
}
