import { iniClass, iniClassesFor, isNumber, MODULE_CLASS, NEW_PRESET, SOUND_CLASS } from '../../game/ini-schema.js';
import type { PropertySchema } from '../../game/ini-schema.js';
import { isOfficialModule } from '../../game/paths.js';
import { READING_LIMITS } from '../../lua/limits.js';
import { quoted } from '../../lua/quote.js';
import { memoize } from '../../util/collections.js';
import { nearestName } from '../../util/nearest-name.js';
import { replacing, syntaxFault } from './faults.js';
import { Line, type Stream } from './line.js';
import { mendLine, skipForeignComment } from './malformed-lines.js';
import type { Fault, Loading, Value } from './model.js';
import { Nesting } from './nesting.js';
import { Objects } from './objects.js';
import { INCLUDE, OpenObject } from './open-object.js';
import type { PresetHome } from './preset-search.js';
import { checkWord, readNumber } from './scalars.js';
import { firstLineOf, Streams, type ReadableIni } from './streams.js';
import { unknownProperty, wrongClass } from './unknown-names.js';

interface ModuleFiles {
  index: ReadableIni | undefined;
  /** What `ScanFolderContents` adds. */
  scanned: readonly ReadableIni[];
  findIni(gamePath: string): ReadableIni | undefined;
}

/** Reads a module's INI files as 6.2 does. After a fault it goes on as if the fault were mended. */
export function load(home: PresetHome, files: ModuleFiles): Loading {
  return new Loader(home, files).load();
}

/** The lowest character code of a letter. Every comment mark is below it. */
const FIRST_LETTER = 65;

/** An X and a Y with so many tabs, and no third line. */
const plainVectorAt = memoize((tabs: number) => {
  const indent = `\\r?\\n\\t{${tabs}}`;
  const number = '-?\\d+(?:\\.\\d+)?';
  return new RegExp(`${indent}X = ${number}${indent}Y = ${number}(?=\\r?\\n\\t{0,${tabs - 1}}[A-Z])`, 'y');
});

class Loader {
  private readonly faults = new Map<string, Fault>();
  private readonly report = (fault: Fault): void => {
    // A file that is included twice has its faults once.
    const key = `${fault.file.path}:${fault.range[0]}:${fault.topic}`;
    if (!this.isGuessing && !this.faults.has(key)) this.faults.set(key, fault);
  };
  /** While a line is read as the property that it was likely meant to be. */
  private isGuessing = false;
  private readonly open: OpenObject[] = [];
  private readonly streams = new Streams(this.report, () => this.open.forEach((object) => (object.isDoubtful = true)));
  private readonly objects: Objects;
  private nesting = new Nesting(this.open, this.report, 0, 0);

  constructor(
    home: PresetHome,
    private readonly files: ModuleFiles,
  ) {
    this.objects = new Objects(home, this.streams, this.report, isOfficialModule(home.name) ? undefined : files.index);
  }

  load(): Loading {
    const { files, streams, objects } = this;
    if (streams.enter(files.index, -1, false) && files.index) this.readFile(files.index, true);
    objects.overwrites = false;
    for (const file of files.scanned)
      if (!streams.hasRead(file) && streams.enter(file, 0, true)) this.readFile(file, false);
    const { assets, missingPresets, requirements, presets } = objects;
    const faults = [...this.faults.values()];
    return { faults, assets, missingPresets, requirements, presets: presets.own, isComplete: streams.isComplete };
  }

  private readFile(file: ReadableIni, isIndex: boolean): void {
    const { open, streams } = this;
    open.length = 0;
    open.push(new OpenObject(iniClass(MODULE_CLASS), { file, range: [0, 0], text: MODULE_CLASS }, undefined));
    let line = streams.nextLine();
    while (isIndex && line && this.skipsComment(line)) line = streams.nextLine();
    const tabs = isIndex && line?.isNewLine ? line.tabs : 0;
    this.nesting = new Nesting(open, this.report, isIndex ? tabs - 1 : 0, tabs);
    if (isIndex && this.readHeader(file, line)) line = streams.nextLine();
    else if (line && !line.isNewLine) this.nesting.included = line.stream;
    for (; line; line = streams.nextLine()) {
      if (this.faults.size >= READING_LIMITS.iniFaults) {
        streams.isComplete = false;
        return;
      }
      this.readLine(line);
    }
    this.closeTo(0);
  }

  private skipsComment(line: Line): boolean {
    const fault = skipForeignComment(line);
    if (fault) this.report(fault);
    return fault !== undefined;
  }

  /** Tells whether the line was meant to be the word that an index starts with. */
  private readHeader(file: ReadableIni, line: Line | undefined): boolean {
    const text = line?.stream.cursor.readText() ?? '';
    const start = line?.start ?? 0;
    const place = { file, range: [start, start + text.length] as const };
    if (text.slice(text.indexOf('=') + 1).trimStart() === MODULE_CLASS) {
      const fix = line && { edits: [line.indentTo(-1)], safe: true };
      if (line?.isNewLine && line.spaces > 0)
        this.report(syntaxFault(place, 'The game stops at the spaces before DataModule: remove them.', fix));
      return true;
    }
    const fix = nearestName(text, [MODULE_CLASS]) === undefined ? undefined : replacing(place, MODULE_CLASS, true);
    this.report(
      syntaxFault(place, 'The game stops at an index whose first line is not DataModule: start with that word.', fix),
    );
    if (line && !fix) line.stream.cursor.offset = start;
    return fix !== undefined;
  }

