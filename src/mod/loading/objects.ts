import { describeChange } from '../../game/changes.js';
import { findGroupChange } from '../../game/ini-changes.js';
import { scriptKindOf } from '../../game/ini-classes.js';
import {
  isNumber,
  NEW_PRESET,
  needsOf,
  SOUND_CLASS,
  type ClassSchema,
  type PropertySchema,
} from '../../game/ini-schema.js';
import { isOfficialModule, splitGamePath, splitPresetName } from '../../game/paths.js';
import { IniCursor } from '../ini-cursor.js';
import { nameOf } from '../path-parts.js';
import { listed, withArticle } from '../../util/wording.js';
import { propertyFault, replacing, type Report } from './faults.js';
import type { Line } from './line.js';
import type { Asset, NamedPreset, IniText, MissingPreset, Original, Place, Value } from './model.js';
import type { OpenObject } from './open-object.js';
import { ANY_CLASS, PresetSearch, type PresetHome } from './preset-search.js';

/** What the engine does with an object's properties, and with the object once its lines end. */
export class Objects {
  readonly assets: Asset[] = [];
  readonly missingPresets: MissingPreset[] = [];
  readonly requirements: Value[] = [];
  readonly presets: PresetSearch;
  /** A file that `ScanFolderContents` adds cannot replace a preset. */
  overwrites = true;
  /** Of the presets that are used by name, unlike a part that its owner keeps. */
  private readonly headers = new Map<Original, { header: Value; isTopLevel: boolean }>();
  private readonly copied = new Set<Original>();

  /** `firstPass`: the index of a mod, which the game first reads by itself, without the files that it includes. */
  constructor(
    private readonly home: PresetHome,
    text: { readonly isComplete: boolean },
    private readonly report: Report,
    private readonly firstPass: IniText | undefined,
  ) {
    this.presets = new PresetSearch(home, text);
  }

  /** Notes that the object has the line's property. */
  give(object: OpenObject, line: Line, property: PropertySchema): void {
    line.property = property;
    const { given } = object;
    let index = 0;
    while (index < given.length && given[index]?.property !== property) index++;
    const earlier = given[index];
    given[index] = line;
    if (earlier && !property.adds && !object.isDoubtful) this.checkRepeat(earlier, line, property);
  }

  /** Takes a text value, or a count of frames. */
  set(object: OpenObject, { name, kind }: PropertySchema, value: Value): void {
    const className = object.schema?.name ?? ANY_CLASS;
    if (object.schema?.anyProperty) return;
    if (kind === 'sound' || (className === SOUND_CLASS && name.endsWith('Path'))) {
      this.assets.push({ ...value, kind: 'sound', isLoadedAtOnce: true });
    } else if (className === 'ContentFile') object.path = value;
    else if (name === 'CopyOf') this.copy(object, className, value);
    else if (name === 'PresetName' || name === 'InstanceName') object.name = value;
    else if (name === 'ScriptPath' && scriptKindOf(className) === 'object') this.addScript(object, value);
    else if (name === 'ParentScheme') this.seek('BunkerAssemblyScheme', value, name);
    else if (name === 'Require') this.requirements.push(value);
    else if (name === 'AddToGroup') this.checkGroup(value);
    else if (name === object.schema?.animation?.count) object.frames = value;
  }

  close(object: OpenObject, parent: OpenObject): void {
    const { schema, name, property } = object;
    if (!schema) {
      if (name) this.presets.define(ANY_CLASS, name.text, { ...name, isDoubtful: true });
    } else if (schema.name === 'ContentFile') this.closeFile(object, parent);
    else if (schema.name === 'LoadoutItem') {
      if (name && !object.isGuessed) this.seek(object.header.text, name, 'Loadout');
    } else if (schema.isConcrete && schema.name !== 'Emission') {
      if (schema.animation) this.addAnimation(object, schema.animation.defaultCount);
      if (!object.isDoubtful && !object.copyOf) this.checkNeeds(object, schema);
      if (name && name.text !== 'None') this.define(object, schema, name);
      else if (property?.kind === 'preset' && !object.isDoubtful) this.checkUnnamed(object, property);
    }
  }

  private checkRepeat(earlier: Line, line: Line, { name, kind }: PropertySchema): void {
    // A second `CopyOf` has a finding of its own.
    if (name === 'CopyOf' || earlier.start === line.start) return;
    const [before, now] = [earlier, line].map((each) =>
      isNumber(kind) ? each.peekNumber() : each.peekValue() + bodyOf({ ...each.place, range: each.peekRange() }),
    );
    if (Object.is(before, now)) return;
    const message = `${name} is set again, which undoes ${lineOf(earlier.place, line.place)}: remove one of the two.`;
    this.report(propertyFault(line.place, 'warns', message));
  }

