/**
 * Reads the notation of the API tables, one member or overload a line:
 *
 *     extends Entity
 *     new(number, number)                      a constructor
 *     Pos: const Vector& writable              a property
 *     GetParent() const: MOSRotating&?         a method that leaves its receiver alone
 *     NOTEAM                                   a constant
 *     scripted PosRand(): number               a function that the engine defines in Lua
 *
 * In a type, `&` marks a reference, `?` a value that may be nil, `...` an iterator, and `adopted` a change of owner.
 */
import type { ApiMember, ApiType, Overload } from './api-model.js';

const TYPE = /^(const )?(adopted )?(\w+)(&)?(\?)?(\.\.\.)?$/;
const MEMBER = /^(scripted )?(\w+)(?:\((.*)\)( const)?)?(?:: (.+?)( writable)?)?$/;

const types = new Map<string, ApiType>();

export function parseType(text: string): ApiType {
  let type = types.get(text);
  if (!type) {
    const [, constant, adopted, name, reference, nullable, iterator] = TYPE.exec(text) ?? [];
    if (!name) throw new Error(`Not a type of the API tables: ${text}`);
    type = {
      name,
      nullable: !!nullable,
      iterator: !!iterator,
      // Lua owns an adopted result, so that is no view of the engine's state.
      reference: !!reference && !adopted,
      constant: !!constant,
      adopted: !!adopted,
    };
    types.set(text, type);
  }
  return type;
}

export function parseTypes(list: string): ApiType[] {
  return list === '' ? [] : list.split(', ').map(parseType);
}

export function linesOf(text: string): string[] {
  return text.match(/\S.*/g) ?? [];
}

/** The name that each line starts with, `extends` and `new` too. */
export function memberNamesIn(text: string): string[] {
  return (text.match(/\n +(?:scripted )?\w+/g) ?? []).map((start) => start.slice(start.lastIndexOf(' ') + 1));
}

export function parentsIn(text: string): string[] {
  return text.match(/extends \w+/g)?.map((line) => line.slice('extends '.length)) ?? [];
}

export function parseMember(owner: string, line: string): ApiMember {
  const [, scripted, name, parameters, constant, type, writable] = MEMBER.exec(line) ?? [];
  if (!name) throw new Error(`Not a member of the API tables: ${line}`);
  if (parameters !== undefined) {
    const result = type === undefined ? undefined : parseType(type);
    const overloads = [{ parameters: parseTypes(parameters), result, constant: !!constant }];
    return { kind: 'function', owner, name, overloads, scripted: !!scripted };
  }
  if (type === undefined) return { kind: 'constant', owner, name };
  return { kind: 'property', owner, name, type: parseType(type), writable: !!writable };
}

/** What luabind makes of a name that is bound twice, on one class or on a class and its parent. */
export function mergeMembers(earlier: ApiMember, later: ApiMember): ApiMember {
  if (earlier.kind === 'function' && later.kind === 'function') {
    const kept = earlier.overloads.filter((overload) => !later.overloads.some((other) => sameCall(overload, other)));
    return { ...later, overloads: [...kept, ...later.overloads] };
  }
  if (earlier.kind === 'property' && later.kind === 'property') {
    return { ...later, writable: earlier.writable || later.writable };
  }
  // An object's methods are looked up before its properties.
  return earlier.kind === 'function' ? earlier : later;
}

function sameCall(one: Overload, other: Overload): boolean {
  return (
    one.constant === other.constant &&
    one.parameters.length === other.parameters.length &&
    one.parameters.every((type, index) => type === other.parameters[index])
  );
}
