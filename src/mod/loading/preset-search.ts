import { officialPreset } from '../../game/ini-presets.js';
import { loadsBefore, OFFICIAL_MODULES, splitPresetName } from '../../game/paths.js';
import type { NamedPreset, Loading, MissingPreset, Original } from './model.js';

/** What is needed of a module to find its presets. */
export interface PresetHome {
  readonly name: string;
  readonly loading: Loading;
  findModule(name: string): PresetHome | undefined;
}

/** Stands for the class of a preset whose own is unknown. */
export const ANY_CLASS = '';
const UNSEEN: Original = { isDoubtful: true };

/** The presets that the game has at one point of reading a module: its own so far, and those of earlier modules. */
export class PresetSearch {
  readonly own = new Map<string, Map<string, NamedPreset>>();
  /** False once some of the module's text has been left out. */
  isComplete = true;

  constructor(private readonly home: PresetHome) {}

  define(className: string, name: string, definition: NamedPreset): void {
    const named = this.own.get(className) ?? new Map<string, NamedPreset>();
    this.own.set(className, named.set(name, definition));
  }

  /** As the engine seeks: in the module that the reference names, or else this one, and then in the game's. */
  find(className: string, reference: string): Original | MissingPreset['cause'] {
    const { home } = this;
    const { moduleName, presetName } = splitPresetName(reference);
    const named = moduleName === undefined ? home : home.findModule(moduleName);
    const official = moduleName === undefined ? undefined : officialNamed(moduleName);
    const isEarlier = named !== undefined && loadsBefore(named.name, home.name);
    // A module that is not loaded yet counts for none, and then every module is searched.
    const searchesOwn = (!isEarlier && !official) || named === home || officialNamed(home.name) !== undefined;
    const first = isEarlier ? named.loading : undefined;
    const found =
      (first && presetIn(first.presets, className, presetName)) ??
      (searchesOwn ? presetIn(this.own, className, presetName) : undefined) ??
      this.findOfficial(className, presetName);
    if (found) return found;
    if (first?.isComplete === false || (searchesOwn && !this.isComplete)) return UNSEEN;
    if (named === home || isEarlier || (official && !named)) return 'undefined';
    return named ? 'later' : 'absent';
  }

  /** In the game's modules that load before this one: on disk, or else in the built-in table. */
  findOfficial(className: string, presetName: string): Original | undefined {
    let fallback: Original | undefined;
    for (const name of OFFICIAL_MODULES) {
      if (!loadsBefore(name, this.home.name)) break;
      const loading = this.home.findModule(name)?.loading;
      const found = loading && presetIn(loading.presets, className, presetName);
      if (found) return found;
      if (!loading) fallback ??= officialPreset(className, presetName);
      else if (!loading.isComplete) fallback ??= officialPreset(className, presetName) ?? UNSEEN;
    }
    return fallback;
  }
}

function presetIn(presets: Loading['presets'], className: string, name: string): Original | undefined {
  return presets.get(className)?.get(name) ?? presets.get(ANY_CLASS)?.get(name);
}

/** The engine takes a module's name in any letter case, and without its extension. */
function officialNamed(name: string): string | undefined {
  const lowered = name.toLowerCase();
  return OFFICIAL_MODULES.find((official) => [lowered, `${lowered}.rte`].includes(official.toLowerCase()));
}