  private readLine(line: Line): void {
    const { cursor } = line.stream;
    const isOdd = line.valueStart === undefined || cursor.text.charCodeAt(line.start) < FIRST_LETTER;
    if (isOdd && !this.mend(line)) return;
    this.closeTo(this.nesting.place(line));
    const object = this.innermost;
    cursor.offset = line.valueStart ?? cursor.lineEnd();
    if (line.name === INCLUDE) return this.include(line);
    object.count++;
    const property =
      line.property ??
      object.propertyNamed(line.name) ??
      (object.isModule && isNewPreset(line) ? NEW_PRESET : undefined);
    if (property) return this.readProperty(line, object, property);
    this.readUnknown(line, object);
  }

  /** Reports a line that is not `Name = value`. Tells whether it can be read on as a property. */
  private mend(line: Line): boolean {
    const { open, innermost } = this;
    const { cursor } = line.stream;
    const takesAnyName = innermost.schema?.anyProperty || (line.indent <= 0 && line.namesClass);
    if (line.valueStart !== undefined && line.name !== '' && takesAnyName) return true;
    const comment = skipForeignComment(line);
    if (!comment && line.valueStart !== undefined && line.name !== '') return true;
    const fault = comment ?? mendLine(line, open);
    this.report(fault);
    if (!comment && line.valueStart !== undefined && line.name !== '') return true;

    // Lines below it are skipped with it. Otherwise its indentation says nothing.
    const end = comment ? cursor.offset : cursor.lineEnd(line.start);
    const isProperty = !comment || line.valueStart !== undefined;
    const isHeader = isProperty && line.peekNext()?.indent === line.indent + 1 && line.name !== MODULE_CLASS;
    if (isProperty && (line.isNewLine || line.start === 0)) innermost.isDoubtful = true;
    if (isHeader && line.spaces === 0 && end === cursor.lineEnd(line.start)) {
      // As a comment it would leave those lines to the object before.
      fault.fix = undefined;
      this.closeTo(this.nesting.placeAsShown(line));
      this.skip(line, this.innermost);
    }
    cursor.offset = end;
    return false;
  }

  private readUnknown(line: Line, object: OpenObject): void {
    if (!object.schema || object.isGuessed) return this.skip(line, object);
    const { fault, meant = '' } = unknownProperty(line, object.schema);
    this.report(fault);
    const property = object.propertyNamed(meant);
    if (meant === INCLUDE) return this.include(line);
    object.isDoubtful ||= fault.topic !== 'removed';
    if (!property) return this.skip(line, object);
    this.isGuessing = fault.topic !== 'removed';
    this.readProperty(line, object, property);
    this.isGuessing = false;
  }

  /** Goes past a line of unknown meaning, and the lines below it. A name among them is still a preset's. */
  private skip(line: Line, object: OpenObject): void {
    const { cursor, file } = line.stream;
    const value = { file, range: line.peekRange(), text: line.peekValue() };
    if (!object.schema && line.name === 'PresetName') object.name = value;
    cursor.offset = cursor.lineEnd(line.start);
    this.open.push(new OpenObject(undefined, value, undefined));
  }

  private include(line: Line): void {
    if (!this.findValue(line, true)) return;
    const value = readText(line.stream, true);
    const file = this.files.findIni(value.text);
    const first = file && !this.innermost.isModule && line.isNewLine ? firstLineOf(file) : undefined;
    if (first && !this.innermost.accepts(first) && this.open[0]?.suits(first))
      this.closeTo(this.nesting.placeInModule(line));
    const object = this.innermost;
    this.nesting.included = this.streams.enter(file, this.nesting.indent, object.isModule, value);
    object.isDoubtful ||= !this.nesting.included;
  }

  private readProperty(line: Line, object: OpenObject, property: PropertySchema): void {
    const { stream } = line;
    const { kind } = property;
    const isText = kind === 'text' || kind === 'value' || kind === 'block';
    if (!this.findValue(line, !isText || property.name === 'CopyOf' || property.name.endsWith('Path'))) {
      object.isDoubtful = true;
      return this.skip(line, object);
    }
    if (property !== NEW_PRESET) this.objects.give(object, line, property);
    if (isNumber(kind)) {
      const start = stream.cursor.offset;
      const fault = readNumber(stream, property);
      if (fault) this.report(fault);
      if (property.name !== object.schema?.animation?.count) return;
      if (fault) object.isDoubtful = true;
      else this.objects.set(object, property, valueBetween(stream, start, stream.cursor.offset));
      return;
    }

    const value = readText(stream, kind !== 'text' && kind !== 'part' && kind !== 'preset');
    if (kind === 'choice' || kind === 'leading-integer' || kind === 'leading-number') {
      const fault = checkWord(value, property);
      if (fault) this.report(fault);
    } else if (kind === 'sound' && (value.text === 'ContentFile' || value.text === 'Sound'))
      this.push(SOUND_CLASS, value, property);
    else if (kind === 'block' && value.text === property.className) this.push(value.text, value, property);
    else if (isText || (kind === 'sound' && (value.text.includes('.') || !hasLines(line))))
      this.objects.set(object, property, value);
    else this.openObject(line, property, value);
  }

