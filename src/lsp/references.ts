/** Presets and paths, which scripts and INI files name alike. */
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver/node.js';
import type { GameVersion } from '../game/api-model.js';
import { officialPresetNames } from '../game/ini-presets.js';
import { framePath, OFFICIAL_MODULES, splitPresetName } from '../game/paths.js';
import { isVisible } from '../linter/lintable.js';
import { filesUnder } from '../mod/folders.js';
import type { FileSource, Module } from '../mod/model.js';
import { pathWithin } from '../mod/paths.js';
import type { Place } from './answers.js';

interface PresetQuery {
  className: string;
  /** The module to look in before the game's own. By default it is the one that asks. */
  moduleName?: string | undefined;
}

/** The mod's presets sort before the game's. */
export function presetItems(own: Module, game: GameVersion, { className, moduleName }: PresetQuery): CompletionItem[] {
  const item = (label: string, detail: string, rank: number): CompletionItem => ({
    label,
    kind: CompletionItemKind.Reference,
    detail,
    sortText: `${rank}${label}`,
  });
  const onDisk = modulesSearched(own, moduleName).flatMap((module) =>
    Array.from(module.presets.byClass.get(className)?.keys() ?? [], (name) =>
      item(name, module.name, module === own ? 0 : 1),
    ),
  );
  const known = own.seesGame ? [] : officialPresetNames(game, className);
  return [...onDisk, ...known.map((name) => item(name, 'the base game', 1))];
}

export function presetPlaces(own: Module, query: PresetQuery, reference: string): Place[] {
  const { presetName, moduleName = query.moduleName } = splitPresetName(reference);
  const module = modulesSearched(own, moduleName).find(({ presets }) =>
    presets.byClass.get(query.className)?.has(presetName),
  );
  const definition = module?.findDefinition(query.className, presetName);
  if (!definition) return [];
  const { file, range } = definition;
  return [{ path: file.path, within: { source: file.source, range } }];
}

/** The module's files whose names match, as the game spells their paths. */
export function pathItems(files: FileSource, module: Module, names: RegExp): CompletionItem[] {
  if (!module.hasIndex) return [];
  return filesUnder(files, module.root, isVisible)
    .filter((path) => names.test(path) && isVisible(path))
    .map((path) => ({ label: `${module.name}/${pathWithin(path, module.root)}`, kind: CompletionItemKind.File }));
}

/** An animation's path leads to its first frame. */
export function filePlaces(module: Module, gamePath: string): Place[] {
  const path = module.locate(gamePath)?.path ?? module.locate(framePath(gamePath, 0))?.path;
  return path === undefined ? [] : [{ path }];
}

function modulesSearched(own: Module, first = own.name): Module[] {
  return [...new Set([first, ...OFFICIAL_MODULES].flatMap((name) => own.findModule(name) ?? []))];
}
