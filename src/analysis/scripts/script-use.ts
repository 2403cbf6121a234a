import { isBuiltInGlobal } from '../../game/globals.js';
import { isOfficialModule, splitGamePath } from '../../game/paths.js';
import type { Chunk, Expression, Identifier } from '../../lua/ast.js';
import { insertedInto } from '../../lua/library-calls.js';
import { assignedTarget, isAccess, isWritten, rootOf } from '../../lua/syntax.js';
import { isGlobalName } from '../../lua/variables.js';
import type { Module, Script } from '../../mod/model.js';
import { isScriptPath, nameOf, pathWithin } from '../../mod/path-parts.js';
import { lazy, memoize } from '../../util/collections.js';
import { Entries } from './entries.js';
import { matches, mayComputePaths, pathsNamedIn } from './named-paths.js';
import type { Program } from './program.js';
import { indexOf, returnsOf } from './script-index.js';
import { lowerCaseTextOf } from './text-search.js';
import { Visibility } from './visibility.js';

/** A *plug-in* is run by another mod, its *host*, which first makes the globals that the plug-in builds on. */
type Use = 'loaded' | 'plug-in' | 'unloaded';

const MAY_NAME_SCRIPT = /\.lua|require|dofile|loadfile|AddScript|ScriptPath/i;
const NAMED_AS_SPARE = /(?:\b|_)(?:copy|old|backups?|bak|unused|drafts?|wip)(?:\b|_|\d)|\(\d+\)\.lua$/i;
const NAMED_AS_LIBRARY = /\/(?:lib|api|util)|(?:lib|library|api|utils?)(?:\.lua|\/)/i;
/** Without an index to tell that nothing loads it, a plug-in must build on this many unknown globals. */
const HOST_GLOBALS_WITHOUT_INDEX = 3;

/** Whether the game ever runs a script. Where that cannot be told, it counts as loaded. */
export class ScriptUse {
  constructor(private readonly program: Program) {}

  readonly of = memoize((script: Script): Use => {
    if (this.isLoadedDirectly(script) || !this.isAllInSight() || !isScriptPath(script.path)) return 'loaded';
    const loaders = new Set([script]);
    for (const loaded of loaders) {
      for (const loader of this.loadersOf(loaded)) {
        if (loaders.has(loader)) continue;
        if (this.isLoadedDirectly(loader) || this.hostGlobalsOf(loader).length > 0) return 'loaded';
        loaders.add(loader);
      }
    }
    if ([...loaders].some((each) => this.isForOtherModules(each))) return 'loaded';
    if (this.hostGlobalsOf(script).length > 0) return 'plug-in';
    // A module that adds nothing to the game is there for its scripts.
    const { presets, fileReferences } = script.module;
    return presets.byClass.size === 0 && fileReferences.every(({ key }) => key === 'IncludeFile')
      ? 'loaded'
      : 'unloaded';
  });

  /** Also where `of` cannot tell. */
  isPlugIn(script: Script): boolean {
    if (this.isLoadedDirectly(script)) return false;
    return this.of(script) === 'plug-in' || this.hostGlobalsOf(script).length >= HOST_GLOBALS_WITHOUT_INDEX;
  }

  /** The game's own INI files name no script of a mod, so they need not be on disk. */
  private readonly isAllInSight = lazy(() => {
    const { module } = this.program;
    const isInSight = (path: string) =>
      module.findPath(path) ?? isOfficialModule(splitGamePath(path)?.moduleName ?? '');
    const includes = module.fileReferences.filter(({ key }) => key === 'IncludeFile');
    return module.hasIndex && module.iniFailures.size === 0 && includes.every(({ gamePath }) => isInSight(gamePath));
  });

  private isLoadedDirectly(script: Script): boolean {
    const { module } = script;
    if (module.rolesOf(script).length > 0 || this.namedByIni()(script)) return true;
    // Any mod may use a script of the game's.
    return isOfficialModule(module.name) && !isNamedAsSpare(script);
  }

  /** A `ScriptPath` that leads nowhere is for missing-file, and the script that it means keeps its findings. */
  private readonly namedByIni = lazy(() => {
    const { module } = this.program;
    const paths = module.fileReferences.flatMap(({ key, gamePath }) => (key === 'IncludeFile' ? [] : gamePath));
    const names = new Set(
      paths.map((path) => module.findPath(path) ?? nameOf(path.replaceAll('\\', '/')).toLowerCase()),
    );
    return ({ path }: Script) => names.has(path) || names.has(nameOf(path).toLowerCase());
  });

