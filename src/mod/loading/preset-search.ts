import { officialPreset } from '../../game/ini-presets.js';
import { loadsBefore, namesOfficialModule, OFFICIAL_MODULES, splitPresetName } from '../../game/paths.js';
import { lazy, memoize } from '../../util/collections.js';
import type { NamedPreset, Loading, MissingPreset, Original } from './model.js';

/** What is needed of a module to find its presets. */
export interface PresetHome {
  readonly name: string;
  readonly loading: Loading;
  findModule(name: string): PresetHome | undefined;
}

interface Scope {
  first: Loading | undefined;
  includesOwn: boolean;
  /** Why a preset is missing, if it is. */
  cause: MissingPreset['cause'];
}

/** Stands for the class of a preset whose own is unknown. */
export const ANY_CLASS = '';
const UNSEEN: Original = { isDoubtful: true };

/** The presets that the game has at one point of reading a module: its own so far, and those of earlier modules. */
export class PresetSearch {
  readonly own = new Map<string, Map<string, NamedPreset>>();
  /** Where the engine seeks for a reference that names this module, or none. */
  private readonly scopeOf = memoize((moduleName: string | undefined): Scope => {
    const { home } = this;
    const named = moduleName === undefined ? home : home.findModule(moduleName);
    const isOfficial = moduleName !== undefined && namesOfficialModule(moduleName);
    const isEarlier = named !== undefined && loadsBefore(named.name, home.name);
    const isLoaded = named === home || isEarlier || (isOfficial && !named);
    return {
      first: isEarlier ? named.loading : undefined,
      // A module that is not loaded yet counts for none, and then every module is searched.
      includesOwn: named === home || !isLoaded || namesOfficialModule(home.name),
      cause: isLoaded ? 'undefined' : named ? 'later' : 'absent',
    };
  });

  /** The game's modules that load before this one. `undefined` stands for one that is not on disk. */
  private readonly officials = lazy(() =>
    OFFICIAL_MODULES.filter((name) => loadsBefore(name, this.home.name)).map((name) => this.home.findModule(name)),
  );

  /** `text.isComplete` turns false once some of the module's text has been left out. */
  constructor(
    private readonly home: PresetHome,
    private readonly text: { readonly isComplete: boolean },
  ) {}

  define(className: string, name: string, definition: NamedPreset): void {
    const named = this.own.get(className) ?? new Map<string, NamedPreset>();
    this.own.set(className, named.set(name, definition));
  }

  /** As the engine seeks: in the module that the reference names, or else this one, and then in the game's. */
  find(className: string, reference: string): Original | MissingPreset['cause'] {
    const { moduleName, presetName } = splitPresetName(reference);
    const { first, includesOwn, cause } = this.scopeOf(moduleName);
    const found =
      (first && presetIn(first.presets, className, presetName)) ??
      (includesOwn ? presetIn(this.own, className, presetName) : undefined) ??
      this.findOfficial(className, presetName);
    if (found) return found;
    return first?.isComplete === false || (includesOwn && !this.text.isComplete) ? UNSEEN : cause;
  }

  /** In the game's modules that load before this one: on disk, or else in the built-in table. */
  findOfficial(className: string, presetName: string): Original | undefined {
    let fallback: Original | undefined;
    for (const module of this.officials()) {
      const loading = module?.loading;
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
