/**
 * The classes of 6.2's INI files and their properties. The table has a line for each:
 *
 *     concrete                     a preset may have this class
 *     extends Entity
 *     Mass: number                 a property and its `ValueKind`
 *     AddGib+: object Gib          several such lines add up
 *     Flash: part Attachable?      may be None
 *     Mode: choice ~on|off|#       `~` allows any letter case, and `#` any whole number
 *     *: number                    any name
 */
import { memoize } from '../util/collections.js';
import { CLASSES } from './data/current-ini.js';
import { linesOf } from './signatures.js';

type ValueKind =
  /** Read straight from the stream, so that whatever follows on the line is taken for the next property. */
  | 'boolean'
  | 'integer'
  /** Or an integer whose width differs from one system to the next. */
  | 'unsigned'
  | 'number'
  /** Text that must start with a number. */
  | 'leading-integer'
  | 'leading-number'
  | 'text'
  /** Text, from after its first `=` if it has one. */
  | 'value'
  | 'choice'
  /** An object of exactly the class. */
  | 'object'
  /** A `ContentFile` that is loaded at once. */
  | 'picture'
  /** An object of the class or a subclass. */
  | 'part'
  /** The same, but the engine keeps only the preset of that name. */
  | 'preset'
  /** A path, or a `ContentFile`. */
  | 'sound'
  /** Text, or the class's name with lines below it. */
  | 'block'
  /** A word with exactly one line below it. */
  | 'entry';

export interface PropertySchema {
  readonly name: string;
  readonly kind: ValueKind;
  /** Of the lines below it. */
  readonly className: string | undefined;
  readonly choices: readonly string[] | undefined;
  readonly takesAnyCase: boolean;
  readonly takesNumber: boolean;
  readonly takesNone: boolean;
  /** Several such lines add up. Otherwise the last one counts. */
  readonly adds: boolean;
  /** Outside these the game stops. */
  readonly bounds: readonly [number, number] | undefined;
}

/** The properties that name a class's numbered pictures and their count. */
interface Animation {
  readonly file: string;
  readonly count: string;
  readonly defaultCount: number;
}

export interface ClassSchema {
  readonly name: string;
  readonly isConcrete: boolean;
  /** The class, then its ancestors. */
  readonly lineage: readonly string[];
  /** With the inherited ones. */
  readonly properties: ReadonlyMap<string, PropertySchema>;
  readonly anyProperty: PropertySchema | undefined;
  readonly animation: Animation | undefined;
}

export const MODULE_CLASS = 'DataModule';
/** The class of the lines below `AddSound = ContentFile`. */
export const SOUND_CLASS = 'SoundData';

/** What the engine reads with loops of its own, which the generator only recognizes. */
const HAND_READ: Readonly<Record<string, string>> = {
  MultiLineText: 'AddLine+: value',
  BuyMenuTheme: 'SkinFile: value\nBannerFile: value\nLogoFile: value\nBackgroundColorIndex: leading-integer',
  PickupableByEntries: 'AddPresetNameEntry+: value',
  [SOUND_CLASS]:
    'FilePath: value\nPath: value\nOffset: object Vector\nMinimumAudibleDistance: number\nAttenuationStartDistance: number',
  LoadoutItem: 'PresetName: value',
  NumberValue: '*: leading-number',
  StringValue: '*: value',
};

const BOUNDS: Readonly<Record<string, readonly [number, number]>> = {
  'MOSprite.FrameCount': [1, Infinity],
  'PieSlice.Direction': [0, 4],
  'SLBackground.FrameCount': [1, Infinity],
  'SLBackground.SpriteAnimMode': [0, 3],
  'SoundContainer.CustomPanValue': [-1, 1],
  'SoundContainer.Priority': [0, 256],
  'TerrainDebris.DebrisPieceCount': [1, Infinity],
  'TerrainDebris.DebrisPlacementMode': [0, 6],
};

