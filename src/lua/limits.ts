/** What LuaJIT's compiler allows. A script past one of these does not load in the game. */
export const LUAJIT_LIMITS = {
  locals: 200,
  upvalues: 60,
  levels: 199,
  registers: 249,
  constants: 65_536,
  jump: 32_767,
} as const;

/** What rtelint reads. A file past one of these is refused, whether or not the game loads it. */
export const READING_LIMITS = {
  fileMegabytes: 16,
  scriptMegabytes: 4,
  tokens: 500_000,
  treeDepth: 1000,
  gotos: 2000,
  /** A comment counts once for each rule that it names. */
  suppressions: 10_000,
  /** Of the INI properties that are read, in one module. A file counts each time that it is included. */
  iniProperties: 100_000,
  /** Of INI files that a module includes again. */
  iniRepeatMegabytes: 8,
  iniFaults: 10_000,
} as const;

export const MEGABYTE = 2 ** 20;

export const TOO_MANY_LEVELS =
  "nested too deeply: the game allows fewer than 200 levels of blocks, brackets and '..' in one another";
