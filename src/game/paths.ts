/** How the engine finds files and modules from the paths in scripts and INI files. */
import { DEVELOPMENT_LIBRARIES } from './development.js';
import { LIBRARIES, PROFILER_LIBRARY } from './lua-library.js';

export const BASE_MODULE = 'Base.rte';

/** The game's own modules, in the order in which they load. A preset that a module lacks is sought in them. */
export const OFFICIAL_MODULES: readonly string[] = [
  BASE_MODULE,
  'Coalition.rte',
  'Imperatus.rte',
  'Techion.rte',
  'Dummy.rte',
  'Ronin.rte',
  'Browncoats.rte',
  'Uzira.rte',
  'MuIlaak.rte',
  'Missions.rte',
];

/** The game makes these for the player's scenes and saves. Like its own, they declare no version. */
export const USER_MODULES: readonly string[] = ['UserScenes.rte', 'UserSavesConquest.rte', 'UserSavedGames.rte'];

export const INDEX_FILE = 'Index.ini';
/** Read instead of the index where it exists. */
export const MERGED_INDEX_FILE = 'MergedIndex.ini';
export const DATA_FOLDER = 'Data';
export const MODS_FOLDER = 'Mods';

export interface GamePath {
  moduleName: string;
  /** With forward slashes. */
  within: string;
}

export function isModuleName(name: string): boolean {
  return /.\.rte$/i.test(name);
}

export function isOfficialModule(name: string): boolean {
  return OFFICIAL_MODULES.some((official) => official.toLowerCase() === name.toLowerCase());
}

/** Where it asks for a module, the engine also takes the name without `.rte`. */
export function namesOfficialModule(name: string): boolean {
  return isOfficialModule(name) || isOfficialModule(`${name}.rte`);
}

/** Takes `Guns.rte/Gun.lua` apart, also with backslashes or a leading `Mods/`. Absent when it names no module. */
export function splitGamePath(path: string): GamePath | undefined {
  const [, moduleName, within] =
    /^(?:\.\/)?(?:(?:Data|Mods|Userdata)\/)?([^/]+\.rte)\/(.*)$/i.exec(path.replaceAll('\\', '/')) ?? [];
  return moduleName === undefined || within === undefined ? undefined : { moduleName, within };
}

/** The file that `require` seeks in each module's folder. */
export function requiredFile(name: string): string {
  return `${name.replace(/[.\\]/g, '/')}.lua`;
}

/** A preset's name may start with its module, as in `Base.rte/Pistol` or `Base/Pistol`. */
export function splitPresetName(reference: string): { moduleName: string | undefined; presetName: string } {
  const slash = reference.indexOf('/');
  return { moduleName: slash < 0 ? undefined : reference.slice(0, slash), presetName: reference.slice(slash + 1) };
}

/** A library that `require` finds without a file, in the release or in the development branch. */
export function isBuiltInLibrary(name: string): boolean {
  const [library = ''] = name.split('.');
  if (library === PROFILER_LIBRARY) return false;
  return name === '_G' || LIBRARIES.has(library) || DEVELOPMENT_LIBRARIES.includes(library);
}

/** The engine puts `Data/` or `Mods/` before a path itself, and keeps one that is there only if it is the right one. */
export function hasWrongPrefix(path: string, moduleName: string): boolean {
  const prefix = /^(Data|Mods)[\\/]/i.exec(path)?.[1];
  return prefix !== undefined && prefix !== (isOfficialModule(moduleName) ? DATA_FOLDER : MODS_FOLDER);
}

/** With its dot. Empty when the name has none. */
export function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0] ?? '';
}

export function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extensionOf(path).length) + extension;
}

/** `Walk002.png` for frame 2 of `Walk.png`. */
export function framePath(path: string, frame: number): string {
  return withExtension(path, String(frame).padStart(3, '0') + extensionOf(path));
}

/** What the engine tries, with a warning, where a picture or a sound is missing. */
export function fallbacksOf(path: string, kind: 'picture' | 'sound'): string[] {
  const extensions = kind === 'sound' ? ['.wav', '.ogg', '.flac'] : [extensionOf(path) === '.png' ? '.bmp' : '.png'];
  return extensions.map((extension) => withExtension(path, extension));
}

/** The game's own modules load first, and then the mods, by name. */
export function loadsBefore(one: string, other: string): boolean {
  const [first, second] = [OFFICIAL_MODULES.indexOf(one), OFFICIAL_MODULES.indexOf(other)];
  if (first < 0) return second < 0 && one < other;
  return second < 0 || first < second;
}

/** The classic builds read neither PNG nor FLAC. */
export function isOfCurrentFormat(path: string): boolean {
  return path.endsWith('.png') || path.endsWith('.flac');
}
