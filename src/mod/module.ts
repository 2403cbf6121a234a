import { isModuleName, isOfficialModule, OFFICIAL_MODULES, requiredFile, splitGamePath } from '../game/paths.js';
import { filesUnder, type Folders } from './folders.js';
import type { IniKey } from './ini.js';
import type { Layout } from './layout.js';
import type { Companions, FileReference, Location, Module, Script, ScriptRole } from './model.js';
import { isIniPath, isInside, isScriptPath, joinPath, nameOf, parentOf } from './paths.js';
import { PresetTable } from './presets.js';
import { Roles } from './roles.js';
import type { IniFile } from './text-files.js';

/** What a module takes from its workspace. */
export interface Surroundings {
  folders: Folders;
  layout: Layout;
  scriptAt: (path: string) => Script;
  iniAt: (path: string) => IniFile;
  moduleRootedAt: (root: string) => FolderModule;
}

/** What has been worked out so far from the listing and the INI files. None of it holds a file's text. */
class Known {
  name?: string;
  filePaths?: readonly string[];
  presets?: PresetTable;
  roles?: Roles;
  readonly neighbours = new Map<string, FolderModule | undefined>();
  readonly rolesByScript = new Map<string, readonly ScriptRole[]>();
  readonly requiredPaths = new Map<string, string | undefined>();
}

export class FolderModule implements Module {
  private known = new Known();
  private knownScripts: readonly Script[] | undefined;

  constructor(
    readonly root: string,
    private readonly around: Surroundings,
  ) {}

  get name(): string {
    return (this.known.name ??= this.inferName());
  }

  get hasIndex(): boolean {
    return this.index !== undefined;
  }

  get supportedGameVersion(): string | undefined {
    return this.setting(this.index, 'SupportedGameVersion');
  }

  get scripts(): readonly Script[] {
    return (this.knownScripts ??= this.filePaths.filter(isScriptPath).map(this.around.scriptAt));
  }

  get presets(): PresetTable {
    return (this.known.presets ??= this.readPresets());
  }

  get fileReferences(): readonly FileReference[] {
    return this.hasIndex ? this.presets.references.filter(({ file }) => isInside(file.path, this.root)) : [];
  }

  rolesOf(script: Script): readonly ScriptRole[] {
    let roles = this.known.rolesByScript.get(script.path);
    if (!roles) {
      roles = this.roles.rolesOf(script.path, script.module === this);
      this.known.rolesByScript.set(script.path, roles);
    }
    return roles;
  }

  companionsOf(script: Script): Companions {
    return this.roles.companionsOf(script.path, script.module === this);
  }

  findScript(gamePath: string): Script | undefined {
    const path = this.findScriptPath(gamePath);
    return path === undefined ? undefined : this.around.scriptAt(path);
  }

  findScriptPath(gamePath: string): string | undefined {
    const parts = splitGamePath(gamePath);
    return parts && this.findModule(parts.moduleName)?.findFile(parts.within);
  }

  findRequired(name: string): Script | undefined {
    const { requiredPaths } = this.known;
    if (!requiredPaths.has(name)) requiredPaths.set(name, this.seekRequired(requiredFile(name)));
    const path = requiredPaths.get(name);
    return path === undefined ? undefined : this.around.scriptAt(path);
  }

  findModule(name: string): FolderModule | undefined {
    const { neighbours } = this.known;
    if (!neighbours.has(name)) neighbours.set(name, this.seekModule(isModuleName(name) ? name : `${name}.rte`));
    return neighbours.get(name);
  }

  locate(gamePath: string): Location | undefined {
    const parts = splitGamePath(gamePath);
    const module = parts && this.findModule(parts.moduleName);
    if (!parts || !module) return undefined;
    const path = module.findFile(parts.within);
    if (path === undefined) return { module, spelling: undefined };
    const moduleName = sameName(parts.moduleName, module.name) ? module.name : parts.moduleName;
    const within = path.slice(joinPath(module.root, '').length);
    // A path with `..` or doubled slashes is taken as it stands.
    return { module, spelling: `${moduleName}/${sameName(within, parts.within) ? within : parts.within}` };
  }

  /** `everything`: a file appeared or went, or an INI file changed. Otherwise only a script's text did. */
  forget(everything: boolean): void {
    this.knownScripts = undefined;
    if (everything) this.known = new Known();
  }

  private get index(): IniFile | undefined {
    return this.around.layout.indexOf(this.root);
  }

  private get roles(): Roles {
    return (this.known.roles ??= new Roles(this, this.around.scriptAt));
  }

  /** A plain folder may be a home folder, so only its own files count. */
  private get filePaths(): readonly string[] {
    const { folders, layout } = this.around;
    return (this.known.filePaths ??= filesUnder(
      folders,
      this.root,
      (folder) => layout.rootAround(folder) === this.root,
    ).filter((path) => isScriptPath(path) || isIniPath(path)));
  }

  private findFile(within: string): string | undefined {
    return this.around.folders.findFile(this.root, within);
  }

  private setting(file: IniFile | undefined, key: IniKey): string | undefined {
    return file?.properties?.find((property) => property.key === key)?.value;
  }

  /** A download or a checkout may have any name. The index tells the true one by the paths of its own files. */
  private inferName(): string {
    const folderName = nameOf(this.root).replace(/\.rte$/i, '.rte');
    const paths = this.index?.properties?.flatMap(({ value }) => splitGamePath(value) ?? []) ?? [];
    if (paths.some(({ moduleName }) => sameName(moduleName, folderName))) return folderName;
    const own = paths.filter(({ within }) => this.findFile(within) !== undefined).map(({ moduleName }) => moduleName);
    return (
      own.find((name) => !isOfficialModule(name)) ?? (isModuleName(folderName) ? folderName : (own[0] ?? folderName))
    );
  }

  private seekModule(name: string): FolderModule | undefined {
    if (sameName(name, this.name) || sameName(name, nameOf(this.root))) return this;
    const root = this.around.layout.neighbourOf(this.root, name);
    return root === undefined ? undefined : this.around.moduleRootedAt(root);
  }

  /** The game's modules load first, so their files win. Last comes a subfolder, which `package.path` may list. */
  private seekRequired(file: string): string | undefined {
    for (const name of OFFICIAL_MODULES) {
      const path = this.findModule(name)?.findFile(file);
      if (path !== undefined) return path;
    }
    const ending = `/${file.toLowerCase()}`;
    return this.findFile(file) ?? this.filePaths.find((path) => path.toLowerCase().endsWith(ending));
  }

  private readPresets(): PresetTable {
    const { layout, iniAt } = this.around;
    const table = new PresetTable({
      isOwnName: (name) => this.findModule(name) === this,
      findIni: (gamePath) => {
        const path = this.findScriptPath(gamePath);
        return path === undefined ? undefined : iniAt(path);
      },
    });
    const index = layout.mergedIndexOf(this.root) ?? this.index;
    if (!index) {
      table.complete = false;
      for (const path of this.filePaths) if (isIniPath(path)) table.read(iniAt(path));
      return table;
    }
    table.read(index);
    if (this.setting(index, 'ScanFolderContents')?.startsWith('1')) {
      const scanned = this.filePaths.filter((path) => path.endsWith('.ini') && parentOf(path) === this.root);
      for (const path of scanned) if (path !== this.index?.path) table.read(iniAt(path));
    }
    return table;
  }
}

function sameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