  private checkGroup(value: Value): void {
    const change = findGroupChange(value.text);
    if (!change?.newName) return;
    const message = describeChange(change, `The group "${value.text}"`, ', and the game no longer looks for it');
    this.report({
      ...propertyFault(value, 'warns', message, replacing(value, change.newName, false)),
      topic: 'removed',
    });
  }

  private copy(object: OpenObject, className: string, value: Value): void {
    if (value.text === 'None') return;
    const original = object.schema && this.seek(className, value, 'CopyOf');
    const isLate = object.given.length > 1 || object.copyOf !== undefined;
    if (isLate && original && !object.isDoubtful) this.reportLateCopy(object);
    if (original) this.copied.add(original);
    object.copyOf = value;
    object.original = original;
    object.scripts = original?.scripts;
    if (isLate) object.given = object.given.filter(({ property }) => property?.name === 'CopyOf');
    object.isDoubtful ||= !original || original.isDoubtful === true || isLate;
  }

  private reportLateCopy({ given, copyOf, property, name }: OpenObject): void {
    const line = given.find((each) => each.property?.name === 'CopyOf');
    const lost = [
      ...(copyOf ? ['the first CopyOf'] : []),
      ...given.flatMap((each) => (each === line ? [] : each.name)),
    ];
    const names = listed(lost.length > 3 ? [...lost.slice(0, 2), `${lost.length - 2} more properties`] : lost, 'and');
    const advice = copyOf ? 'keep only one' : 'move it up to be the first line';
    const message = `CopyOf replaces the whole object, so the game drops ${names}: ${advice}.`;
    // The base game does this to a sound's settings.
    const isSlight = property !== NEW_PRESET && !name;
    if (line) this.report(propertyFault(line.place, isSlight ? 'warns' : 'loses', message));
  }

  private seek(className: string, value: Value, property: MissingPreset['property']): Original | undefined {
    let found = this.presets.find(className, value.text);
    if (typeof found !== 'string' && value.file === this.firstPass && property === 'CopyOf') {
      const { presetName } = splitPresetName(value.text);
      const own = this.presets.own.get(className)?.get(presetName);
      const isUnread = own === found && own.file !== value.file && !this.presets.findOfficial(className, presetName);
      if (isUnread) found = 'index';
    }
    if (typeof found !== 'string') return found;
    this.missingPresets.push({ ...value, className, property, cause: found });
    return undefined;
  }

  private addScript(object: OpenObject, value: Value): void {
    const parts = splitGamePath(value.text);
    const path = parts ? `${parts.moduleName}/${parts.within}` : value.text;
    const { scripts = [], original } = object;
    if (!scripts.includes(path)) object.scripts = [...scripts, path];
    else {
      const source = original?.scripts?.includes(path) ? ` from "${object.copyOf?.text}"` : '';
      const message = `The object already has ${nameOf(path)}${source}, so the game stops: remove this line.`;
      this.report(propertyFault(value, 'stops', message));
    }
  }

  private closeFile({ path, property, isDoubtful }: OpenObject, parent: OpenObject): void {
    parent.isDoubtful ||= isDoubtful;
    if (!path) return;
    if (property?.name === parent.schema?.animation?.file) parent.path = path;
    else this.assets.push({ ...path, kind: 'picture', isLoadedAtOnce: property?.kind === 'picture' });
  }

  private addAnimation(object: OpenObject, defaultCount: number): void {
    const { path, frames, original, copyOf, schema } = object;
    // An icon's copy keeps the original's pictures.
    if ((!path && !frames) || (schema?.name === 'Icon' && original?.frames)) return;
    const isCountKnown = frames !== undefined || (!object.isDoubtful && (!copyOf || original !== undefined));
    const count = isCountKnown ? framesOf(object, defaultCount) : undefined;
    const text = path?.text ?? (object.isDoubtful ? undefined : original?.sprite);
    const place = path ?? frames;
    if (!place || text === undefined || count === 0 || (!path && count === original?.frames)) return;
    const source = !path ? 'path' : !frames && copyOf ? 'count' : undefined;
    this.assets.push({ ...place, text, kind: 'picture', frames: { count, inherits: source }, isLoadedAtOnce: true });
  }

