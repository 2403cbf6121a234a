/** The shape of the engine's Lua API. `api.ts` looks things up in it. */

/** `portable` stands for a version that is not known: only what holds in both of the others counts. */
export type GameVersion = '6.2' | 'classic' | 'portable';

export interface ApiType {
  /** `number`, `boolean`, `string`, `table`, `function`, `any`, or a class name. Enums are numbers. */
  name: string;
  /** A pointer that may come back as nil, or be given as nil. */
  nullable: boolean;
  /** A one-shot iterator over values of this type. */
  iterator: boolean;
  /** A reference into the engine's own state, not a copy: `Pos`, `GetLastRayHitPos()`, an out argument. */
  reference: boolean;
  /** The C++ value is const. A parameter that is a reference and not const may be written to. */
  constant: boolean;
  /** The object changes its owner: Lua gets such a result, and gives such an argument away to the engine. */
  adopted?: boolean;
}

export interface Overload {
  /** Without the receiver. */
  parameters: readonly ApiType[];
  /** Absent when the call returns nothing. */
  result: ApiType | undefined;
  /** A const method: it leaves its receiver alone. */
  constant: boolean;
}

export interface ApiFunction {
  kind: 'function';
  /** The class that declares it; absent for a global function. */
  owner: string | undefined;
  name: string;
  overloads: readonly Overload[];
  /** The engine defines it in Lua, so surplus arguments are dropped without an error. */
  scripted?: boolean;
}

export interface ApiProperty {
  kind: 'property';
  owner: string;
  name: string;
  type: ApiType;
  writable: boolean;
}

export interface ApiConstant {
  kind: 'constant';
  owner: string;
  name: string;
}

export type ApiMember = ApiFunction | ApiProperty | ApiConstant;

export interface ApiClass {
  name: string;
  parents: readonly string[];
  constructors: readonly Overload[];
}

export type ApiGlobal =
  | ApiFunction
  /** `Vector`, `Actor`: called to construct, indexed for constants. */
  | { kind: 'class'; name: string }
  /** `SceneMan`: the one instance of a manager class. */
  | { kind: 'instance'; name: string; className: string };
