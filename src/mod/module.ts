import {
  BASE_MODULE,
  isModuleName,
  isOfficialModule,
  OFFICIAL_MODULES,
  requiredFile,
  splitGamePath,
} from '../game/paths.js';
import { declaredVersionIn } from './declared-version.js';
import { filesUnder, type Folders } from './folders.js';
import type { IniProperty } from './ini.js';
import type { Layout } from './layout.js';
import { load } from './loading/load.js';
import type { Loading } from './loading/model.js';
import type {
  Companions,
  DeclaredVersion,
  Definition,
  FileReference,
  Installation,
  LoadFailure,
  Location,
  Module,
  Script,
  ScriptRole,
  TextFile,
} from './model.js';
import { moduleNameOf } from './module-name.js';
import { sameName } from './names.js';
import { isIniPath, isInside, isScriptPath, nameOf, parentOf, pathWithin } from './path-parts.js';
import { PresetTable } from './presets.js';
import { Roles } from './roles.js';
import { searchPathEdits, type SearchPathEdits } from './search-path.js';
import type { IniFile } from './text-files.js';

/** What a module takes from its workspace. */
interface Surroundings {
  folders: Folders;
  layout: Layout;
  scriptAt: (path: string) => Script;
  iniAt: (path: string) => IniFile;
  moduleRootedAt: (root: string) => FolderModule;
}

/** What has been worked out so far from the listing and the INI files. None of it holds a file's text. */
class Known {
  name?: string;
  version?: { declared: DeclaredVersion | undefined };
  installation?: Installation;
  allPaths?: readonly string[];
  filePaths?: readonly string[];
  presets?: PresetTable;
  roles?: Roles;
  readonly neighbours = new Map<string, FolderModule | undefined>();
  readonly rolesByScript = new Map<string, readonly ScriptRole[]>();
}

export class FolderModule implements Module {
  private known = new Known();
  private knownScripts: readonly Script[] | undefined;
  private knownEdits: SearchPathEdits | undefined;
  private knownLoading: Loading | undefined;

  constructor(
    readonly root: string,
    private readonly around: Surroundings,
  ) {}

  get name(): string {
    return (this.known.name ??= moduleNameOf(this.root, this.index, this.around.folders));
  }

  get hasIndex(): boolean {
    return this.index !== undefined;
  }

  get index(): IniFile | undefined {
    return this.around.layout.indexOf(this.root);
  }

  get misnamedIndex(): IniFile | undefined {
    if (this.index || !isModuleName(nameOf(this.root))) return undefined;
    const topLevel = this.filePaths.filter((path) => isIniPath(path) && parentOf(path) === this.root);
    return topLevel.map(this.around.iniAt).find((file) => file.declaresModule);
  }

  get declaredVersion(): DeclaredVersion | undefined {
    return (this.known.version ??= { declared: this.index && declaredVersionIn(this.index) }).declared;
  }

  get installation(): Installation {
    return (this.known.installation ??= this.around.layout.installationOf(this.root));
  }

  get loading(): Loading {
    return (this.knownLoading ??= load(this, this.entryFiles));
  }

  get neighbours(): readonly FolderModule[] {
    const roots = new Set(this.around.layout.neighboursOf(this.root));
    return [...roots].filter((root) => root !== this.root).map(this.around.moduleRootedAt);
  }

  get requiredModules(): readonly string[] {
    return this.index?.properties?.flatMap(({ key, value }) => (key === 'Require' ? value : [])) ?? [];
  }

