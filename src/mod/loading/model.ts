import type { Range } from '../../lua/ast.js';
import type { TextEdit } from '../../lua/edits.js';
import type { SourceText } from '../../lua/source-text.js';

export interface IniText {
  readonly path: string;
  readonly source: SourceText;
}

export interface Place {
  file: IniText;
  range: Range;
}

/** `stops`: the game ends or refuses the module. `loses`: it loads, without a preset or a value. `warns`: neither. */
export type Outcome = 'stops' | 'loses' | 'warns';

export interface Fault extends Place {
  topic: 'syntax' | 'property' | 'removed';
  outcome: Outcome;
  message: string;
  /** It rests on 6.2's classes, properties or types, so a later version may accept it. */
  mayBeNewer?: boolean;
  /** `safe`: there is only one reading. */
  fix?: { edits: TextEdit[]; safe: boolean };
}

/** A value, and where it stands. */
export interface Value extends Place {
  text: string;
}

export interface Asset extends Value {
  kind: 'picture' | 'sound';
  /** For an animation. The count is absent when it is out of sight. With an inherited path, `range` is the count's. */
  frames?: { count: number | undefined; inherits: 'path' | 'count' | undefined };
  /** Otherwise the game opens the file only once play needs it. */
  isLoadedAtOnce: boolean;
}

/** A reference by name that the game cannot resolve when it reads it. */
export interface MissingPreset extends Value {
  className: string;
  property: 'CopyOf' | 'ParentScheme' | 'Loadout';
  /** `later`: its module loads after this one. `absent`: its module is not on disk. `index`: it is in an included file, and wanted in the index. */
  cause: 'undefined' | 'later' | 'absent' | 'index';
}

/** What a copy inherits, as far as loading depends on it. */
export interface Original {
  readonly sprite?: string | undefined;
  readonly frames?: number | undefined;
  readonly scripts?: readonly string[] | undefined;
  /** After a fault, or for a preset that is out of sight: nothing follows from the above. */
  readonly isDoubtful?: boolean;
}

export interface NamedPreset extends Original, Place {}

/** What the game makes of a module's INI files, were it to go on past each fault. */
export interface Loading {
  readonly faults: readonly Fault[];
  readonly assets: readonly Asset[];
  readonly missingPresets: readonly MissingPreset[];
  readonly requirements: readonly Value[];
  /** By exact class, then by name. */
  readonly presets: ReadonlyMap<string, ReadonlyMap<string, NamedPreset>>;
  /** False when some text could not be read, so that there may be more presets. */
  readonly isComplete: boolean;
}
