import { findIniChange, findIniClassChange } from '../../game/ini-changes.js';
import {
  iniClassesFor,
  MODULE_CLASS,
  NEW_PRESET,
  type ClassSchema,
  type PropertySchema,
} from '../../game/ini-schema.js';
import { plainTypoOf } from '../../util/nearest-name.js';
import type { Line } from './line.js';
import type { Original, Value } from './model.js';

export const INCLUDE = 'IncludeFile';

/** An object whose lines are being read. */
export class OpenObject {
  /** How many lines it has had. */
  count = 0;
  /** The last line of each property since its `CopyOf`. */
  given: Line[] = [];
  /** After a fault in it, what it seems to lack may be an echo. */
  isDoubtful = false;
  /** Its class is a guess, so any property may be right. */
  isGuessed = false;
  name: Value | undefined;
  copyOf: Value | undefined;
  original: Original | undefined;
  /** Of a `ContentFile`, or of the object's own animation. */
  path: Value | undefined;
  frames: Value | undefined;
  scripts: readonly string[] | undefined;

  /** Without `schema` the class is unknown, and its lines are only skipped. The module has no `property`. */
  constructor(
    readonly schema: ClassSchema | undefined,
    readonly header: Value,
    readonly property: PropertySchema | undefined,
  ) {}

  get isModule(): boolean {
    return this.schema?.name === MODULE_CLASS;
  }

  propertyNamed(name: string): PropertySchema | undefined {
    return this.schema?.properties.get(name) ?? this.schema?.anyProperty;
  }

  /** Whether the game would go on after the line, or did in an earlier version. */
  accepts(line: Line): boolean {
    if (!this.schema || this.propertyNamed(line.name) || line.name === INCLUDE) return true;
    return this.isModule
      ? line.namesClass || (line.name.startsWith('Add') && isLikeClass(line.peekValue()))
      : findIniChange(line.name, this.schema.lineage) !== undefined;
  }

  /** Whether the line looks meant for this object. */
  suits(line: Line): boolean {
    // Any object may include a file, but nearly always the module does.
    if (line.name === INCLUDE) return this.isModule || (line.spaces > 0 && this.schema?.isConcrete === true);
    if (this.isModule && !this.propertyNamed(line.name)) return line.name.startsWith('Add') && this.accepts(line);
    return this.schema !== undefined && !this.schema.anyProperty && this.accepts(line);
  }

  /** Whether the line would have lines of its own here. */
  opens(line: Line): boolean {
    const property = this.propertyNamed(line.name);
    if (!property) return this.isModule && line.name !== INCLUDE;
    if (property.kind === 'sound') return /^(?:ContentFile|Sound)$/.test(line.peekValue());
    if (property.kind === 'block') return line.peekValue() === property.className;
    return property.className !== undefined && line.peekValue().toLowerCase() !== 'none';
  }
}

/** An old name of a preset's class, or a misspelt one. */
function isLikeClass(name: string): boolean {
  const classes = iniClassesFor(NEW_PRESET);
  return (findIniClassChange(name, classes) ?? plainTypoOf(name, classes)) !== undefined;
}

/** Whether the engine reads the property's lines with a loop of its own. */
export function isLoop(property: PropertySchema | undefined): boolean {
  return property?.kind === 'block' || property?.kind === 'sound' || property?.kind === 'entry';
}
