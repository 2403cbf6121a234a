import { isModuleName, isOfficialModule, splitGamePath } from '../game/paths.js';
import type { Folders } from './folders.js';
import { sameName } from './names.js';
import { nameOf, parentOf } from './path-parts.js';
import type { IniFile } from './text-files.js';

/** A download or a checkout may have any name. The index tells the true one by the paths of its own files. */
export function moduleNameOf(root: string, index: IniFile | undefined, folders: Folders): string {
  const onDisk = folders.findFolder(parentOf(root) ?? root, nameOf(root));
  const folderName = nameOf(onDisk ?? root).replace(/\.rte$/i, '.rte');
  const paths = index?.properties?.flatMap(({ value }) => splitGamePath(value) ?? []) ?? [];
  const spellings = paths.map(({ moduleName }) => moduleName).filter((name) => sameName(name, folderName));
  // One path in another letter case is a slip in that path. Several that agree show that the folder has it wrong.
  const [spelling = folderName] = spellings;
  if (spellings.length > 0) return spellings.length > 1 && new Set(spellings).size === 1 ? spelling : folderName;
  const own = paths.filter(({ within }) => folders.findFile(root, within)).map(({ moduleName }) => moduleName);
  const modName = own.find((name) => !isOfficialModule(name));
  return modName ?? (isModuleName(folderName) ? folderName : (own[0] ?? folderName));
}