  private checkNeeds({ given, path, header }: OpenObject, schema: ClassSchema): void {
    // An attachable overlooks that it has no sprite, and skips the other tests with that.
    if (!path && schema.lineage.includes('Attachable')) return;
    const has = (name: string) =>
      name === schema.animation?.file ? path : given.some((line) => line.property?.name === name);
    const lacking = needsOf(schema).flatMap((names) => (names.some(has) ? [] : (names[0] ?? [])));
    if (lacking.length === 0) return;
    const message = `The game stops at ${withArticle(schema.name)} with no ${listed(lacking, 'or')}`;
    this.report(
      propertyFault(header, 'stops', `${message}: add ${lacking.length > 1 ? 'them' : 'it'}, or start with a CopyOf.`),
    );
  }

  private checkUnnamed({ header, copyOf, given }: OpenObject, property: PropertySchema): void {
    const subject = `This ${header.text} has no PresetName`;
    if (!copyOf) {
      const effect = property.takesNone ? 'leaves it out' : 'stops';
      this.report(
        propertyFault(
          header,
          property.takesNone ? 'loses' : 'stops',
          `${subject}, so the game ${effect}: give it one.`,
        ),
      );
    } else if (property === NEW_PRESET) {
      this.report(
        propertyFault(header, given.length > 1 ? 'loses' : 'warns', `${subject}, so the game drops it: give it one.`),
      );
    } else if (given.length > 1) {
      const message = `${subject}, so the game uses "${copyOf.text}" as it is and ignores ${given[1]?.name}: give it one.`;
      this.report(propertyFault(header, 'warns', message));
    }
  }

  private define(object: OpenObject, schema: ClassSchema, name: Value): void {
    const { presetName } = splitPresetName(name.text);
    const { isDoubtful, scripts, path, original, header, property } = object;
    const earlier = this.presets.own.get(schema.name)?.get(presetName);
    const isAgain = earlier?.file === name.file && earlier.range[0] === name.range[0];
    if (earlier && !isAgain && !isDoubtful) this.checkRedefinition(object, name, earlier);
    if (earlier && !this.overwrites) return;
    const frames = schema.animation && framesOf(object, schema.animation.defaultCount);
    const sprite = path?.text ?? original?.sprite;
    const preset = { file: name.file, range: name.range, sprite, frames, scripts, isDoubtful };
    this.presets.define(schema.name, presetName, preset);
    if (property?.kind === 'preset') this.headers.set(preset, { header, isTopLevel: property === NEW_PRESET });
  }

  /** A copy has what it needs of the first, and a part is its owner's alone. Otherwise the first one's values are lost. */
  private checkRedefinition({ header, property }: OpenObject, name: Value, earlier: NamedPreset): void {
    const first = this.headers.get(earlier);
    const isShared = first?.isTopLevel === false && property?.kind === 'preset';
    if (!first || (!isShared && (property !== NEW_PRESET || !first.isTopLevel || this.copied.has(earlier)))) return;
    if (bodyOf(first.header) === bodyOf(header)) return;
    // Packs of several mods repeat each other's presets, and the base game has a few of its own.
    const isSlip = !isShared && earlier.file === name.file && !isOfficialModule(this.home.name);
    const effect = this.overwrites ? 'replaces that one with this' : 'ignores this one';
    const message = `"${name.text}" is already defined in ${lineOf(earlier, name)}, and the game ${effect}: rename one.`;
    this.report(propertyFault(name, isSlip ? 'loses' : 'warns', message));
  }
}

/** An object's lines, without their layout and comments. */
function bodyOf({ file, range }: Place): string {
  const { source } = file;
  const [lineStart] = source.lineRange(source.positionAt(range[0]).line);
  const indent = /^\t*/.exec(source.slice([lineStart, range[0]]))?.[0].length ?? 0;
  const cursor = new IniCursor(source.text).from(range[1]);
  let body = '';
  while (cursor.skipSpace() && cursor.isNewLine && cursor.tabs > indent) body += `${cursor.readText()}\n`;
  return body.replaceAll(' ', '');
}

function framesOf({ frames, original }: OpenObject, defaultCount: number): number {
  return frames ? Number(frames.text) : (original?.frames ?? defaultCount);
}

/** Where a place is, as seen from another. */
function lineOf({ file, range }: Place, from: Place): string {
  return `line ${file.source.positionAt(range[0]).line}${file === from.file ? '' : ` of ${nameOf(file.path)}`}`;
}
