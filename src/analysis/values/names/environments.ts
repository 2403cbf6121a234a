import { baseGame } from '../../../game/base-game.js';
import { isBuiltInLibrary, isOfficialModule, OFFICIAL_MODULES, splitGamePath } from '../../../game/paths.js';
import type { Identifier } from '../../../lua/ast.js';
import { callOn } from '../../../lua/functions.js';
import { assignedTarget, isAccess, isWritten, keyOf } from '../../../lua/syntax.js';
import { declarationOf, isGlobal } from '../../../lua/variables.js';
import type { Module, Script } from '../../../mod/model.js';
import { lazy, memoize } from '../../../util/collections.js';
import { Entries } from '../../scripts/entries.js';
import { LOADERS } from '../../scripts/load-texts.js';
import { Loads, partsOfText, type Load } from '../../scripts/loads.js';
import type { Program } from '../../scripts/program.js';
import { indexOf } from '../../scripts/script-index.js';
import { Visibility } from '../../scripts/visibility.js';

/** Where 6.2 puts a script's globals. `unknown`: nothing is seen to run the script. */
type Environment = 'own' | '_G' | 'unknown';

/** Which environment a script runs in, and what code runs beside it that is not there to be read. */
export class Environments {
  private readonly loads: Loads;

  constructor(private readonly program: Program) {
    this.loads = program.use(Loads);
  }

  readonly of = memoize((script: Script): Environment => {
    const roles = script.module.rolesOf(script);
    if (roles.some(({ kind }) => kind === 'activity') || this.loads.into(script).length > 0) return '_G';
    if (roles.length > 0 || this.program.use(Visibility).isPrivate(script)) return 'own';
    const chunk = this.program.open(script);
    const hosts = chunk ? indexOf(chunk).functions.map((fn) => this.program.use(Entries).of(fn)?.host) : [];
    return hosts.includes('activity') ? '_G' : hosts.includes('global') ? 'own' : 'unknown';
  });

  /** The scripts that run together: this one, those that load it or share its `self`, and all that those load. */
  readonly familyOf = memoize((script: Script): ReadonlySet<Script> => {
    const companions = script.module.companionsOf(script).scripts;
    return this.loads.closureOf([...this.loads.withLoaders(script), ...companions]);
  });

  /** The game's scripts that the family loads, of those that are not on disk. */
  readonly gameScriptsLoadedBy = memoize((script: Script): readonly string[] =>
    [...this.familyOf(script)]
      .flatMap(this.loads.of)
      .flatMap((load) => (load.targets.length === 0 && this.gameScriptOf(load)) || []),
  );

  /** Whether code that cannot be read may define names for a script, or names are made at run time. */
  readonly hasUnseenCode = memoize((script: Script): boolean => {
    const family = [...this.familyOf(script)];
    const isMissing = (load: Load) =>
      load.name !== undefined && load.targets.length === 0 && !isBuiltInLibrary(load.name) && !this.gameScriptOf(load);
    // The text of a script with a syntax error still shows what it may set.
    const isUnread = ({ failure }: Script) => failure !== undefined && failure.kind !== 'syntax';
    // A computed path mostly leads into the module: only its own script is in doubt.
    const isComputed = (load: Load) => load.name === undefined && load.targets.length === 0;
    return (
      this.dependencies().includes(undefined) ||
      this.loads.of(script).some(isComputed) ||
      this.readsOf(script, ['setfenv', 'getfenv']).some(callOn) ||
      this.readsOf(script, ['loadstring', 'load']).some(mayRunStatements) ||
      family.some((each) => isUnread(each) || this.loads.of(each).some(isMissing) || this.makesNames(each))
    );
  });

  /** The other modules on disk whose globals a script of this one may count on. */
  readonly neighbours = lazy((): Module[] => {
    const { module } = this.program;
    const all = new Set([...OFFICIAL_MODULES.map((name) => module.findModule(name)), ...this.dependencies()]);
    return [...all].flatMap((other) => (other && other !== module ? other : []));
  });

  /** The mods that the index names with `Require`; `undefined` stands for one that is not on disk. */
  private readonly dependencies = lazy(() => {
    const { module } = this.program;
    return module.requiredModules.filter((name) => !isOfficialModule(name)).map((name) => module.findModule(name));
  });

  private gameScriptOf({ kind, name = '' }: Load): string | undefined {
    const game = baseGame(this.program.game);
    if (kind === 'require') return game.requiredScript(name);
    const parts = splitGamePath(name);
    const path = parts && `${parts.moduleName}/${parts.within}`;
    return path !== undefined && game.hasScript(path) ? path : undefined;
  }

  private readonly makesNames = memoize((script: Script): boolean => {
    const isTried = ({ parent }: Identifier) => parent.type === 'CallExpression' && isGlobal(parent.base, 'pcall');
    return (
      this.readsOf(script, ['module']).some(callOn) ||
      this.readsOf(script, LOADERS).some(isTried) ||
      this.readsOf(script, ['_G']).some(mayAddAnyGlobal)
    );
  });

  private readsOf(script: Script, names: readonly string[]): Identifier[] {
    const globals = this.program.open(script)?.globals;
    return names.flatMap((name) => globals?.get(name)?.reads ?? []);
  }
}

/** False for compiled text that is data: it starts with `return`, or it is run for its value. */
function mayRunStatements(compiler: Identifier): boolean {
  const call = callOn(compiler);
  if (!call || /^\s*return\b/.test(partsOfText(call.arguments[0])[0] ?? '')) return false;
  const compiled = call.parent.type === 'CallExpression' && isGlobal(call.parent.base, 'assert') ? call.parent : call;
  const target = assignedTarget(compiled);
  const mentions = target ? declarationOf(target)?.variable?.reads : [compiled];
  return (
    !mentions ||
    mentions.some(({ parent }) => parent.type === 'CallExpression' && parent.parent.type === 'CallStatement')
  );
}

/** `_G[name] = value`, or `_G` handed on. */
function mayAddAnyGlobal(table: Identifier): boolean {
  const { parent } = table;
  if (isAccess(parent)) return isWritten(parent) && keyOf(parent) === undefined;
  return parent.type !== 'CallExpression' || !['pairs', 'rawget'].some((name) => isGlobal(parent.base, name));
}
