import type { Chunk, Range } from '../lua/ast.js';
import type { SourceText } from '../lua/source-text.js';
import type { Loading } from './loading/model.js';

/** Paths here are absolute and use forward slashes on every system. */
export interface FileSource {
  /** Throws when the file cannot be read. */
  read(path: string): Uint8Array;
  /** Absent when the path is not a readable folder. */
  list(folder: string): readonly FolderEntry[] | undefined;
}

export interface FolderEntry {
  name: string;
  isFolder: boolean;
  /** Where a link to a folder really leads, so that a walk enters that folder once. */
  linkTarget?: string;
}

export interface TextFile {
  readonly path: string;
  /** Read on first use; empty when the file cannot be read or decoded. */
  readonly source: SourceText;
}

export interface LoadFailure {
  /** `syntax`: the game refuses it too. `refused`: past a limit, or not source text. `unreadable`: no access. */
  kind: 'syntax' | 'refused' | 'unreadable';
  message: string;
  offset: number;
}

export interface Script extends TextFile {
  readonly module: Module;
  /** Parsed on first use; absent when there is a failure. */
  readonly chunk: Chunk | undefined;
  readonly failure: LoadFailure | undefined;
  /** Whether `chunk` can be had without parsing. */
  readonly isParsed: boolean;
}

/** What an INI file makes of a script. */
export type ScriptRole =
  | {
      kind: 'object';
      className: string;
      presetName: string | undefined;
      ticksBetweenUpdates: number;
      isInMasterState?: boolean;
    }
  | { kind: 'activity' | 'global'; presetName: string | undefined; luaClassName: string | undefined }
  | { kind: 'pie'; presetName: string | undefined; functionName: string | undefined }
  | { kind: 'module' };

/** A `.rte` folder, or the plain folder around scripts that have none. Everything is read on first use. */
export interface Module {
  readonly root: string;
  /** As paths in scripts and INI files spell it, such as `Guns.rte`. */
  readonly name: string;
  readonly hasIndex: boolean;
  /** In any letter case. */
  readonly index: TextFile | undefined;
  /** In a `.rte` folder with no index: a file such as `Index.ini.txt` that was meant for one. */
  readonly misnamedIndex: TextFile | undefined;
  readonly declaredVersion: DeclaredVersion | undefined;
  readonly installation: Installation;
  /** Sorted by path. */
  readonly scripts: readonly Script[];
  /** Of its scripts and INI files, sorted. */
  readonly filePaths: readonly string[];
  /** With its pictures, sounds and whatever else it holds. */
  readonly allPaths: readonly string[];
  /** From this module's presets, through `CopyOf` too. Empty for a script that no preset names. */
  rolesOf(script: Script): readonly ScriptRole[];
  /** The other scripts of the presets that use this one: they all get the same `self`. */
  companionsOf(script: Script): Companions;
  /** A path as `dofile` or `ScriptPath` takes it, in any letter case, here or in another module on disk. */
  findScript(gamePath: string): Script | undefined;
  /** The same for a file of any kind. */
  findPath(gamePath: string): string | undefined;
  /** A name as `require` takes it. */
  findRequired(name: string): Script | undefined;
  /** This module, one beside it, or one of the game's, if it is on disk. */
  findModule(name: string): Module | undefined;
  /** All that `findModule` finds, but this one. */
  readonly neighbours: readonly Module[];
  /** The names that its index gives with `Require`. */
  readonly requiredModules: readonly string[];
  /** Whether the game's own modules are on disk. */
  readonly seesGame: boolean;
  /** Where a path as `dofile` or `ScriptPath` takes it leads. Absent when its module is not on disk or not readable. */
  locate(gamePath: string): Location | undefined;
  /** Where a name as `require` takes it leads. Absent when it may lead to a place that is not on disk. */
  locateRequired(name: string): Location | undefined;
  /** The paths in this module's INI files, of those files that the game reads. */
  readonly fileReferences: readonly FileReference[];
  /** Of those INI files, the ones that cannot be read. */
  readonly iniFailures: ReadonlyMap<TextFile, LoadFailure>;
  /** The INI files that the game reads for it, in that order. */
  readonly iniFiles: readonly TextFile[];
  /** Whether the index leads to the INI file. */
  reads(file: TextFile): boolean;
  readonly presets: PresetNames;
  /** Its INI files as 6.2 reads them. This costs several times as much as the rest. */
  readonly loading: Loading;
  /** Where an INI file that the game reads gives a preset its name. */
  findDefinition(className: string, presetName: string): Definition | undefined;
  /** The path of an INI file that names the preset but that the game never reads. */
  findUnreadDefinition(className: string, presetName: string): string | undefined;
}

export interface DeclaredVersion {
  text: string;
  range: Range;
  /** False when the line has a fault that keeps the game from finding it. */
  isReadable: boolean;
}

/** Where a module's folder lies. */
export interface Installation {
  /** As it is spelt on disk. */
  folderName: string;
  /** The `.rte` folder with no index that it lies in, as an archive leaves it. */
  wrapper: string | undefined;
  /** It is in the game's `Data`, which the classic builds do not have, or in `Mods` beside that. */
  isInCurrentGame: boolean;
  /** The mods that it is played with are on disk. */
  seesMods: boolean;
  /** It is a working copy, whose folders may differ from what players get. */
  isCheckout: boolean;
}

export interface Location {
  module: Module;
  /** In the letter case on disk, which may differ from what was asked for. Absent when there is no such file. */
  path: string | undefined;
}

export interface Definition {
  file: TextFile;
  range: Range;
}

export interface FileReference {
  file: TextFile;
  key: 'IncludeFile' | 'ScriptPath' | 'ScriptFile';
  gamePath: string;
  range: Range;
  /** Of the object that it stands in. Absent at a file's top level. */
  className: string | undefined;
}

export interface PresetNames {
  /** By exact class, as the engine looks presets up. */
  readonly byClass: ReadonlyMap<string, ReadonlyMap<string, unknown>>;
  /** False when there may be more: there is no index, or an INI file cannot be found or read. */
  readonly complete: boolean;
}

export interface Companions {
  scripts: readonly Script[];
  /** False when a preset may have more: it copies a preset, or names a script, that is not on disk. */
  complete: boolean;
  /** Those that are not on disk, as game paths. Absent when a copied preset is not known, so that there may be any. */
  absent: readonly string[] | undefined;
}
