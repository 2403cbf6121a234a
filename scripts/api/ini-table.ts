import { bracketed, expandMacros, type Macros, stringsIn, stripSource } from './cpp-text.js';
import { Declarations, unqualified } from './declarations.js';

/** Properties that the engine reads with a loop of its own, by a mark of that loop. `ini-schema.ts` describes them. */
const HAND_READ: readonly [RegExp, string][] = [
  [/"MultiLineText"/, 'block MultiLineText'],
  [/"BuyMenuTheme"/, 'block BuyMenuTheme'],
  [/"PickupableByEntries"/, 'block PickupableByEntries'],
  [/ReadAndGetSoundData/, 'sound'],
  [/ReadCustomValueProperty/, 'entry CustomValue'],
  [/ReadPropName\(\) != "PresetName"/, 'entry LoadoutItem'],
  [/g_SceneMan\.ReadProperty/, 'object Material'],
];

const NUMBER_TYPES: readonly [RegExp, string][] = [
  [/^bool$/, 'boolean'],
  [/^(?:float|double)$/, 'number'],
  [/^(?:unsigned char|short|int)$/, 'integer'],
  [/^(?:unsigned (?:short|int|long)|long|size_t)$/, 'unsigned'],
];

/** What `ReadProperty` accepts in each class, as lines in the notation that `src/game/ini-schema.ts` reads. */
export function extractIni(headers: readonly string[], implementations: readonly string[]): Map<string, string[]> {
  const macros: Macros = new Map();
  const headerTexts = headers.map((source) => stripSource(source, macros));
  const declarations = new Declarations();
  for (const text of headerTexts) declarations.read(expandMacros(text, macros));
  const code = [...headerTexts, ...implementations.map((source) => stripSource(source, macros))].join('\n');
  return new IniExtractor(code, declarations).classes();
}

class IniExtractor {
  /** By C++ class. */
  private readonly readers = new Map<string, string>();
  private readonly iniNames = new Map<string, string>();
  private readonly concrete = new Set<string>();
  /** The C++ classes that a module can lead to. It grows as their properties are read. */
  private readonly reached = new Set(['DataModule']);

