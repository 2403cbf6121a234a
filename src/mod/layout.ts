import {
  BASE_MODULE,
  DATA_FOLDER,
  INDEX_FILE,
  isModuleName,
  isOfficialModule,
  MERGED_INDEX_FILE,
  MODS_FOLDER,
} from '../game/paths.js';
import type { Folders } from './folders.js';
import type { Installation } from './model.js';
import { sameName } from './names.js';
import { isArchivePath, joinPath, nameOf, parentOf, upwardFrom } from './path-parts.js';
import type { IniFile } from './text-files.js';

/** Where modules begin and where their neighbours lie. It looks only at the folders above a path, never below. */
export class Layout {
  private readonly roots = new Map<string, string | undefined>();

  constructor(
    private readonly folders: Folders,
    private readonly iniAt: (path: string) => IniFile,
    private readonly gameDir: string | undefined,
  ) {}

  /**
   * The root of the module around a folder. Mods keep files named Index.ini in subfolders, and patches in nested
   * `.rte` folders with no index, so the nearest folder that has both marks comes first.
   */
  rootAround(folder: string): string | undefined {
    if (!this.roots.has(folder)) {
      const root =
        this.indexedModuleAround(folder) ??
        upwardFrom(folder).find((each) => isModuleName(nameOf(each)) || this.indexOf(each)?.declaresModule);
      this.roots.set(folder, root);
    }
    return this.roots.get(folder);
  }

  private indexedModuleAround(folder: string | undefined): string | undefined {
    while (folder !== undefined && !(isModuleName(nameOf(folder)) && this.indexOf(folder))) folder = parentOf(folder);
    return folder;
  }

  indexOf(root: string): IniFile | undefined {
    return this.iniIn(root, INDEX_FILE) ?? this.mergedIndexOf(root);
  }

  mergedIndexOf(root: string): IniFile | undefined {
    return this.iniIn(root, MERGED_INDEX_FILE);
  }

  /** The root of a module that the one at `root` can name. */
  neighbourOf(root: string, name: string): string | undefined {
    for (const parsed of this.shelvesAround(root)) {
      const found = this.folders.findFolder(parsed, name);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** The roots of all of them. */
  neighboursOf(root: string): string[] {
    return [...this.shelvesAround(root)].flatMap((parsed) =>
      (this.folders.list(parsed) ?? []).flatMap(({ name, isFolder }) =>
        isFolder && isModuleName(name) ? joinPath(parsed, name) : [],
      ),
    );
  }

  installationOf(root: string): Installation {
    const shelf = parentOf(root) ?? root;
    const isWrapper =
      shelf !== root && isModuleName(nameOf(shelf)) && this.rootAround(shelf) === shelf && !this.indexOf(shelf);
    const official = isOfficialModule(nameOf(root)) ? root : this.neighbourOf(root, BASE_MODULE);
    const hasGitFiles = (folder: string) => this.folders.list(folder)?.some(({ name }) => name.startsWith('.git'));
    return {
      folderName: nameOf(this.folders.findFolder(shelf, nameOf(root)) ?? root),
      wrapper: isWrapper ? nameOf(shelf) : undefined,
      isInCurrentGame: sameName(nameOf(parentOf(official ?? '') ?? ''), DATA_FOLDER),
      seesMods: this.gameDir !== undefined || sameName(nameOf(shelf), MODS_FOLDER),
      isCheckout: [root, shelf].some(hasGitFiles),
    };
  }

  forget(): void {
    this.roots.clear();
  }

  /** The folders that hold modules, nearest first. */
  private *shelvesAround(root: string): Generator<string> {
    const beside = parentOf(root);
    if (beside !== undefined) yield beside;
    if (this.gameDir !== undefined) {
      yield this.gameDir;
      yield* this.shelvesOfGame(this.gameDir);
      yield* this.shelvesBeside(this.gameDir);
    }
    if (beside !== undefined) yield* this.shelvesBeside(beside);
    // The game unpacks a zip where it lies, so what is in one and what is beside it are neighbours.
    const zip = upwardFrom(root).find(isArchivePath);
    const home = zip === undefined ? beside : parentOf(zip);
    if (home === undefined) return;
    if (zip !== undefined) yield* [home, ...this.shelvesBeside(home)];
    yield* this.zipsIn(home);
  }

  /** Those that are read as folders. */
  private zipsIn(shelf: string): string[] {
    const entries = this.folders.list(shelf) ?? [];
    return entries.flatMap(({ name, isFolder }) => (isFolder && isArchivePath(name) ? joinPath(shelf, name) : []));
  }

  private shelvesBeside(parsed: string): string[] {
    const game = parentOf(parsed);
    const isShelf = [DATA_FOLDER, MODS_FOLDER].some((name) => sameName(name, nameOf(parsed)));
    return isShelf && game !== undefined ? this.shelvesOfGame(game) : [];
  }

  private shelvesOfGame(game: string): string[] {
    return [DATA_FOLDER, MODS_FOLDER].flatMap((name) => this.folders.findFolder(game, name) ?? []);
  }

  private iniIn(folder: string, name: string): IniFile | undefined {
    const path = this.folders.findFile(folder, name);
    return path === undefined ? undefined : this.iniAt(path);
  }
}
