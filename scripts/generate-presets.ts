/** Usage: tsx scripts/generate-presets.ts current|classic FOLDER, where FOLDER holds the game's own modules. */
import { writeFileSync } from 'node:fs';
import { diskSource } from '../src/disk/disk-source.js';
import { classCreatedBy } from '../src/game/ini-presets.js';
import { isModuleName } from '../src/game/paths.js';
import type { NamedPreset } from '../src/mod/loading/model.js';
import { fromNativePath, joinPath } from '../src/mod/paths.js';
import { Workspace } from '../src/mod/workspace.js';
import { remember } from '../src/util/collections.js';
import { generatedModule, linesByKey } from './api/typescript-module.js';

const [version, given] = process.argv.slice(2);
const folder = fromNativePath(given ?? '.', process.cwd());
const moduleNames = (diskSource.list(folder) ?? []).map(({ name }) => name).filter(isModuleName);
if ((version !== 'current' && version !== 'classic') || !moduleNames.includes('Base.rte')) {
  console.error('Usage: tsx scripts/generate-presets.ts current|classic FOLDER, where FOLDER holds Base.rte');
  process.exit(2);
}

/** Plain names only: the table is written as template strings. */
const isPlain = (name: string) => !/[^ -~]|[`\\$|]/.test(name);

/** A translation keeps the game's own name in a comment. */
function untranslated(name: string, { file, range }: NamedPreset): string {
  return isPlain(name) ? name : (/^\s*\/\/\s*(.*\S)/.exec(file.source.text.slice(range[1]))?.[1] ?? name);
}

/** In the notation that `src/game/ini-presets.ts` reads. */
function factsOf({ sprite = '', frames = 1, scripts = [] }: NamedPreset): string {
  return `|${[sprite, sprite && frames, ...scripts].join('|')}`.replace(/\|+$/, '');
}

const workspace = new Workspace(diskSource);
const factsByClass = new Map<string, Map<string, string>>();

function add(className: string, name: string, facts: string): void {
  const named = remember(factsByClass, className, () => new Map<string, string>());
  // Where two modules differ, which one a copy gets is not recorded.
  if (isPlain(name)) named.set(name, (named.get(name) ?? facts) === facts ? facts : '|?');
}

for (const moduleName of moduleNames) {
  const module = workspace.moduleAt(joinPath(folder, moduleName));
  if (version === 'current') {
    for (const [className, presets] of module.loading.presets) {
      for (const [name, preset] of presets) add(className, untranslated(name, preset), factsOf(preset));
    }
  } else {
    for (const [className, presets] of module.presets.byClass) {
      if (classCreatedBy(`Create${className}`)) for (const name of presets.keys()) add(className, name, '');
    }
  }
}
const table = [...factsByClass].map(
  ([className, named]) => [className, [...named.keys()].sort().map((name) => name + named.get(name))] as const,
);
writeFileSync(
  new URL(`../src/game/data/${version}-presets.ts`, import.meta.url),
  generatedModule({ PRESETS: linesByKey(new Map(table)) }, 'generate-presets.ts'),
);
