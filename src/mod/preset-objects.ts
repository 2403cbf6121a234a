/** Presets with all their properties and parts. An ordinary lint does not need these, and does not read them. */
import { refersToPreset } from '../game/ini-classes.js';
import { OFFICIAL_MODULES, splitPresetName } from '../game/paths.js';
import { addsUp } from '../game/spawning.js';
import { append, memoize } from '../util/collections.js';
import { readIniLines, type IniLine } from './ini.js';
import type { Module } from './model.js';

/** Of an object that copies itself into itself again and again, only so many lines count. */
const MAX_LINES = 2000;

/** An INI object, with what it has from its `CopyOf`. */
export class PresetObject {
  private readonly lines: { line: IniLine; module: Module }[];

  constructor(
    private readonly all: PresetObjects,
    readonly header: IniLine,
    readonly module: Module,
    original: PresetObject | undefined,
  ) {
    this.lines = [...(original?.lines ?? []), ...header.lines.map((line) => ({ line, module }))].slice(-MAX_LINES);
  }

  get className(): string {
    return this.header.value;
  }

  get name(): string | undefined {
    return this.texts('PresetName')[0];
  }

  texts(property: string): string[] {
    return this.linesOf(property).map(({ line }) => line.value);
  }

  number(property: string): number | undefined {
    const value = Number.parseFloat(this.texts(property)[0] ?? '');
    return Number.isFinite(value) ? value : undefined;
  }

  objects(property: string): PresetObject[] {
    return this.linesOf(property).flatMap(({ line, module }) =>
      line.lines.length > 0 ? this.all.objectAt(line, module) : [],
    );
  }

  get properties(): Set<string> {
    return new Set(this.lines.map(({ line }) => line.name));
  }

  private linesOf(property: string) {
    const lines = this.lines.filter(({ line }) => line.name === property);
    return addsUp(property) ? lines : lines.slice(-1);
  }
}

export class PresetObjects {
  private readonly objects = new Map<IniLine, PresetObject>();

  /** Those that a module adds at the top level of its files. */
  addedBy(module: Module): PresetObject[] {
    return this.read(module).added.map((line) => this.objectAt(line, module));
  }

  /** As the game finds a preset: in the module that is named or else in `home`, and then in its own. */
  find(className: string, reference: string, home: Module): PresetObject | undefined {
    const found = this.seek(className, reference, home);
    return found && this.objectAt(found.line, found.module);
  }

  /** A plain copy is its original. The chain of originals is climbed in a loop, as it may be long or a ring. */
  objectAt(header: IniLine, home: Module): PresetObject {
    const chain = new Map<IniLine, Module>();
    let link: { line: IniLine; module: Module } | undefined = { line: header, module: home };
    while (link && !chain.has(link.line) && !this.objects.has(link.line)) {
      const { line, module }: { line: IniLine; module: Module } = link;
      chain.set(line, module);
      const copied = line.lines.find(({ name }) => name === 'CopyOf');
      link = copied && this.seek(line.value, copied.value, module, line);
    }
    let object = link && this.objects.get(link.line);
    for (const [line, module] of [...chain].reverse()) {
      object = object && line.lines.length === 1 ? object : new PresetObject(this, line, module, object);
      this.objects.set(line, object);
    }
    return object as PresetObject;
  }

  private seek(className: string, reference: string, home: Module, copy?: IniLine) {
    const { moduleName = home.name, presetName } = splitPresetName(reference);
    for (const module of [moduleName, ...OFFICIAL_MODULES].flatMap((name) => home.findModule(name) ?? [])) {
      const line = this.read(module)
        .named.get(`${className} ${presetName}`)
        ?.findLast((each) => each !== copy);
      if (line) return { line, module };
    }
    return undefined;
  }

  private readonly read = memoize((module: Module) => {
    const top = module.iniFiles.flatMap(({ source }) => readIniLines(source.text));
    const added = top
      .flatMap((line) => (line.name === 'DataModule' ? line.lines : line))
      .filter(({ name }) => addsUp(name));
    const named = new Map<string, IniLine[]>();
    const lines = [...added];
    for (const line of lines) {
      const name = line.lines.findLast((each) => each.name === 'PresetName')?.value;
      if (name !== undefined) append(named, `${line.value} ${splitPresetName(name).presetName}`, line);
      for (const inner of line.lines) if (inner.lines.length > 0 && !refersToPreset(inner.name)) lines.push(inner);
    }
    return { added, named };
  });
}
