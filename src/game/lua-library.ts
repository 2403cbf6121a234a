/** The part of Lua's standard library that the game opens, and the profiler's library. */

export interface LibraryFunction {
  kind: 'library';
  /** `pairs`, `math.floor`. */
  name: string;
  result: 'number' | 'string' | 'boolean' | 'table' | 'function' | 'thread' | 'nil' | 'any';
  /** `none`: only a result. `argument`: changes its first argument. `unknown`: may run any code. */
  effect: 'none' | 'argument' | 'random' | 'output' | 'yield' | 'unknown';
}

type Group = readonly [result: LibraryFunction['result'], effect: LibraryFunction['effect'], names: string];

const FUNCTIONS: Readonly<Record<string, readonly Group[]>> = {
  '': [
    ['string', 'none', 'type tostring'],
    ['boolean', 'none', 'rawequal'],
    ['function', 'none', 'pairs ipairs'],
    ['any', 'none', 'tonumber next select unpack rawget getmetatable getfenv loadstring newproxy gcinfo'],
    ['any', 'argument', 'setmetatable rawset setfenv'],
    ['any', 'output', 'assert collectgarbage loadfile'],
    ['nil', 'output', 'print error'],
    ['boolean', 'unknown', 'pcall xpcall'],
    ['any', 'unknown', 'require dofile load module'],
  ],
  math: [
    ['number', 'none', 'abs acos asin atan atan2 ceil cos cosh deg exp floor fmod frexp ldexp log log10'],
    ['number', 'none', 'max min modf pow rad sin sinh sqrt tan tanh'],
    ['number', 'random', 'random'],
    ['nil', 'random', 'randomseed'],
  ],
  string: [
    ['string', 'none', 'char dump format lower rep reverse sub upper'],
    ['number', 'none', 'len'],
    ['function', 'none', 'gmatch'],
    ['any', 'none', 'byte find match'],
    ['string', 'unknown', 'gsub'],
  ],
  table: [
    ['string', 'none', 'concat'],
    ['number', 'none', 'getn maxn'],
    ['nil', 'argument', 'insert'],
    ['any', 'argument', 'remove'],
    ['any', 'unknown', 'sort move foreach foreachi'],
  ],
  coroutine: [
    ['thread', 'none', 'create'],
    ['function', 'none', 'wrap'],
    ['string', 'none', 'status'],
    ['any', 'none', 'running isyieldable'],
    ['boolean', 'unknown', 'resume'],
    ['any', 'yield', 'yield'],
  ],
  package: [['any', 'unknown', 'loadlib searchpath seeall']],
  debug: [
    ['any', 'unknown', 'debug getfenv gethook getinfo getlocal getmetatable getregistry getupvalue setfenv sethook'],
    ['any', 'unknown', 'setlocal setmetatable setupvalue traceback upvalueid upvaluejoin'],
  ],
  jit: [['any', 'unknown', 'attach flush off on status']],
  tracy: [['nil', 'output', 'ZoneBegin ZoneBeginN ZoneBeginS ZoneBeginNS ZoneEnd ZoneText ZoneName Message']],
};

export const LIBRARY_VALUES: ReadonlyMap<string, 'number' | 'string' | 'table'> = new Map([
  ...['math.huge', 'math.pi', 'jit.version_num'].map((name) => [name, 'number'] as const),
  ...['_VERSION', 'package.path', 'package.cpath', 'package.config', 'jit.arch', 'jit.os', 'jit.version'].map(
    (name) => [name, 'string'] as const,
  ),
  ...['_G', 'package.loaded', 'package.loaders', 'package.preload', 'jit.opt'].map((name) => [name, 'table'] as const),
]);

export const LIBRARY_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map(
  Object.entries(FUNCTIONS).flatMap(([library, groups]) =>
    groups.flatMap(([result, effect, names]) =>
      names.split(' ').map((member) => {
        const name = library ? `${library}.${member}` : member;
        return [name, { kind: 'library', name, result, effect }] as const;
      }),
    ),
  ),
);

/** The engine sets this global itself, so `require` does not find it. The classic builds lack it. */
export const PROFILER_LIBRARY = 'tracy';

export const LIBRARIES: ReadonlySet<string> = new Set(Object.keys(FUNCTIONS).filter(Boolean));
