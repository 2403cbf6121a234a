import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import glob from 'fast-glob';
import { assignedGlobals, extractApi } from './api-table.js';
import { describeScripts, hostsInCpp, hostsInIni } from './base-scripts.js';
import { stringsIn } from './cpp-text.js';
import { generatedModule, lines, linesByKey } from './typescript-module.js';

interface Generated {
  /** TypeScript modules by their file name in `src/game/data`. */
  files: Map<string, string>;
  summary: string;
}

/** `source` holds `Managers/LuaMan.cpp`, and `data` the `.rte` modules. */
export function generate(source: string, data: string, classic: boolean): Generated {
  const bindings = readTexts(source, ['Managers/LuaMan.cpp', 'Lua/LuaBindings*.cpp']);
  // The classic source holds a GUI editor with its own copies of some engine classes.
  const api = extractApi(readTexts(source, ['**/*.h', '!GUI/Editor']), bindings);
  const implementations = readTexts(source, ['**/*.cpp']);
  const globals = [...api.globals, ...implementations.flatMap(assignedGlobals)];
  const hosts = [...readTexts(data, ['*.rte/**/*.ini']).flatMap(hostsInIni), ...implementations.flatMap(hostsInCpp)];
  const scripts = describeScripts(readFiles(data, ['*.rte/**/*.lua']), hosts, classic);

  const apiModule = generatedModule({
    CLASSES: linesByKey(api.classes),
    GLOBALS: lines(globals),
    ...(!classic && { CALLBACKS: linesByKey(api.callbacks) }),
  });
  const modules = classic
    ? new Set([...scripts.keys()].map((path) => path.replace(/\/.*/, '')))
    : officialModules(source);
  const scriptsModule = generatedModule({ MODULES: lines([...modules]), SCRIPTS: linesByKey(scripts) });

  const version = classic ? 'classic' : 'current';
  const signatures = [...api.classes.values(), globals].flat().filter((line) => /[(:]/.test(line));
  const untyped = signatures.filter((line) => /\bany\b/.test(line));
  return {
    files: new Map([
      [`${version}-api.ts`, apiModule],
      [`${version}-scripts.ts`, scriptsModule],
    ]),
    summary:
      `${api.classes.size} classes, ${signatures.length} signatures, ${scripts.size} scripts.\n` +
      `${untyped.length} signatures mention "any". C++ types without a binding: ${api.unbound.join(', ') || 'none'}.`,
  };
}

/** In the order in which the engine loads them. */
function officialModules(source: string): string[] {
  const [presetMan = ''] = readTexts(source, ['Managers/PresetMan.cpp']);
  const list = /c_OfficialModules = \{(.*?)\}/s.exec(presetMan)?.[1];
  if (!list) throw new Error('Managers/PresetMan.cpp does not define c_OfficialModules');
  return stringsIn(list);
}

export function readTexts(folder: string, patterns: string[]): string[] {
  return [...readFiles(folder, patterns).values()].map((bytes) => bytes.toString());
}

function readFiles(folder: string, patterns: string[]): Map<string, Buffer> {
  const paths = glob.sync(patterns, { cwd: folder }).sort();
  if (paths.length === 0) throw new Error(`Found no ${patterns[0]} in ${folder}`);
  return new Map(paths.map((path) => [path, readFileSync(join(folder, path))]));
}
