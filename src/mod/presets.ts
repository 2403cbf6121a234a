import { scriptKindOf } from '../game/ini-classes.js';
import { splitPresetName } from '../game/paths.js';
import { READING_LIMITS } from '../lua/limits.js';
import type { IniObject, IniProperty } from './ini.js';
import type { FileReference, LoadFailure, PresetNames, TextFile } from './model.js';
import type { IniFile } from './text-files.js';

/** The values that a copy takes from its original unless it sets them. */
export interface PresetSettings {
  presetName?: string;
  luaClassName?: string;
  functionName?: string;
  ticksBetweenUpdates?: number;
  isInMasterState?: boolean;
}

/** An INI object that has a name, a script or a script's setting. */
export interface Preset {
  readonly className: string;
  readonly settings: PresetSettings;
  /** Its own, as game paths. */
  readonly scriptPaths: string[];
  /** The value of `CopyOf`. */
  copyOf?: string;
  /** What `copyOf` names, if that came earlier in the same module. So these links never form a ring. */
  original?: Preset;
  readonly copies: Preset[];
}

/** What the reader needs of the module. */
interface IniContext {
  isOwnName(moduleName: string): boolean;
  findIni(gamePath: string): IniFile | undefined;
}

/** A file that is being read, and the object whose `IncludeFile` led to it. */
interface Frame {
  properties: Iterator<IniProperty, undefined>;
  host: IniObject;
}

const TOO_MANY_PROPERTIES: LoadFailure = {
  kind: 'refused',
  message: `with this file the module has over ${READING_LIMITS.iniProperties} names and paths, more than rtelint reads`,
  offset: 0,
};

/** A module's presets, gathered in the order in which the engine reads them. */
export class PresetTable implements PresetNames {
  readonly all: Preset[] = [];
  readonly byClass = new Map<string, Map<string, Preset>>();
  readonly references: FileReference[] = [];
  readonly failures = new Map<IniFile, LoadFailure>();
  complete = true;

  private propertiesLeft: number = READING_LIMITS.iniProperties;
  private readonly presets = new Map<IniObject, Preset>();
  private readonly hostsByFile = new Map<TextFile, Set<IniObject>>();
  private readonly dataModule: IniObject = { className: 'DataModule' };

  constructor(private readonly context: IniContext) {}

  /** Reads a file and everything that it includes. */
  read(entry: IniFile): void {
    const frames: Frame[] = [];
    this.enter(frames, entry, this.dataModule);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const property = frame.properties.next().value;
      if (!property) {
        frames.pop();
        continue;
      }
      const owner = property.owner ?? frame.host;
      if (property.key !== 'IncludeFile') this.set(this.presetOf(owner), property);
      else this.enter(frames, this.context.findIni(property.value), owner);
    }
  }

  get files(): TextFile[] {
    return [...this.hostsByFile.keys()];
  }

  hasRead(file: TextFile): boolean {
    return this.hostsByFile.has(file);
  }

  /** A file's own objects are read once. Its top level is read for each object that includes it. */
  private enter(frames: Frame[], file: IniFile | undefined, host: IniObject): void {
    const hosts = file && this.hostsByFile.get(file);
    if (hosts?.has(host)) return;
    const properties = file?.properties;
    if (!file || !properties || properties.length > this.propertiesLeft) {
      if (file) this.failures.set(file, file.failure ?? TOO_MANY_PROPERTIES);
      this.complete = false;
      return;
    }
    this.propertiesLeft -= properties.length;
    if (!hosts) this.addReferences(file, properties);
    this.hostsByFile.set(file, (hosts ?? new Set<IniObject>()).add(host));
    const unread = hosts ? properties.filter(({ owner }) => !owner) : properties;
    frames.push({ properties: unread.values(), host });
  }

  private addReferences(file: IniFile, properties: readonly IniProperty[]): void {
    for (const { key, value, range, owner } of properties) {
      if (key === 'IncludeFile' || key === 'ScriptPath' || key === 'ScriptFile') {
        this.references.push({ file, key, gamePath: value, range, className: owner?.className });
      }
    }
  }

  private presetOf(object: IniObject): Preset {
    let preset = this.presets.get(object);
    if (!preset) {
      preset = { className: object.className, settings: {}, scriptPaths: [], copies: [] };
      this.presets.set(object, preset);
      this.all.push(preset);
    }
    return preset;
  }

  private set(preset: Preset, { key, value }: IniProperty): void {
    switch (key) {
      case 'CopyOf':
        this.copy(preset, value);
        break;
      case 'PresetName':
      case 'InstanceName':
        this.name(preset, splitPresetName(value).presetName);
        break;
      case 'ScriptPath':
      case 'ScriptFile':
        if (scriptKindOf(preset.className) !== 'object' && preset.className !== 'DataModule') {
          preset.scriptPaths.length = 0;
        }
        preset.scriptPaths.push(value);
        break;
      case 'LuaClassName':
        preset.settings.luaClassName = value;
        break;
      case 'FunctionName':
        preset.settings.functionName = value;
        break;
      case 'ForceIntoMasterLuaState':
        preset.settings.isInMasterState = !!Number.parseInt(value, 10);
        break;
      case 'SimUpdatesBetweenScriptedUpdates':
        preset.settings.ticksBetweenUpdates = Math.max(1, Number.parseInt(value, 10) || 1);
        break;
    }
  }

  private name(preset: Preset, name: string): void {
    preset.settings.presetName = name;
    const named = this.byClass.get(preset.className) ?? new Map<string, Preset>();
    this.byClass.set(preset.className, named.set(name, preset));
  }

  private copy(preset: Preset, reference: string): void {
    if (reference === 'None' || preset.copyOf !== undefined) return;
    preset.copyOf = reference;
    const { moduleName, presetName } = splitPresetName(reference);
    if (moduleName !== undefined && !this.context.isOwnName(moduleName)) return;
    const original = this.byClass.get(preset.className)?.get(presetName);
    // One that has copies already was named before its `CopyOf`, and could close a ring.
    if (!original || original === preset || preset.copies.length > 0) return;
    preset.original = original;
    original.copies.push(preset);
  }
}
