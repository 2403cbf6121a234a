import { isOfficialModule } from '../game/paths.js';
import { Folders } from './folders.js';
import { Layout } from './layout.js';
import type { FileSource, Module, Script } from './model.js';
import { FolderModule } from './module.js';
import { isInside, nameOf, parentOf } from './path-parts.js';
import { IniFile, ScriptFile } from './text-files.js';

/** The modules and scripts of a file source. Nothing is read until it is needed, and nothing twice. */
export class Workspace {
  private readonly scripts = new Map<string, ScriptFile>();
  private readonly inis = new Map<string, IniFile>();
  private readonly modules = new Map<string, FolderModule>();
  private readonly released = new Set<Module>();
  private readonly folders: Folders;
  private readonly layout: Layout;

  /** `gameDir`: the game's folder, or its Data folder. */
  constructor(
    private readonly files: FileSource,
    { gameDir }: { gameDir?: string | undefined } = {},
  ) {
    this.folders = new Folders(files);
    this.layout = new Layout(this.folders, (path) => this.iniAt(path), gameDir);
  }

  /** The file need not exist: then the script has a failure. */
  scriptAt(path: string): Script {
    let script = this.scripts.get(path);
    if (!script) {
      script = new ScriptFile(path, this.files, () => this.moduleAround(parentOf(path) ?? path));
      this.scripts.set(path, script);
    }
    return script;
  }

  /** The module of a file or a folder. */
  moduleAt(path: string): Module {
    return this.moduleAround(this.folders.list(path) ? path : (parentOf(path) ?? path));
  }

  /** A file changed, appeared or went. Its script is a new object from now on; modules and other scripts stay. */
  invalidate(path: string): void {
    this.scripts.delete(path);
    const wasIni = this.inis.delete(path);
    const everything = this.folders.refresh(path) || wasIni;
    if (everything) this.layout.forget();
    // No mod bears on how the game's own modules load, and they take long to read again.
    const isInGame = [...this.modules.keys()].some((root) => isInside(path, root) && isGames(root));
    for (const [root, module] of this.modules) {
      module.forget(everything);
      if (everything && (isInGame || !isGames(root))) module.forgetLoading();
    }
  }

  /**
   * Drops a module's texts and trees; they are read again if asked for. What its neighbours need, its presets and the
   * libraries that they parse again, stays until a module is released that cannot see it.
   */
  release(module: Module): void {
    const outOfSight = [...this.released].filter((other) => module.findModule(other.name) !== other);
    for (const other of outOfSight) {
      this.released.delete(other);
      this.modules.get(other.root)?.forget(true);
      this.modules.get(other.root)?.forgetLoading();
    }
    if (!isGames(module.root)) this.modules.get(module.root)?.forgetLoading();
    this.released.add(module);
    const dropped = new Set([module, ...outOfSight]);
    for (const script of this.scripts.values()) if (script.isRead && dropped.has(script.module)) script.release();
    for (const [path, ini] of this.inis) {
      if (isInside(path, module.root)) ini.releaseText();
      else if (outOfSight.some(({ root }) => isInside(path, root))) ini.release();
    }
  }

  private moduleAround(folder: string): FolderModule {
    return this.moduleRootedAt(this.layout.rootAround(folder) ?? folder);
  }

  private moduleRootedAt(root: string): FolderModule {
    let module = this.modules.get(root);
    if (!module) {
      module = new FolderModule(root, {
        folders: this.folders,
        layout: this.layout,
        scriptAt: (path) => this.scriptAt(path),
        iniAt: (path) => this.iniAt(path),
        moduleRootedAt: (other) => this.moduleRootedAt(other),
      });
      this.modules.set(root, module);
    }
    return module;
  }

  /** The file need not exist: then its text is empty. */
  iniAt(path: string): IniFile {
    let ini = this.inis.get(path);
    if (!ini) {
      ini = new IniFile(path, this.files);
      this.inis.set(path, ini);
    }
    return ini;
  }
}

function isGames(root: string): boolean {
  return isOfficialModule(nameOf(root));
}