  /** Moves the cursor to the value, which may stand on a later line. Reports where there is none. */
  private findValue(line: Line, stopsWithout: boolean): boolean {
    const { cursor } = line.stream;
    const start = cursor.offset;
    const isFound = cursor.skipSpace();
    if (isFound && !cursor.isNewLine) return true;
    const next = isFound ? new Line(line.stream) : undefined;
    if (next && next.valueStart === undefined) {
      this.nesting.placeValue(next);
      return true;
    }
    cursor.offset = start;
    if (!next && !stopsWithout && !this.streams.goesOnOutside) return false;
    const stops =
      stopsWithout ||
      (next !== undefined && (next.indent < line.indent || (next.peekNext()?.indent ?? 0) > next.indent));
    const effect = next ? `takes the ${quoted(next.name)} line for it` : 'reads on to find one';
    const fault = syntaxFault(
      line.place,
      `${line.name} has no value, so the game ${effect}: give it one, or remove the line.`,
    );
    // The engine drops what stands before an `=`, so the same property on the next line does the job of both.
    const isHarmless =
      next?.name === line.name && next.indent === line.indent && (line.name === INCLUDE || line.name.endsWith('Path'));
    this.report({ ...fault, outcome: isHarmless ? 'warns' : stops ? 'stops' : 'loses' });
    return false;
  }

  private openObject(line: Line, property: PropertySchema, value: Value): void {
    const { kind, className = '' } = property;
    const isItem = className === 'LoadoutItem';
    // The engine knows no None either, but leaves the place empty for any unknown class.
    if (value.text.toLowerCase() === 'none' && (isItem || (property.takesNone && !hasLines(line)))) {
      if (isItem) this.push(className, value, property).isGuessed = true;
      return;
    }
    const schema = kind === 'part' || kind === 'preset' ? iniClass(value.text) : undefined;
    const fits = schema
      ? schema.isConcrete && (property === NEW_PRESET || schema.lineage.includes(className))
      : kind === 'entry'
        ? iniClassesFor(property).includes(value.text)
        : value.text === className;
    if (fits) {
      const object = this.push(
        isItem ? className : (schema?.name ?? (kind === 'entry' ? value.text : className)),
        value,
        property,
      );
      if (className === 'Vector') this.skipPlainVector(line, object);
      return;
    }

    const { fault, meant } = wrongClass(value, property, hasLines(line));
    this.report(fault);
    this.innermost.isDoubtful = true;
    const object = this.push(isItem ? className : kind === 'sound' ? SOUND_CLASS : meant, value, property);
    object.isDoubtful = true;
    object.isGuessed = isItem || (meant !== value.text && !fault.fix);
  }

  /** Two in five of the base game's lines are the X or the Y of a vector. */
  private skipPlainVector({ stream: { cursor }, indent, tabs, isNewLine }: Line, vector: OpenObject): void {
    if (!isNewLine || !this.nesting.isSettled || this.nesting.indent !== indent) return;
    const pattern = plainVectorAt(tabs + 1);
    pattern.lastIndex = cursor.offset;
    if (!pattern.test(cursor.text)) return;
    cursor.offset = pattern.lastIndex;
    vector.count = 2;
    this.nesting.descend();
  }

  private push(className: string | undefined, header: Value, property: PropertySchema): OpenObject {
    const object = new OpenObject(className === undefined ? undefined : iniClass(className), header, property);
    object.isGuessed = object.isDoubtful = this.isGuessing;
    this.open.push(object);
    return object;
  }

  private get innermost(): OpenObject {
    return this.open[this.open.length - 1] as OpenObject;
  }

  private closeTo(depth: number): void {
    while (this.open.length > depth + 1) this.objects.close(this.open.pop() as OpenObject, this.innermost);
  }
}

function hasLines(line: Line): boolean {
  return (line.peekNext()?.indent ?? -1) > line.indent;
}

function isNewPreset(line: Line): boolean {
  return line.name.startsWith('Add') || line.namesClass;
}

/** `afterEquals`: the engine drops what stands before an `=` in the value. */
function readText(stream: Stream, afterEquals: boolean): Value {
  let start = stream.cursor.offset;
  const whole = stream.cursor.readText();
  const text = afterEquals && whole.includes('=') ? whole.slice(whole.indexOf('=') + 1).trimStart() : whole;
  start += whole.length - text.length;
  return { file: stream.file, range: [start, start + text.length], text };
}

function valueBetween({ file, cursor }: Stream, start: number, end: number): Value {
  const text = cursor.trimmed(start, end);
  return { file, range: [start, start + text.length], text };
}
