/** Scripts and INI files for the tests of names. */

export const update = (body: string) => `function Update(self)\n${body}\nend`;

/** An Index.ini with one preset for each list of lines, the first of which opens it. */
export function indexWith(...presets: string[][]): string {
  const lines = presets.flatMap(([first, ...rest]) => [`\t${first}`, ...rest.map((line) => `\t\t${line}`)]);
  return ['DataModule', '\tSupportedGameVersion = 6.2.2', ...lines, ''].join('\n');
}

const scriptPath = (path: string) => `ScriptPath = Example.rte/${path}`;

export const object = (className: string, ...paths: string[]) => [
  `AddEffect = ${className}`,
  `PresetName = ${paths.join(' and ')}`,
  ...paths.map(scriptPath),
];

export const activity = (name: string, path = 'Script.lua') => [
  'AddActivity = GAScripted',
  scriptPath(path),
  `LuaClassName = ${name}`,
];

export const globalScript = (name: string, path = 'Script.lua') => [
  'AddGlobalScript = GlobalScript',
  scriptPath(path),
  `LuaClassName = ${name}`,
];

export const pieSlice = (name: string, path = 'Script.lua') => [
  'AddPieSlice = PieSlice',
  scriptPath(path),
  `FunctionName = ${name}`,
];