  constructor(
    private readonly code: string,
    private readonly declarations: Declarations,
  ) {
    for (const { 0: head, 1: name = '', index } of code.matchAll(/(\w+)(?:<\w+>)?::ReadProperty\(const [^)]*\) \{/g)) {
      this.readers.set(name, bracketed(code, index + head.length - 1).inside);
    }
    for (const [, name = '', iniName = ''] of code.matchAll(/(\w+)::c_ClassName = "(\w+)"/g)) {
      this.iniNames.set(name, iniName);
    }
    for (const [, name = ''] of code.matchAll(/^\s*ConcreteClassInfo\((\w+)/gm)) {
      this.concrete.add(name);
      this.reached.add(name);
    }
  }

  classes(): Map<string, string[]> {
    const classes = new Map<string, string[]>();
    for (const name of this.reached) classes.set(this.nameInIni(name), this.classLines(name));
    return classes;
  }

  private nameInIni(cppName: string): string {
    this.reached.add(cppName);
    return this.iniNames.get(cppName) ?? cppName;
  }

  private classLines(name: string): string[] {
    // A scene layer reads through the template that it is made from.
    const body = this.readers.get(name) ?? this.readers.get(name.replace(/(?:Tracked)?$/, 'Impl'));
    if (body === undefined) throw new Error(`${name} has no ReadProperty`);
    const parent = /(\w+)::ReadProperty\(/.exec(body)?.[1];
    const lines = this.concrete.has(name) ? ['concrete'] : [];
    if (parent && parent !== 'Serializable') lines.push(`extends ${this.nameInIni(parent)}`);
    if (!parent && !body.includes('StartPropertyList')) return [`*: ${this.typeOf(name, body)}`];

    let names: string[] = [];
    for (const { 0: head, 1: macro, index } of body.matchAll(/Match(Forwards|Property)\(/g)) {
      const { inside } = bracketed(body, index + head.length - 1);
      names.push(stringsIn(inside)[0] ?? '');
      if (macro === 'Forwards') continue;
      const action = inside.slice(inside.indexOf(',') + 1);
      const shared = names;
      names = [];
      // A value that is left unread stops the game, just as an unknown name does.
      if (!/\breader\b/.test(action)) continue;
      const type = this.typeOf(name, action);
      const adds = this.addsUp(action, type);
      lines.push(...shared.map((each) => `${each}${adds || /^Add[A-Z]/.test(each) ? '+' : ''}: ${type}`));
    }
    return lines;
  }

  /** Whether the line fills a list, is acted on at once, or is read into an object that keeps what it has. */
  private addsUp(action: string, type: string): boolean {
    if (/push_back|emplace|\bAdd\w+\(|LoadScripts?\(|m_EmissionList|requiredModule/.test(action)) return true;
    const className = type.replace(/^object /, '');
    const isFresh = /\bnew |make_unique|Reset\(/.test(action) && !action.includes('if (!m_');
    return (this.concrete.has(className) || className === 'Atom') && !isFresh;
  }

  private typeOf(owner: string, action: string): string {
    const handRead = HAND_READ.find(([mark]) => mark.test(action));
    if (handRead) return handRead[1];

    const [, reading] = /(ReadReflectedPreset|GetEntityPreset)\(reader\)/.exec(action) ?? [];
    if (reading) {
      const target = /dynamic_cast<(?:const )?(\w+)\*>/.exec(action)?.[1] ?? 'Entity';
      // A list of pie slices keeps a null, and crashes on it.
      const isNeeded = /RTEAssert|ReportError|unique_ptr<PieSlice>/.test(action);
      return `${reading === 'GetEntityPreset' ? 'preset' : 'part'} ${this.nameInIni(target)}${isNeeded ? '' : '?'}`;
    }

    const choices = this.choicesIn(action);
    if (choices) return choices;
    if (/\bstoi\(/.test(action)) return 'leading-integer';
    if (/\bsto[fd]\(/.test(action)) return 'leading-number';
    if (action.includes('ReadPropValue')) return 'value';

    const variable = /reader >> \*?(\w+)/.exec(action)?.[1] ?? '';
    const type = this.typeOfVariable(owner, variable, action);
    if (type === 'string') return 'text';
    const number = NUMBER_TYPES.find(([pattern]) => pattern.test(type));
    if (number) return number[1];
    if (!this.readers.has(type) && !this.concrete.has(type)) throw new Error(`Cannot read ${owner}'s ${action.trim()}`);
    return `${action.includes('GetAsBitmap') ? 'picture' : 'object'} ${this.nameInIni(type)}`;
  }

  /** `#` stands for any whole number, and `~` marks words that may be in any letter case. */
  private choicesIn(action: string): string | undefined {
    const helper = /(Read\w+Mode)\(reader\)/.exec(action)?.[1];
    const text = helper ? this.blockAfter(`::${helper}(Reader& reader) `) : action;
    const map = /(c_\w+Map)\.find/.exec(text)?.[1];
    if (map) {
      const words = [...stringsIn(this.blockAfter(`${map} = `)), '#'];
      return `choice ${text.includes('tolower') ? '~' : ''}${words.join('|')}`;
    }
    const words = [...text.matchAll(/\w+ == "(\w+)"\)/g)].map(([, word]) => word);
    return words.length > 1 && text.includes('ReportError') ? `choice ${words.join('|')}` : undefined;
  }

  private blockAfter(head: string): string {
    const start = this.code.indexOf(`${head}{`);
    if (start < 0) throw new Error(`Found no ${head.trim()}`);
    return bracketed(this.code, start + head.length).inside;
  }

  /** Without the pointers and arrays around it. */
  private typeOfVariable(owner: string, variable: string, action: string): string {
    const declaration = new RegExp(
      `\\b(?!delete|return)(\\w[\\w:<>]*(?: (?:char|short|int|long))?)\\*? ${variable}\\b(?:\\[[\\w:]+\\])* ?[;=]`,
    );
    const scope = this.readers.has(owner) ? owner : `${owner.replace(/Tracked$/, '')}Impl`;
    const declared =
      declaration.exec(action)?.[1] ??
      this.declarations.find(scope, variable)[0]?.type ??
      // `Declarations` leaves out C arrays and templates.
      declaration.exec(this.code.slice(this.code.search(new RegExp(`class ${scope} :`))))?.[1] ??
      '';
    const element = declared.replace(/(?:std::(?:array|unique_ptr|shared_ptr)<)+([^,>]+).*/, '$1').replace('*', '');
    return element.startsWith('unsigned') ? element : unqualified(element);
  }
}