  get seesGame(): boolean {
    return this.findModule(BASE_MODULE) !== undefined;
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

  get iniFailures(): ReadonlyMap<TextFile, LoadFailure> {
    return this.hasIndex ? this.presets.failures : new Map();
  }

  get iniFiles(): readonly TextFile[] {
    return this.presets.files;
  }

  reads(file: TextFile): boolean {
    return this.presets.hasRead(file);
  }

  rolesOf(script: Script): readonly ScriptRole[] {
    let roles = this.known.rolesByScript.get(script.path);
    if (!roles) {
      roles = this.roles.rolesOf(this.pathOnDisk(script), script.module === this);
      this.known.rolesByScript.set(script.path, roles);
    }
    return roles;
  }

  companionsOf(script: Script): Companions {
    return this.roles.companionsOf(this.pathOnDisk(script), script.module === this);
  }

  findScript(gamePath: string): Script | undefined {
    const path = this.findPath(gamePath);
    return path === undefined ? undefined : this.around.scriptAt(path);
  }

  private findIni(gamePath: string): IniFile | undefined {
    const path = this.findPath(gamePath);
    return path === undefined ? undefined : this.around.iniAt(path);
  }

  findPath(gamePath: string): string | undefined {
    return this.locate(gamePath)?.path;
  }

  findRequired(name: string): Script | undefined {
    const ending = `/${requiredFile(name)}`.toLowerCase();
    const location = this.locateRequired(name);
    // Where the search path is not known, a script of that name in a subfolder is the best guess.
    const path = location ? location.path : this.filePaths.find((each) => each.toLowerCase().endsWith(ending));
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
    if (!module) return undefined;
    const path = module.findFile(parts.within);
    return path === undefined && this.around.folders.isBlocked(module.root, parts.within)
      ? undefined
      : { module, path };
  }

  locateRequired(name: string): Location | undefined {
    const file = requiredFile(name);
    for (const module of this.modulesOnSearchPath()) {
      const path = module.findFile(file);
      if (path !== undefined) return { module, path };
    }
    const { templates, complete } = (this.knownEdits ??= searchPathEdits(this.scripts));
    const locations = templates.map((template) => this.locate(template.split('?').join(file.slice(0, -'.lua'.length))));
    const found = locations.find((location) => location?.path !== undefined);
    const hasDependencies = this.requiredModules.every((each) => isOfficialModule(each) || this.findModule(each));
    const isSure = complete && hasDependencies && !locations.includes(undefined);
    return found ?? (isSure ? { module: this, path: undefined } : undefined);
  }

  findDefinition(className: string, presetName: string): Definition | undefined {
    return this.definitionIn((file) => this.presets.hasRead(file), className, presetName);
  }

  findUnreadDefinition(className: string, presetName: string): string | undefined {
    return this.definitionIn((file) => !this.presets.hasRead(file), className, presetName)?.file.path;
  }

  /** `everything`: a file appeared or went, or an INI file changed. Otherwise only a script's text did. */
  forget(everything: boolean): void {
    this.knownScripts = this.knownEdits = undefined;
    if (everything) this.known = new Known();
  }

  /** It holds on to the text of the INI files, and depends on the modules that load earlier. */
  forgetLoading(): void {
    this.knownLoading = undefined;
  }

  private get roles(): Roles {
    return (this.known.roles ??= new Roles(this, this.around.scriptAt));
  }

  get filePaths(): readonly string[] {
    return (this.known.filePaths ??= this.allPaths.filter((path) => isScriptPath(path) || isIniPath(path)));
  }

  /** A plain folder may be a home folder, so only its own files count. */
  get allPaths(): readonly string[] {
    const { folders, layout } = this.around;
    return (this.known.allPaths ??= filesUnder(
      folders,
      this.root,
      (folder) => layout.rootAround(folder) === this.root,
    ));
  }

  private definitionIn(counts: (file: IniFile) => boolean, className: string, name: string): Definition | undefined {
    const defines = ({ key, value, owner }: IniProperty) =>
      (key === 'PresetName' || key === 'InstanceName') && value === name && owner?.className === className;
    for (const file of this.filePaths.filter(isIniPath).map(this.around.iniAt).filter(counts)) {
      const property = file.properties?.find(defines);
      if (property) return { file, range: property.range };
    }
    return undefined;
  }

  private findFile(within: string): string | undefined {
    return this.around.folders.findFile(this.root, within);
  }

  /** On Windows, a path may have been typed in another letter case. */
  private pathOnDisk({ path }: Script): string {
    return (isInside(path, this.root) ? this.findFile(pathWithin(path, this.root)) : undefined) ?? path;
  }

  private seekModule(name: string): FolderModule | undefined {
    if (sameName(name, this.name) || sameName(name, nameOf(this.root))) return this;
    const root = this.around.layout.neighbourOf(this.root, name);
    return root === undefined ? undefined : this.around.moduleRootedAt(root);
  }

  /** Every module that runs a script adds its folder to `package.path`. The game's load first, so their files win. */
  private *modulesOnSearchPath(): Generator<FolderModule> {
    for (const name of OFFICIAL_MODULES) {
      const official = this.findModule(name);
      if (official) yield official;
    }
    yield this;
    yield* this.neighbours;
  }

  /** Where the game starts reading. */
  private get entryFiles() {
    const { layout, iniAt } = this.around;
    const index = layout.mergedIndexOf(this.root) ?? this.index;
    const isScanned = (path: string) =>
      path.endsWith('.ini') && parentOf(path) === this.root && path !== this.index?.path;
    const scanned = index?.setting('ScanFolderContents')?.startsWith('1') ? this.filePaths.filter(isScanned) : [];
    // In the order in which Windows lists them.
    scanned.sort((a, b) => (a.toUpperCase() < b.toUpperCase() ? -1 : 1));
    return { index, scanned: scanned.map(iniAt), findIni: (gamePath: string) => this.findIni(gamePath) };
  }

  private readPresets(): PresetTable {
    const { index, scanned, findIni } = this.entryFiles;
    const table = new PresetTable({ isOwnName: (name) => this.findModule(name) === this, findIni });
    table.complete = index !== undefined;
    for (const file of index ? [index, ...scanned] : this.filePaths.filter(isIniPath).map(this.around.iniAt))
      table.read(file);
    return table;
  }
}
