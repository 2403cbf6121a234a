/** The INI classes, other than scene objects, that take a script. `Slice` is the classic builds' `PieSlice`. */
const SCRIPT_HOSTS = new Map<string, 'activity' | 'global' | 'pie' | 'module'>([
  ['GAScripted', 'activity'],
  ['GlobalScript', 'global'],
  ['PieSlice', 'pie'],
  ['Slice', 'pie'],
  ['DataModule', 'module'],
]);

/** What a script is to the INI class that names it. Only an object keeps several scripts; the others keep the last. */
export function scriptKindOf(className: string): 'activity' | 'global' | 'pie' | 'module' | 'object' {
  return SCRIPT_HOSTS.get(className) ?? 'object';
}

/** Under these properties of a `Loadout`, `PresetName` names a preset from elsewhere and defines none. */
export function refersToPreset(property: string): boolean {
  return property === 'DeliveryCraft' || property === 'AddCargoItem';
}
