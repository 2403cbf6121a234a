/**
 * What the base game's own scripts define, so that a mod lints without the game on disk. Paths are spelt as in an INI
 * file: `Base.rte/Constants.lua`. For `portable`, whatever either version has counts as there.
 */
import { memoize, reachable } from '../util/collections.js';
import type { GameVersion } from './api-model.js';
import { requiredFile } from './paths.js';
import { linesOf } from './signatures.js';
import * as classic from './data/classic-scripts.js';
import * as current from './data/current-scripts.js';

/** The table of constants that every script can see. */
export const CONSTANTS_TABLE = 'rte';

/** The fields of that table that are numbers in every version. */
export function isBaseNumber(field: string): boolean {
  return /^(NoMOID|(air|gold|grass|door)ID)$/.test(field);
}

/** Whether a field of that table is named as an ID, which no script changes. */
export function isBaseId(field: string): boolean {
  return field.endsWith('ID');
}

export interface BaseGlobal {
  /** The scripts that define it. Loading one with `require` or `dofile` makes it visible. */
  files: readonly string[];
  /** The base game itself puts it into `_G`, so a mod may find it there without loading anything. */
  shared: boolean;
}

/** What starts a line in the tables: a global of the script's own environment, one of `_G`, a field of `rte`, a load, the fields that it puts on objects. */
type Fact = 'global' | 'shared' | 'rte' | 'require' | 'dofile' | 'fields';

class BaseGame {
  private globalsByName: Map<string, BaseGlobal> | undefined;
  private rteFieldNames: string[] | undefined;

  constructor(
    readonly modules: readonly string[],
    private readonly scripts: ReadonlyMap<string, string>,
  ) {}

  hasScript(path: string): boolean {
    return this.scripts.has(path);
  }

  /** The script that `require(name)` finds among the base game's. */
  requiredScript(name: string): string | undefined {
    return this.modules.map((module) => `${module}/${requiredFile(name)}`).find((path) => this.hasScript(path));
  }

  /** The globals that loading the script defines, with those of the scripts that it loads. */
  globalsLoadedBy(path: string): Set<string> {
    return new Set(
      this.loadedBy(path).flatMap((script) => [...this.facts(script, 'global'), ...this.facts(script, 'shared')]),
    );
  }

  /** The same for the fields that they put on objects, in 6.2. With `*` among them, it may be any. */
  readonly fieldsSetBy = memoize(
    (path: string) =>
      new Set(this.loadedBy(path).flatMap((script) => this.facts(script, 'fields').flatMap((line) => line.split(' ')))),
  );

  findGlobal(name: string): BaseGlobal | undefined {
    return (this.globalsByName ??= this.indexGlobals()).get(name);
  }

  /** The fields of `rte`, the table of constants that every script can see. */
  rteFields(): readonly string[] {
    return (this.rteFieldNames ??= [...new Set([...this.scripts.keys()].flatMap((path) => this.facts(path, 'rte')))]);
  }

  private indexGlobals(): Map<string, BaseGlobal> {
    const paths = [...this.scripts.keys()];
    // `require` and `dofile` run a file in `_G`, whoever calls them.
    const loaded = new Set(paths.flatMap((path) => this.loadsOf(path)));
    const globals = new Map<string, { files: string[]; shared: boolean }>();
    for (const path of paths) {
      const shared = this.facts(path, 'shared');
      for (const name of new Set([...shared, ...this.facts(path, 'global')])) {
        const entry = globals.get(name) ?? { files: [], shared: false };
        entry.files.push(path);
        entry.shared ||= loaded.has(path) || shared.includes(name);
        globals.set(name, entry);
      }
    }
    return globals;
  }

  private loadedBy(path: string): string[] {
    return [...reachable([path], (script) => this.loadsOf(script))];
  }

  private loadsOf(path: string): string[] {
    const required = this.facts(path, 'require').flatMap((name) => this.requiredScript(name) ?? []);
    return [...required, ...this.facts(path, 'dofile')];
  }

  private facts(path: string, fact: Fact): string[] {
    const text = this.scripts.get(path) ?? '';
    const prefix = `${fact} `;
    if (!text.includes(prefix)) return [];
    return linesOf(text).flatMap((line) => (line.startsWith(prefix) ? line.slice(prefix.length) : []));
  }
}

const TABLES = { '6.2': [current], classic: [classic], portable: [current, classic] };
const games = new Map<GameVersion, BaseGame>();

export function baseGame(version: GameVersion): BaseGame {
  let game = games.get(version);
  if (!game) {
    const scripts = new Map<string, string>();
    for (const [path, text] of TABLES[version].flatMap(({ SCRIPTS }) => Object.entries(SCRIPTS))) {
      scripts.set(path, (scripts.get(path) ?? '') + text);
    }
    game = new BaseGame([...new Set(TABLES[version].flatMap(({ MODULES }) => linesOf(MODULES)))], scripts);
    games.set(version, game);
  }
  return game;
}
