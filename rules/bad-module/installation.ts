/** Faults in the names of a module's folder and of its index. */
import { INDEX_FILE, isModuleName, MERGED_INDEX_FILE, MODS_FOLDER, withExtension } from '../../src/game/paths.js';
import type { ModuleContext } from '../../src/linter/rule.js';
import type { Range } from '../../src/lua/ast.js';
import type { Module, TextFile } from '../../src/mod/model.js';
import { nameOf } from '../../src/mod/path-parts.js';

export function firstLineOf({ source }: TextFile): { range: Range } {
  return { range: source.lineRange(1) };
}

export function checkInstallation({ module, report }: ModuleContext): void {
  const index = module.index ?? module.misnamedIndex;
  if (!index) return;
  for (const message of [folderFault(module), indexFault(nameOf(index.path))]) {
    if (message !== undefined) report(index, { at: firstLineOf(index), message });
  }
}

function folderFault({ name, installation: { folderName, wrapper, isCheckout } }: Module): string | undefined {
  if (wrapper !== undefined && !isCheckout) {
    return `The game stops, as ${wrapper} has no ${INDEX_FILE} of its own: move ${folderName} out of it, into ${MODS_FOLDER}.`;
  }
  if (!isModuleName(folderName)) return undefined;
  if (withExtension(folderName, '.rte') !== name && !isCheckout) {
    return `The game stops, as it looks for this module's files in ${name}: rename the folder ${folderName} to that.`;
  }
  return folderName.endsWith('.rte') ? undefined : `The game skips the folder ${folderName}: rename it to ${name}.`;
}

function indexFault(name: string): string | undefined {
  if (name === INDEX_FILE) return undefined;
  const advice = name === MERGED_INDEX_FILE ? 'add one' : `rename ${name} to that`;
  return `The game stops, as it finds no ${INDEX_FILE}: ${advice}.`;
}
