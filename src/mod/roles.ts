import { scriptKindOf } from '../game/ini-classes.js';
import { officialPreset } from '../game/ini-presets.js';
import { isOfficialModule, OFFICIAL_MODULES, splitPresetName } from '../game/paths.js';
import type { Companions, Script, ScriptRole } from './model.js';
import type { Preset, PresetTable, PresetSettings } from './presets.js';

/** What is needed of a module to follow `CopyOf` into it. */
interface PresetHome {
  readonly presets: PresetTable;
  findModule(name: string): PresetHome | undefined;
  findPath(gamePath: string): string | undefined;
}

interface Located {
  preset: Preset;
  home: PresetHome;
}

/** Which of a module's presets run which script. Other modules are read only for the presets that are asked about. */
export class Roles {
  private readonly namers = new Map<string, Preset[]>();
  private readonly settings = new Map<Preset, PresetSettings>();

  constructor(
    private readonly home: PresetHome,
    private readonly scriptAt: (path: string) => Script,
  ) {
    for (const preset of home.presets.all) {
      for (const gamePath of preset.scriptPaths) {
        const path = home.findPath(gamePath);
        if (path === undefined) continue;
        const namers = this.namers.get(path);
        if (namers) namers.push(preset);
        else this.namers.set(path, [preset]);
      }
    }
  }

  rolesOf(path: string, isOwn: boolean): ScriptRole[] {
    const roles = new Map<string, ScriptRole>();
    for (const preset of this.usersOf(path, isOwn)) {
      const role = roleFrom(preset.className, this.settingsOf(preset));
      roles.set(JSON.stringify(role), role);
    }
    return [...roles.values()];
  }

  companionsOf(path: string, isOwn: boolean): Companions {
    const paths = new Set<string>();
    const seen = new Set<Preset>();
    const absent: string[] = [];
    let isKnown = true;
    for (const user of this.usersOf(path, isOwn)) {
      if (scriptKindOf(user.className) !== 'object') continue;
      let link: Located | undefined = { preset: user, home: this.home };
      while (link && !seen.has(link.preset)) {
        const { preset, home }: Located = link;
        seen.add(preset);
        for (const gamePath of preset.scriptPaths) {
          const companion = home.findPath(gamePath);
          if (companion === undefined) absent.push(gamePath);
          else if (companion !== path) paths.add(companion);
        }
        link = originalOf(link);
        const inherited = link || preset.copyOf === undefined ? [] : officialScriptsOf(preset.className, preset.copyOf);
        if (inherited) absent.push(...inherited);
        else isKnown = false;
      }
    }
    return {
      scripts: [...paths].sort().map(this.scriptAt),
      complete: isKnown && absent.length === 0,
      absent: isKnown ? absent : undefined,
    };
  }

  /** The presets that name a script, and their copies. */
  private usersOf(path: string, isOwn: boolean): Set<Preset> {
    const users = new Set(this.namers.get(path));
    if (!isOwn) {
      for (const preset of this.home.presets.all) {
        if (!preset.original && this.inherits(preset, path)) users.add(preset);
      }
    }
    for (const user of users) {
      for (const copy of user.copies) if (keepsOriginalScripts(copy)) users.add(copy);
    }
    return users;
  }

  private inherits(preset: Preset, path: string): boolean {
    const seen = new Set<Preset>();
    for (let link: Located | undefined = { preset, home: this.home }; link; link = originalOf(link)) {
      const { home } = link;
      if (link.preset.scriptPaths.some((gamePath) => home.findPath(gamePath) === path)) return true;
      if (seen.has(link.preset) || !keepsOriginalScripts(link.preset)) break;
      seen.add(link.preset);
    }
    return false;
  }

  /** Remembered for each link, so that a long chain of copies is climbed once. */
  private settingsOf(preset: Preset): PresetSettings {
    const chain = new Set<Preset>();
    let link: Located | undefined = { preset, home: this.home };
    for (; link && !chain.has(link.preset) && !this.settings.has(link.preset); link = originalOf(link)) {
      chain.add(link.preset);
    }
    let settings = (link && this.settings.get(link.preset)) ?? {};
    for (const each of [...chain].reverse()) {
      settings = { ...settings, ...each.settings };
      this.settings.set(each, settings);
    }
    return settings;
  }
}

/** The scripts of one of the game's presets, for when the game is not on disk. */
function officialScriptsOf(className: string, reference: string): string[] | undefined {
  const { moduleName, presetName } = splitPresetName(reference);
  const isOfficial = moduleName === undefined || isOfficialModule(moduleName) || isOfficialModule(`${moduleName}.rte`);
  return isOfficial ? officialPreset(className, presetName)?.scripts : undefined;
}

function keepsOriginalScripts(copy: Preset): boolean {
  return copy.scriptPaths.length === 0 || scriptKindOf(copy.className) === 'object';
}

/** The engine seeks an original in the module named, or else the copy's own, and then in the game's. */
function originalOf({ preset, home }: Located): Located | undefined {
  if (preset.original) return { preset: preset.original, home };
  if (preset.copyOf === undefined) return undefined;
  const { moduleName, presetName } = splitPresetName(preset.copyOf);
  for (const name of moduleName === undefined ? OFFICIAL_MODULES : [moduleName, ...OFFICIAL_MODULES]) {
    const other = home.findModule(name);
    if (!other && name === moduleName) return undefined;
    const original = other === home ? undefined : other?.presets.byClass.get(preset.className)?.get(presetName);
    if (other && original) return { preset: original, home: other };
  }
  return undefined;
}

function roleFrom(className: string, settings: PresetSettings): ScriptRole {
  const { presetName, luaClassName, functionName, ticksBetweenUpdates = 1, isInMasterState } = settings;
  const kind = scriptKindOf(className);
  switch (kind) {
    case 'object':
      return { kind, className, presetName, ticksBetweenUpdates, isInMasterState };
    case 'pie':
      return { kind, presetName, functionName };
    case 'module':
      return { kind };
    default:
      return { kind, presetName, luaClassName };
  }
}
