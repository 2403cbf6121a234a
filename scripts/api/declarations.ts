import { bracketed, splitList, STRING_LITERAL } from './cpp-text.js';

/** A function or a data member, with its types as C++ spells them. */
export interface Declaration {
  /** A function's result. */
  type: string;
  /** Absent for a data member. */
  parameters: string[] | undefined;
  constant: boolean;
  /** False for a free or static function, which takes its receiver as the first parameter. */
  member: boolean;
}

interface Scope {
  bases: string[];
  members: Map<string, Declaration[]>;
}

const SPECIFIERS = /\b(?:static|virtual|inline|constexpr|explicit|extern|mutable|thread_local)\b/g;

/** What the engine's headers declare. Scopes go by their unqualified name; `''` stands for all namespaces. */
export class Declarations {
  readonly enums = new Set<string>();
  readonly aliases = new Map<string, string>();
  private readonly scopes = new Map<string, Scope>();

  /** Looks through base classes, as C++ does. */
  find(scopeName: string, name: string): Declaration[] {
    const scope = this.scopes.get(scopeName);
    return scope?.members.get(name) ?? scope?.bases.flatMap((base) => this.find(base, name)) ?? [];
  }

  /** Takes preprocessed text. */
  read(text: string, scopeName = ''): void {
    const stops = new RegExp(`${STRING_LITERAL.source}|[;{(]`, 'g');
    let start = 0;
    for (let stop = stops.exec(text); stop; stop = stops.exec(text)) {
      if (stop[0] === '(') stops.lastIndex = bracketed(text, stop.index).end;
      if (stop[0] !== ';' && stop[0] !== '{') continue;
      const head = text
        .slice(start, stop.index)
        .replace(/\b(?:public|protected|private)\s*:(?!:)|\[\[.*?\]\]/g, '')
        .replace(/\s+/g, ' ')
        .trim();
      const block = stop[0] === '{' ? bracketed(text, stop.index) : undefined;
      start = stops.lastIndex = block?.end ?? stops.lastIndex;
      this.readStatement(head, block?.inside, scopeName);
    }
  }

  private readStatement(head: string, body: string | undefined, scopeName: string): void {
    const [, enumName] = /^(?:typedef )?enum (?:class )?(\w+)/.exec(head) ?? [];
    const [, className, bases = ''] = /^(?:class|struct) (\w+)(?: final)? ?(?::(.*))?$/.exec(head) ?? [];
    const alias = /^typedef (?<type>.+?) ?\b(?<name>\w+)$/.exec(head) ?? /^using (?<name>\w+) = (?<type>.+)/.exec(head);
    if (enumName) this.enums.add(enumName);
    else if (alias?.groups?.name && alias.groups.type) this.aliases.set(alias.groups.name, alias.groups.type);
    else if (className && body !== undefined) {
      this.scope(className).bases = splitList(bases)
        .map(unqualified)
        .filter((base) => base !== className);
      this.read(body, className);
    } else if (/^namespace\b/.test(head)) this.read(body ?? '', scopeName);
    else if (!/^(?:class|struct|friend|using|template|return)\b/.test(head)) this.readMember(head, scopeName);
  }

  private readMember(head: string, scopeName: string): void {
    const [declarator = ''] = head.split(/[=(]/, 1);
    const [, type, name] = /^(.*[\s*&>])(\w+) ?$/.exec(declarator.replace(SPECIFIERS, '')) ?? [];
    if (!type?.trim() || !name) return;
    const list = head[declarator.length] === '(' ? bracketed(head, declarator.length) : undefined;
    const declaration = {
      type: type.trim(),
      parameters: list && parametersOf(list.inside),
      constant: list !== undefined && /^ ?const\b/.test(head.slice(list.end)),
      member: scopeName !== '' && !/\bstatic\b/.test(declarator),
    };
    const { members } = this.scope(scopeName);
    members.set(name, [...(members.get(name) ?? []), declaration]);
  }

  private scope(name: string): Scope {
    const scope = this.scopes.get(name) ?? { bases: [], members: new Map() };
    this.scopes.set(name, scope);
    return scope;
  }
}

/** Default values are dropped: Lua has to pass every argument. */
export function parametersOf(list: string): string[] {
  return splitList(list)
    .map((parameter) => parameter.replace(/\s*=[^]*/, ''))
    .filter((parameter) => parameter !== 'void');
}

/** `Area` for `public Scene::Area`. */
export function unqualified(name: string): string {
  return /(\w+)\s*(?:<.*)?$/.exec(name.trim())?.[1] ?? name;
}