const ANIMATIONS: Readonly<Record<string, Animation>> = {
  MOSprite: { file: 'SpriteFile', count: 'FrameCount', defaultCount: 1 },
  Icon: { file: 'BitmapFile', count: 'FrameCount', defaultCount: 0 },
  SLBackground: { file: 'BitmapFile', count: 'FrameCount', defaultCount: 1 },
  TerrainDebris: { file: 'DebrisFile', count: 'DebrisPieceCount', defaultCount: 0 },
};

/** What `Create` insists on in an object that is no copy. One of each list will do. */
const NEEDS: Readonly<Record<string, readonly (readonly string[])[]>> = {
  MOSprite: [['SpriteFile']],
  MOSRotating: [['AtomGroup']],
  Arm: [['Hand', 'HandSprite']],
  GAScripted: [['ScriptPath'], ['LuaClassName']],
  SLBackground: [['BitmapFile']],
  TerrainDebris: [['DebrisFile'], ['DebrisPieceCount']],
};

/** A module takes any name that it does not know for `Add…`. */
export const NEW_PRESET = parseProperty(MODULE_CLASS, 'Add+: preset Entity');

const TABLE = new Map(Object.entries({ ...CLASSES, ...HAND_READ }));
const classes = new Map<string, ClassSchema>();

export function iniClass(name: string): ClassSchema | undefined {
  let schema = classes.get(name);
  if (!schema) {
    const text = TABLE.get(name);
    if (text === undefined) return undefined;
    classes.set(name, (schema = parseClass(name, linesOf(text))));
  }
  return schema;
}

/** The classes that may stand after the property's `=`. */
export const iniClassesFor = memoize(({ kind, className = '' }: PropertySchema): readonly string[] => {
  if (kind === 'sound') return ['ContentFile'];
  if (className === 'CustomValue') return ['NumberValue', 'StringValue'];
  if (kind !== 'part' && kind !== 'preset' && kind !== 'entry') return className === '' ? [] : [className];
  const ancestor = kind === 'entry' ? 'MovableObject' : className;
  return [...TABLE.keys()].filter((name) => iniClass(name)?.isConcrete && iniClass(name)?.lineage.includes(ancestor));
});

export function isNumber(kind: ValueKind): boolean {
  return kind === 'number' || kind === 'boolean' || kind === 'integer' || kind === 'unsigned';
}

export function needsOf({ lineage }: ClassSchema): (readonly string[])[] {
  return lineage.flatMap((name) => NEEDS[name] ?? []).reverse();
}

function parseClass(name: string, lines: readonly string[]): ClassSchema {
  const parent = iniClass(lines.find((line) => line.startsWith('extends '))?.slice('extends '.length) ?? '');
  const properties = new Map(parent?.properties);
  for (const line of lines) {
    if (!line.includes(':')) continue;
    const property = parseProperty(name, line);
    properties.set(property.name, property);
  }
  return {
    name,
    isConcrete: lines.includes('concrete'),
    lineage: [name, ...(parent?.lineage ?? [])],
    properties,
    anyProperty: properties.get('*'),
    animation: ANIMATIONS[name] ?? parent?.animation,
  };
}

function parseProperty(owner: string, line: string): PropertySchema {
  const [, name, adds, kind, anyCase, detail, optional] = /^([\w*]+)(\+)?: (\S+)(?: (~)?(.+?)(\?)?)?$/.exec(line) ?? [];
  if (!name) throw new Error(`Not a property of the INI table: ${line}`);
  const words = kind === 'choice' ? detail?.split('|') : undefined;
  return {
    name,
    kind: kind as ValueKind,
    className: words ? undefined : detail,
    // A pie slice knows the direction None, and refuses it.
    choices: words?.filter((word) => word !== '#' && word !== 'None'),
    takesAnyCase: anyCase !== undefined,
    takesNumber: words?.includes('#') ?? false,
    takesNone: optional !== undefined,
    adds: adds !== undefined || name === '*',
    bounds: BOUNDS[`${owner}.${name}`],
  };
}