  /** Those that spell its name come first, so that few are parsed. */
  private *loadersOf(script: Script, scripts = script.module.scripts): Generator<Script> {
    const path = `/${pathOf(script)}`.toLowerCase();
    const stem = nameOf(path).slice(0, -'.lua'.length);
    const spelling = scripts.filter(({ source }) => lowerCaseTextOf(source).includes(stem));
    for (const other of new Set([...spelling, ...scripts.filter(({ source }) => mayComputePaths(source))])) {
      if (!MAY_NAME_SCRIPT.test(other.source.text)) continue;
      const chunk = this.program.open(other);
      if (!chunk || pathsNamedIn(chunk).some((pattern) => matches(pattern, path))) yield other;
    }
  }

  private isForOtherModules(script: Script): boolean {
    if (this.isLibrary(script)) return true;
    const stem = nameOf(script.path).toLowerCase().slice(0, -'.lua'.length);
    const spellsName = ({ source }: Script) => lowerCaseTextOf(source).includes(stem);
    return this.dependents().some(
      (other) =>
        other.fileReferences.some(({ gamePath }) => other.findPath(gamePath) === script.path) ||
        !this.loadersOf(script, other.scripts.filter(spellsName)).next().done,
    );
  }

  /** The mods on disk whose INI files name this module. */
  private readonly dependents = lazy((): Module[] => {
    const { module } = this.program;
    const namesIn = ({ requiredModules, fileReferences }: Module) =>
      new Set([
        ...requiredModules,
        ...fileReferences.flatMap(({ gamePath }) => splitGamePath(gamePath)?.moduleName ?? []),
      ]);
    const mods = module.neighbours.filter(({ name }) => !isOfficialModule(name));
    return mods.filter((other) => [...namesIn(other)].some((name) => other.findModule(name) === module));
  });

  /** A library has no callbacks, and hands out functions or data. */
  private isLibrary(script: Script): boolean {
    const chunk = isNamedAsSpare(script) ? undefined : this.program.open(script);
    if (!chunk || this.hasCallbacks(chunk) || this.hostGlobalsOf(script).length > 0) return false;
    const targets = indexOf(chunk).functions.flatMap((fn) => (fn.owner === chunk && assignedTarget(fn)) || []);
    const isNamespaced = targets.some((target) => isAccess(target) && isGlobalName(rootOf(target)));
    return returnsOf(chunk).length > 0 || isNamespaced || NAMED_AS_LIBRARY.test(pathOf(script));
  }

  /** The globals that a file fills or calls as it is run, although no script of its module defines them. */
  private readonly hostGlobalsOf = memoize((script: Script): string[] => {
    const chunk = this.program.open(script);
    if (!chunk || this.hasCallbacks(chunk)) return [];
    const scripts = this.program.use(Visibility).everything();
    const isUnknown = (name: string) =>
      name !== 'self' &&
      !isBuiltInGlobal(name, 'portable') &&
      !this.program.use(Entries).declaredHosts().has(name) &&
      !scripts.someGlobal(name, 'written', ({ writes }) => writes.length > 0);
    return [...chunk.globals.values()].flatMap(({ name, reads }) =>
      reads.some(isBuiltOn) && isUnknown(name) ? name : [],
    );
  });

  private hasCallbacks(chunk: Chunk): boolean {
    return indexOf(chunk).functions.some((fn) => this.program.use(Entries).of(fn));
  }
}

/** As an INI file spells it. */
function pathOf({ module, path }: Script): string {
  return `${module.name}/${pathWithin(path, module.root)}`;
}

function isNamedAsSpare({ module, path }: Script): boolean {
  return NAMED_AS_SPARE.test(pathWithin(path, module.root));
}

/** At the top of a file: `Host.list[id] = x`, `table.insert(Host, x)` or `Host.Register(x)`. */
function isBuiltOn(global: Identifier): boolean {
  let use: Expression = global;
  while (isAccess(use.parent) && use.parent.base === use) use = use.parent;
  const { parent } = use;
  const isInCall = parent.type === 'CallExpression' && (parent.base === use || insertedInto(parent) === use);
  return global.owner.type === 'Chunk' && (isInCall || isWritten(use));
}
